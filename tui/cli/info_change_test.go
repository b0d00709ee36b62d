package cli

import (
	"math"
	"strings"
	"testing"
	"unicode/utf8"

	"slosh/tui/internal/testing/clitest"
)

func TestInfoPredictsRivalsAndSteadyStates(t *testing.T) {
	t.Parallel()
	none := math.NaN()
	for args, want := range map[string]map[string]float64{
		"--graph ring:16 --scheme fos --arrivals 2 --departures 1": {
			"steady_state.potential": 7.229, "steady_state.schemes.fos.slope": 0, "rounds.fos": none, "bounds.lowest_load": none, "divergence.fos.upsilon": none,
		},
		// On two nodes FOS leaves only the last arrivals, k on one node: the potential is k²/4.
		"--graph path:2 --arrivals 4@1 --switch 9":               {"steady_state.potential": 5, "steady_state.slope": 4},
		"--graph ring:16 --arrivals 1 --departures 2":            {"steady_state.potential": none},
		"--graph hypercube:6 --scheme exchange":                  {"rival.rounds": 6, "rival.factor": 0, "rounds.sos": none, "orders_of_growth.deviation_fos": none},
		"--graph ring:12 --scheme exchange":                      {"rival.factor": 0.75, "rival.period": 2},
		"--graph ring:13 --scheme exchange":                      {"rival.rounds": none},
		"--graph ring:4 --scheme matching --average 3":           {"rival.first_potential": (108 - 2*144.0/6) / 4},
		"--graph complete:4 --rounding damped":                   {"rounds.fos": 1, "bounds.lowest_load": -6000, "bounds.deviation": none, "divergence.sos.upsilon": none},
		"--graph ring:8 --failures 0.1 --measure --rounds 5":     {"bounds.base": none, "measured.rounds": 5},
		"--graph hypercube:4 --scheme walk --measure":            {"rival.rounds": none, "measured.base": 0},
		"--graph grid:3x3 --alpha best":                          {"best_alpha": 2.0 / 7, "lambda": 5.0 / 7, "bounds.deviation": none, "bounds.lowest_transient": none},
		"--graph path:2 --speeds halves:4 --alpha best --beta 1": {"best_alpha": 0.8, "lambda": 0},
	} {
		output := clitest.Output(t, append([]string{"info", "--json"}, strings.Fields(args)...)...)
		for path, want := range want {
			if got := infoField(t, output, path); math.IsNaN(got) != math.IsNaN(want) || math.Abs(got-want) > 5e-4 {
				t.Errorf("%s: %s = %v, want %v", args, path, got, want)
			}
		}
	}
}

func TestInfoSaysWhyItShowsNoBound(t *testing.T) {
	t.Parallel()
	for args, wanted := range map[string][]string{
		"--scheme matching":              {"not for matching", "potential in round 1"},
		"--scheme exchange":              {"not for exchange", "every 4 rounds"},
		"--scheme walk --arrivals 1":     {"nothing exact", "no formula is known for walk"},
		"--rounding quasirandom":         {"not proven for quasirandom"},
		"--memory scheduled":             {"not proven for scheduled"},
		"--failures 0.2":                 {"links fail"},
		"--departures 1":                 {"arrive or depart", "nodes run empty"},
		"--arrivals 36@3 --departures 1": {"lasting slope", "a lower bound"},
		"--alpha best --speeds halves:1.000001 --graph grid:4x4": {"best α", "negative diagonal"},
	} {
		page := clitest.Output(t, append([]string{"info", "--graph", "torus:6x6"}, strings.Fields(args)...)...)
		for _, want := range wanted {
			if !strings.Contains(page, want) || strings.Contains(page, "Υ") || strings.Contains(page, "O(") {
				t.Errorf("no %q, or a bound on deviation, in\n%s", want, page)
			}
		}
		for line := range strings.SplitSeq(page, "\n") {
			if utf8.RuneCountInString(line) > 80 {
				t.Errorf("too wide: %s", line)
			}
		}
	}
}
