package heatmap

import (
	"slices"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/term/screen"
)

// Labels appear once each node has this many cells to itself.
const (
	cellsForValue = 18
	cellsForName  = 45
	longestName   = 24
)

// clearance is how many pixels every other node must lie from a label. Its own lies two away.
const clearance = 3

// occupancy records what is drawn in each cell of an area, so that a label covers nothing
// and is not placed beside the wrong node.
type occupancy struct {
	area     screen.Rect
	occupied []bool // by a node, the cursor or text
	text     []bool
	hasLine  []bool  // by a line that stands out
	nodes    []int32 // whose disc shows in each cell, or none
}

func newOccupancy(area screen.Rect) *occupancy {
	cells := max(area.W*area.H, 0)
	return &occupancy{screen.Rect{W: area.W, H: area.H}, make([]bool, cells), make([]bool, cells), make([]bool, cells), slices.Repeat([]int32{none}, cells)}
}

// row returns the marks of those cells of a row that lie in the area.
func (o *occupancy) row(x, y, width int) []bool {
	if y < 0 || y >= o.area.H {
		return nil
	}
	return o.occupied[y*o.area.W:][min(max(x, 0), o.area.W):min(max(x+width, 0), o.area.W)]
}

func (o *occupancy) occupy(x, y, width int) {
	for i, cells := 0, o.row(x, y, width); i < len(cells); i++ {
		cells[i] = true
	}
}

// free reports whether text fits in the area, with a gap to other text.
func (o *occupancy) free(x, y, width int) bool {
	return o.area.Contains(x, y) && x+width <= o.area.W && !slices.Contains(o.row(x, y, width), true) && !o.adjoinsText(x, y, width)
}

// reserve keeps some cells for text, if they are free.
func (o *occupancy) reserve(x, y, width int) bool {
	if !o.free(x, y, width) {
		return false
	}
	for i := y*o.area.W + x; width > 0; i, width = i+1, width-1 {
		o.occupied[i], o.text[i] = true, true
	}
	return true
}

// adjoinsText reports whether text in some cells would run on from other text.
func (o *occupancy) adjoinsText(x, y, width int) bool {
	row := o.text[y*o.area.W:][:o.area.W]
	return x > 0 && row[x-1] || x+width < len(row) && row[x+width]
}

// write prints text that lies within the area, and keeps its cells for it.
func (p painter) write(x, y int, text ...screen.Span) {
	for i := range p.canvas.Text(p.area.X+x, p.area.Y+y, p.area.W-x, text...) - p.area.X - x {
		p.occupancy.occupied[y*p.area.W+x+i], p.occupancy.text[y*p.area.W+x+i] = true, true
	}
}

// clearOfOthers reports whether text lies clear of all nodes but one.
func (o *occupancy) clearOfOthers(node, x, y, width int) bool {
	for row := y - 1; row <= y+1; row++ {
		for column := x - clearance; column < x+width+clearance; column++ {
			across, down := max(x-column, column-(x+width-1), 0), 2*(row-y)
			if !o.area.Contains(column, row) || across*across+down*down >= clearance*clearance {
				continue
			}
			if other := o.nodes[row*o.area.W+column]; other != none && int(other) != node {
				return false
			}
		}
	}
	return true
}

// labelDiscs writes values, and names where there is room, beside the nodes of a diagram.
func (p painter) labelDiscs() {
	geometry := p.Projection.Geometry
	room := len(p.occupancy.occupied) / max(len(p.labels), 1)
	if geometry.Mesh != nil {
		room = len(p.occupancy.occupied) / geometry.Graph.Nodes()
	}
	if room < cellsForValue {
		return
	}
	for _, n := range slices.Backward(p.labels) { // the furthest from their share choose first
		node := geometry.NodeOf(n.node)
		if geometry.anchor(node) != n.node {
			continue // a part has one label
		}
		name, value := p.colors.Muted.Of(geometry.Caption(node)+":"), p.colors.Text.Of(chart.Number(n.value, 3))
		if n.inDebt {
			value.Style = p.colors.Alert
		}
		if room < cellsForName || p.canvas.Width(name) > longestName || !p.label(n.node, name, value) {
			p.label(n.node, value)
		}
	}
}

// label prints text next to a vertex, where it covers nothing and no other node is as near.
func (p painter) label(vertex int, text ...screen.Span) bool {
	at, visible := p.Projection.vertexCells(vertex)
	node, width := p.Projection.Geometry.NodeOf(vertex), p.canvas.Width(text...)
	if !visible || !p.occupancy.area.Contains(at.X, at.Y) || int(p.occupancy.nodes[at.Y*p.area.W+at.X]) != node {
		return false // another node's disc lies on top
	}
	offsets := [][2]int{{2, 0}, {-width - 1, 0}, {-width / 2, -1}, {-width / 2, 1}, {0, -1}, {0, 1}, {1 - width, -1}, {1 - width, 1}}
	for _, overLines := range []bool{false, true} {
		for _, offset := range offsets {
			x, y := at.X+offset[0], at.Y+offset[1]
			if p.occupancy.free(x, y, width) && p.occupancy.clearOfOthers(node, x, y, width) && (overLines || !slices.Contains(p.occupancy.hasLine[y*p.area.W+x:][:width], true)) {
				p.write(x, y, text...)
				return true
			}
		}
	}
	return false
}
