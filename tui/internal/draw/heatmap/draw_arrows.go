package heatmap

import (
	"cmp"
	"math"
	"slices"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// An arrow's size is the square root of its share of the largest flow. These are where the sizes begin.
const (
	smallArrow  = 0.1 // a field leaves out the rest
	mediumArrow = 0.35
	largeArrow  = 0.65
)

const (
	// numberedNode is the size in pixels from which a raster has room for the tokens on its edges.
	numberedNode = 12
	// mostNumbered is as many arrows of a diagram as get their tokens.
	mostNumbered = 40
)

// Arrow returns the mark of a flow with a size from 0 to 1.
func Arrow(colors *palette.Palette, heading Point, size float64, uphill bool) screen.Span {
	marks := "→↘↓↙←↖↑↗"
	switch {
	case colors.ASCII:
		marks = `>\v/<\^/`
	case size >= largeArrow:
		marks = "►◢▼◣◄◤▲◥"
	}
	style := colors.Text.Strong()
	if uphill {
		style = colors.Good.Strong()
	}
	if size < mediumArrow {
		style.Bold = false
		style = colors.Fade(style, 0.4)
	}
	if c := colors.Good.Fg.RGBA(); uphill && (!colors.Colored() || c.R == c.G && c.G == c.B) { // no hue sets it apart
		style = colors.Badge(style)
	}
	return style.Of(string([]rune(marks)[heading.octant()]))
}

// drawArrows draws the last round's flows, the largest on top.
func (p painter) drawArrows(largest float64) {
	arrows := slices.SortedStableFunc(slices.Values(p.arrows), func(a, b arrow) int { return cmp.Compare(a.tokens, b.tokens) })
	size := func(a arrow) float64 { return math.Sqrt(a.tokens / largest) }
	if p.Field {
		for _, a := range arrows {
			if size(a) >= smallArrow {
				p.arrowAt(a.at, a.heading, size(a), a.uphill, 3.6)
			}
		}
		return
	}
	routes := make([]route, len(arrows))
	for i, a := range arrows {
		switch routes[i] = p.route(a.from, a.to); {
		case routes[i].short:
		case routes[i].arcHeight != 0 && p.Projection.Geometry.Graph.Nodes() > fewNodes: // so many arcs would hide the raster
			routes[i] = route{}
		default:
			style := Arrow(p.colors, Point{}, size(a), a.uphill).Style
			if style.Bg != p.colors.Text.Bg || style.Reverse {
				style = p.colors.Text
			}
			p.stroke(routes[i], pen{style: style, width: 1 + int(size(a)/largeArrow)})
		}
	}
	numbered := p.Projection.cellSize() >= numberedNode || p.Projection.cellSize() == 0 && len(arrows) <= mostNumbered
	for i, a := range slices.Backward(arrows) {
		r := routes[i]
		if r == (route{}) || numbered && p.numberedArrow(r, a, size(a)) {
			continue
		}
		p.arrowAt(r.at(0.5), r.heading(0.5), size(a), a.uphill, min(max(r.length()/2.2, 2.4), 4))
	}
}

// numberedArrow writes the tokens with the arrow, if there is room.
func (p painter) numberedArrow(r route, a arrow, size float64) bool {
	heading := r.heading(0.5)
	tag, number := Arrow(p.colors, heading, size, a.uphill), chart.Number(a.tokens, 2)
	if heading.X > 0.3 {
		tag.Text = number + tag.Text
	} else {
		tag.Text += number
	}
	return p.tagAt(r, 0.5, tag)
}

// arrowAt draws one arrow: a character, and for an image a line of up to some length.
func (p painter) arrowAt(at, heading Point, size float64, uphill bool, longest float64) {
	at = p.Projection.wrapped(Point{at.X - 1e-6, at.Y - 1e-6}) // so that a point on a border is in the same cell, whichever way the flow goes
	x, y := at.cell()
	if !p.Projection.shows(at) || !p.occupancy.area.Contains(x, y) || p.occupancy.occupied[y*p.area.W+x] {
		return
	}
	mark := Arrow(p.colors, heading, size, uphill)
	ink := mark.Style.Fg
	if mark.Style.Bg != p.colors.Text.Bg { // a badge has no counterpart in a line
		p.write(x, y, mark)
		return
	}
	if mark.Style.Bg = p.canvas.At(p.area.X+x, p.area.Y+y).Bg; p.colors.HalfBlocks() && p.Diagram == nil {
		mark.Style.Bg = p.pixel(x, int(at.Y)) // which may be a border
	}
	p.occupancy.occupy(x, y, 1)
	p.canvas.SetUnderImage(p.area.X+x, p.area.Y+y, screen.Cell{Rune: []rune(mark.Text)[0], Style: mark.Style})

	length := longest * (0.3 + 0.7*size)
	point := func(along, aside float64) screen.Point {
		return screen.Point{X: at.X + length*(along*heading.X+aside*heading.Y), Y: at.Y + length*(along*heading.Y-aside*heading.X)}
	}
	tip := point(0.5, 0)
	p.canvas.AddPolyline(screen.Polyline{Path: []screen.Point{point(-0.5, 0), tip, point(0.15, 0.25), tip, point(0.15, -0.25)}, Width: 0.14 + 0.2*size, Color: ink})
}
