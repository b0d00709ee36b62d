package heatmap

import "math"

// route is the way of an edge over the pixels of a map.
type route struct {
	from, to  Point
	arcHeight float64 // how far its middle lies to the left of the straight way
	// short is set if its ends touch, or are so close that no line would show between them.
	short bool
}

// shortestLine is in pixels.
const shortestLine = 4

// middle returns where a node shows. For a part that is the place furthest from its borders.
func (m *Map) middle(node int) Point {
	if m.Diagram == nil && m.middles != nil && m.middles[node] != none {
		pixel, width := int(m.middles[node]), m.Projection.x.size
		return Point{float64(pixel%width) + 0.5, float64(pixel/width) + 0.5}
	}
	return m.Projection.wrapped(m.Projection.Point(m.Projection.Geometry.anchor(node)))
}

// wrapped brings a point that has left the view across a seam back into it, or as near as it gets.
func (proj Projection) wrapped(p Point) Point {
	if proj.shows(p) {
		return p
	}
	return proj.nearest(p, Point{float64(proj.x.size) / 2, float64(proj.y.size) / 2})
}

// nearest returns the copy of a point that is nearest to another, in a layout that wraps round.
func (proj Projection) nearest(p, to Point) Point {
	if proj.Geometry.Layout.Wraps {
		p.X -= float64(proj.x.total) * math.Round((p.X-to.X)/float64(proj.x.total))
		p.Y -= float64(proj.y.total) * math.Round((p.Y-to.Y)/float64(proj.y.total))
	}
	return p
}

func (proj Projection) shows(p Point) bool {
	x, y := p.X-float64(proj.x.margin), p.Y-float64(proj.y.margin)
	return x >= 0 && y >= 0 && x < float64(proj.x.shown) && y < float64(proj.y.shown)
}

// route joins two nodes. In a raster an edge may cross the seam, and one that jumps
// is an arc, since it would hide the others along its row or column.
func (m *Map) route(node, neighbor int) route {
	l, r := m.Projection, route{from: m.middle(node), to: m.middle(neighbor)}
	reach := float64(shortestLine)
	if l.Geometry.raster() && l.Geometry.Mesh == nil {
		touching := 1.5 * l.scale
		if round := l.nearest(r.to, r.from); r.from.Distance(r.to) > touching && (r.from.Distance(round) <= touching || !l.shows(r.to)) {
			r.to = round
		}
		reach, r.arcHeight = max(reach, touching), min(r.from.Distance(r.to)/5, float64(min(l.x.size, l.y.size))/5)
		if !l.shows(r.at(0.5)) {
			r.arcHeight = -r.arcHeight
		}
	}
	length, longest := r.from.Distance(r.to), 2*float64(l.x.size+l.y.size)
	if r.short = length <= reach && m.Diagram == nil; r.short {
		r.arcHeight = 0
	} else if length > longest { // the rest is out of view
		r.to = Point{r.from.X + (r.to.X-r.from.X)*longest/length, r.from.Y + (r.to.Y-r.from.Y)*longest/length}
	}
	return r
}

func (r route) length() float64 { return r.from.Distance(r.to) }

// at returns the point at a share of the way.
func (r route) at(t float64) Point {
	dx, dy := r.to.X-r.from.X, r.to.Y-r.from.Y
	aside := 4 * t * (1 - t) * r.arcHeight / max(r.length(), 1e-9)
	return Point{r.from.X + t*dx + aside*dy, r.from.Y + t*dy - aside*dx}
}

// heading returns the direction at a share of the way, with the length 1.
func (r route) heading(t float64) Point {
	a, b := r.at(t-0.01), r.at(t+0.01)
	length := a.Distance(b)
	if length == 0 {
		return Point{1, 0}
	}
	return Point{(b.X - a.X) / length, (b.Y - a.Y) / length}
}

// cell returns the column and row of a point.
func (p Point) cell() (x, y int) { return int(math.Floor(p.X)), int(math.Floor(p.Y / 2)) }

// octant returns which of eight directions is nearest, clockwise from the right.
func (p Point) octant() int { return modulo(int(math.Round(math.Atan2(p.Y, p.X)/(math.Pi/4))), 8) }
