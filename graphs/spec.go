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
	numbers []float64 // as in the description
}

// whole returns the number in a place of the description, or 0 if it was left out.
func (s Spec) whole(place int) int {
	if place < len(s.numbers) {
		return int(s.numbers[place])
	}
	return 0
}

// radius is that of a geometric graph.
func (s Spec) radius() float64 {
	if len(s.numbers) > 1 {
		return s.numbers[1]
	}
	return generate.DefaultRadius(s.nodes)
}

// String returns the description in its canonical spelling.
func (s Spec) String() string { return s.text }

// Kind returns the family of the graph.
func (s Spec) Kind() Kind { return s.kind }

// Nodes returns the number of nodes.
func (s Spec) Nodes() int { return s.nodes }

// Edges returns the number of edges: an estimate, where that depends on the seed.
func (s Spec) Edges() int64 { return s.edges }

// Random reports whether the graph depends on the seed.
func (s Spec) Random() bool { return generators[s.kind].Random }

// Bytes estimates the most memory that [Spec.Build] holds at once.
func (s Spec) Bytes() int64 {
	switch s.kind {
	case Regular:
		if 2*s.whole(1) >= s.nodes { // built from its complement
			return 4 * int64(s.nodes) * int64(s.nodes+1)
		}
		return 8*s.edges + 8*int64(s.nodes)
	case Geometric:
		return 8*s.edges + 72*int64(s.nodes)
	}
	if generators[s.kind].edges == nil {
		return 0
	}
	bytes := 8*s.room() + 8*s.edges + 4*int64(s.nodes) // the list of edges, and the rows made from it
	if s.Random() {                                    // for components, or the ends of all edges
		bytes += 8*s.room() + 16*int64(s.nodes)
	}
	return bytes
}

// room is how many edges a generator will hardly exceed. A random one may add one for each node.
func (s Spec) room() int64 {
	if s.Random() {
		return s.edges + s.edges/64 + int64(s.nodes)/2
	}
	return s.edges + 4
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
	if row := generators[s.kind]; row.edges != nil || row.build != nil {
		return s.buildStored(row, seed)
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

func (s Spec) buildStored(row Generator, seed uint64) (_ *Graph, err error) {
	if !row.Random {
		seed = 0 // so that it is encoded in one way
	}
	var edges network.Adjacency
	details := network.Details{Label: s.text}
	if row.build != nil {
		edges, details.Points, err = row.build(s, seed)
	} else {
		list := make([][2]int32, 0, s.room())
		row.edges(s, func(u, v int) { list = append(list, [2]int32{int32(u), int32(v)}) }, seed)
		edges = network.FromEdges(s.nodes, list)
		err = checkSize(float64(s.nodes), float64(edges.Edges()))
	}
	if err != nil {
		return nil, fmt.Errorf("graph %q: %w", s.text, err)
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
