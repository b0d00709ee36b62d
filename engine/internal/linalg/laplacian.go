package linalg

import (
	"sync"

	"slosh/graphs"
)

// A Laplacian is a weighted Laplacian. It is safe for concurrent use.
type Laplacian struct {
	Team Team

	size, arcs int
	graph      *graphs.Graph // nil on the coarse levels of a multigrid
	runs       *runs         // nil: every row is stored
	offsets    []int         // of each stored row in targets and weights, if either is there
	targets    []int32       // nil: ask the graph
	weights    []float64     // nil: every edge weighs uniform
	uniform    float64
	given      bool          // the weights are given edge by edge, and can be of any sizes
	bands      func() []band // nil unless the graph is banded
}

// NewLaplacian returns the Laplacian of g with weight alpha on every edge, or with
// 1/(max(deg i, deg j)+1) if alpha is 0.
func NewLaplacian(g *graphs.Graph, alpha float64, team Team) *Laplacian {
	m := &Laplacian{Team: team, size: g.Nodes(), arcs: 2 * g.Edges(), graph: g, uniform: UniformWeight(g, alpha)}
	if banded(g) {
		m.bands = sync.OnceValue(func() []band { return newBands(g) })
	}
	switch {
	case g.Sides() != nil: // working out a lattice's neighbours takes longer than reading them
		m.listLattice()
	case m.uniform == 0:
		m.offsets, m.weights = make([]int, m.size+1), make([]float64, 0, m.arcs)
		for i := range m.size {
			m.appendWeights(g.Neighbors(i, nil))
			m.offsets[i+1] = len(m.weights)
		}
	}
	return m
}

// appendWeights appends the default weights of a row.
func (m *Laplacian) appendWeights(row []int32) {
	for _, j := range row {
		m.weights = append(m.weights, 1/float64(max(len(row), m.graph.Degree(int(j)))+1))
	}
}

// listLattice stores the rows of a torus, grid, ring or path.
func (m *Laplacian) listLattice() {
	sides, buf := m.graph.Sides(), make([]int32, m.graph.MaxDegree())
	line := sides[len(sides)-1]
	m.startRows(true, m.arcs, m.uniform == 0)
	for i := 0; i < m.size; i++ {
		row := m.graph.Neighbors(i, buf)
		if m.targets = append(m.targets, row...); m.uniform == 0 {
			m.appendWeights(row)
		}
		m.endRow(i)
		// Only the first two and the last two nodes of a line are affected by its ends.
		if line > 5 && i%line == 2 {
			i += line - 5
		}
	}
	m.endRows()
}

// UniformWeight returns the weight that all edges share, or 0 if they differ.
func UniformWeight(g *graphs.Graph, alpha float64) float64 {
	if alpha != 0 {
		return alpha
	}
	top := g.MaxDegree()
	if g.MinDegree() != top && g.Kind() != graphs.Path {
		buf := make([]int32, top)
		for i := range g.Nodes() {
			if g.Degree(i) == top {
				continue
			}
			for _, j := range g.Neighbors(i, buf) {
				if g.Degree(int(j)) != top {
					return 0
				}
			}
		}
	}
	return 1 / float64(top+1)
}

// Size returns the number of rows.
func (m *Laplacian) Size() int { return m.size }

// Cost returns the number of entries that one product visits.
func (m *Laplacian) Cost() int {
	if m.complete() {
		return 2 * m.size
	}
	return m.size + m.arcs
}

// complete reports whether all pairs of nodes are joined, with the same weight.
func (m *Laplacian) complete() bool {
	return m.graph != nil && m.graph.Kind() == graphs.Complete && m.weights == nil
}

// Buffer returns scratch space for Row.
func (m *Laplacian) Buffer() []int32 {
	if m.runs != nil {
		return make([]int32, m.runs.widest)
	}
	if m.targets == nil && (m.complete() || m.graph.Kind() == graphs.Hypercube) {
		return make([]int32, m.graph.MaxDegree())
	}
	return nil
}

// Row returns the neighbours of i and the weights of the edges to them.
func (m *Laplacian) Row(i int, buf []int32) ([]int32, Weights) {
	weights := Weights{uniform: m.uniform}
	r, shift := m.runs.stored(i)
	if m.weights != nil {
		weights.each = m.weights[m.offsets[r]:m.offsets[r+1]]
	}
	if m.targets == nil {
		return m.graph.Neighbors(i, buf), weights
	}
	row := m.targets[m.offsets[r]:m.offsets[r+1]]
	if shift == 0 {
		return row, weights
	}
	buf = buf[:len(row)]
	for k, j := range row {
		buf[k] = j + int32(shift)
	}
	return buf, weights
}

// Diagonal returns the summed weight of the edges at node i.
func (m *Laplacian) Diagonal(i int) float64 {
	if m.weights == nil {
		return m.uniform * float64(m.graph.Degree(i))
	}
	r, _ := m.runs.stored(i)
	return Total(m.weights[m.offsets[r]:m.offsets[r+1]])
}

// Weights are those of the edges at one node.
type Weights struct {
	each    []float64
	uniform float64
}

// At returns the weight of the edge to the k-th neighbour.
func (w Weights) At(k int) float64 {
	if w.each == nil {
		return w.uniform
	}
	return w.each[k]
}
