package state

import (
	"math"

	"slosh/engine/internal/kernel/simd"
)

// nobody is the choice of a node that has no edge to pair on.
const nobody = -1

// choose lets each node name the neighbour that it would pair with.
func (r *rounder) choose(worker, first, end int) {
	s := &r.senders[worker]
	for node := first; node < end; node++ {
		s.neighbours = r.Graph.Neighbors(node, s.neighbours)
		r.choices[node] = r.Rule.scheme.choose(r.Rule, int32(node), s.neighbours)
	}
}

// byColour is dimension exchange.
func byColour(r *Rule, node int32, neighbours []int32) int32 {
	for slot, j := range neighbours {
		if r.Colours.Of(int(node), slot, int(j)) == r.Colour {
			return j
		}
	}
	return nobody
}

// byLot is a random matching: an edge is chosen by both ends if its lot is the lowest around it.
func byLot(r *Rule, node int32, neighbours []int32) int32 {
	choice, lowest := int32(nobody), uint64(math.MaxUint64)
	for _, j := range neighbours {
		if lot := uint64(r.Lots.Word(node, j)); lot < lowest {
			choice, lowest = j, lot
		}
	}
	return choice
}

// EqualPairs is the pattern of pairDivisor for equal speeds.
var EqualPairs = simd.Same(2.0)

// pairDivisor returns the 1/α with which a first-order flow gives two nodes the same height.
func (r *Rule) pairDivisor(i, j int32) float64 {
	if r.Speeds == nil {
		return 2
	}
	return 1/r.Speeds[i] + 1/r.Speeds[j]
}

// spill returns α·surplus, which a walk schedules from i to j.
func (r *Rule) spill(i, j int32, surplus, divisor float64) float64 {
	if r.Down(i, j) {
		return 0
	}
	return r.diffuse(0, surplus, 0, divisor)
}

// ShareMargin keeps a share that is whole, but for the last bits of the speeds, from being rounded up.
const ShareMargin = 1 - 0x1p-50

// Surplus returns what a node holds above its share, rounded up.
func (t *Target) Surplus(node int, load float64) float64 {
	share := t.Mean
	if t.Shares != nil {
		share = t.Shares[node]
	}
	return max(load-math.Ceil(share*ShareMargin), 0)
}
