package batch

import (
	"slices"

	"slosh/engine"
	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/run/timeline"
)

// warnings tell the user, once each, that a run is split, diverges or waits for what may never come.
type warnings struct{ ofSplit, ofImpact, ofDivergence, ofSwitch, ofUntil bool }

// watch is called in every round.
func (w *warnings) watch(con *Console, sim *engine.Simulation, j *Job, last bool) {
	w.watchNetwork(con, sim, j)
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

// watchNetwork tells what edits of the network mean for the output. It tells of a split again after a mend.
func (w *warnings) watchNetwork(con *Console, sim *engine.Simulation, j *Job) {
	split := progress.Split(sim.Summary().Parts)
	if split != "" && !w.ofSplit {
		con.Note("in round %d the graph is %s. Each can only even out within itself, while shares stay those of the whole graph", sim.Round(), split)
	}
	w.ofSplit = split != ""
	if !w.ofImpact && slices.ContainsFunc(timeline.In(j.Edits, sim.Round()), timeline.Edit.ChangesNetwork) {
		if c := sim.Config(); c.Impact || c.Switch.Trigger == engine.AtImpact {
			con.Note("impacts stay in the eigenvectors of round 0, although the network changes in round %d", sim.Round())
		}
		w.ofImpact = true
	}
}
