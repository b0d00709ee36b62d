package graphs

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"slosh/graphs/internal/generate"
	"slosh/graphs/internal/network"
)

// Spec is a checked description of a graph to generate. See [ParseSpec].
type Spec struct {
	kind    Kind
	text    string
	nodes   int
	edges   int64
	sides   []int
	strides []int32
	degree  int     // hypercube, regular
	radius  float64 // geometric
}

// String returns the description in its canonical spelling.
func (s Spec) String() string { return s.text }

// Kind returns the family of the graph.
func (s Spec) Kind() Kind { return s.kind }

// Nodes returns the number of nodes.
func (s Spec) Nodes() int { return s.nodes }

// Edges returns the number of edges: for a geometric graph, the expected number.
func (s Spec) Edges() int64 { return s.edges }

// Random reports whether the graph depends on the seed.
func (s Spec) Random() bool { return s.kind == Regular || s.kind == Geometric }

// Bytes estimates the most memory that [Spec.Build] holds at once.
func (s Spec) Bytes() int64 {
	switch s.kind {
	case Regular:
		if 2*s.degree >= s.nodes { // built from its complement
			return 4 * int64(s.nodes) * int64(s.nodes+1)
		}
		return 8*s.edges + 8*int64(s.nodes)
	case Geometric:
		return 8*s.edges + 72*int64(s.nodes)
	}
	return 0
}

// Generate builds the graph that spec describes. See [ParseSpec].
func Generate(spec string, seed uint64) (*Graph, error) {
	s, err := ParseSpec(spec)
	if err != nil {
		return nil, err
	}
	return s.Build(seed)
}

// Build generates the graph, which is always connected.
func (s Spec) Build(seed uint64) (*Graph, error) {
	if s.kind == General {
		return nil, errors.New("an empty Spec describes no graph")
	}
	if s.Random() {
		return s.buildRandom(seed)
	}
	g := &Graph{
		structure: structure{spec: s, nodes: s.nodes, edges: int(s.edges)},
		details:   network.Details{Label: s.text},
	}
	if s.kind == Grid || s.kind == Path {
		for _, side := range s.sides {
			g.minDegree += min(side-1, 1)
			g.maxDegree += min(side-1, 2)
		}
	} else {
		g.maxDegree = int(2 * s.edges / int64(s.nodes))
		g.minDegree = g.maxDegree
	}
	return g, nil
}

func (s Spec) buildRandom(seed uint64) (*Graph, error) {
	var edges network.Adjacency
	details := network.Details{Label: s.text}
	if s.kind == Regular {
		edges = generate.Regular(s.nodes, s.degree, seed)
	} else {
		var err error
		if edges, details.Points, err = generate.Geometric(s.nodes, s.radius, seed); err != nil {
			return nil, fmt.Errorf("graph %q: %w", s.text, err)
		}
	}
	g := newStored(edges, details)
	g.spec, g.seed, g.ownPoints = s, seed, false
	return g, nil
}

// checkSize takes floats so that products of absurd sides cannot overflow.
func checkSize(nodes, edges float64) error {
	switch {
	case nodes > network.MaxNodes:
		return fmt.Errorf("%s nodes are more than the limit of %d", count(nodes), network.MaxNodes)
	case edges > network.MaxEdges:
		return fmt.Errorf("%s edges are more than the limit of %d", count(edges), network.MaxEdges)
	}
	return nil
}

func count(n float64) string {
	switch {
	case n < 1e15:
		return strconv.FormatFloat(n, 'f', 0, 64)
	case n < 1e300:
		return strings.Replace(strconv.FormatFloat(n, 'e', 1, 64), "+", "", 1)
	}
	return "over 1e300"
}
