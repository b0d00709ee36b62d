package batch

import (
	"slosh/engine"
	"slosh/tui/internal/run/progress"
)

// warnings tell the user, once each, that a run diverges or waits for what may never come.
type warnings struct{ ofDivergence, ofSwitch, ofUntil bool }

// watch is called in every round.
func (w *warnings) watch(con *Console, sim *engine.Simulation, j *Job, last bool) {
	if !w.ofDivergence && sim.Summary().Diverging {
		con.Note("the run is %s", progress.Divergence(sim))
		w.ofDivergence = true
	}
	if !w.ofSwitch {
		if warning := progress.Switch(sim); warning != "" {
			con.Note("%s; raise the threshold, or use --switch auto", warning)
			w.ofSwitch = true
		} else if last && progress.SwitchPending(sim) {
			con.Note("the switch %v had not fired by round %d", sim.Config().Switch, sim.Round())
		}
	}
	if w.ofUntil || last {
		return
	}
	if warning := progress.Until(sim, j.Until); warning != "" {
		advice, end := "change the bound", "Ctrl-C stops the run, and --rounds limits it"
		if progress.FOSMayHelp(sim, j.Until) {
			advice += ", or go lower with --switch auto"
		}
		if j.Rounds != Endless {
			end = "The run goes on to its last round"
		}
		con.Note("%s; %s. %s", warning, advice, end)
		w.ofUntil = true
	}
}
