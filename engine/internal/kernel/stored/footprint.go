package stored

import (
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// footprint estimates the bytes of the form whose flows have a size, and of the leaner ones.
func footprint(flowSize int64) func(*state.Process, *simd.Set, int) int64 {
	return func(p *state.Process, set *simd.Set, threads int) int64 {
		g := p.Graph
		nodes, arcs, degree := int64(g.Nodes()), 2*int64(g.Edges()), int64(g.MaxDegree())
		layout, loads := 17*nodes+8*arcs+arcs/2, 8*nodes // half a byte per arc for the patches
		if g.MinDegree() != g.MaxDegree() {
			arcs += arcs / 16 // typical padding
			layout = 17*nodes + 12*arcs + arcs/2
		}
		if p.Speeds != nil {
			layout, loads = layout+16*nodes, 2*loads // speeds and shares; heights
		}
		largestPatch := max(patchArcs, degree)
		if arcs >= simd.Slice*degree { // there may be enough hubs for a slice
			largestPatch = max(largestPatch, int64(set.Stored.Width)*min(degree, maxRows))
		}
		others := loads + int64(threads)*(24*largestPatch+8*patchArcs)
		switch p.Rounding {
		case state.Random, state.Damped:
			others += int64(threads) * 16 * degree
		case state.Excess:
			others += 8 * degree
		case state.Edge:
			others += 8 * nodes
		case state.Cumulative:
			others += loads + 8*arcs
		default:
		}
		others += 8 * arcs * int64(simd.Count(p.HasDebts())+simd.Count(p.HasMemory()))
		bytes := layout + others + 2*flowSize*arcs + rivalBytes(p, nodes, arcs, largestPatch, threads)
		for size := flowSize / 2; size >= 2 && !p.HasMemory() && slices.Contains(leanRoundings, p.Rounding); size /= 2 {
			bytes += others + 2*size*arcs
		}
		return bytes
	}
}
