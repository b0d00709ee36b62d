package engine

// This file finds the level of a run whose tokens keep coming and going. That noise
// fills the slowest modes most, so it looks like a hill, and only time tells it from one.

// slowestFall returns at least the rounds in which the slowest part of the potential
// falls by a factor of e, under the scheme in force.
func (s *Simulation) slowestFall() float64 {
	rounds := s.secondOrderFall()
	// A pair's edge acts as one with α = ½ or more, in the rounds in which it is used.
	strongest := s.config.Alpha
	if strongest == 0 {
		strongest = 1 / float64(s.config.Graph.MinDegree()+1)
	}
	switch scheme := s.course.Scheme; {
	case scheme == Matching && s.config.Alpha == 0:
		rounds *= 4 // each edge is used in at least half as many rounds as its own α says
	case scheme.Pairs():
		rounds *= max(2*strongest*s.turn(), 1)
	case scheme == Walk:
		rounds *= 2 // about half of the nodes have a surplus
	}
	if change := s.config.Change; s.config.Rounding.sticks() {
		// A stuck slope shifts only when enough tokens have come or gone.
		if change.AtOneNode {
			change.Arrivals /= float64(s.config.Graph.Nodes())
		}
		rounds = max(rounds, s.stuckStep()/(change.Arrivals+change.Departures))
	}
	return max(rounds, s.pace(), 6*s.memory())
}

// fillingUp reports whether empty nodes still hold back flows or departures, which a growing total will end.
func (s *Simulation) fillingUp() bool {
	c, m := &s.config, &s.metrics
	return s.course.Arrived > 1.1*s.course.Departed && (c.CapOutflow && m.MinTransient < 1 || c.Change.Departures > 0 && m.MinLoad < 1)
}

// turnedOver reports whether enough tokens have come or gone in the latest stretches
// to judge by. Between rare arrivals every metric is flat, and that proves nothing.
func (s *Simulation) turnedOver(w *window) bool {
	const fewest = 20
	c, nodes := s.config.Change, float64(s.config.Graph.Nodes())
	perRound, needed := c.Arrivals, float64(fewest)
	if !c.AtOneNode {
		perRound = float64(perRound * nodes)
	}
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

// steady reports whether the latest stretches show a steady state.
func (s *Simulation) steady(w *window) bool {
	then, now, fall := &w[0], &w[2], s.slowestFall()
	if s.course.Plateau.Level.Rounds > 0 { // slow modes wander, so it takes more to withdraw a level than to deny one
		level := s.course.Plateau.Level.maxExcess()
		return now.maxExcess() <= float64(1.5*level)+0.25 && level <= float64(1.5*now.maxExcess())+0.25
	}
	return float64(w.total().Rounds) >= 4*fall && !s.fillingUp() && s.turnedOver(w) && alike(then.potential(), now.potential(), 0.05) &&
		alike(then.maxExcess(), now.maxExcess(), 0.1) && w.precise(2*fall)
}

// followSteady dates a steady state, which a run can approach from below as well as from above.
func (p *plateau) followSteady(reached bool) {
	switch recent := p.Recent.total(); {
	case !reached:
		p.Level = block{}
	case p.Level.Rounds > 0:
		p.Level.add(p.Recent[2].block)
	default:
		for _, b := range *p.Past {
			if near := alike(b.maxExcess(), recent.maxExcess(), 0.1); near || p.Level.Rounds > 0 || b.First >= recent.First {
				p.Level.add(b)
			}
			if far := b.maxExcess() > 2*recent.maxExcess()+1; far && b.First < recent.First {
				p.Level = block{}
			}
		}
	}
}
