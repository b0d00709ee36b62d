package progress

import (
	"cmp"
	"math"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/graphs"
)

// Fronts must travel for some rounds to be seen as such, and they go on meeting
// for a part of that time, as short waves are slower than long ones.
const (
	shortestJourney = 15
	meetingEnds     = 1.4
)

// fronts reports whether waves are meeting. With β near 2 a round is a step of the
// wave equation, whose fronts cross a lattice at √(2α) nodes a round. Elsewhere they
// scatter, and there is no such moment. Nor is one known with an α for each edge.
func (r Run) fronts() Kind {
	g, start := r.Config.Graph, r.lastChange()
	kind, distance := meetingDistance(g)
	alpha := cmp.Or(r.Config.Alpha, 1/float64(g.MaxDegree()+1))
	journey := distance / math.Sqrt(2*alpha)
	elapsed := float64(r.Metrics.Round - start)
	if r.Config.Alphas != nil || journey < shortestJourney || elapsed < journey || elapsed > meetingEnds*journey || !r.hasWaves() || !r.concentratedIn(start) {
		return None
	}
	// Rounding alone raises peaks of about √(degree·memory) tokens, times two.
	noise := 2 * math.Sqrt(float64(g.MaxDegree())*spectrum.MomentumRounds(r.Beta))
	if r.Config.Rounding != engine.Idealized && r.History.At(start + int(journey)).Low[maxExcess] < 10*noise {
		return None
	}
	return kind
}

// meetingDistance returns how far a lattice's fronts travel until they gather, wherever they began.
func meetingDistance(g *graphs.Graph) (kind Kind, distance float64) {
	for _, side := range g.Sides() {
		distance = math.Hypot(distance, float64(side))
	}
	switch g.Kind() {
	case graphs.Torus, graphs.Ring:
		return Collision, distance / 2
	case graphs.Grid, graphs.Path:
		return PileUp, distance // by way of the borders, which reflect them
	}
	return None, 0
}

// hasWaves reports whether momentum lasts for as long as with the optimal β, on an even, calm lattice.
func (r Run) hasWaves() bool {
	return r.Scheme.SecondOrder() && r.calm() && r.Beta >= spectrum.OptimalBeta(r.Lambda) && r.Speeds.Fastest == 1
}

// concentratedIn reports whether one node held most of the imbalance in a round.
func (r Run) concentratedIn(round int) bool {
	then := r.History.At(round)
	peak := then.High[maxExcess]
	return peak > 0 && peak*peak >= 0.9*then.High[potential]*float64(r.Config.Graph.Nodes())
}
