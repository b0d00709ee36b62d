package state

import (
	"slices"

	"slosh/graphs"
)

// Backs finds the slot in which an edge's higher end has the lower one, in a
// time that does not grow with a hub's degree.
type Backs struct {
	graph  *graphs.Graph
	seen   []int32 // per node, its edges so far; nil unless neighbours ascend
	buffer []int32
}

// NewBacks returns Backs that have seen no edge.
func NewBacks(g *graphs.Graph) *Backs {
	if kind := g.Kind(); kind == graphs.Torus || kind == graphs.Ring || kind == graphs.Hypercube {
		return &Backs{graph: g, buffer: make([]int32, g.MaxDegree())}
	}
	return &Backs{seen: make([]int32, g.Nodes())}
}

// Next must be called once for each edge, by ascending lower end.
func (b *Backs) Next(low int, high int32) int {
	if b.seen == nil {
		return slices.Index(b.graph.Neighbors(int(high), b.buffer), int32(low))
	}
	b.seen[high]++
	return int(b.seen[high] - 1)
}
