package linalg

import "slosh/graphs"

// NewWeightedLaplacian returns the Laplacian of g with a weight for each edge. If alphas is
// nil, it is [NewLaplacian]. The edges whose weight is not 0 must connect the graph.
func NewWeightedLaplacian(g *graphs.Graph, alpha float64, alphas *graphs.EdgeValues, team Team) *Laplacian {
	if alphas == nil {
		return NewLaplacian(g, alpha, team)
	}
	m := &Laplacian{Team: team, size: g.Nodes(), arcs: 2 * g.Edges(), graph: g, offsets: make([]int, g.Nodes()+1), weights: alphas.All(), given: true}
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

// GivenWeights reports whether each edge has its own given weight.
func (m *Laplacian) GivenWeights() bool { return m.given }

// eliminate returns the approximate factor, which leaves out the edges of weight 0.
func (m *Laplacian) eliminate() *Elimination {
	ends, weights := make([][2]int32, 0, m.arcs/2), make([]float64, 0, m.arcs/2)
	for i := range int32(m.size) {
		row, own := m.Row(int(i), nil)
		for k, j := range row {
			if i < j && own.At(k) > 0 {
				ends, weights = append(ends, [2]int32{i, j}), append(weights, own.At(k))
			}
		}
	}
	var f Elimination
	f.Factor(m.size, ends, weights, 0)
	f.links, f.next, f.first, f.degree = nil, nil, nil, nil
	return &f
}
