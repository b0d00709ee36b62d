package state

import (
	"math/bits"
	"sync"

	"slosh/graphs"
)

// Colouring gives a graph's edges colours, no two alike at a node. Results depend on them;
// docs/arithmetic.md has the rules. It is computed on first use, as few runs need it.
type Colouring struct {
	graph *graphs.Graph
	once  sync.Once
	count int

	axes []axis // of a lattice

	start []uint32 // of any other graph: node i's colours are arcs[start[i]:start[i+1]]
	arcs  []int32
}

// axis is a dimension of a lattice. Its colours are consecutive.
type axis struct {
	Side, Stride int
	First, Count int
}

// colour returns that of the edge that steps up from a coordinate. Round an odd
// cycle two colours cannot alternate, so the edge that closes it has a third.
func (a axis) colour(coordinate int) int {
	if a.Count == 3 && coordinate == a.Side-1 {
		return a.First + 2
	}
	return a.First + coordinate&1
}

// NewColouring returns the colouring of a graph.
func NewColouring(g *graphs.Graph) *Colouring { return &Colouring{graph: g} }

// Count returns the number of colours, and at least 1.
func (c *Colouring) Count() int {
	c.once.Do(c.build)
	return max(c.count, 1)
}

// Greedy reports whether the colours follow from the order of the nodes, and not from dimensions.
func (c *Colouring) Greedy() bool { return !hasDimensions(c.graph) }

func hasDimensions(g *graphs.Graph) bool { return g.Kind() == graphs.Hypercube || len(g.Sides()) > 0 }

// Of returns the colour of the edge from a node to the neighbour in a slot.
func (c *Colouring) Of(node, slot, neighbour int) int {
	if c.once.Do(c.build); c.arcs != nil {
		return int(c.arcs[int(c.start[node])+slot])
	}
	for _, a := range c.axes {
		here, there := node/a.Stride%a.Side, neighbour/a.Stride%a.Side
		switch {
		case here == there:
		case here+1 == there || there+1 == here:
			return a.colour(min(here, there))
		default:
			return a.colour(a.Side - 1)
		}
	}
	return bits.TrailingZeros(uint(node ^ neighbour))
}

func (c *Colouring) build() {
	switch g := c.graph; g.Kind() {
	case graphs.Hypercube:
		c.count = g.MaxDegree()
	case graphs.Torus, graphs.Ring, graphs.Grid, graphs.Path:
		stride, wraps := g.Nodes(), g.Kind() == graphs.Torus || g.Kind() == graphs.Ring
		for _, side := range g.Sides() {
			stride /= side
			a := axis{Side: side, Stride: stride, First: c.count, Count: min(side-1, 2)}
			if wraps {
				a.Count += side & 1
			}
			c.axes, c.count = append(c.axes, a), c.count+a.Count
		}
	default:
		c.colourGreedily()
	}
}

// ColouringFootprint estimates the bytes that a graph's colouring takes at most.
func ColouringFootprint(g *graphs.Graph) int64 {
	if hasDimensions(g) {
		return 0
	}
	return 28*int64(g.Nodes()) + 9*int64(g.Edges())
}
