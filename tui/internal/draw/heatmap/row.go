package heatmap

import (
	"math"

	"slosh/graphs"
	"slosh/tui/internal/term/screen"
)

// Viewport is a view that the cursor and the camera can move in: a [Projection] or a [Row].
type Viewport interface {
	// Position returns the camera, kept within the layout.
	Position() Camera
	Pan(columns, rows int) Camera
	CenterOn(node int) Camera
	ZoomAt(steps, column, row int) Camera
	// Around returns the closest camera that has a node in the middle, and so many nodes on each side of it.
	Around(node, radius int) Camera
	Cells(node int) (cells screen.Rect, visible bool)
	NodeAt(column, row int) int
	Move(node, dx, dy int) int
}

const (
	axisWidth  = 7 // the columns left of a profile
	fewestBars = 8 // at which zooming ends
)

// rowLength returns the nodes in a row of a lattice, or 0 for another graph. Rows run along the last side that is not 1.
func (geo *Geometry) rowLength() (length int) {
	for _, side := range geo.Graph.Sides() {
		if side > 1 && geo.Mesh == nil && geo.Graph.Kind() != graphs.Hypercube {
			length = side
		}
	}
	return length
}

// HasRows reports whether the graph is a lattice, whose rows can be drawn as profiles.
func (geo *Geometry) HasRows() bool { return geo.rowLength() > 0 }

// IsLine reports whether the graph is a single row: a ring or a path.
func (geo *Geometry) IsLine() bool { return geo.rowLength() == geo.Graph.Nodes() }

// Row is part of one row of a lattice, as seen from the side. The camera's Y chooses the row.
type Row struct {
	Geometry *Geometry
	Index    int // of the row

	camera        Camera
	length, rows  int
	wraps         bool
	start, shown  int // the places in view
	left, columns int // the cells that they take
	size          screen.Rect
}

// Row returns the camera's view of a lattice in an area of cells.
func (geo *Geometry) Row(camera Camera, columns, rows int) Row {
	kind := geo.Graph.Kind()
	r := Row{Geometry: geo, length: geo.rowLength(), wraps: kind == graphs.Ring || kind == graphs.Torus, size: screen.Rect{W: columns, H: rows}}
	r.rows, r.shown = geo.Graph.Nodes()/r.length, r.length
	for r.camera.Zoom < camera.Zoom && r.shown > fewestBars {
		r.camera.Zoom, r.shown = r.camera.Zoom+1, max(r.shown/2, fewestBars)
	}
	const nudge = 1e-6 // keeps a place that is whole on paper from being rounded down
	r.start = int(math.Floor((0.5+camera.X)*float64(r.length) - float64(r.shown)/2 + 0.25))
	r.Index = int(math.Floor((0.5+camera.Y)*float64(r.rows) + nudge))
	if r.wraps {
		r.start, r.Index = modulo(r.start, r.length), modulo(r.Index, r.rows)
	} else {
		r.start, r.Index = min(max(r.start, 0), r.length-r.shown), min(max(r.Index, 0), r.rows-1)
	}
	r.camera.X, r.camera.Y = (float64(r.start)+float64(r.shown)/2)/float64(r.length)-0.5, (float64(r.Index)+0.5)/float64(r.rows)-0.5
	r.left = min(axisWidth, columns/4)
	if r.columns = max(columns-r.left-1, 1); r.barWidth() >= 3 { // equal bars look better than the last few columns
		r.left, r.columns = r.left+r.columns%r.shown/2, r.columns-r.columns%r.shown
	}
	return r
}

func (r Row) barWidth() int { return r.columns / r.shown }

// NodesPerBar returns how many nodes share a column, or less than 1.
func (r Row) NodesPerBar() float64 { return float64(r.shown) / float64(r.columns) }

// node returns the node at a place in view.
func (r Row) node(place int) int { return r.Index*r.length + modulo(r.start+place, r.length) }

// Position implements Viewport.
func (r Row) Position() Camera { return r.camera }

// Pan moves by about some columns, and to the next row.
func (r Row) Pan(columns, rows int) Camera {
	camera := r.camera
	if columns != 0 {
		camera.X += math.Copysign(max(math.Round(math.Abs(float64(columns))*r.NodesPerBar()), 1), float64(columns)) / float64(r.length)
	}
	camera.Y += float64(min(max(rows, -1), 1)) / float64(r.rows)
	return camera
}

// CenterOn implements Viewport.
func (r Row) CenterOn(node int) Camera {
	return Camera{r.camera.Zoom, (float64(node%r.length)+0.5)/float64(r.length) - 0.5, (float64(node/r.length)+0.5)/float64(r.rows) - 0.5}
}

// ZoomAt zooms on the node in a column.
func (r Row) ZoomAt(steps, column, row int) Camera {
	camera := r.camera
	if node := r.NodeAt(column, row); node >= 0 && steps > 0 {
		camera = r.CenterOn(node)
	}
	camera.Zoom += steps
	return camera
}

// Around implements Viewport.
func (r Row) Around(node, radius int) Camera {
	camera := r.CenterOn(node)
	for camera.Zoom = 0; r.length>>(camera.Zoom+1) > max(2*radius, 2*fewestBars); {
		camera.Zoom++
	}
	return camera
}

// Cells returns the columns of a node's bar.
func (r Row) Cells(node int) (screen.Rect, bool) {
	place := modulo(node%r.length-r.start, r.length)
	first, end := place*r.columns/r.shown, (place+1)*r.columns/r.shown
	return screen.Rect{X: r.left + first, W: max(end-first, 1), H: r.size.H}, node/r.length == r.Index && place < r.shown
}

// places returns those that a column shows.
func (r Row) places(column int) span {
	if r.shown < r.columns {
		place := ((column+1)*r.shown - 1) / r.columns
		return span{place, place + 1}
	}
	return span{(column*r.shown + r.columns - 1) / r.columns, ((column+1)*r.shown + r.columns - 1) / r.columns}
}

// NodeAt implements Viewport.
func (r Row) NodeAt(column, _ int) int {
	if column < r.left || column >= r.left+r.columns {
		return none
	}
	return r.node(r.places(column - r.left).first)
}

// Move returns the next node in the row, at least a column away, or that in the next row.
func (r Row) Move(node, dx, dy int) int {
	place, row := node%r.length+dx*max(int(r.NodesPerBar()), 1), node/r.length+dy
	if r.wraps {
		return modulo(row, r.rows)*r.length + modulo(place, r.length)
	}
	return min(max(row, 0), r.rows-1)*r.length + min(max(place, 0), r.length-1)
}
