package state

// keepDebts returns the phase that takes the place of scheduling. An edge's debt is how far
// its total flow lags behind its schedule's: that of this run under quasirandom
// rounding, and under cumulative rounding that of a guide, which is idealized.
func (r *rounder) keepDebts() Phase {
	r.debts = make([]float64, len(r.Flow))
	if r.Rounding == Quasirandom {
		return r.ByEdge(r.Schedule, r.owe)
	}
	g := newNetwork(r.Setup, r.Index) // nobody reads its metrics
	g.Round = []Phase{g.ByEdge(g.Schedule), g.ByNode(g.Move, g.renewHeights)}
	g.Measuring = []Phase{g.ByNode(g.renewHeights)}
	g.Degrees, g.choices, r.guide = r.Degrees, r.choices, g
	return r.ByEdge(r.owe)
}

// owe adds the schedule to each debt, all of which the edge should then carry.
func (r *rounder) owe(_, first, end int) {
	scheduled := r.Flow
	if r.guide != nil {
		scheduled = r.guide.Flow
	}
	for e := first; e < end; e++ {
		r.debts[e] += scheduled[e]
		if r.Flow[e] = r.debts[e]; r.rests(r.Ends[e][0], r.Ends[e][1]) {
			r.Flow[e] = 0
		}
	}
}

// pay takes the flows sent off the debts. Without a guide, what a cap held back
// is not owed: the loads that it left behind will schedule it again.
func (r *rounder) pay(_, first, end int) {
	most := r.MostDebt()
	for e := first; e < end; e++ {
		r.debts[e] = max(-most, min(r.debts[e]-r.Flow[e], most))
	}
}
