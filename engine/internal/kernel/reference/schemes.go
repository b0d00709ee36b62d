package reference

import (
	"math"

	"slosh/engine/internal/kernel/state"
)

// scheme is the rule for a row of [state.Schemes].
type scheme struct {
	// flow returns the Ŷ of an edge that is not idle. Seen from the other end, it must be
	// the exact opposite. It is nil in the family Surplus.
	flow func(r *state.Rule, e edge) float64
	// partner, in the family Pairing, returns the neighbour that a node would pair with,
	// or nobody. An edge is idle unless its ends choose each other.
	partner func(r *state.Rule, node int32, neighbours []int32) int32
	// offer, in the family Surplus, returns what a node schedules on an edge with α = 1/divisor.
	offer func(r *state.Rule, surplus, divisor float64) float64
}

var schemes = [len(state.Schemes)]scheme{
	state.SOS:       {flow: diffusionFlow},
	state.FOS:       {flow: diffusionFlow},
	state.Chebyshev: {flow: diffusionFlow},
	state.Exchange:  {flow: pairFlow, partner: ofRoundColour},
	state.Matching:  {flow: pairFlow, partner: lowestWord},
	state.Walk:      {offer: alphaOfSurplus},
}

// edge is what a flow is scheduled from, as seen from the end i.
type edge struct {
	i, j        int32
	previous    float64 // the flow that the scheme remembers
	here, there float64 // the heights of i and j: their loads per speed
	divisor     float64 // 1/α
}

// nobody is the partner of a node that has no edge to pair on.
const nobody = -1

// diffusionFlow returns Ŷ = (β−1)·y + β·α·(here − there).
func diffusionFlow(r *state.Rule, e edge) float64 {
	switch {
	case r.Lanes:
		return r.InLanes(e.previous, e.here-e.there)
	case r.Snaps:
		return r.Snap(e.previous, e.here, e.there, e.divisor, r.Speeds != nil)
	default:
		return r.Exact(e.previous, e.here-e.there, e.divisor)
	}
}

// pairFlow is the first-order flow that gives two nodes the same height.
func pairFlow(r *state.Rule, e edge) float64 {
	e.previous, e.divisor = 0, pairDivisor(r, e.i, e.j)
	return diffusionFlow(r, e)
}

func pairDivisor(r *state.Rule, i, j int32) float64 {
	if r.Speeds == nil {
		return 2
	}
	return 1/r.Speeds[i] + 1/r.Speeds[j]
}

// ofRoundColour is dimension exchange.
func ofRoundColour(r *state.Rule, node int32, neighbours []int32) int32 {
	for slot, j := range neighbours {
		if r.Colours.Of(int(node), slot, int(j)) == r.Colour {
			return j
		}
	}
	return nobody
}

// lowestWord is a random matching: both ends choose an edge whose random word is the lowest around it.
func lowestWord(r *state.Rule, node int32, neighbours []int32) int32 {
	choice, lowest := int32(nobody), uint64(math.MaxUint64)
	for _, j := range neighbours {
		if word := uint64(r.MatchingKey.Word(node, j)); word < lowest {
			choice, lowest = j, word
		}
	}
	return choice
}

func alphaOfSurplus(r *state.Rule, surplus, divisor float64) float64 {
	return diffusionFlow(r, edge{here: surplus, divisor: divisor})
}

// scheduledFlow returns an edge's Ŷ from the loads at both ends.
func scheduledFlow(r *state.Rule, e edge, idle bool) float64 {
	if idle || r.MovesSurplus() {
		return 0
	}
	return schemes[r.Scheme].flow(r, e)
}

// offeredFlow returns what i schedules to j from its surplus.
func offeredFlow(r *state.Rule, i, j int32, surplus, divisor float64) float64 {
	if r.Failed(i, j) {
		return 0
	}
	return schemes[r.Scheme].offer(r, surplus, divisor)
}
