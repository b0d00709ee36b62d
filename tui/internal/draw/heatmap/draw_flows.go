package heatmap

import (
	"cmp"
	"math"
	"slices"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// Flow is an edge of the node under the cursor, in the next round.
type Flow struct {
	To     int
	Tokens float64 // negative if they come to the node
	Chosen bool
	Down   bool // the link fails
	Paired bool // its ends even out
	Idle   bool // the scheme does not use it
}

// Limits on the lines around one node, and on their tags (an arrow and a number),
// so that they can be told apart and do not hide the map.
const (
	mostFlows = 24
	mostTags  = 12
	hubTags   = 6 // of a node with more
)

// FlowStyle returns the colour of tokens that leave the selected node or, if negative, come to it.
func FlowStyle(colors *palette.Palette, tokens float64) screen.Style {
	switch {
	case tokens > 0:
		return colors.Series[1]
	case tokens < 0:
		return colors.Good
	}
	return colors.Muted
}

// flows draws the largest flows of a node as lines, as wide as they are large, each with an arrow and its tokens.
func (p painter) flows(node int, flows []Flow) {
	if len(flows) == 0 || p.Projection.Geometry.isEmptyPart(node) || !p.Projection.shows(p.middle(node)) {
		return
	}
	flows = slices.DeleteFunc(slices.Clone(flows), func(f Flow) bool { return p.Projection.Geometry.isEmptyPart(f.To) })
	weight := func(f Flow) float64 {
		if f.Chosen || f.Paired {
			return math.Inf(1)
		} else if f.Down {
			return math.SmallestNonzeroFloat64
		}
		return math.Abs(f.Tokens)
	}
	slices.SortStableFunc(flows, func(a, b Flow) int { return cmp.Compare(weight(b), weight(a)) })
	flows = flows[:min(len(flows), mostFlows)]
	largest := 0.0
	for _, f := range flows {
		largest = max(largest, math.Abs(f.Tokens))
	}
	for _, f := range slices.Backward(flows) {
		if r := p.route(node, f.To); !r.short && (f.Tokens != 0 || f.Chosen || f.Paired || f.Down || !f.Idle && len(flows) < mostFlows) {
			p.stroke(r, p.penFor(f, largest))
		}
	}
	crowded := len(flows) > mostTags
	if crowded {
		flows = flows[:hubTags]
	}
	for _, f := range flows {
		if f.Tokens != 0 || f.Chosen || f.Paired || f.Down || !f.Idle && !crowded {
			p.tag(p.route(node, f.To), f)
		}
	}
}

func (p painter) penFor(f Flow, largest float64) pen {
	pen := pen{style: FlowStyle(p.colors, f.Tokens), width: 1, dashed: f.Tokens == 0 && !f.Paired}
	if f.Down {
		pen.style = p.colors.Alert
	}
	if f.Tokens != 0 {
		widest := 3.0
		if p.Diagram == nil { // it hides the shades under it
			widest = 2
		}
		pen.width = int(math.Ceil(widest * math.Abs(f.Tokens) / largest))
	}
	if !p.colors.Colored() && !p.colors.ASCII && p.Diagram != nil { // only width sets it off from the other edges
		pen.width = max(pen.width, 2)
	}
	return pen
}

// tag writes a flow's arrow and tokens on its route, or the arrow alone, if there is room.
func (p painter) tag(r route, f Flow) {
	style := p.colors.Badge(FlowStyle(p.colors, f.Tokens))
	switch {
	case f.Chosen:
		style = p.colors.Badge(p.colors.Text)
	case f.Down:
		style = p.colors.Badge(p.colors.Alert)
	case !p.colors.Colored():
		style.Reverse = false
	}
	positions := p.tagPositions(r)
	for _, number := range []string{chart.Number(math.Abs(f.Tokens), 2), ""} {
		for _, t := range positions {
			if p.tagAt(r, t, style.Of(tagText(f, r.heading(t), number, p.colors.ASCII))) {
				return
			}
		}
	}
}

// tagPositions returns the shares of a route at which its tag could stand, the best first.
func (p painter) tagPositions(r route) (positions []float64) {
	length := max(r.length(), 1e-9)
	switch {
	case r.short && p.framed():
		return []float64{0.5 + 1.2/length, 0.5 - 0.5/length} // just outside the frame, or on it
	case r.short: // just outside the cursor
		for distance := 1 + p.Projection.cellSize()/2; distance <= 5+p.Projection.cellSize()/2; distance++ {
			positions = append(positions, distance/length)
		}
		return positions
	case r.arcHeight != 0 && p.Projection.shows(r.to): // nothing else says which node the arc ends at
		for back := range 6 {
			positions = append(positions, 1-float64(back)/length)
		}
		return positions
	}
	end := 1.0
	for end > 0.05 && !p.Projection.shows(r.at(end)) {
		end *= 0.9
	}
	for _, share := range []float64{0.55, 0.45, 0.65, 0.35, 0.75, 0.25} {
		positions = append(positions, share*end)
	}
	return positions
}

func tagText(f Flow, heading Point, number string, ascii bool) string {
	switch {
	case f.Down:
		return "×"
	case f.Tokens == 0 && f.Paired:
		return "="
	case f.Tokens == 0 && f.Idle:
		return "·"
	case f.Tokens == 0:
		return "0"
	case f.Tokens < 0:
		heading = Point{-heading.X, -heading.Y}
	}
	arrow := string([]rune("→↘↓↙←↖↑↗")[heading.octant()])
	if ascii {
		arrow = string(">v<^"[modulo(int(math.Round(math.Atan2(heading.Y, heading.X)/(math.Pi/2))), 4)])
	}
	if heading.X > 0.3 {
		return number + arrow
	}
	return arrow + number
}

// tagAt writes text around a point of a route, unless that would cover other text.
func (p painter) tagAt(r route, t float64, text screen.Span) bool {
	x, y := p.Projection.wrapped(r.at(t)).cell()
	width := p.canvas.Width(text)
	if !p.occupancy.area.Contains(x, y) {
		return false
	}
	if across := r.heading(t).X; r.short && t > 0.5 { // clear of the node's own shade
		x += int(across * float64(width/2-1))
	}
	x = max(min(x-width/2, p.area.W-width), 0)
	rows := []int{y}
	if p.framed() && r.short && math.Abs(r.heading(t).X) > 0.5 { // a node's value is in its middle row
		rows = []int{y - 1, y + 1, y}
	} else if p.framed() {
		rows = []int{y, y - 1, y + 1}
	}
	for _, y := range rows {
		if cells := p.occupancy.row(x, y, width); len(cells) == width && !slices.Contains(cells, true) && !p.occupancy.adjoinsText(x, y, width) {
			p.write(x, y, text)
			return true
		}
	}
	return false
}

// cellSize returns the pixels along a raster's node, or 0 where nodes are not squares.
func (proj Projection) cellSize() float64 {
	if !proj.Geometry.raster() || proj.Geometry.Mesh != nil {
		return 0
	}
	return proj.scale
}

// framed reports whether nodes are so large that the cursor is a frame.
func (p painter) framed() bool { return p.Projection.cellSize() >= labelledNode }
