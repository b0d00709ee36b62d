package timeline

import (
	"iter"
	"maps"
	"math"

	"slosh/engine"
)

// State is what edits depend on, as far as it is known without running any round.
type State struct {
	first       engine.Config // of round 0
	present     engine.Config // with the scheme, β and speeds in force
	maySwitch   bool          // the switch may have replaced that scheme
	lacksLambda bool          // the speeds have changed, and their λ is yet to be found
	cuts        map[[2]int]bool
	speeds      map[int]float64 // as the edits have set them
}

// Before returns the state of a run that has not begun.
func Before(c engine.Config) State {
	return State{first: c, present: c, cuts: map[[2]int]bool{}, speeds: map[int]float64{}}
}

// StateOf returns a run's present state.
func StateOf(sim *engine.Simulation) State {
	s := Before(sim.Config())
	s.present, s.speeds = sim.PresentConfig(), sim.SpeedChanges()
	s.lacksLambda = len(s.speeds) > 0 && math.IsNaN(sim.Lambda())
	for _, ends := range sim.Cuts() {
		s.cuts[ends] = true
	}
	return s
}

// follow takes a copy of the state through edits. It yields that after each, with the reason if the edit is refused.
func (s State) follow(edits []Edit) iter.Seq2[*State, error] {
	return func(yield func(*State, error) bool) {
		s, rule := s, s.first.Switch
		s.cuts, s.speeds = maps.Clone(s.cuts), maps.Clone(s.speeds)
		for i, edit := range edits {
			due := rule.Trigger != engine.Never && (rule.Trigger != engine.AtRound || int(rule.Value) <= edit.Round)
			s.maySwitch = s.maySwitch || due && (i == 0 || edits[i-1].Round < edit.Round)
			err := editKinds[edit.Kind].follow(edit, &s)
			if err != nil {
				err = edit.Refused(err)
			}
			if !yield(&s, err) {
				return
			}
		}
	}
}

// Refusals returns, for each of the edits to come, why the run is sure to refuse it, or nil.
func (s State) Refusals(edits []Edit) (refusals []error) {
	for _, err := range s.follow(edits) {
		refusals = append(refusals, err)
	}
	return refusals
}

// Searches yields a configuration for each λ of changed speeds that the run may ask for, in the edits from
// the given index on. Such a search can be made ahead. A run does without if the configuration does not need λ.
func (s State) Searches(edits []Edit, from int) iter.Seq[engine.Config] {
	return func(yield func(engine.Config) bool) {
		i := -1
		for next, err := range s.follow(edits) {
			if i++; err != nil || !next.lacksLambda {
				continue
			}
			needed := next.present.NeedsLambda()
			if next.lacksLambda = !needed; i >= from && (needed || edits[i].Kind == SetSpeed) && !yield(next.present) {
				return
			}
		}
	}
}
