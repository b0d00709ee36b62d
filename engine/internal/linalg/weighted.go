package linalg

import "slosh/graphs"

// NewWeightedLaplacian returns the Laplacian of g with a weight for each edge. If alphas is
// nil, it is [NewLaplacian]. The edges whose weight is not 0 must connect the graph.
func NewWeightedLaplacian(g *graphs.Graph, alpha float64, alphas *graphs.EdgeValues, team Team) *Laplacian {
	if alphas == nil {
		return NewLaplacian(g, alpha, team)
	}
	m := &Laplacian{Team: team, size: g.Nodes(), arcs: 2 * g.Edges(), graph: g, offsets: make([]int, g.Nodes()+1), weights: alphas.All()}
	for node := range m.size {
		m.offsets[node+1] = m.offsets[node] + len(alphas.Of(node))
	}
	if kind := g.Kind(); g.Sides() != nil || kind == graphs.Complete || kind == graphs.Hypercube { // their neighbours are computed
		buf := make([]int32, g.MaxDegree())
		m.targets = make([]int32, 0, m.arcs)
		for node := range m.size {
			m.targets = append(m.targets, g.Neighbors(node, buf)...)
		}
	}
	return m
}
