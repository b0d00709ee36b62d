package tui

import (
	"fmt"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// The room that the inspector needs: its rows besides one for each edge, and the
// columns from which two values can share a line.
const (
	inspectorRows = 8
	roomyWidth    = 34
)

func (p *mapPage) inspectorHeight() int {
	values := 4
	for i := range p.frame.Runs {
		if run := &p.frame.Runs[i]; run.Node != nil {
			values = max(values, len(p.nodeFacts(run)))
		}
	}
	return inspectorRows - 4 + values + p.frame.Geometry.Graph.Degree(p.cursor)
}

func (p *mapPage) inspectorBlock(int) block {
	return block{8, p.inspectorHeight() * len(p.frame.Runs), p.drawInspectors}
}

func (p *mapPage) drawInspectorsBelow(strip screen.Rect) {
	more := max(min(11, p.pageBody().H/2)-strip.H, 0)
	strip.Y, strip.H = strip.Y-more, strip.H+more
	p.drawInspectors(strip)
}

// drawInspectors shows the node in each run, or in the primary run alone where two do not fit.
func (p *mapPage) drawInspectors(area screen.Rect) {
	runs, columns, rows := p.frame.Runs, 1, 1
	switch {
	case area.W >= len(runs)*roomyWidth:
		columns = len(runs)
	case area.H >= len(runs)*(inspectorRows+3):
		rows = len(runs)
	default:
		p.drawInspector(area, p.primary())
		return
	}
	for i := range runs {
		p.drawInspector(area.Tile(i, columns, rows), &runs[i])
	}
}

// drawInspector explains the next round at the node under the cursor.
func (p *mapPage) drawInspector(area screen.Rect, run *session.Run) {
	geometry, node, in := p.frame.Geometry, p.frame.View.Cursor, run.Node
	if in == nil {
		p.box(area, geometry.Noun())
		return // it is on its way
	}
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
	if inside.W >= 30 {
		inside = inside.Inset(1, 0)
	}
	facts, columns := p.nodeFacts(run), 1
	if inside.H < len(facts)+2+min(in.Degree, 4) && area.W >= roomyWidth {
		columns = 2 // without the height, two values share a line
	}
	top, edges := inside.CutTop((len(facts) + columns - 1) / columns)
	for i, f := range facts[:min(len(facts), top.H*columns)] {
		line := top.Tile(i, columns, top.H)
		if columns > 1 {
			line.X, line.W = line.X+i%2, line.W-1
		}
		p.drawFact(line, f)
	}
	p.drawEdges(edges, run)
}

// amount returns a fact with as many of a value's digits as fit.
func (p *mapPage) amount(name, short string, value float64) fact {
	f := fact{name: name, short: short, style: p.colors.Text}
	if value < 0 {
		f.style = p.colors.Alert
	}
	for _, digits := range []int{10, 6, 4, 3} {
		f.wordings = append(f.wordings, chart.Number(value, digits))
	}
	return f
}

// nodeFacts leads from the load to the next one, with whatever besides the flows changes it.
func (p *mapPage) nodeFacts(run *session.Run) []fact {
	in, change := run.Node, run.Config.Change
	facts := []fact{p.amount("load", "", in.Load), p.amount("fair share", "share", in.Share), p.amount("speed", "", in.Speed)}
	add := func(shown bool, name, short string, tokens float64) {
		if shown {
			facts = append(facts, fact{name, short, p.colors.Accent, []string{chart.Signed(tokens, 10), chart.Signed(tokens, 3)}})
		}
	}
	add(change.Arrivals > 0, "will arrive", "arrive", in.Arrivals)
	add(change.Departures > 0, "will depart", "depart", -in.Departures)
	add(in.Dropped != 0, "drop to come", "drop", in.Dropped)
	facts = append(facts, p.amount("next load", "next", in.Next))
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
