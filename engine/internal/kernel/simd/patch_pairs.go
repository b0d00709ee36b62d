package simd

import "slosh/engine/internal/kernel/state"

// chooseArcs names, for each node, the place at the far end of its edge with the lowest
// word XOR flip. It names −1 if none is below the bound.
func chooseArcs(p *Patch, choices []int32, words []uint32, flip uint32, bound float64) {
	for k := range p.Number {
		lowest, far := uint64(bound)<<31, ofNode(p, p.Neighbour, k)
		for a, word := range ofNode(p, words, k) {
			lowest = min(lowest, uint64(word^flip)<<31|uint64(far[a]+1))
		}
		choices[k] = int32(lowest&(1<<31-1)) - 1
	}
}

// pairArcs gives each node's flow to the arc that leads to its partner's place, and marks the others as idle.
func pairArcs(p *Patch, wanted []float64, idle []int32, flow []float64, partners []int32) {
	for k, partner := range partners[:len(p.Number)] {
		wanted, idle, choices := ofNode(p, wanted, k), ofNode(p, idle, k), [2]float64{0, flow[k]}
		for a, place := range ofNode(p, p.Neighbour, k) {
			wanted[a], idle[a] = choices[state.Count(place == partner)&1], place-partner
		}
	}
}
