package simd

// chooseArcs names, for each node, the place beyond its edge with the lowest lot, once
// that is flipped. It names −1 if none is below the bound.
func chooseArcs(p *Patch, choices []int32, lots []uint32, flip uint32, bound float64) {
	for k := range p.Number {
		lowest, far := uint64(bound)<<31, ofNode(p, p.Neighbour, k)
		for a, lot := range ofNode(p, lots, k) {
			lowest = min(lowest, uint64(lot^flip)<<31|uint64(far[a]+1))
		}
		choices[k] = int32(lowest&(1<<31-1)) - 1
	}
}

// pairArcs gives each node's flow to the arc that leads to its partner's place, and marks the others as rests.
func pairArcs(p *Patch, wanted []float64, rests []int32, flow []float64, partners []int32) {
	for k, partner := range partners[:len(p.Number)] {
		wanted, rests, choices := ofNode(p, wanted, k), ofNode(p, rests, k), [2]float64{0, flow[k]}
		for a, place := range ofNode(p, p.Neighbour, k) {
			wanted[a], rests[a] = choices[Count(place == partner)&1], place-partner
		}
	}
}
