package sweep

import (
	"cmp"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/run/settings"
)

// labels has the words for those columns and settings whose names would not do in print.
var labels = map[string]string{
	roundsToStay: "rounds to stay balanced", roundsToBalance: "rounds to first balance",
	remainingImbalance: "remaining imbalance", lowestTransient: "lowest transient load",
	switchRound: "round of the switch", "round": "last round",
	lambda: "λ", gap: "spectral gap 1 − λ", betaUsed: "β", "beta": "β", "alpha": "α",
}

// label names a setting or a column in a figure or a printed table.
func label(name string) string {
	if words, known := labels[name]; known {
		return words
	}
	if m, err := engine.MetricOf(name); err == nil && m.Title != "" {
		return "final " + m.Title
	}
	return strings.ReplaceAll(strings.TrimPrefix(name, settings.ParamPrefix), "_", " ")
}

// valueLabel is a setting's value where its key stands nearby.
func valueLabel(key, value string) string {
	if scheme, err := engine.ParseScheme(value); err == nil && (key == "scheme" || key == "switch-to") {
		return scheme.Title()
	}
	return cmp.Or(value, "none")
}

// settingLabel is a setting's value where it stands alone.
func settingLabel(key, value string) string {
	if key == "scheme" || key == "graph" {
		return valueLabel(key, value)
	}
	return label(key) + " = " + valueLabel(key, value)
}
