// Package mesh turns a partitioned mesh into the network of its parts.
package mesh

import (
	"fmt"
	"io"
	"iter"
	"math"
	"slices"

	"slosh/graphs"
	"slosh/graphs/formats"
	"slosh/tui/internal/text"
)

// Mesh is a graph whose vertices are divided into parts. It is immutable.
type Mesh struct {
	// Graph has the vertices. It may be disconnected.
	Graph *graphs.Graph
	// Weights has each vertex's weight, none below 0, or is nil for 1 each.
	Weights []float64
	// EdgeWeights has a weight, none below 0, for each neighbour of each vertex
	// in turn, as Graph lists them, or is nil for 1 each.
	EdgeWeights []float64
	// Parts has each vertex's part, which is a node of Network.
	Parts []int32
	// Unassigned counts the vertices that have no part yet, which only a mesh that
	// is to be rebalanced has. They are 0 in Parts, and add nothing to Loads.
	Unassigned int

	// Network is connected. Two parts are neighbours if an edge of the mesh joins
	// them, or one of Links.
	Network *graphs.Graph
	// Loads has the weight of each part.
	Loads []float64
	// Links join the parts that the mesh leaves apart, such as empty ones, to
	// the rest. No edge of the mesh runs along them.
	Links [][2]int32

	partition *formats.Partition
}

// New divides a graph. The weights are as in [Mesh].
func New(g *graphs.Graph, weights, edgeWeights []float64, p *formats.Partition) *Mesh {
	m := &Mesh{Graph: g, Weights: weights, EdgeWeights: edgeWeights, Parts: p.Of, Loads: make([]float64, p.Parts+p.Removed), partition: p}
	for vertex, part := range p.Of {
		if part >= 0 {
			m.Loads[part] += m.Weight(vertex)
			continue
		}
		if m.Unassigned++; m.Unassigned == 1 {
			m.Parts = slices.Clone(p.Of)
		}
		m.Parts[vertex] = 0
	}
	label, borders := fmt.Sprintf("%s in %d parts", g, p.Parts), m.borders()
	if p.Parts == 1 {
		label = g.String() + " in 1 part"
	}
	if m.Network = p.Graph(label, borders); m.Network.Components() > 1 {
		m.Links = links(m.Network, m.Loads)
		m.Network = p.Graph(label, append(borders, m.Links...))
	}
	return m
}

// Weight returns the weight of a vertex.
func (m *Mesh) Weight(vertex int) float64 {
	if m.Weights == nil {
		return 1
	}
	return m.Weights[vertex]
}

// FirstFraction returns the first vertex whose weight is not whole, or −1.
func (m *Mesh) FirstFraction() int {
	return slices.IndexFunc(m.Weights, func(w float64) bool { return w != math.Trunc(w) })
}

// Assigned reports whether a vertex has a part.
func (m *Mesh) Assigned(vertex int) bool { return m.partition.Of[vertex] >= 0 }

// With returns the mesh with other Parts.
func (m *Mesh) With(parts []int32) *Mesh {
	p := *m.partition
	p.Of = parts
	return New(m.Graph, m.Weights, m.EdgeWeights, &p)
}

// Members yields each part with its vertices.
func (m *Mesh) Members() iter.Seq2[int, []int32] {
	return func(yield func(int, []int32) bool) {
		ends := make([]int, len(m.Loads)+1)
		for _, part := range m.Parts {
			ends[part+1]++
		}
		for part := range m.Loads {
			ends[part+1] += ends[part]
		}
		vertices := make([]int32, len(m.Parts))
		for vertex, part := range m.Parts {
			vertices[ends[part]] = int32(vertex)
			ends[part]++
		}
		for part, start := 0, 0; part < len(m.Loads) && yield(part, vertices[start:ends[part]]); part++ {
			start = ends[part]
		}
	}
}

// borders returns the pairs of parts that an edge joins, some of them several times.
func (m *Mesh) borders() (pairs [][2]int32) {
	latest := make([]int32, len(m.Loads)) // the part that each was last paired with, from 1
	buf := make([]int32, 0, m.Graph.MaxDegree())
	for vertex, part := range m.Parts {
		for _, neighbour := range m.Graph.Neighbors(vertex, buf) {
			if other := m.Parts[neighbour]; other > part && latest[other] != part+1 {
				latest[other], pairs = part+1, append(pairs, [2]int32{part, other})
			}
		}
	}
	return pairs
}

// WritePartition writes the Parts in the format of the file that the first ones came from.
func (m *Mesh) WritePartition(w io.Writer) error { return m.partition.Write(w, m.Parts, text.Cell) }

// Remaining returns a graph without edges of the parts that are not being removed.
func (m *Mesh) Remaining() *graphs.Graph {
	p := *m.partition
	p.Removed = 0
	return p.Graph(m.Network.String(), nil)
}
