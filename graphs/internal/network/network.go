// Package network holds the stored form of a graph, which generators, layouts
// and file readers share.
package network

import (
	"strconv"
)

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
	// Depth, if there is a third coordinate, is the one that a picture looks along.
	// DepthAxis is its place among the three, and Solid says that it varies.
	Depth     []float64
	DepthAxis int
	Solid     bool
}

// Details is what a file tells about a graph beyond its edges.
type Details struct {
	Label string
	// Names is nil when nodes are simply numbered from FirstNumber.
	Names       *Names
	FirstNumber int
	// Aliases, if any, are second names by which nodes can be looked up.
	Aliases *Names
	// Labels, if any, are shown for the nodes, and never written as their names.
	Labels *Labels
	Points *Points
	// Cells is set if the nodes are the cells of a mesh whose corners are known.
	Cells *Cells
}

// Name returns the name of a node.
func (d *Details) Name(node int) string {
	if d.Names != nil {
		return string(d.Names.At(node))
	}
	return strconv.Itoa(node + d.FirstNumber)
}

// Find returns which of so many nodes has this name, or else this alias or label.
func (d *Details) Find(name string, nodes int) (node int, ok bool) {
	if d.Names == nil {
		number, err := strconv.Atoi(name)
		if node = number - d.FirstNumber; err == nil && node >= 0 && node < nodes {
			return node, true
		}
	}
	for _, table := range [...]*Names{d.Names, d.Aliases} {
		if table == nil {
			continue
		}
		if found, ok := table.Find([]byte(name)); ok {
			return int(found), true
		}
	}
	found, ok := d.Labels.Find([]byte(name))
	return int(found), ok
}

// Package graphs sets these, so that file readers can make a *graphs.Graph
// without its parts becoming public.
var (
	NewGraph   func(Adjacency, Details) any
	DetailsOf  func(graph any) *Details
	WithPoints func(graph any, points *Points) any
)
