// Package network holds the stored form of a graph, which generators, layouts
// and file readers share.
package network

import "slosh/graphs/internal/names"

// The limits of a graph. With them, a node or the end of an edge fits an int32.
const (
	MaxNodes = 1<<31 - 1
	MaxEdges = 1 << 30
)

// Points are the positions of nodes, y upwards. NaN marks a node without one.
type Points struct {
	X, Y []float64
	// Geographic says that X is longitude and Y latitude, in degrees.
	Geographic bool
}

// Details is what a file tells about a graph beyond its edges.
type Details struct {
	Label string
	// Names is nil when nodes are simply numbered from FirstNumber.
	Names       *names.Table
	FirstNumber int
	// Aliases, if any, are second names by which nodes can be looked up.
	Aliases *names.Table
	Points  *Points
}

// Package graphs sets these, so that file readers can make a *graphs.Graph
// without its parts becoming public.
var (
	NewGraph   func(Adjacency, Details) any
	WithPoints func(graph any, points *Points) any
)
