package graphs

import (
	"fmt"
	"math"
	"slices"
)

// EdgeValues has a finite number from 0 for each edge of a graph, such as its
// weight or its α. It is immutable and safe for concurrent use.
type EdgeValues struct {
	graph  *Graph
	starts []uint32  // node i's values are values[starts[i]:starts[i+1]]
	values []float64 // each edge twice, once for each end

	lowest, lowestPositive, highest float64
}

// NewEdgeValues asks for the value of each edge once. The edges come by their lower
// end, and then in the order of that node's neighbours, where slot is the place of high.
func NewEdgeValues(g *Graph, value func(low, slot, high int) float64) (*EdgeValues, error) {
	v := &EdgeValues{graph: g, starts: g.stored.Starts, values: make([]float64, 2*g.edges)}
	if v.starts == nil {
		v.starts = make([]uint32, g.nodes+1)
		for node := range g.nodes {
			v.starts[node+1] = v.starts[node] + uint32(g.Degree(node))
		}
	}
	v.lowest, v.lowestPositive = math.Inf(1), math.Inf(1)
	buf, otherBuf := make([]int32, g.maxDegree), make([]int32, g.maxDegree)
	for low := range g.nodes {
		for slot, high := range g.Neighbors(low, buf) {
			if int(high) < low {
				continue
			}
			x := value(low, slot, int(high))
			if !(x >= 0) || math.IsInf(x, 0) {
				return nil, fmt.Errorf("the edge from %q to %q has %v, which is not a number from 0", g.Name(low), g.Name(int(high)), x)
			}
			x = math.Abs(x) // and not −0
			v.Of(low)[slot], v.Of(int(high))[g.slot(int(high), low, otherBuf)] = x, x
			if v.lowest, v.highest = min(v.lowest, x), max(v.highest, x); x > 0 {
				v.lowestPositive = min(v.lowestPositive, x)
			}
		}
	}
	v.lowest, v.lowestPositive = min(v.lowest, v.highest), min(v.lowestPositive, v.highest)
	return v, nil
}

// slot returns the place of a neighbour among those of a node.
func (g *Graph) slot(node, neighbour int, buf []int32) int {
	switch {
	case g.stored.Starts != nil:
		slot, _ := slices.BinarySearch(g.stored.Of(node), int32(neighbour))
		return slot
	case g.Kind() == Complete && neighbour > node:
		return neighbour - 1
	case g.Kind() == Complete:
		return neighbour
	}
	return slices.Index(g.Neighbors(node, buf), int32(neighbour))
}

// Of returns the values of a node's edges, in the order of [Graph.Neighbors]. The caller must not change them.
func (v *EdgeValues) Of(node int) []float64 { return v.values[v.starts[node]:v.starts[node+1]] }

// All returns Of for each node in turn. The caller must not change it.
func (v *EdgeValues) All() []float64 { return v.values }

// Between returns the value of the edge between two neighbours.
func (v *EdgeValues) Between(node, neighbour int) float64 {
	var buf [32]int32
	return v.Of(node)[v.graph.slot(node, neighbour, buf[:])]
}

// Sum returns the sum of the values of a node's edges.
func (v *EdgeValues) Sum(node int) (sum float64) {
	for _, x := range v.Of(node) {
		sum += x
	}
	return sum
}

// Min returns the lowest value, or 0 if there are no edges.
func (v *EdgeValues) Min() float64 { return v.lowest }

// MinPositive returns the lowest value above 0, or 0 if there is none.
func (v *EdgeValues) MinPositive() float64 { return v.lowestPositive }

// Max returns the highest value, or 0 if there are no edges.
func (v *EdgeValues) Max() float64 { return v.highest }

// BelongsTo reports whether the values were made for a graph with the same edges as g, in the same order.
func (v *EdgeValues) BelongsTo(g *Graph) bool {
	if v.graph == g {
		return true
	}
	if v.graph.nodes != g.nodes {
		return false
	}
	ours, theirs := make([]int32, v.graph.maxDegree), make([]int32, g.maxDegree)
	for node := range g.nodes {
		if !slices.Equal(v.graph.Neighbors(node, ours), g.Neighbors(node, theirs)) {
			return false
		}
	}
	return true
}

// Renumbered returns the values for a graph g whose node i is node old[i] here, and
// whose edges are all edges here too, as after [Graph.LargestComponent].
func (v *EdgeValues) Renumbered(g *Graph, old []int32) *EdgeValues {
	renumbered, _ := NewEdgeValues(g, func(low, _, high int) float64 { return v.Between(int(old[low]), int(old[high])) }) // they were checked before
	return renumbered
}
