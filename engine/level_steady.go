package engine

import "math"

// This file finds the level of a run in which tokens keep arriving and departing. That noise
// is strongest in the slowest modes, so only time tells it from imbalance that has yet to drain.

// slowestDecayTime bounds the rounds in which the slowest mode's potential falls by the
// factor e, under the scheme in force. It is infinite if no bound is known for the scheme, or with cuts.
func (s *Simulation) slowestDecayTime() float64 {
	slowdown := s.run.Scheme.row().Slowdown
	if slowdown == nil || s.hasCuts() {
		return math.Inf(1)
	}
	rounds := s.diffusionDecayTime() * slowdown(s.kernel.Process())
	if change := s.config.Change; s.config.Rounding.dropsSmallFlows() {
		// A stuck slope shifts only when enough tokens have come or gone.
		if change.AtOneNode {
			change.Arrivals /= float64(s.config.Graph.Nodes())
		}
		rounds = max(rounds, s.stuckDifference()/(change.Arrivals+change.Departures))
	}
	return max(rounds, s.usePeriod(), 6*s.momentumRounds())
}

// fillingUp reports whether empty nodes still hold back flows or departures, which a growing total will end.
func (s *Simulation) fillingUp() bool {
	c, m := &s.config, &s.metrics
	return s.run.Arrived > 1.1*s.run.Departed && (c.CapOutflow && m.MinTransient < 1 || c.Change.Departures > 0 && m.MinLoad < 1)
}

// enoughTurnover reports whether enough tokens have come or gone in the latest blocks
// to judge by. Between rare arrivals every metric is flat, and that proves nothing.
func (s *Simulation) enoughTurnover(w *window) bool {
	const fewest = 20
	c, nodes := s.config.Change, float64(s.config.Graph.Nodes())
	perRound, needed := c.arriving(nodes), float64(fewest)
	if c.Arrivals == 0 && s.kernel.Tokens() < 1 {
		return true // all work is done, and none will come
	}
	if s.kernel.Tokens() >= nodes { // empty nodes finish nothing
		perRound += float64(c.Departures * nodes)
	}
	if s.config.Rounding != Idealized && w[2].maxExcess() < 2 {
		needed = max(needed, nodes) // so small an excess depends on the fraction in the average, which must take all values
	}
	return perRound*float64(w.total().Rounds) >= needed
}

// reachedSteadyState reports whether the latest blocks show a steady state.
func (s *Simulation) reachedSteadyState(w *window) bool {
	now, decay := &w[2], s.slowestDecayTime()
	if s.run.Level.Found.Rounds > 0 { // slow modes wander, so a level is withdrawn only after a large change
		level := s.run.Level.Found.maxExcess()
		return now.maxExcess() <= float64(1.5*level)+0.25 && level <= float64(1.5*now.maxExcess())+0.25
	}
	return float64(w.total().Rounds) >= 4*decay && !s.fillingUp() && s.enoughTurnover(w) && w.flat() && w.precise(2*decay)
}

// dateSteady finds the start of a steady state, which a run can approach from below as well as from above.
func (p *levelDetector) dateSteady(reached bool) {
	switch recent := p.Recent.total(); {
	case !reached:
		p.Found = block{}
	case p.Found.Rounds > 0:
		p.Found.add(p.Recent[2].block)
	default:
		for _, b := range *p.Past {
			if near := nearlyEqual(b.maxExcess(), recent.maxExcess(), 0.1); near || p.Found.Rounds > 0 || b.First >= recent.First {
				p.Found.add(b)
			}
			if far := b.maxExcess() > 2*recent.maxExcess()+1; far && b.First < recent.First {
				p.Found = block{}
			}
		}
	}
}
