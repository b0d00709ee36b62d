package session

import "slosh/tui/internal/run/progress"

// warn announces, once each, that a run diverges, or that its switch or condition may never be reached.
func (s *Session) warn() {
	for _, r := range s.runSet.runs {
		if sim := r.line.Simulation(); sim.Summary().DivergingRound != r.warnedOfDivergence {
			if r.warnedOfDivergence = sim.Summary().DivergingRound; sim.Summary().Diverging {
				s.announce(progress.Divergence(sim), true)
				return
			}
		}
		if r.warnedOfSwitch {
			continue
		}
		if warning := progress.Switch(r.line.Simulation()); warning != "" {
			r.warnedOfSwitch = true
			s.announce(warning+"; change to "+capitals(r.line.Simulation().Config().Successor())+" by hand", true)
			return
		}
	}
	if s.until == nil || s.until == s.warnedUntil {
		return
	}
	for _, r := range s.runSet.runs {
		if progress.Until(r.line.Simulation(), *s.until) == "" {
			return // this one may still get there
		}
	}
	primary := s.runSet.primary().line.Simulation()
	warning := progress.Until(primary, *s.until)
	if progress.FOSMayHelp(primary, *s.until) {
		warning += "; FOS goes lower"
	}
	s.warnedUntil = s.until
	s.announce(warning, true)
}
