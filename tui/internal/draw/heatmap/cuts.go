package heatmap

import (
	"math"
	"slices"

	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// CutMark returns what a map or profile has on a link that is cut.
func CutMark(colors *palette.Palette) screen.Span {
	return colors.Badge(colors.Alert).Strong().Of("×")
}

// drawCuts marks each link that is cut, at any zoom. The cursor's flows have lines and tags of their own.
func (p painter) drawCuts(flows []Flow) {
	geometry := p.Projection.Geometry
	for _, cut := range p.cuts {
		tagged := func(f Flow) bool { return cut == [2]int{min(p.marked, f.To), max(p.marked, f.To)} }
		if geometry.isEmptyPart(cut[0]) || geometry.isEmptyPart(cut[1]) {
			continue
		}
		from, to := cut[0], cut[1]
		if !p.Projection.shows(p.middle(from)) {
			from, to = to, from
		}
		r := p.route(from, to)
		if bar := r.short && p.framed(); !p.Projection.shows(r.from) || !bar && slices.ContainsFunc(flows, tagged) {
			continue
		}
		if r.short {
			p.markCutBorder(r)
			continue
		}
		if r.arcHeight == 0 || len(p.cuts) <= mostFlows { // many arcs would hide the raster
			p.stroke(r, pen{style: p.colors.Alert, width: 1, dashed: true})
		}
		p.markCut(r)
	}
}

// markCutBorder puts the mark between two nodes that touch. Between large ones it is the middle of a bar.
func (p painter) markCutBorder(r route) {
	at, mark := r.at(0.5), CutMark(p.colors)
	if p.framed() { // the gap is the last pixel of a node
		at = Point{at.X - 0.5, at.Y - 0.5}
	}
	for t := 0.4; !p.Projection.shows(at) && t > -0.05; t -= 0.1 { // the border is the seam, or just out of view
		at = r.at(t)
	}
	p.writeIfFree(at, mark)
	for across, aside := r.heading(0.5), 1.0; aside <= p.Projection.cellSize()/4; aside++ {
		p.writeIfFree(Point{at.X + aside*across.Y, at.Y - aside*across.X}, mark.Style.Of(" "))
		p.writeIfFree(Point{at.X - aside*across.Y, at.Y + aside*across.X}, mark.Style.Of(" "))
	}
}

// markCut puts the mark as near the middle of a route as there is room.
func (p painter) markCut(r route) {
	for _, t := range []float64{0.5, 0.45, 0.55, 0.35, 0.65, 0.2, 0.1} {
		if p.writeIfFree(r.at(t), CutMark(p.colors)) {
			return
		}
	}
}

func (p painter) writeIfFree(at Point, mark screen.Span) bool {
	x, y := at.cell()
	free := p.Projection.shows(at) && p.occupancy.area.Contains(x, y) && !p.occupancy.occupied[y*p.area.W+x]
	if free {
		p.write(x, y, mark)
	}
	return free
}

// LinkAt returns the ends of the link that passes nearest to a cell, if links can be told apart and one is close.
func (m *Map) LinkAt(column, row int) (ends [2]int, found bool) {
	const reach = 3 // pixels
	g, pointer := m.Projection.Geometry.Graph, Point{float64(column) + 0.5, float64(2*row + 1)}
	nearest, nodes := max(reach, m.Projection.cellSize()), m.distinct()
	if node := m.Projection.NodeAt(column, row); m.Diagram == nil && nodes != nil && node >= 0 {
		nodes = []int32{int32(node)} // its own edges are the nearest
	}
	for _, node := range nodes {
		for _, neighbor := range g.Neighbors(int(node), nil) {
			r := m.route(int(node), int(neighbor))
			if distance := r.distanceTo(pointer); distance < nearest && r.arcHeight == 0 {
				nearest, ends, found = distance, [2]int{int(node), int(neighbor)}, true
			}
		}
	}
	return ends, found
}

// distanceTo is measured from the border if the route's ends touch, and otherwise from the straight way.
func (r route) distanceTo(q Point) float64 {
	if r.short || r.length() == 0 {
		return q.Distance(r.at(0.5))
	}
	along := ((q.X-r.from.X)*(r.to.X-r.from.X) + (q.Y-r.from.Y)*(r.to.Y-r.from.Y)) / math.Pow(r.length(), 2)
	return q.Distance(r.at(min(max(along, 0.1), 0.9))) // so that a pointer on a node still prefers a direction
}

// cutColumn returns where the link between two nodes of the row shows, if it is in view.
func (r Row) cutColumn(cut [2]int) (column int, visible bool) {
	left, right := cut[0], cut[1]
	if right != left+1 { // it closes the row
		left, right = right, left
	}
	if left/r.length != r.Index || right/r.length != r.Index {
		return 0, false
	}
	if cells, shown := r.Cells(left); shown {
		return cells.X + cells.W - 1, true
	}
	cells, shown := r.Cells(right)
	return cells.X, shown
}

// drawCuts marks the cuts within the row on the line under the bars, with a wall where there is room above it.
func (p *profilePainter) drawCuts() {
	for _, cut := range p.cuts {
		if x, visible := p.cutColumn(cut); visible {
			for y := range p.plot {
				if p.canvas.At(p.area.X+x, p.area.Y+y).Rune == ' ' {
					p.canvas.Text(p.area.X+x, p.area.Y+y, 1, p.colors.Alert.Of("│"))
				}
			}
			p.canvas.Text(p.area.X+x, p.area.Y+p.plot, 1, CutMark(p.colors))
			p.text.occupy(x, p.plot, 1)
		}
	}
}

// LinkAt returns the ends of the link at the nearer side of the bar in a column, if each node has its own bar.
func (p *Profile) LinkAt(column, row int) (ends [2]int, found bool) {
	node := p.NodeAt(column, row)
	if node < 0 || p.NodesPerBar() > 1 {
		return ends, false
	}
	side := 1
	if cells, _ := p.Cells(node); column < cells.X+cells.W/2 {
		side = -1
	}
	other := p.Move(node, side, 0)
	return [2]int{node, other}, other != node
}
