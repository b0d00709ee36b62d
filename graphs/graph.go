package graphs

import (
	"errors"
	"fmt"
	"slices"
	"sync"

	"slosh/graphs/internal/network"
)

// Graph is a simple undirected graph on the nodes 0 to Nodes()-1. It is
// immutable and safe for concurrent use. It has at most 2³¹−1 nodes and 2³⁰
// edges.
type Graph struct {
	structure
	details network.Details
	// ownPoints says that details.Points did not come from the generator.
	ownPoints bool

	countOnce  sync.Once
	components int

	layout layoutCache
}

// structure is the part of a graph that its edges determine.
type structure struct {
	spec                 Spec // zero unless generated
	seed                 uint64
	nodes, edges         int
	minDegree, maxDegree int
	stored               network.Adjacency // zero if neighbours are computed
}

func init() {
	network.NewGraph = func(a network.Adjacency, d network.Details) any { return newStored(a, d) }
	network.DetailsOf = func(g any) *network.Details { return &g.(*Graph).details }
	network.WithPoints = func(g any, p *network.Points) any { return g.(*Graph).withPoints(p) }
}

// FromEdges returns the graph with these edges between the nodes 0 to nodes-1.
// Loops and repeated edges are dropped.
func FromEdges(nodes int, edges [][2]int32) (*Graph, error) {
	if nodes < 1 {
		return nil, errors.New("a graph needs at least one node")
	}
	if err := checkSize(float64(nodes), float64(len(edges))); err != nil {
		return nil, err
	}
	for i, e := range edges {
		if min(e[0], e[1]) < 0 || int(max(e[0], e[1])) >= nodes {
			return nil, fmt.Errorf("edge %d joins %d and %d, but the nodes are 0 to %d", i, e[0], e[1], nodes-1)
		}
	}
	return newStored(network.FromEdges(nodes, edges), network.Details{Label: "graph"}), nil
}

func newStored(a network.Adjacency, details network.Details) *Graph {
	s := structure{nodes: a.Nodes(), edges: a.Edges(), stored: a, minDegree: a.Nodes()}
	for i := range s.nodes {
		degree := len(a.Of(i))
		s.minDegree, s.maxDegree = min(s.minDegree, degree), max(s.maxDegree, degree)
	}
	return &Graph{structure: s, details: details, ownPoints: details.Points != nil}
}

func (g *Graph) withPoints(points *network.Points) *Graph {
	placed := &Graph{structure: g.structure, details: g.details, ownPoints: true}
	placed.details.Points = points
	return placed
}

// Nodes returns the number of nodes.
func (g *Graph) Nodes() int { return g.nodes }

// Edges returns the number of edges, counting each once.
func (g *Graph) Edges() int { return g.edges }

// MaxDegree returns the most neighbours that a node has.
func (g *Graph) MaxDegree() int { return g.maxDegree }

// MinDegree returns the fewest neighbours that a node has.
func (g *Graph) MinDegree() int { return g.minDegree }

// Kind returns the family that the graph was generated from.
func (g *Graph) Kind() Kind { return g.spec.kind }

// String returns the description that the graph was generated from, or the
// base name of its file.
func (g *Graph) String() string { return g.details.Label }

// Sides returns the side lengths of a torus or grid, the slowest-varying first
// (rows, then columns), or the length of a ring or path. It is nil for other
// kinds.
func (g *Graph) Sides() []int { return slices.Clone(g.spec.sides) }

// Name returns what the graph's file calls node i, or else its number. The
// text is raw: it may hold control characters.
func (g *Graph) Name(i int) string { return g.details.Name(i) }

// Label returns the text that the graph's file shows for node i, if that is not
// its name, and otherwise "". Several nodes may have the same. The text is raw.
func (g *Graph) Label(i int) string {
	text, _ := g.details.Labels.At(i)
	return string(text)
}

// Lookup returns the node that [Graph.Name] gives this name. Failing that, it
// finds a node by a [Graph.Label] that no other node of its file has as a label
// or name, and a node that is named by its label also by its id.
func (g *Graph) Lookup(name string) (node int, ok bool) { return g.details.Find(name, g.nodes) }
