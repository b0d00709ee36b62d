package heatmap

import (
	"math"
	"slices"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// numberedBar is the width from which a bar has room for its value, and a flow for its tokens.
const numberedBar = 5

// profilePainter draws one profile into an area: the bars, under them a line with the flows, and then the nodes' names.
type profilePainter struct {
	*Profile
	canvas *screen.Canvas
	area   screen.Rect
	colors *palette.Palette
	text   *occupancy

	plot, above int     // the rows of bars, and those of them above zero
	unit        float64 // the height of a row
}

// Draw draws the profile. cursor is a node to mark, or -1, and the flows are its edges.
func (p *Profile) Draw(c *screen.Canvas, area screen.Rect, colors *palette.Palette, legend Legend, cursor int, flows ...Flow) {
	if area.W < p.size.W || area.H < 3 {
		return
	}
	paint := profilePainter{Profile: p, canvas: c, area: area, colors: colors, text: newOccupancy(area), plot: area.H - 2}
	paint.fitHeights(legend.Heights)
	shade := legend.Shader()
	for column, b := range p.bars {
		if p.barWidth() < 3 || (column+1)%p.barWidth() != 0 { // wide bars stand apart
			paint.bar(p.left+column, b, paint.barStyle(b, shade(b.shade), cursor))
		}
	}
	paint.axis(legend.Level)
	paint.drawCuts()
	if cells, visible := p.Cells(cursor); cursor >= 0 && visible {
		paint.cursor(cursor, cells, flows)
	}
	if legend.largestFlow > 0 {
		paint.lastFlows(legend.largestFlow)
	}
	paint.values()
	paint.names()
}

// fitHeights puts zero between two rows, and gives a row a round height, so that the axis seldom changes.
func (p *profilePainter) fitHeights(h Heights) {
	if h.High-h.Low <= 0 {
		h.High = 1
	}
	headroom := min(p.barWidth()/numberedBar, 1, p.plot-1) // for the value on the highest bar
	p.above, p.unit = p.plot, math.Inf(1)
	for above := range p.plot + 1 {
		unit := 0.0
		if h.High > 0 {
			unit = h.High / float64(max(above-headroom, 0))
		}
		if h.Low < 0 {
			unit = max(unit, -h.Low/float64(p.plot-above))
		}
		if unit < p.unit {
			p.above, p.unit = above, unit
		}
	}
	if math.IsInf(p.unit, 1) { // there is only one row
		p.unit = max(h.High, -h.Low)
	}
	power := math.Pow10(int(math.Floor(math.Log10(p.unit))))
	steps := []float64{1, 1.25, 1.5, 2, 2.5, 3, 4, 5, 6, 8, 10, 20}
	p.unit = power * steps[slices.IndexFunc(steps, func(step float64) bool { return step*power >= p.unit*(1-1e-9) })]
}

// row returns that of a height, counted from the top.
func (p *profilePainter) row(height float64) int {
	return min(max(p.above-int(math.Ceil(height/p.unit-1e-9)), 0), p.plot-1)
}

func (p *profilePainter) barStyle(b bar, shade float64, cursor int) screen.Style {
	const faint, near = 0.4, 0.1 // a bar stays grey if its shade is faint, and it is near its level
	switch {
	case b.node == cursor:
		return p.colors.Text
	case math.Abs(shade) < faint && math.Abs(b.shade) <= near*math.Abs(b.height-b.shade):
		return p.colors.Fade(p.colors.Muted, 0.5)
	}
	return p.colors.Mark(shade)
}

var eighths = []rune(" ▁▂▃▄▅▆▇█")

func (p *profilePainter) bar(x int, b bar, style screen.Style) {
	length := math.Abs(b.height) / p.unit
	for i := 0; float64(i) < length; i++ {
		filled, y := max(int(math.Round(8*min(length-float64(i), 1))), 1), p.above-1-i
		cell := screen.Cell{Rune: eighths[filled], Style: style, Picture: true}
		switch {
		case p.colors.ASCII:
			cell.Rune = rune("_.o#"[(filled-1)/2])
		case b.height < 0 && filled < 8 && p.colors.Colored(): // blocks grow upwards only
			cell.Rune, cell.Fg, cell.Bg = eighths[8-filled], style.Bg, style.Fg
		case b.height < 0 && filled < 6:
			cell.Rune = '▀'
		}
		if b.height < 0 {
			y = p.above + i
		}
		if y >= 0 && y < p.plot {
			p.canvas.Set(p.area.X+x, p.area.Y+y, cell)
		}
	}
}

// write centres text on a column, unless it would touch other text.
func (p *profilePainter) write(middle, y int, text screen.Span) {
	width := p.canvas.Width(text)
	if x := max(min(middle-width/2, p.area.W-width), 0); p.text.reserve(x, y, width) {
		p.canvas.Text(p.area.X+x, p.area.Y+y, width, text)
	}
}

// axis draws the line under the bars, the heights beside them, and the level that the neutral shade stands for.
func (p *profilePainter) axis(level string) {
	c, colors := p.canvas, p.colors
	label := func(y int, text screen.Span) {
		if width := c.Width(text); p.left > width && p.text.reserve(p.left-1-width, y, width) {
			c.Text(p.area.X+p.left-1-width, p.area.Y+y, width, text)
		}
	}
	for column, b := range p.bars {
		x, y := p.area.X+p.left+column, p.area.Y+p.row(b.height-b.shade)
		c.Text(x, p.area.Y+p.plot, 1, colors.Border.Of("─"))
		if level == "" || b.height == b.shade { // zero needs no line
			continue
		}
		if under := c.At(x, y); under.Rune == ' ' {
			c.Text(x, y, 1, colors.Text.Of("╌"))
		} else if under.Rune == '█' && colors.Colored() {
			c.Text(x, y, 1, colors.On(under.Fg).Of("╌"))
		}
	}
	if first := p.bars[0]; level != "" {
		label(min(p.row(first.height-first.shade), max(p.above-1, 0)), colors.Text.Of(level))
	}
	label(max(p.above-1, 0), colors.Muted.Of("0"))
	heights := chart.Axis{Low: float64(p.above-p.plot) * p.unit, High: float64(p.above) * p.unit}
	for _, tick := range heights.Ticks(p.plot, 3) {
		if tick.Value != 0 {
			label(p.row(tick.Value), colors.Muted.Of(chart.Number(tick.Value, 2)))
		}
	}
}

// middle returns the column in the middle of a node's bar, without the gap after it.
func (p *profilePainter) middle(node int) int {
	cells, _ := p.Cells(node)
	return cells.X + (cells.W-1)/2
}

// cursor names a node, and writes its next flows along the row on either side of it.
func (p *profilePainter) cursor(node int, cells screen.Rect, flows []Flow) {
	p.write(p.middle(node), p.plot+1, p.colors.Badge(p.colors.Text).Of(p.Geometry.Caption(node)))
	if p.barWidth() < 3 {
		p.canvas.Text(p.area.X+p.middle(node), p.area.Y+p.plot, 1, p.colors.Text.Of("▲"))
	}
	for _, f := range flows {
		side := 1
		if f.To/p.length != p.Index {
			continue
		} else if f.To == node-1 || f.To > node+1 {
			side = -1
		}
		style := p.colors.Badge(FlowStyle(p.colors, f.Tokens))
		if f.Chosen {
			style = p.colors.Badge(p.colors.Text)
		}
		tag := style.Of(tagText(f, Point{X: float64(side)}, chart.Number(math.Abs(f.Tokens), 2), p.colors.ASCII))
		width := p.canvas.Width(tag)
		p.write(p.middle(node)+side*max(cells.W/2, width/2+2), p.plot, tag)
	}
}

// lastFlows writes an arrow for each edge or, where bars are narrow, for every other column.
func (p *profilePainter) lastFlows(largest float64) {
	for column, b := range p.bars {
		size := math.Sqrt(math.Abs(b.flow) / largest)
		if last := column+1 == len(p.bars) || p.bars[column+1].node != b.node; !last || b.flow == 0 || p.barWidth() < 2 && size < smallArrow {
			continue
		}
		tag, number := Arrow(p.colors, Point{X: b.flow}, size, b.uphill), chart.Number(math.Abs(b.flow), 2)
		switch {
		case len(number)+2 > p.barWidth():
		case b.flow > 0:
			tag.Text = number + tag.Text
		default:
			tag.Text += number
		}
		p.write(p.left+column, p.plot, tag)
	}
}

// values writes each wide bar's value above it.
func (p *profilePainter) values() {
	for column := 0; p.barWidth() >= numberedBar && column < len(p.bars); column += p.barWidth() {
		b, style := p.bars[column], p.colors.Text
		if b.height < 0 {
			style = p.colors.Alert
		}
		p.write(p.middle(b.node), max(p.above-1-int(math.Ceil(max(b.height, 0)/p.unit)), 0), style.Of(fitNumber(b.height, p.barWidth()-1)))
	}
}

// names writes the names of all nodes that have room or, failing that, of those at round places in the row.
func (p *profilePainter) names() {
	longest := len(p.Geometry.Caption(p.Index*p.length+p.length-1)) + 1
	every := 1
	if p.barWidth() < longest {
		every = int(chart.RoundStep(max(float64(longest+4)*p.NodesPerBar(), 1)))
	}
	for place := modulo(-p.start, every); place < p.shown; {
		node := p.node(place)
		if node%p.length%every == 0 {
			p.write(p.middle(node), p.plot+1, p.colors.Muted.Of(p.Geometry.Caption(node)))
		}
		place += min(every-node%p.length%every, p.length-node%p.length)
	}
}
