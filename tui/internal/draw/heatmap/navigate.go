package heatmap

import (
	"math"

	"slosh/tui/internal/term/screen"
)

// Position implements Viewport.
func (proj Projection) Position() Camera { return proj.Camera }

// Around implements Viewport. With all of a raster in view, no square is cut in two. A scatter is always shown whole.
func (proj Projection) Around(node, radius int) Camera {
	const smallSide = 9 // a lattice with no more nodes across is shown whole
	if !proj.Geometry.raster() {
		return Camera{}
	}
	layout, camera := proj.Geometry.Layout, proj.CenterOn(node)
	for camera.Zoom = 0; ; camera.Zoom++ {
		closer := proj.Geometry.Projection(Camera{Zoom: camera.Zoom + 1}, proj.x.size, proj.y.size/2)
		needed := 2.1*float64(max(radius, 1)) + 1.5
		if closer.Camera.Zoom == camera.Zoom || closer.x.inView() < min(needed, closer.x.units) || closer.y.inView() < min(needed, closer.y.units) {
			break
		}
	}
	if column, row := layout.Cell(node); camera.Zoom == 0 || max(layout.Cols, layout.Rows) <= smallSide {
		return Camera{X: float64(column-layout.Cols/2) / float64(layout.Cols), Y: float64(row-layout.Rows/2) / float64(layout.Rows)}
	}
	return camera
}

// Pan returns the camera moved by some columns and rows.
func (proj Projection) Pan(columns, rows int) Camera {
	camera := proj.Camera
	camera.X += float64(columns) / float64(proj.x.total)
	camera.Y += float64(2*rows) / float64(proj.y.total)
	return camera
}

// CenterOn returns the camera with a node in its middle.
func (proj Projection) CenterOn(node int) Camera {
	x, y := proj.Geometry.position(proj.Geometry.anchor(node))
	return Camera{Zoom: proj.Camera.Zoom, X: x/proj.x.units - 0.5, Y: y/proj.y.units - 0.5}
}

// ZoomAt returns the camera zoomed by some steps, with what is under a cell staying there.
func (proj Projection) ZoomAt(steps, column, row int) Camera {
	next := proj.Geometry.Projection(Camera{Zoom: proj.Camera.Zoom + steps}, proj.x.size, proj.y.size/2)
	hold := func(before, after axis, pixel float64) float64 {
		return before.place(pixel)/before.units - 0.5 - (pixel-float64(after.size)/2)/float64(after.total)
	}
	if next.Camera.Zoom == 0 {
		return Camera{}
	}
	return Camera{next.Camera.Zoom, hold(proj.x, next.x, float64(column)+0.5), hold(proj.y, next.y, float64(2*row+1))}
}

// Cells returns the cells that show a node, counted from the corner of the view,
// and whether the middle one is in view.
func (proj Projection) Cells(node int) (screen.Rect, bool) {
	return proj.vertexCells(proj.Geometry.anchor(node))
}

func (proj Projection) vertexCells(vertex int) (screen.Rect, bool) {
	var cells screen.Rect
	if proj.Geometry.raster() {
		col, row := proj.Geometry.Layout.Cell(vertex)
		x, y := proj.x.pixels(col), proj.y.pixels(row)
		cells = screen.Rect{X: x.first, Y: y.first >> 1, W: x.end - x.first, H: (y.end-1)>>1 - y.first>>1 + 1}
	} else {
		p := proj.Point(vertex)
		cells = screen.Rect{X: int(math.Floor(p.X)), Y: int(math.Floor(p.Y / 2)), W: 1, H: 1}
	}
	return cells, screen.Rect{W: proj.x.size, H: proj.y.size / 2}.Contains(cells.X+cells.W/2, cells.Y+cells.H/2)
}

// NodeAt returns the node under a cell, or the nearest one of a scatter, or -1.
func (proj Projection) NodeAt(column, row int) int {
	if proj.Geometry.raster() {
		x := column - proj.x.margin
		for y := 2*row - proj.y.margin; y <= 2*row+1-proj.y.margin; y++ {
			if x >= 0 && x < proj.x.shown && y >= 0 && y < proj.y.shown {
				return proj.Geometry.NodeOf(proj.Geometry.Layout.Node(proj.x.cells(x).first, proj.y.cells(y).first))
			}
		}
		return -1
	}
	cell := Point{float64(column) + 0.5, float64(2*row + 1)}
	vertex := argMin(proj.Geometry.laidOut.Nodes(), func(vertex int) float64 { return cell.Distance(proj.Point(vertex)) })
	if proj.Geometry.overlaps && proj.Diagram() == nil {
		return int(proj.Geometry.shown[vertex])
	}
	return proj.Geometry.NodeOf(vertex)
}

// Move returns the node next to the given one in a direction, at least a cell
// away on the screen; or the same node if there is none.
func (proj Projection) Move(node, dx, dy int) int {
	if !proj.Geometry.raster() || proj.Geometry.Mesh != nil {
		return proj.moveInScatter(node, float64(dx), float64(dy))
	}
	layout := proj.Geometry.Layout
	col, row := layout.Cell(node)
	dx, dy = dx*max(int(1/proj.scale), 1), dy*max(int(2/proj.scale), 1)
	for range proj.x.size + proj.y.size { // step over gaps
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

func (proj Projection) moveInScatter(node int, dx, dy float64) int {
	from := proj.Point(proj.Geometry.anchor(node))
	next := argMin(proj.Geometry.Graph.Nodes(), func(other int) float64 {
		p := proj.Point(proj.Geometry.anchor(other))
		x, y := p.X-from.X, p.Y-from.Y
		ahead, aside := x*dx+y*dy, math.Abs(x*dy-y*dx)
		if ahead < 0.75 || proj.Geometry.isEmptyPart(other) {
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
