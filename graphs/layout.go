package graphs

import (
	"context"
	"sync"

	"slosh/graphs/internal/layout"
)

// Layout places a graph's nodes in the plane, with y downwards. It is either
// a raster, with at most one node in each of Cols×Rows square cells, or, if
// Cols is 0, a scatter of points. It must not be changed.
type Layout struct {
	// Caption says in a few words what position means in the picture.
	Caption string

	// Cols and Rows are the size of a raster.
	Cols, Rows int
	// Wraps says that opposite borders of the raster are neighbours.
	Wraps bool
	// RowMajor says that the raster is full and cell (col, row) holds node
	// row*Cols + col.
	RowMajor bool

	// X and Y are the nodes' positions in a scatter. They lie within
	// [0, Width]×[0, Height], on one scale. Width and Height are positive.
	X, Y          []float32
	Width, Height float32

	// Depth is nil unless the nodes have a third coordinate that varies. It has that
	// coordinate on the scale of X and Y, from 0. DepthAxis is its name, and it runs
	// from DepthFrom to DepthTo in the nodes' own units.
	Depth              []float32
	DepthAxis          string
	DepthFrom, DepthTo float64
	// Reach, if positive, is how far a node's colour may spread without closing
	// the gaps between levels or groups.
	Reach float32

	cells layout.Raster
}

// Cell returns the cell of a raster that holds the node.
func (l *Layout) Cell(node int) (col, row int) {
	if l.RowMajor {
		return node % l.Cols, node / l.Cols
	}
	return l.cells.Cell(node)
}

// Node returns the node in a cell of a raster, or -1 if the cell is empty or
// outside.
func (l *Layout) Node(col, row int) int {
	switch {
	case col < 0 || row < 0 || col >= l.Cols || row >= l.Rows:
		return -1
	case l.RowMajor:
		return row*l.Cols + col
	}
	return l.cells.Node(col, row)
}

// layoutCache lets callers share one computation, yet give up waiting for it.
type layoutCache struct {
	once   sync.Once
	turn   chan struct{}
	result *Layout
}

// Layout returns the graph's picture. The first call can take seconds for a
// large graph without coordinates; it fails only if ctx ends first.
func (g *Graph) Layout(ctx context.Context) (*Layout, error) {
	c := &g.layout
	c.once.Do(func() { c.turn = make(chan struct{}, 1) })
	select {
	case c.turn <- struct{}{}:
		defer func() { <-c.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	var err error
	if c.result == nil {
		c.result, err = g.arrange(ctx)
	}
	return c.result, err
}
