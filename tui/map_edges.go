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
	if p.inspected() == nil || p.frame.View.Layer == session.FlowLayer { // whose arrows are of the last round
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
func idle(run *session.Run, edge engine.EdgeReport) bool {
	return run.Scheme.Pairs() && !edge.Paired && edge.Sent == 0 && edge.Scheduled == 0
}

// actOnEdge handles the actions that choose, follow and cut edges, and reports whether this is one.
func (p *mapPage) actOnEdge(action keymap.Action) bool {
	step, chooses := map[keymap.Action]int{keymap.NextEdge: 1, keymap.PreviousEdge: -1}[action]
	switch {
	case (chooses || action == keymap.Cut) && (p.cursor < 0 || p.page != p):
		p.showCursor()
		return true
	case !chooses && action != keymap.Cut && (action != keymap.Follow || p.cursor < 0 || p.page != p):
		return false
	case p.inspected() == nil: // which edge is meant depends on flows that are on their way
		p.typedAhead = append(p.typedAhead, action)
		return true
	}
	switch nodes, chosen := p.neighbors(); {
	case len(nodes) == 0:
	case chooses:
		p.edge = nodes[(chosen+step+len(nodes))%len(nodes)]
	case action == keymap.Cut:
		p.toggleCut(nodes[chosen])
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
	in, chosen := run.Node, p.chosenNeighbor()
	shown, heading := min(area.H-1, len(in.Edges)), " to"
	if in.Degree > shown && area.H < 4 {
		heading = fmt.Sprintf(" to (%d of %d)", shown, in.Degree)
	} else if in.Degree > shown {
		var line screen.Rect
		shown = min(area.H-2, shown)
		area, line = area.CutTop(shown + 1)
		more, out, back := count(in.Degree-shown)+" more", chart.Number(in.Out, 3), chart.Number(in.In, 3)
		p.canvas.Lines(line, screen.Line{p.colors.Muted.Of(p.fitting(line.W,
			more+"; in all "+out+" out, "+back+" in", more+"; all: "+out+" out, "+back+" in", "and "+more))})
	}
	first := max(slices.IndexFunc(in.Edges, func(e engine.EdgeReport) bool { return e.Neighbor == chosen })+1-shown, 0)
	for i, edge := range in.Edges[first:][:shown] {
		p.edgeRows = append(p.edgeRows, edgeRow{screen.Rect{X: area.X, Y: area.Y + 1 + i, W: area.W, H: 1}, edge.Neighbor})
	}
	// The table takes the most digits, and then the most columns, that leave room for the names.
	var rows [][]screen.Span
	for _, form := range []struct{ digits, leftOut int }{{10, 0}, {3, 0}, {4, 1}, {2, 1}} {
		rows = [][]screen.Span{p.headings(heading, "its load", "sent")}
		for i := range shown {
			rows = append(rows, p.edgeCells(run, first+i, form.digits))
		}
		needed := -1
		for i := range rows {
			rows[i] = slices.Delete(rows[i], 1, 1+form.leftOut)
		}
		for _, width := range p.columnWidths(rows) {
			needed += width + 1
		}
		if needed <= area.W {
			break
		}
	}
	p.drawTable(area, rows)
}

func (p *mapPage) edgeCells(run *session.Run, index, digits int) []screen.Span {
	colors, edge := p.colors, run.Node.Edges[index]
	name := colors.Text.Of(" " + p.frame.Geometry.Caption(edge.Neighbor))
	if edge.Neighbor == p.chosenNeighbor() {
		name = colors.Accent.Strong().Of("▶" + name.Text[1:])
	}
	if edge.Sent != math.Trunc(edge.Sent) {
		digits = min(digits, 6)
	}
	sent := heatmap.FlowStyle(colors, edge.Sent).Of(chart.Signed(edge.Sent, digits))
	switch {
	case run.IsCut(p.frame.View.Cursor, edge.Neighbor):
		sent = colors.Alert.Of("cut")
	case edge.Down:
		sent = colors.Alert.Of("down")
	case idle(run, edge):
		sent = colors.Muted.Of("idle")
	case uphill(edge):
		sent.Text = "uphill " + sent.Text
	}
	return []screen.Span{name, colors.Text.Of(chart.Number(run.Node.NeighborLoads[index], min(digits, 6))), sent}
}
