package heatmap

import (
	"image"
	"math"
)

// Camera is the part of a layout that someone looks at. The zero value shows all of it.
type Camera struct {
	Zoom int     // each step doubles the size
	X, Y float64 // how far the middle of the view is from the layout's, as shares of its sides
}

// Projection maps part of a geometry onto square pixels: an area of cells, each two pixels
// high, or a picture.
type Projection struct {
	Geometry *Geometry
	Camera   Camera // the one asked for, kept within the layout

	x, y  axis
	scale float64 // pixels per unit of the layout
	fit   float64 // the scale that shows everything
}

// axis maps one direction of the layout to pixels. The whole layout would take
// total pixels; from origin on, shown of them appear, after a margin of blank ones.
type axis struct {
	units                float64
	total, origin, shown int
	margin, size         int
	wraps                bool
}

// The sizes, in pixels, at which zooming ends.
const (
	largestNode   = 16
	longestDetail = 10
)

// Projection returns the camera's view in an area of cells.
func (geo *Geometry) Projection(camera Camera, columns, rows int) Projection {
	columns, rows = max(columns, 1), max(rows, 1)
	width, height := geo.size()
	l := Projection{Geometry: geo, fit: min(float64(columns)/width, float64(2*rows)/height)}
	if whole := math.Floor(l.fit); geo.raster() && whole >= 0.85*l.fit {
		l.fit = whole // equal squares look better than the last few pixels
	}
	l.scale = l.fit
	for l.Camera.Zoom < camera.Zoom && l.CanZoomIn() {
		l.Camera.Zoom++
		if geo.raster() {
			l.scale = math.Exp2(math.Ceil(math.Log2(1.3 * l.scale)))
		} else {
			l.scale *= 2
		}
	}
	l.x, l.Camera.X = newAxis(width, l.scale, columns, camera.X, geo.Layout.Wraps)
	l.y, l.Camera.Y = newAxis(height, l.scale, 2*rows, camera.Y, geo.Layout.Wraps)
	return l
}

func newAxis(units, scale float64, size int, offset float64, wraps bool) (axis, float64) {
	a := axis{units: units, total: max(int(math.Round(units*scale)), 1), size: size, wraps: wraps}
	a.shown = min(a.total, size)
	a.margin = (size - a.shown) / 2
	slack := float64(a.total-a.shown) / 2
	if wraps {
		offset -= math.Round(offset)
	} else {
		offset = min(max(offset, -slack/float64(a.total)), slack/float64(a.total))
	}
	a.origin = modulo(int(math.Round(slack+offset*float64(a.total))), a.total)
	return a, offset
}

// Enlarged returns a projection on the same part of the layout, without margins, and with
// at most size pixels on its longer side. A raster grows and shrinks by whole factors.
func (proj Projection) Enlarged(size int) Projection {
	block := 1.0 // the side of the square of cells that share a pixel
	switch across := proj.NodesAcross(); {
	case across == 0:
		proj.scale = float64(size) / max(proj.x.inView(), proj.y.inView())
	case across <= size:
		proj.scale = float64(size / across)
	default:
		block = float64((across + size - 1) / size)
		proj.scale = 1 / block
	}
	enlarge := func(a axis) axis {
		if block > 1 {
			a.units = math.Ceil(a.units/block) * block // the last pixel may have fewer
		}
		total := max(math.Round(a.units*proj.scale), 1)
		growth := total / float64(a.total)
		a.origin, a.shown = int(float64(a.origin)*growth), min(max(int(math.Round(float64(a.shown)*growth)), 1), size)
		a.total, a.size, a.margin = int(total), a.shown, 0
		return a
	}
	proj.x, proj.y = enlarge(proj.x), enlarge(proj.y)
	return proj
}

// Bounds returns the projection's pixels.
func (proj Projection) Bounds() image.Rectangle { return image.Rect(0, 0, proj.x.size, proj.y.size) }

// NodesAcross returns how many cells of a raster lie along the view's longer side, or 0 for a scatter.
func (proj Projection) NodesAcross() int {
	if !proj.Geometry.raster() {
		return 0
	}
	return int(math.Ceil(max(proj.x.inView(), proj.y.inView())))
}

// showsEachNode reports whether no two nodes can share a pixel.
func (proj Projection) showsEachNode() bool {
	return proj.Geometry.raster() && float64(proj.x.total) >= proj.x.units && float64(proj.y.total) >= proj.y.units
}

func modulo(a, n int) int { return (a%n + n) % n }

// CanZoomIn reports whether a closer look would show more.
func (proj Projection) CanZoomIn() bool {
	if proj.Geometry.raster() {
		return 1.3*proj.scale <= largestNode
	}
	return proj.scale*proj.Geometry.detail < longestDetail && proj.Camera.Zoom < 16
}

// Magnification returns how many times larger than at first the layout appears.
func (proj Projection) Magnification() float64 { return proj.scale / proj.fit }

// NodesPerPixel returns how many nodes of a raster share a pixel, or 0 for a scatter.
func (proj Projection) NodesPerPixel() float64 {
	if !proj.Geometry.raster() {
		return 0
	}
	return proj.x.units * proj.y.units / float64(proj.x.total) / float64(proj.y.total)
}

// Point is a place among the pixels.
type Point struct{ X, Y float64 }

// Distance returns how many pixels lie between two points.
func (p Point) Distance(q Point) float64 { return math.Hypot(p.X-q.X, p.Y-q.Y) }

// Point returns the middle of a vertex of the layout.
func (proj Projection) Point(vertex int) Point {
	x, y := proj.Geometry.position(vertex)
	return Point{proj.x.pixel(x), proj.y.pixel(y)}
}

// inView returns how many of the layout's units are shown.
func (a axis) inView() float64 { return a.units * float64(a.shown) / float64(a.total) }

// pixel returns where a place in the layout appears. It may lie outside the view.
func (a axis) pixel(place float64) float64 {
	p := place*float64(a.total)/a.units - float64(a.origin)
	if a.wraps && p < 0 {
		p += float64(a.total)
	}
	return p + float64(a.margin)
}

// place undoes pixel.
func (a axis) place(pixel float64) float64 {
	p := pixel - float64(a.margin) + float64(a.origin)
	if a.wraps && p >= float64(a.total) {
		p -= float64(a.total)
	}
	return p * a.units / float64(a.total)
}

// span is a run of a raster's columns or rows.
type span struct{ first, end int }

// cells returns the raster's columns or rows in the i-th shown pixel. Each is in at least one.
// A pixel smaller than they are shows the one at its middle, so that finer pixels agree with it.
func (a axis) cells(i int) span {
	p, n := int64((a.origin+i)%a.total), int64(a.units)
	first := int((p*n + a.halfPixel()) / int64(a.total))
	return span{first, max(int((p+1)*n/int64(a.total)), first+1)}
}

// halfPixel returns half a pixel in a.total-ths of a raster's cell, or 0 where cells share pixels.
func (a axis) halfPixel() int64 {
	if float64(a.total) <= a.units {
		return 0
	}
	return int64(a.units) / 2
}

// pixels returns the pixels that show a column or row of a raster, which may lie outside the view.
func (a axis) pixels(cell int) span {
	total, n := int64(a.total), int64(a.units)
	end := int((int64(cell+1)*total - a.halfPixel() + n - 1) / n)
	first := min(int((int64(cell)*total-a.halfPixel()+n-1)/n), end-1)
	shift := a.margin - a.origin
	if a.wraps && end <= a.origin {
		shift += a.total
	}
	return span{first + shift, end + shift}
}
