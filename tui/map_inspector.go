package tui

import (
	"fmt"
	"slices"

	"slosh/engine"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// The room that the inspector needs.
const (
	leastInspector  = 11 // rows, for a node's load and the sum with one row for each term
	inspectorRows   = 18 // at ease, besides those for the node's facts and edges
	twoColumnsFrom  = 70
	mostListedEdges = 12
)

// inspectorBlock keeps its height from round to round, whatever the sum has in it.
func (p *mapPage) inspectorBlock(room int) block {
	facts, edges := 2, min(p.frame.Geometry.Graph.Degree(p.cursor), mostListedEdges)
	if run := p.primary(); run.Node != nil {
		facts = (len(p.nodeFacts(run)) + 1) / 2
	}
	runs := len(p.frame.Runs)
	most := (inspectorRows + facts + edges + p.ruleRows()) * runs
	return block{min(most-3*runs, room), most, func(area screen.Rect) { p.drawInspectors(area, 1, runs) }}
}

// drawInspectorsBelow fills the strip. If that is too low, the inspectors also cover the end
// of the maps; or their beginning, if the cursor is at the end.
func (p *mapPage) drawInspectorsBelow(strip screen.Rect) {
	runs, body := len(p.frame.Runs), p.pageBody()
	if runs == 1 && strip.W >= twoColumnsFrom+stripColumn {
		var rest screen.Rect
		strip, rest = strip.CutLeft(max(strip.W*2/3, twoColumnsFrom))
		drawColumn(rest, ranked[block]{1, p.headlineBlock(rest.W)}, ranked[block]{0, p.legendBlock(rest.W)})
	}
	if more := min(leastInspector, body.H/2+1) - strip.H; more > 0 && (strip.W/runs < twoColumnsFrom || strip.H < stripHeight) {
		strip.Y, strip.H = strip.Y-more, strip.H+more
		if cells, _ := p.viewport().Cells(p.cursor); p.layout().maps[0].Y+cells.Y+cells.H/2 >= strip.Y && !p.showsProfile() {
			strip.Y = body.Y
		}
	}
	p.drawInspectors(strip, runs, 1)
}

func (p *mapPage) drawInspectors(area screen.Rect, columns, rows int) {
	for i := range p.frame.Runs {
		p.drawInspector(area.Tile(i, columns, rows), &p.frame.Runs[i])
	}
}

// drawInspector explains the next round at the node under the cursor.
func (p *mapPage) drawInspector(area screen.Rect, run *session.Run) {
	if run.Node == nil {
		p.box(area, p.frame.Geometry.Noun())
		return // it is on its way
	}
	inside := p.frameInspector(area, run).Inset(1, 0)
	left, right := inside, inside
	if area.W >= twoColumnsFrom && area.H < inspectorRows {
		left, right = inside.CutLeft(max(inside.W/2-3, leastSidebar-4))
		_, right = right.CutLeft(3)
	}
	facts := p.nodeFacts(run)
	factRows := (len(facts) + 1) / 2
	node := ranked[block]{1, block{1, factRows, func(area screen.Rect) { p.drawNodeFacts(area, facts) }}}
	edges := ranked[block]{3, block{min(run.Node.Degree, 2) + 1, min(run.Node.Degree, mostListedEdges) + 1, func(area screen.Rect) { p.drawEdges(area, run) }}}
	if inside.H > leastInspector {
		node.item.least, edges.item.least = factRows, min(run.Node.Degree, 4)+1
	}
	i := slices.IndexFunc(run.Node.Edges, func(e engine.EdgeReport) bool { return e.Neighbor == p.chosenNeighbor() })
	if i < 0 {
		drawColumn(inside, node, ranked[block]{0, p.ruleBlock(run, i, inside)}, edges)
		return
	}
	edge := run.Node.Edges[i]
	sum, reason := ranked[block]{0, p.sumBlock(run, i)}, ranked[block]{4, p.wrapBlock(p.explainEdge(run, edge), left.W)}
	cause := ranked[block]{5, block{}}
	if uphill(edge) && !setsFlows(run) && edge.Terms.Momentum*edge.Sent > 0 {
		cause.item = p.wrapBlock("Momentum outweighs the slope.", left.W)
	} else if edge.Terms.Beta == 1 && run.Scheme.SecondOrder() && run.Metrics.Round == 0 {
		cause.item = p.wrapBlock("The first round has β = 1.", left.W)
	}
	values := ranked[block]{0, p.ruleBlock(run, i, left)}
	if values.item.most > 0 && left == right {
		sum.rank = 2
	}
	if left == right {
		drawColumn(inside, node, edges, values, sum, cause, reason)
		return
	}
	drawColumn(left, node, edges, values, cause, reason)
	drawColumn(right, sum)
}

// frameInspector draws the box, with the node's name and place, and returns its inside.
func (p *mapPage) frameInspector(area screen.Rect, run *session.Run) screen.Rect {
	geometry, node := p.frame.Geometry, p.frame.View.Cursor
	title, corner := geometry.Noun()+" "+geometry.Graph.Name(node), p.labelOf(run)
	if label := geometry.Graph.Label(node); label != "" {
		title = p.fitting(area.W-4, title+": "+label, geometry.Graph.Name(node)+": "+label)
	}
	if corner == nil && geometry.Layout.RowMajor && geometry.Mesh == nil {
		col, row := geometry.Layout.Cell(node)
		place := p.fitting(area.W-6-len(title), fmt.Sprintf("row %d, column %d", row, col), fmt.Sprintf("at %d,%d", row, col))
		corner = screen.Line{p.colors.Muted.Of(place)}
	}
	inside := p.box(area, title, corner...)
	formula, layer := slopeRow(run, engine.FlowTerms{}).formula, "map: "+p.layerName()
	if takesBeta(run) {
		formula = momentumFormula + " + " + formula
	}
	p.drawFootnote(area, p.colors.Muted, "next round, + is out; flow = "+formula+"; "+layer, "next round, + is out; "+layer, "+ is out; "+layer, "+ is out")
	return inside
}

func (p *mapPage) wrapBlock(sentences string, width int) block {
	if sentences == "" {
		return block{}
	}
	lines := p.canvas.Wrap(p.colors.Muted.Of(sentences), max(width, 1))
	return block{len(lines), len(lines), func(area screen.Rect) { p.canvas.Lines(area, lines...) }}
}

func (p *mapPage) explainEdge(run *session.Run, edge engine.EdgeReport) string {
	switch {
	case run.IsCut(p.frame.View.Cursor, edge.Neighbor):
		return "The link is cut, so it carries nothing until it is mended."
	case edge.Down:
		return "The link is down in this round, so it carries nothing."
	case idle(run, edge):
		return "Its ends are not paired in this round, so it carries nothing."
	case edge.Scheduled < 0:
		return explainSending(run, edge, "the neighbour")
	}
	return explainSending(run, edge, "this "+p.frame.Geometry.Noun())
}

// sumBlock sets out the sum for one of the node's edges. With room, a term has its formula and, under that, its numbers.
func (p *mapPage) sumBlock(run *session.Run, index int) block {
	edge, colors := run.Node.Edges[index], p.colors
	rows := []sumRow{{name: "sent", amount: "0", subtotal: true}}
	if !edge.Down && !idle(run, edge) {
		rows = flowSum(run, edge)
	}
	formulas := 0
	for _, row := range rows {
		formulas += min(len(row.numbers), 1)
	}
	return block{1 + len(rows), 1 + len(rows) + formulas, func(area screen.Rect) {
		spare := area.H - 1 - len(rows)
		next := func() (line screen.Rect) {
			line, area = area.CutTop(1)
			return line
		}
		heading := p.drawCutButton(next(), run, edge.Neighbor)
		p.canvas.Lines(heading, p.sumHeading(run, index, heading.W-1))
		for i, row := range rows {
			line, name, amount := next(), colors.Text.Of(row.name), colors.Text.Of(row.amount)
			if row.subtotal {
				name.Style, amount.Style = colors.Text.Strong(), colors.Text.Strong()
			}
			if i == len(rows)-1 {
				name.Style, amount.Style = heatmap.FlowStyle(colors, edge.Sent).Strong(), heatmap.FlowStyle(colors, edge.Sent).Strong()
			}
			room, beside := line.W-p.canvas.Width(name, amount)-2, row.numbers
			if len(row.numbers) > 0 && spare >= formulas {
				beside = []string{row.formula}
				p.canvas.Lines(next(), screen.Line{colors.Muted.Of(" " + p.fitting(line.W-1, row.numbers...))})
			}
			p.canvas.Lines(line, screen.Line{name, colors.Muted.Of(" " + p.fitting(room, slices.Concat(beside, []string{row.formula, ""})...))})
			p.canvas.TextRight(line, amount)
		}
	}}
}

// sumHeading names the chosen edge, and says what here and there are if not loads.
func (p *mapPage) sumHeading(run *session.Run, index, width int) screen.Line {
	heading := p.canvas.Shorten(width, p.colors.Accent.Strong().Of("edge to "+p.frame.Geometry.Caption(run.Node.Edges[index].Neighbor)))
	remarks := []string{", which holds " + chart.Number(run.Node.NeighborLoads[index], 6)}
	switch {
	case movesSurplus(run):
		remarks = []string{", by tokens above the share", ", by surplus"}
	case run.Config.Speeds != nil:
		remarks = []string{", by load ÷ speed"}
	}
	return append(heading, p.colors.Muted.Of(p.fitting(width-p.canvas.Width(heading...), append(remarks, "")...)))
}

// drawNodeFacts sets two facts in each row.
func (p *mapPage) drawNodeFacts(area screen.Rect, facts []fact) {
	for i, f := range facts[:min(len(facts), 2*area.H)] {
		line := area.Tile(i, 2, area.H)
		line.X, line.W = line.X+i%2, line.W-1
		if f.name == speedName {
			line = p.drawSpeedButtons(line)
		}
		p.drawFact(line, f)
	}
}

// amount returns a fact with as many of a value's digits as fit.
func (p *mapPage) amount(name, short string, value float64) fact {
	f := fact{name: name, short: short, style: p.colors.Text.Strong()}
	if value < 0 {
		f.style = p.colors.Alert
	}
	for _, digits := range []int{10, 6, 4, 3} {
		f.wordings = append(f.wordings, chart.Number(value, digits))
	}
	return f
}

// nodeFacts has the load and the next one, and then whatever besides the flows changes it.
func (p *mapPage) nodeFacts(run *session.Run) []fact {
	in, change := run.Node, run.Config.Change
	facts := []fact{p.amount("load", "", in.Load), p.amount("next load", "next", in.Next), p.amount("fair share", "share", in.Share)}
	facts = append(facts, p.speedFacts(run)...)
	add := func(shown bool, name, short string, tokens float64) {
		if shown {
			facts = append(facts, fact{name, short, p.colors.Accent, []string{chart.Signed(tokens, 10), chart.Signed(tokens, 3)}})
		}
	}
	add(change.Arrivals > 0, "will arrive", "arrive", in.Arrivals)
	add(change.Departures > 0, "will depart", "depart", -in.Departures)
	add(in.Dropped != 0, "drop to come", "drop", in.Dropped)
	if in.Partner >= 0 {
		facts = append(facts, fact{"partner", "with", p.colors.Accent, []string{p.frame.Geometry.Caption(in.Partner), p.frame.Geometry.Graph.Name(in.Partner)}})
	} else if run.Scheme.Pairs() {
		facts = append(facts, p.plainFact("partner", "none this round", "none"))
	}
	if change.Failures > 0 {
		down := fact{"links down", "down", p.colors.Text, []string{count(in.Down) + " of " + count(in.Degree), count(in.Down)}}
		if in.Down > 0 {
			down.style = p.colors.Alert
		}
		facts = append(facts, down)
	}
	return facts
}
