package heatmap

import (
	"math"

	"slosh/tui/internal/term/screen"
)

// Pan returns the camera moved by some columns and rows.
func (l Lens) Pan(columns, rows int) Camera {
	camera := l.Camera
	camera.X += float64(columns) / float64(l.x.total)
	camera.Y += float64(2*rows) / float64(l.y.total)
	return camera
}

// CenterOn returns the camera with a node in its middle.
func (l Lens) CenterOn(node int) Camera {
	x, y := l.Atlas.position(l.Atlas.anchor(node))
	return Camera{Zoom: l.Camera.Zoom, X: x/l.x.units - 0.5, Y: y/l.y.units - 0.5}
}

// ZoomAt returns the camera zoomed by some steps, with what is under a cell staying there.
func (l Lens) ZoomAt(steps, column, row int) Camera {
	next := l.Atlas.Lens(Camera{Zoom: l.Camera.Zoom + steps}, l.x.size, l.y.size/2)
	hold := func(before, after axis, pixel float64) float64 {
		return before.place(pixel)/before.units - 0.5 - (pixel-float64(after.size)/2)/float64(after.total)
	}
	if next.Camera.Zoom == 0 {
		return Camera{}
	}
	return Camera{next.Camera.Zoom, hold(l.x, next.x, float64(column)+0.5), hold(l.y, next.y, float64(2*row+1))}
}

// Cells returns the cells that show a node, counted from the corner of the view,
// and whether the middle one is in view.
func (l Lens) Cells(node int) (screen.Rect, bool) { return l.vertexCells(l.Atlas.anchor(node)) }

func (l Lens) vertexCells(vertex int) (screen.Rect, bool) {
	var cells screen.Rect
	if l.Atlas.raster() {
		col, row := l.Atlas.Layout.Cell(vertex)
		x, y := l.x.pixels(col), l.y.pixels(row)
		cells = screen.Rect{X: x.first, Y: y.first >> 1, W: x.end - x.first, H: (y.end-1)>>1 - y.first>>1 + 1}
	} else {
		p := l.Point(vertex)
		cells = screen.Rect{X: int(math.Floor(p.X)), Y: int(math.Floor(p.Y / 2)), W: 1, H: 1}
	}
	return cells, screen.Rect{W: l.x.size, H: l.y.size / 2}.Contains(cells.X+cells.W/2, cells.Y+cells.H/2)
}

// NodeAt returns the node under a cell, or the nearest one of a scatter, or -1.
func (l Lens) NodeAt(column, row int) int {
	if l.Atlas.raster() {
		x := column - l.x.margin
		for y := 2*row - l.y.margin; y <= 2*row+1-l.y.margin; y++ {
			if x >= 0 && x < l.x.shown && y >= 0 && y < l.y.shown {
				return l.Atlas.NodeOf(l.Atlas.Layout.Node(l.x.cells(x).first, l.y.cells(y).first))
			}
		}
		return -1
	}
	cell := Point{float64(column) + 0.5, float64(2*row + 1)}
	vertex := argMin(l.Atlas.laidOut.Nodes(), func(vertex int) float64 { return cell.Distance(l.Point(vertex)) })
	if l.Atlas.overlaps && l.Diagram() == nil {
		return int(l.Atlas.shown[vertex])
	}
	return l.Atlas.NodeOf(vertex)
}

// Move returns the node next to the given one in a direction, at least a cell
// away on the screen; or the same node if there is none.
func (l Lens) Move(node, dx, dy int) int {
	if !l.Atlas.raster() || l.Atlas.Mesh != nil {
		return l.moveInScatter(node, float64(dx), float64(dy))
	}
	layout := l.Atlas.Layout
	col, row := layout.Cell(node)
	dx, dy = dx*max(int(1/l.scale), 1), dy*max(int(2/l.scale), 1)
	for range l.x.size + l.y.size { // step over gaps
		col, row = col+dx, row+dy
		if layout.Wraps {
			col, row = modulo(col, layout.Cols), modulo(row, layout.Rows)
		}
		if next := layout.Node(min(max(col, 0), layout.Cols-1), min(max(row, 0), layout.Rows-1)); next >= 0 {
			return next
		}
	}
	return node
}

func (l Lens) moveInScatter(node int, dx, dy float64) int {
	from := l.Point(l.Atlas.anchor(node))
	next := argMin(l.Atlas.Graph.Nodes(), func(other int) float64 {
		p := l.Point(l.Atlas.anchor(other))
		x, y := p.X-from.X, p.Y-from.Y
		ahead, aside := x*dx+y*dy, math.Abs(x*dy-y*dx)
		if ahead < 0.75 || l.Atlas.isEmptyPart(other) {
			return math.Inf(1)
		}
		return ahead + 2.5*aside
	})
	if next < 0 {
		return node
	}
	return next
}

// argMin returns the node with the least finite cost, or -1.
func argMin(nodes int, cost func(node int) float64) int {
	best, least := -1, math.Inf(1)
	for node := range nodes {
		if c := cost(node); c < least {
			best, least = node, c
		}
	}
	return best
}
