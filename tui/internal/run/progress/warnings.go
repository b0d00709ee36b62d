package progress

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/text"
)

// This file warns of a run that diverges, or that has levelled off and waits for a
// switch or a condition. Noise may still bring either about, so the run goes on.

// SwitchPending reports whether a run has a switch that is yet to fire.
func SwitchPending(sim *engine.Simulation) bool {
	return sim.Config().Switch.Trigger != engine.Never && sim.Scheme() != sim.Config().Successor() && sim.Summary().SwitchRound < 0
}

// Switch says that the switch may never fire, or returns "".
func Switch(sim *engine.Simulation) string {
	if !SwitchPending(sim) || !settled(sim) {
		return ""
	}
	rule := sim.Config().Switch
	column := switchColumn(rule)
	if column == "" {
		return ""
	}
	return fmt.Sprintf("the switch %v may never fire: %s", rule, level(sim, column))
}

// Until says that a condition, which does not hold, may never do so, or returns "".
func Until(sim *engine.Simulation, until engine.Condition) string {
	column := until.Column()
	if column == "" || until.Holds(sim.Metrics()) {
		return ""
	}
	if parts := sim.Summary().Parts; parts > 1 && !changesWithTime(sim, until) {
		return fmt.Sprintf("%v may never hold while the graph is split into %d parts", until, parts)
	}
	if !settled(sim) {
		return ""
	}
	if changesWithTime(sim, until) || SwitchPending(sim) && switchColumn(sim.Config().Switch) == "" {
		return "" // or it will bring another scheme
	}
	return fmt.Sprintf("%v may never hold: %s", until, level(sim, column))
}

// FOSMayHelp reports whether a condition is on a column that the lesser noise of FOS would change.
func FOSMayHelp(sim *engine.Simulation, until engine.Condition) bool {
	m, _ := engine.MetricOf(until.Column())
	return m.Kind != engine.SumMetric && settled(sim) && sim.Beta() > 1 && sim.Config().Rounding != engine.Idealized && !sim.Config().Change.Turnover()
}

// Divergence says that a run is diverging, why, and what would help; or returns "".
func Divergence(sim *engine.Simulation) string {
	summary, c := sim.Summary(), sim.Config()
	if !summary.Diverging {
		return ""
	}
	alpha := "auto"
	if c.Alphas != nil {
		alpha = "up to " + strconv.FormatFloat(c.Alphas.Max(), 'g', 3, 64)
	} else if c.Alpha != 0 {
		alpha = strconv.FormatFloat(c.Alpha, 'g', 6, 64)
	}
	return fmt.Sprintf("diverging since round %d: %s with α %s and β %.6g is unstable at failures %s; lower α or β, or use FOS",
		summary.DivergingRound, strings.ToUpper(sim.Metrics().Scheme.String()), alpha, sim.Metrics().Beta, text.Number(c.Change.Failures))
}

// Split says that cuts have split the graph, and what follows from that; or returns "".
func Split(parts int) string {
	if parts < 2 {
		return ""
	}
	return fmt.Sprintf("split into %d parts, and no token can cross between them", parts)
}

// settled reports whether the run is on a level that no change of scheme is about to end.
func settled(sim *engine.Simulation) bool {
	return sim.Summary().Settled && sim.Scheme() == sim.Metrics().Scheme
}

// switchColumn returns the column that a switch waits for, or "" if it fires in any case.
func switchColumn(rule engine.Switch) string {
	switch rule.Trigger {
	case engine.AtLocalDiff:
		return "local_diff"
	case engine.AtImpact:
		return "impact"
	default:
		return ""
	}
}

// changesWithTime reports whether a condition is on a column that moves on when the imbalance has levelled off.
func changesWithTime(sim *engine.Simulation, until engine.Condition) bool {
	switch m, _ := engine.MetricOf(until.Column()); m.Column {
	case "round":
		return risesTo(until, sim.Round())
	case "traffic_total":
		return sim.Metrics().Traffic > 0 && until.Holds(engine.Metrics{TrafficTotal: math.Inf(1)})
	default: // the loads follow the total
		return sim.Config().Change.Turnover() && (m.Column == "total" || m.Kind == engine.LoadMetric || m.Kind == engine.DebtMetric)
	}
}

// risesTo reports whether a condition on the round holds in some later one.
func risesTo(until engine.Condition, round int) bool {
	bound, _ := strconv.ParseFloat(strings.TrimLeft(until.String(), "round<=>!"), 64)
	later := int(min(max(bound, float64(round+1)), 1<<62))
	return until.Holds(engine.Metrics{Round: later}) || until.Holds(engine.Metrics{Round: later + 1})
}

func level(sim *engine.Simulation, column string) string {
	summary, value := sim.Summary(), 0.0
	if column == "max_excess" {
		value = summary.RemainingImbalance
	} else if read, err := engine.Column(column); err == nil {
		value = read(sim.Metrics())
	}
	return fmt.Sprintf("the run levelled off in round %d, with %s near %s", summary.SettledRound, column, text.Rounded(value))
}
