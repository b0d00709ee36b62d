package heatmap

import (
	"math"

	"slosh/tui/internal/term/screen"
)

// Link is an edge that will be down in the next round or, if not, whose ends will even out.
type Link struct {
	From, To int
	Down     bool
}

const (
	// linkedNode is the size in pixels from which a raster's nodes have room for a mark between them.
	linkedNode = 4
	// mostLinkWork bounds the edges that are looked at for the links of one map.
	mostLinkWork = 300_000
)

// links returns those that touch the nodes in view, and whether they are known.
func (s Source) links(m *Tiling) (links []Link, known bool) {
	g, nodes := m.Projection.Geometry.Graph, m.distinct()
	inView, work, buf := make(map[int]bool, len(nodes)), 0, make([]int32, 0, 32)
	for _, node := range nodes {
		inView[int(node)] = true
		for _, neighbor := range g.Neighbors(int(node), buf) { // what an edge does depends on all edges at both its ends
			if work += g.Degree(int(neighbor)); work > mostLinkWork {
				return nil, false
			}
		}
	}
	for _, node := range nodes {
		for _, link := range s.Links(int(node)) {
			if link.From < link.To || !inView[link.To] {
				links = append(links, link)
			}
		}
	}
	return links, len(nodes) > 0
}

// distinct returns the nodes in view, if the edges between them can be told apart.
func (t *Tiling) distinct() []int32 {
	switch {
	case t.Projection.Geometry.Mesh != nil && t.Diagram != nil:
		return nil // its lines are not the network's edges
	case t.Projection.cellSize() >= linkedNode:
		return t.rasterNodes()
	}
	return t.labelled()
}

// drawLinks joins the pairs and crosses out the links that are down, but for the cursor's own.
func (p painter) drawLinks() {
	geometry := p.Projection.Geometry
	for _, link := range p.links {
		if link.From == p.marked || link.To == p.marked || geometry.isEmptyPart(link.To) || geometry.Hides(geometry.anchor(link.From)) {
			continue
		}
		r := p.route(link.From, link.To)
		switch {
		case r.short:
			p.markBorder(r, link.Down)
		case r.arcHeight != 0 && geometry.Graph.Nodes() > fewNodes: // so many arcs would hide the raster
		case !link.Down:
			p.stroke(r, pen{style: p.colors.Accent, width: 2})
		default:
			if p.Diagram != nil {
				p.stroke(r, pen{style: p.colors.Alert, width: 1, dashed: true})
			}
			p.mark(r.at(0.5), '×', 'x', p.colors.Alert)
		}
	}
}

// markBorder bridges the border between two nodes that touch, or crosses it out.
func (p painter) markBorder(r route, down bool) {
	upright := math.Abs(r.heading(0.5).Y) > 0.7
	switch at := r.at(0.5); {
	case down:
		p.mark(at, '×', 'x', p.colors.Alert)
	case upright:
		p.mark(Point{at.X, at.Y - 1}, '║', 'H', p.colors.Accent)
		p.mark(Point{at.X, at.Y + 1}, '║', 'H', p.colors.Accent)
	default:
		p.mark(Point{at.X - 0.5, at.Y}, '═', '=', p.colors.Accent)
		p.mark(Point{at.X + 0.5, at.Y}, '═', '=', p.colors.Accent)
	}
}

// mark sets one character, on whichever side of the seam its place shows.
func (p painter) mark(at Point, r, ascii rune, style screen.Style) {
	x, y := p.Projection.wrapped(at).cell()
	if !p.occupancy.area.Contains(x, y) || p.occupancy.occupied[y*p.area.W+x] {
		return
	}
	if p.colors.ASCII {
		r = ascii
	}
	if shade := p.canvas.At(p.area.X+x, p.area.Y+y).Bg; shade != p.colors.Text.Bg {
		style = p.colors.On(shade)
	}
	p.canvas.Set(p.area.X+x, p.area.Y+y, screen.Cell{Rune: r, Style: style.Strong()})
	p.occupancy.occupy(x, y, 1)
}
