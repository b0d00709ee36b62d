package tui

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// The room in the table of nodes.
const (
	columnGap   = 2
	longestText = 40 // of a name or label
	leastBar    = 12
)

// column is one of the table's. Where they do not all fit, the highest rank goes first.
type column struct {
	session.Column
	title string
	rank  int
	ofRun bool // it differs between compared runs
}

func (c column) isText() bool { return c.Quantity <= session.LabelColumn }

// heading is a column at its place on the screen.
type heading struct {
	column
	area  screen.Rect
	cells []screen.Span
}

// columns returns all that the table could show, from left to right.
func (p *nodesPage) columns() (columns []column) {
	add := func(quantity session.Quantity, title string, rank, run int) {
		columns = append(columns, column{session.Column{Quantity: quantity, Run: max(run, 0)}, title, rank, run >= 0})
	}
	runs := p.frame.Runs
	speedsDiffer := p.compared() && p.frame.Setup.Compare.Key == "speeds"
	// A column that says the same of every node is the first to go.
	speedRank, degreeRank := 7, 6
	if p.unequalSpeeds() {
		speedRank = 3
	}
	if g := p.frame.Geometry.Graph; g.MinDegree() < g.MaxDegree() {
		degreeRank = 3
	}
	if add(session.NameColumn, p.frame.Geometry.Noun(), 0, -1); p.labelled {
		add(session.LabelColumn, "label", 1, -1)
	}
	for i, run := range runs {
		add(session.LoadColumn, "load", 1, i)
		add(session.ExcessColumn, "excess", 2, i)
		add(session.TransientColumn, "transient", 5, i)
		if run.Config.Deviation {
			add(session.DeviationColumn, "deviation", 4, i)
		}
		if speedsDiffer {
			add(session.SpeedColumn, "speed", speedRank, i)
		}
	}
	if p.compared() {
		add(session.DifferenceColumn, "difference", 3, -1)
	} else {
		add(session.ShareColumn, "share", speedRank+1, -1)
	}
	if !speedsDiffer {
		add(session.SpeedColumn, "speed", speedRank, -1)
	}
	add(session.DegreeColumn, "degree", degreeRank, -1)
	return columns
}

func (p *nodesPage) View(body screen.Rect) {
	l, table, noun := p.layout(), p.frame.Table, p.frame.Geometry.Noun()
	p.headings = nil
	if table == nil {
		p.drawCentered(p.box(body, noun+"s"), p.colors.Muted.Of("sorting…"))
		return
	}
	shown := fmt.Sprintf("%s to %s of %s", count(table.First+1), count(table.First+len(table.Nodes)), count(p.nodes()))
	p.box(body, p.title(), p.colors.Muted.Of(shown))
	if l.rows.Empty() {
		return
	}
	places, rest := l.headings.CutLeft(max(len(count(p.nodes())), len("place")) + columnGap)
	places.W -= columnGap
	p.headings, rest = p.arrange(table, rest)
	p.drawHeadings(places)
	p.drawScrollBar(l.bar, table)
	for i := range min(len(table.Nodes), l.rows.H) {
		p.drawRow(screen.Rect{X: l.rows.X, Y: l.rows.Y + i, W: rest.X - l.rows.X, H: 1}, places.W, table.First+i, i)
	}
	if rest.W >= leastBar+columnGap {
		p.drawExcessBars(screen.Rect{X: rest.X + columnGap, Y: l.rows.Y, W: rest.W - columnGap, H: l.rows.H}, table)
	}
}

// title says the order of the rows in the frame, which may lag the one wanted.
func (p *nodesPage) title() string {
	view, title := p.frame.View.Table, p.frame.Geometry.Noun()+"s"
	for _, c := range p.columns() {
		if c.Column != view.Sort {
			continue
		}
		if title += " by " + c.title; c.ofRun && p.compared() {
			title += " in " + p.frame.Runs[c.Run].Label
		}
		switch {
		case c.isText() && view.Descending:
			title += ", backwards"
		case view.Descending:
			title += ", largest first"
		case !c.isText():
			title += ", smallest first"
		}
	}
	return title
}

// arrange places as many columns as fit, and returns the room that is left.
func (p *nodesPage) arrange(table *session.Table, area screen.Rect) (headings []heading, rest screen.Rect) {
	if p.widths == nil || !p.frame.Running {
		p.widths = map[session.Column]int{}
	}
	var parts []ranked[heading]
	for _, c := range p.columns() {
		h, width := heading{column: c, cells: p.cells(table, c)}, max(p.widths[c.Column], len(c.title)+1) // and its mark
		for _, cell := range h.cells {
			width = max(width, p.canvas.Width(cell))
		}
		if c.isText() {
			width = max(min(width, longestText, area.W/3), 1)
		} else if width < 8 && c.Quantity != session.DegreeColumn && c.Quantity != session.SpeedColumn && area.W >= 100 {
			width = 8
		}
		if p.widths[c.Column], h.area.W = width, width; p.sorts(c) {
			c.rank = 0
		}
		parts = append(parts, ranked[heading]{c.rank, h})
	}
	for _, h := range dropToFit(parts, area.W, columnGap, func(h heading) int { return h.area.W }) {
		if len(headings) > 0 {
			_, area = area.CutLeft(columnGap)
		}
		h.area, area = area.CutLeft(h.area.W)
		headings = append(headings, h)
	}
	return headings, area
}

func (p *nodesPage) cells(table *session.Table, c column) []screen.Span {
	colors, g, cells := p.colors, p.frame.Geometry.Graph, make([]screen.Span, len(table.Nodes))
	for i, node := range table.Nodes {
		switch c.Quantity {
		case session.NameColumn:
			cells[i] = colors.Text.Of(g.Name(node))
		case session.LabelColumn:
			cells[i] = colors.Text.Of(g.Label(node))
		default:
			cells[i] = p.number(c.Quantity, table.Values[c.Column], i)
		}
	}
	return cells
}

// number writes whole values in full, and others with the same decimals all down a column.
func (p *nodesPage) number(quantity session.Quantity, column []float64, row int) screen.Span {
	largest, whole := 0.0, true
	for _, v := range column {
		largest, whole = max(largest, math.Abs(v)), whole && v == math.Trunc(v)
	}
	v, style := column[row], p.colors.Text
	units, decimals, _ := strings.Cut(fmt.Sprintf("%.2f", v), ".")
	written := text.Grouped(units) + "." + decimals
	switch {
	case largest >= 1e10 || largest < 0.1:
		written = chart.Number(v, 4)
	case whole || largest >= 1e6:
		written = count(int(math.Round(v)))
	}
	switch quantity {
	case session.ExcessColumn, session.DeviationColumn, session.DifferenceColumn:
		if v > 0 {
			written = "+" + written
		}
	case session.LoadColumn, session.TransientColumn:
		if v < 0 {
			style = p.colors.Alert
		}
	default:
		style = p.colors.Muted
	}
	return style.Of(written)
}

func (p *nodesPage) drawHeadings(places screen.Rect) {
	c, colors, y := &p.canvas, p.colors, places.Y+places.H-1
	c.TextRight(screen.Rect{X: places.X, Y: y, W: places.W, H: 1}, colors.Muted.Of("place"))
	for _, h := range p.headings {
		title, mark := colors.Muted.Of(h.title), "▲"
		if p.descending {
			mark = "▼"
		}
		if p.sorts(h.column) {
			title = colors.Accent.Strong().Of(mark + h.title)
		}
		p.drawCell(h, y, title)
	}
	for i, run := range p.frame.Runs {
		own := slices.DeleteFunc(slices.Clone(p.headings), func(h heading) bool { return !h.ofRun || h.Run != i })
		if len(own) > 0 && p.compared() {
			last, style := own[len(own)-1].area, p.runStyle(i, colors.Text)
			x, width := own[0].area.X, last.X+last.W-own[0].area.X
			name := c.Shorten(width+columnGap-1, style.Strong().Of(run.Label))
			rule := strings.Repeat("─", max(width-c.Width(name...)-1, 0))
			c.Text(x, places.Y, width+columnGap-1, append(name, style.Of(" "+rule))...)
		}
	}
}

func (p *nodesPage) drawCell(h heading, y int, cell screen.Span) {
	if h.isText() {
		p.canvas.Clip(h.area.X, y, h.area.W, cell)
	} else {
		p.canvas.TextRight(screen.Rect{X: h.area.X, Y: y, W: h.area.W, H: 1}, cell)
	}
}

func (p *nodesPage) drawRow(line screen.Rect, placeWidth, place, row int) {
	highlight := func(cell screen.Span) screen.Span {
		if place == p.selected {
			cell.Style = p.colors.Badge(p.colors.Accent)
		}
		return cell
	}
	p.canvas.Text(line.X-1, line.Y, line.W+2, highlight(p.colors.Text.Of(strings.Repeat(" ", line.W+2))))
	p.canvas.TextRight(screen.Rect{X: line.X, Y: line.Y, W: placeWidth, H: 1}, highlight(p.colors.Muted.Of(count(place+1))))
	for _, h := range p.headings {
		p.drawCell(h, line.Y, highlight(h.cells[row]))
	}
}

// drawExcessBars sets each row's excess to the right of an axis, or to its left if it is a lack.
func (p *nodesPage) drawExcessBars(area screen.Rect, table *session.Table) {
	run := p.frame.Primary
	if p.sort.Quantity >= session.LoadColumn {
		run = min(p.sort.Run, len(p.frame.Runs)-1)
	}
	excess := table.Values[session.Column{Quantity: session.ExcessColumn, Run: run}]
	low, high := min(slices.Min(excess), 0), max(slices.Max(excess), 0)
	if high-low < 1e-9 {
		return
	}
	perToken := float64(area.W-2) / (high - low)
	axis := area.X + int(math.Ceil(-low*perToken))
	title := p.fitting(area.W, strings.TrimSuffix("excess in "+p.frame.Runs[run].Label, " in "), "excess")
	p.canvas.Text(min(axis, area.X+area.W-p.canvas.Width(screen.Span{Text: title})), area.Y-1, area.W, p.colors.Muted.Of(title))
	for i, v := range excess[:min(len(excess), area.H)] {
		length, style := int(math.Round(math.Abs(v)*perToken)), p.colors.Text
		style.Fg = p.colors.Shade(math.Copysign(0.45+0.4*math.Abs(v)/max(high, -low), v))
		x := axis + 1
		if v < 0 {
			x = axis - length
		}
		p.canvas.Text(axis, area.Y+i, 1, p.colors.Border.Of("│"))
		p.canvas.Text(x, area.Y+i, area.X+area.W-x, style.Of(strings.Repeat("━", length)))
	}
}

func (p *nodesPage) drawScrollBar(bar screen.Rect, table *session.Table) {
	hidden := p.nodes() - len(table.Nodes)
	if hidden == 0 {
		return
	}
	length := max(bar.H*len(table.Nodes)/p.nodes(), 1)
	top := int(math.Round(float64(bar.H-length) * float64(table.First) / float64(hidden)))
	for y := top; y < top+length; y++ {
		p.canvas.Text(bar.X, bar.Y+y, 1, p.colors.Accent.Of("█"))
	}
}
