package tui

import (
	"fmt"
	"math"
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/engine"
	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// edgeRow is where the inspector lists the edge to a neighbour.
type edgeRow struct {
	area     screen.Rect
	neighbor int
}

// inspected returns the primary run's report on the cursor's node, or nil while the frame lags.
func (p *mapPage) inspected() *session.Inspection {
	if p.frame.View.Cursor != p.cursor {
		return nil
	}
	return p.primary().Node
}

// neighbors returns the cursor's neighbours in the inspector's order, and the place of the
// chosen one. Until the user chooses, that is where most tokens go.
func (p *mapPage) neighbors() (nodes []int, chosen int) {
	in := p.inspected()
	if in == nil {
		for _, node := range p.frame.Geometry.Graph.Neighbors(p.cursor, nil) {
			nodes = append(nodes, int(node))
		}
		return nodes, max(slices.Index(nodes, p.edge), 0)
	}
	for i, edge := range in.Edges {
		if nodes = append(nodes, edge.Neighbor); moreNotable(edge, in.Edges[chosen]) {
			chosen = i
		}
	}
	if i := slices.Index(nodes, p.edge); i >= 0 {
		chosen = i
	}
	return nodes, chosen
}

// moreNotable reports whether an edge is more worth following than another: a partner's, the largest flow out, or else in.
func moreNotable(a, b engine.EdgeReport) bool {
	if a.Paired != b.Paired {
		return a.Paired
	}
	if a.Sent > 0 || b.Sent > 0 {
		return a.Sent > b.Sent
	}
	return a.Sent < b.Sent
}

// chosenNeighbor returns where the chosen edge leads, or -1.
func (p *mapPage) chosenNeighbor() int {
	if p.cursor < 0 || p.inspected() == nil {
		return -1
	}
	if nodes, chosen := p.neighbors(); len(nodes) > 0 {
		return nodes[chosen]
	}
	return -1
}

// flows returns the cursor's edges in a run, for the map.
func (p *mapPage) flows(run *session.Run) (flows []heatmap.Flow) {
	if p.inspected() == nil {
		return nil
	}
	chosen := p.chosenNeighbor()
	for _, edge := range run.Node.Edges {
		flows = append(flows, heatmap.Flow{
			To: edge.Neighbor, Tokens: edge.Sent, Chosen: edge.Neighbor == chosen,
			Down: edge.Down, Paired: edge.Paired, Idle: idle(run, edge),
		})
	}
	return flows
}

// idle reports whether a scheme that works in pairs leaves an edge unused.
func idle(run *session.Run, edge engine.EdgeReport) bool { return run.Scheme.Pairs() && !edge.Paired }

// actOnEdge handles the actions that choose and follow edges, and reports whether this is one.
func (p *mapPage) actOnEdge(action keymap.Action) bool {
	step, chooses := map[keymap.Action]int{keymap.NextEdge: 1, keymap.PreviousEdge: -1}[action]
	switch {
	case chooses && (p.cursor < 0 || p.page != p):
		p.showCursor()
		return true
	case !chooses && (action != keymap.Follow || p.cursor < 0 || p.page != p):
		return false
	case p.inspected() == nil: // which edge is meant depends on flows that are on their way
		p.typedAhead = append(p.typedAhead, action)
		return true
	}
	switch nodes, chosen := p.neighbors(); {
	case len(nodes) == 0:
	case chooses:
		p.edge = nodes[(chosen+step+len(nodes))%len(nodes)]
	default:
		p.moveCursor(nodes[chosen])
	}
	return true
}

// replayTypedAhead handles the edge keys that were typed before their frame arrived.
func (p *mapPage) replayTypedAhead() {
	typedAhead := p.typedAhead
	p.typedAhead = nil
	for _, action := range typedAhead {
		if p.cursor >= 0 && p.page == p {
			p.actOnEdge(action)
		}
	}
}

// clickEdge chooses the edge in a row of the inspector, or follows it if it is chosen already.
func (p *mapPage) clickEdge(event tea.MouseMsg) {
	if event.Button != tea.MouseButtonLeft || event.Action != tea.MouseActionPress || p.cursor < 0 {
		return
	}
	for _, row := range p.edgeRows {
		switch {
		case !row.area.Contains(event.X, event.Y):
		case row.neighbor == p.edge:
			p.moveCursor(row.neighbor)
		default:
			p.edge = row.neighbor
		}
	}
}

// drawEdges lists a node's flows, around the chosen one if they do not all fit.
func (p *mapPage) drawEdges(area screen.Rect, run *session.Run) {
	c, in, chosen := &p.canvas, run.Node, p.chosenNeighbor()
	var line screen.Rect
	if area.H >= min(in.Degree, 5)+2 {
		line, area = area.CutTop(1)
		c.Lines(line, screen.Line{p.colors.Accent.Of(p.fitting(line.W, "flows in the next round, + is out", "next flows, + is out"))})
	}
	edges := in.Edges
	if in.Degree > min(area.H-1, len(edges)) && area.H >= 3 {
		shown := min(area.H-2, len(edges))
		place := slices.IndexFunc(edges, func(e engine.EdgeReport) bool { return e.Neighbor == chosen })
		edges = edges[max(place+1-shown, 0):][:shown]
		area, line = area.CutTop(shown + 1)
		more, out, back := count(in.Degree-shown)+" more", chart.Number(in.Out, 3), chart.Number(in.In, 3)
		c.Lines(line, screen.Line{p.colors.Muted.Of(p.fitting(line.W,
			more+"; in all "+out+" out, "+back+" in", more+"; all: "+out+" out, "+back+" in", "and "+more))})
	}
	edges = edges[:max(min(len(edges), area.H-1), 0)]
	for i, edge := range edges {
		p.edgeRows = append(p.edgeRows, edgeRow{screen.Rect{X: area.X, Y: area.Y + 1 + i, W: area.W, H: 1}, edge.Neighbor})
	}
	p.drawTable(area, p.edgeTable(run, edges, chosen, area.W))
}

// edgeTable takes the most digits, and then the most columns, that leave room for the names.
func (p *mapPage) edgeTable(run *session.Run, edges []engine.EdgeReport, chosen, width int) (rows [][]screen.Span) {
	for _, form := range []struct {
		digits   int
		headings [4]string // a column without one is left out
	}{
		{12, [4]string{"last round", "scheduled", "sent", "difference"}},
		{12, [4]string{"", "scheduled", "sent", "difference"}},
		{12, [4]string{"", "scheduled", "sent", "diff"}},
		{6, [4]string{"", "scheduled", "sent", "diff"}},
		{6, [4]string{"", "scheduled", "sent", ""}},
		{3, [4]string{"", "scheduled", "sent", ""}},
		{6, [4]string{"", "", "sent", ""}},
		{3, [4]string{"", "", "sent", ""}},
	} {
		rows = [][]screen.Span{p.headings(append([]string{" to"}, form.headings[:]...)...)}
		for _, edge := range edges {
			rows = append(rows, p.edgeCells(run, edge, form.digits, edge.Neighbor == chosen))
		}
		for column := len(form.headings); column > 0; column-- {
			for i := 0; form.headings[column-1] == "" && i < len(rows); i++ {
				rows[i] = slices.Delete(rows[i], column, column+1)
			}
		}
		widths := p.columnWidths(rows)
		needed := len(widths) - 1
		for _, w := range widths {
			needed += w
		}
		if needed <= width {
			break
		}
	}
	return rows
}

func (p *mapPage) edgeCells(run *session.Run, edge engine.EdgeReport, digits int, chosen bool) []screen.Span {
	colors := p.colors
	name := colors.Text.Of(" " + p.frame.Geometry.Caption(edge.Neighbor))
	if chosen {
		name = colors.Accent.Strong().Of("▶" + name.Text[1:])
	}
	previous := colors.Muted.Of(flow(edge.Previous, digits))
	switch {
	case edge.Down:
		return []screen.Span{name, previous, {}, colors.Alert.Of("down"), {}}
	case idle(run, edge):
		return []screen.Span{name, previous, {}, colors.Muted.Of("idle"), {}}
	}
	return []screen.Span{
		name, previous, colors.Text.Of(flow(edge.Scheduled, digits)),
		heatmap.FlowStyle(colors, edge.Sent).Of(flow(edge.Sent, digits)), colors.Muted.Of(difference(edge.Error)),
	}
}

// flow writes a flow with up to two decimals, which is what the rounding error shows.
func flow(v float64, digits int) string {
	if size := math.Abs(v); v != math.Trunc(v) && size >= 0.005 && size < math.Pow10(digits-2) {
		return fmt.Sprintf("%.2f", v)
	} else if size < 1 {
		digits = 2
	}
	return chart.Number(v, digits)
}

// difference writes what was scheduled and not sent: a fraction, unless the cap holds more back.
func difference(v float64) string {
	if math.Abs(v) >= 100 {
		return chart.Signed(v, 3)
	}
	return fmt.Sprintf("%+.2f", v)
}
