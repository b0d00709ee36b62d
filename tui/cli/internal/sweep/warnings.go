package sweep

import (
	"fmt"

	"slosh/engine"
	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/run/timeline"
)

// warnOfUntil says that a run waits for until in vain, and reports whether it does.
func (e *executor) warnOfUntil(sim *engine.Simulation) bool {
	warning := progress.Until(sim, e.until)
	if warning != "" {
		e.note("until", fmt.Sprintf("on %s, %s; such runs take all %d rounds unless you change until", sim.Graph(), warning, e.Rounds))
	}
	return warning != ""
}

// warnOfSwitch says that a finished run never switched, once for each value of the setting.
func (e *executor) warnOfSwitch(sim *engine.Simulation) {
	if !progress.SwitchPending(sim) {
		return
	}
	rule := sim.Config().Switch
	if warning := progress.Switch(sim); warning != "" {
		e.note("switch "+rule.String(), fmt.Sprintf("on %s, %s; raise the threshold, or use auto", sim.Graph(), warning))
	} else {
		e.note("late switch", fmt.Sprintf("on %s, the switch %v had not fired by round %d; such runs have no %s",
			sim.Graph(), rule, sim.Round(), switchRound))
	}
}

// warnOfDivergence says that a run diverges, once for each model, and returns why; or "" if it does not.
func (e *executor) warnOfDivergence(sim *engine.Simulation) string {
	why, c := progress.Divergence(sim), sim.Config()
	if why != "" {
		e.note(fmt.Sprint("diverging", sim.Graph(), c.Scheme, c.Alpha, c.Alphas != nil, c.Beta, c.Change.Failures), fmt.Sprintf("on %s, a run is %s", sim.Graph(), why))
	}
	return why
}

// warnOfSplit says that cuts have split a run's graph, once for each graph and list of edits, and reports whether they have.
func (e *executor) warnOfSplit(sim *engine.Simulation, edits []timeline.Edit) bool {
	split := progress.Split(sim.Summary().Parts)
	if split != "" {
		e.note(fmt.Sprint("split", sim.Graph(), edits), fmt.Sprintf("in round %d the edits leave %s %s; a run that ends so has no %s",
			sim.Round(), sim.Graph(), split, remainingImbalance))
	}
	return split != ""
}
