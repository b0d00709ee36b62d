package stored

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// footprint estimates the bytes of a graphState whose flows have a size, and those of its layout.
func footprint(p *state.Process, set *simd.Set, flowSize int64, threads int) (own, layout int64) {
	g := p.Graph
	nodes, arcs, degree := int64(g.Nodes()), 2*int64(g.Edges()), int64(g.MaxDegree())
	layout = 17*nodes + 8*arcs + arcs/2 // half a byte per arc for the patches
	if g.MinDegree() != g.MaxDegree() {
		arcs += arcs / 16 // typical padding
		layout = 17*nodes + 12*arcs + arcs/2
	}
	if p.Alphas != nil {
		layout = 17*nodes + 16*arcs + arcs/2
	}
	loads := 8 * nodes
	if p.Speeds != nil {
		layout, loads = layout+16*nodes, 2*loads // speeds and shares; heights
	}
	largestPatch := max(patchArcs, degree)
	if arcs >= simd.Slice*degree { // there may be enough hubs for a slice
		largestPatch = max(largestPatch, int64(set.Stored.Width)*min(degree, maxRows))
	}
	moreLoads, moreFlows := state.HistorySize(p)
	own = loads*int64(1+moreLoads) + arcs*(2*flowSize+8*int64(moreFlows)) + int64(threads)*(24*largestPatch+8*patchArcs)
	switch p.Rounding { // the keys and samplers
	case state.Random, state.Damped:
		own += int64(threads) * 16 * degree
	case state.Excess:
		own += 8 * degree
	case state.Edge:
		own += 8 * nodes
	}
	return own, layout + pairingFootprint(p, nodes, arcs, largestPatch, threads)
}
