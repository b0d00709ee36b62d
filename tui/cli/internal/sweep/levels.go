package sweep

import (
	"fmt"

	"slosh/engine"
	"slosh/tui/internal/run/progress"
)

// warnOfUntil says that a run waits for until in vain, and reports whether it does.
func (e *executor) warnOfUntil(sim *engine.Simulation) bool {
	doubt := progress.Until(sim, e.until)
	if doubt != "" {
		e.note("until", fmt.Sprintf("on %s, %s; such runs take all %d rounds unless you change until", sim.Graph(), doubt, e.Rounds))
	}
	return doubt != ""
}

// warnOfSwitch says that a finished run never switched, once for each value of the setting.
func (e *executor) warnOfSwitch(sim *engine.Simulation) {
	if !progress.SwitchPending(sim) {
		return
	}
	rule := sim.Config().Switch
	if doubt := progress.Switch(sim); doubt != "" {
		e.note("switch "+rule.String(), fmt.Sprintf("on %s, %s; raise the threshold, or use auto", sim.Graph(), doubt))
	} else {
		e.note("late switch", fmt.Sprintf("on %s, the switch %v had not fired by round %d; such runs have no %s",
			sim.Graph(), rule, sim.Round(), switchRound))
	}
}

// levels counts the finished runs whose remaining imbalance needs a word.
type levels struct {
	notReached int
	unchecked  int // found by the first release, which could take a slow descent for a level
}

func (l *levels) add(r record) {
	switch {
	case r.Error != "":
	case r.Values[remainingImbalance] == "":
		l.notReached++
	case !r.LevelChecked:
		l.unchecked++
	}
}

// Caveats returns what the reader of the tables that Collect wrote should know.
func (f *Folder) Caveats() (notes []string) {
	l := f.levels
	if l.notReached > 0 {
		notes = append(notes, fmt.Sprintf("%d of the runs had not levelled off, and have no %s; more rounds would get them there",
			l.notReached, remainingImbalance))
	}
	if l.unchecked > 0 {
		notes = append(notes, fmt.Sprintf("%d of the runs have their %s from an earlier slosh, which could report it too soon; "+
			"sweep into a new folder to check it", l.unchecked, remainingImbalance))
	}
	return notes
}
