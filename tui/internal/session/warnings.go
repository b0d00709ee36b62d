package session

import "slosh/tui/internal/run/progress"

// warn announces, once each, that a run diverges, or awaits a switch or a condition in vain.
func (s *Session) warn() {
	for _, r := range s.world.runs {
		if sim := r.line.Simulation(); sim.Summary().DivergingRound != r.warnedOfDivergence {
			if r.warnedOfDivergence = sim.Summary().DivergingRound; sim.Summary().Diverging {
				s.announce(progress.Divergence(sim), true)
				return
			}
		}
		if r.warnedOfSwitch {
			continue
		}
		if doubt := progress.Switch(r.line.Simulation()); doubt != "" {
			r.warnedOfSwitch = true
			s.announce(doubt+"; change to "+capitals(r.line.Simulation().Config().Successor())+" by hand", true)
			return
		}
	}
	if s.until == nil || s.until == s.doubted {
		return
	}
	for _, r := range s.world.runs {
		if progress.Until(r.line.Simulation(), *s.until) == "" {
			return // this one may still get there
		}
	}
	lead := s.world.lead().line.Simulation()
	doubt := progress.Until(lead, *s.until)
	if progress.FOSMayHelp(lead, *s.until) {
		doubt += "; FOS goes lower"
	}
	s.doubted = s.until
	s.announce(doubt, true)
}
