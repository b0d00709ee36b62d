package state

import (
	"slices"

	"slosh/graphs"
)

// ReverseSlots finds the slot in which an edge's higher end has the lower one, in a
// time that does not grow with a hub's degree.
type ReverseSlots struct {
	graph  *graphs.Graph
	seen   []int32 // per node, its edges so far; nil unless neighbours ascend
	buffer []int32
}

// NewReverseSlots returns ReverseSlots that have seen no edge.
func NewReverseSlots(g *graphs.Graph) *ReverseSlots {
	if kind := g.Kind(); kind == graphs.Torus || kind == graphs.Ring || kind == graphs.Hypercube {
		return &ReverseSlots{graph: g, buffer: make([]int32, g.MaxDegree())}
	}
	return &ReverseSlots{seen: make([]int32, g.Nodes())}
}

// Next must be called once for each edge, by ascending lower end.
func (b *ReverseSlots) Next(low int, high int32) int {
	if b.seen == nil {
		return slices.Index(b.graph.Neighbors(int(high), b.buffer), int32(low))
	}
	b.seen[high]++
	return int(b.seen[high] - 1)
}
