package linalg

import (
	"math/bits"

	"slosh/graphs"
)

// cached is the number of nodes up to which their order hardly affects speed.
const cached = 1 << 15

// Stretched reports whether the graph is like a mesh: some node is more than
// 2·log₂ n edges from the first. Unpreconditioned iterations converge slowly on such graphs and
// multigrid does well; on expanders and hypercubes it is the other way round.
func (m *Laplacian) Stretched() bool {
	if m.complete() {
		return false
	}
	if sides := m.graph.Sides(); sides != nil {
		depth := 0
		for _, side := range sides {
			if kind := m.graph.Kind(); kind == graphs.Torus || kind == graphs.Ring {
				depth += side / 2
			} else {
				depth += side - 1
			}
		}
		return deep(depth, m.size)
	}
	_, stretched := breadthFirst(m.graph)
	return stretched
}

func deep(depth, nodes int) bool { return depth > 2*bits.Len(uint(nodes)) }

func breadthFirst(g *graphs.Graph) (order []int32, stretched bool) {
	order, depth := BreadthFirstOrder(g, g.MaxDegree())
	return order, deep(depth, g.Nodes())
}

// MayGainFromRenumbering is false for the families whose order keeps neighbours close
// already, and for those in which no order does.
func MayGainFromRenumbering(g *graphs.Graph) bool {
	kind := g.Kind()
	return g.Sides() == nil && kind != graphs.Hypercube && kind != graphs.Complete && kind != graphs.Regular
}

// Renumber returns a large connected mesh with its nodes in breadth-first
// order, in which neighbours are near in memory: node i of the result is node
// order[i] of g. Graphs that would not gain come back as they are, with no order.
func Renumber(g *graphs.Graph) (_ *graphs.Graph, order []int32) {
	if g.Nodes() <= cached || !MayGainFromRenumbering(g) {
		return g, nil
	}
	order, stretched := breadthFirst(g)
	if !stretched {
		return g, nil
	}
	place := make([]int32, len(order))
	for i, node := range order {
		place[node] = int32(i)
	}
	edges := make([][2]int32, 0, g.Edges())
	for i, node := range order {
		for _, j := range g.Neighbors(int(node), nil) {
			if place[j] > int32(i) {
				edges = append(edges, [2]int32{int32(i), place[j]})
			}
		}
	}
	renumbered, err := graphs.FromEdges(g.Nodes(), edges)
	if err != nil {
		return g, nil
	}
	return renumbered, order
}

// Reorder returns the values of the nodes in an order from Renumber. Either may be nil.
func Reorder(values []float64, order []int32) []float64 {
	if values == nil || order == nil {
		return values
	}
	reordered := make([]float64, len(order))
	for i, node := range order {
		reordered[i] = values[node]
	}
	return reordered
}
