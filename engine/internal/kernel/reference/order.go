package reference

import "slosh/graphs"

// Edges are stored in an order that suits both kinds of sweep. A strip holds the
// edges whose higher ends lie in one range of nodes, by ascending lower end: a
// sweep over the edges keeps that range in cache and streams through the rest.
// Within a strip, a tile holds the edges between two short ranges: a sweep over
// the nodes finds their edges in a few dense runs.
const (
	stripBits = 15
	tileBits  = 11
)

// orderEdges numbers the edges. It calls place with the edge's lower
// end, the slot in which that end has it, and its higher end, by ascending lower end.
func orderEdges(g *graphs.Graph, place func(edge uint32, low, slot int, high int32)) {
	buffer := make([]int32, g.MaxDegree())
	each := func(first, end int, visit func(low, slot int, high int32)) {
		for low := first; low < min(end, g.Nodes()); low++ {
			for slot, high := range g.Neighbors(low, buffer) {
				if int(high) > low {
					visit(low, slot, high)
				}
			}
		}
	}
	// Both hold counts at first, and then the next free number.
	strips, tiles := make([]uint32, g.Nodes()>>stripBits+2), make([]uint32, g.Nodes()>>tileBits+1)
	each(0, g.Nodes(), func(_, _ int, high int32) { strips[high>>stripBits+1]++ })
	for s := 1; s < len(strips); s++ {
		strips[s] += strips[s-1]
	}
	var used []int32
	for first := 0; first < g.Nodes(); first += 1 << tileBits {
		each(first, first+1<<tileBits, func(_, _ int, high int32) {
			if tiles[high>>tileBits]++; tiles[high>>tileBits] == 1 {
				used = append(used, high>>tileBits)
			}
		})
		for _, tile := range used {
			strip := tile >> (stripBits - tileBits)
			tiles[tile], strips[strip] = strips[strip], strips[strip]+tiles[tile]
		}
		each(first, first+1<<tileBits, func(low, slot int, high int32) {
			place(tiles[high>>tileBits], low, slot, high)
			tiles[high>>tileBits]++
		})
		for _, tile := range used {
			tiles[tile] = 0
		}
		used = used[:0]
	}
}
