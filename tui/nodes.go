package tui

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// These keys work unless the keymap binds them to an action.
var (
	pageUpKey, pageDownKey  = fixedKey("page up", "pgup"), fixedKey("page down", "pgdown")
	firstRowKey, lastRowKey = fixedKey("first", "home"), fixedKey("last", "end")
)

const wheelRows = 3

// nodesPage is a table of all nodes, sorted by any column.
type nodesPage struct {
	base
	geometry *heatmap.Geometry
	labelled bool // some node has a label

	sort       session.Column
	descending bool
	// The selection keeps its place while nodes move through it, unless it is pinned to one.
	first, selected int
	pinned          int // a node, or -1
	pinnedRow       int // where it stays among the rows

	leaving  bool // for the map, once the selected row has come
	headings []heading
	widths   map[session.Column]int // the most needed so far, so that the columns stand still
	dragging bool                   // the scroll bar
}

func newNodesPage(s *uiState) panel {
	return &nodesPage{base: base{s}, sort: session.Column{Quantity: session.ExcessColumn}, descending: true, pinned: -1}
}

func (p *nodesPage) Update(msg tea.Msg) (bool, tea.Cmd) {
	switch msg := msg.(type) {
	case *session.Frame:
		p.receive()
	case tea.MouseMsg:
		if p.loaded() {
			p.followMouse(msg)
		}
	case press:
		if p.page == p && p.loaded() {
			p.leaving = false
			return p.act(msg)
		}
	}
	return false, nil
}

func (p *nodesPage) receive() {
	if p.frame.Geometry != p.geometry {
		p.geometry, p.labelled, p.first, p.selected, p.pinned, p.widths = p.frame.Geometry, false, 0, 0, -1, nil
		for node := 0; p.loaded() && node < p.nodes() && !p.labelled; node++ {
			p.labelled = p.geometry.Graph.Label(node) != ""
		}
	}
	if !p.loaded() || p.page != p {
		p.leaving = false
		return
	}
	if !slices.ContainsFunc(p.columns(), p.sorts) { // its run or its measure has gone
		p.sortBy(column{Column: session.Column{Quantity: session.ExcessColumn}})
	}
	if table := p.current(); table != nil && p.pinned >= 0 {
		p.first, p.selected = table.First, table.First+max(slices.Index(table.Nodes, p.pinned), 0)
	}
	if p.leaving {
		p.leave()
	}
}

func (p *nodesPage) act(pressed press) (bool, tea.Cmd) {
	rows := p.layout().rows.H
	switch action, unbound := pressed.action, pressed.action == ""; {
	case action == keymap.Up:
		p.selectRow(p.selected - 1)
	case action == keymap.Down:
		p.selectRow(p.selected + 1)
	case action == keymap.PanUp, unbound && key.Matches(pressed, pageUpKey):
		p.first -= rows
		p.selectRow(p.selected - rows)
	case action == keymap.PanDown, unbound && key.Matches(pressed, pageDownKey):
		p.first += rows
		p.selectRow(p.selected + rows)
	case action == keymap.Fit, action == keymap.PanLeft, unbound && key.Matches(pressed, firstRowKey):
		p.selectRow(0)
	case action == keymap.PanRight, unbound && key.Matches(pressed, lastRowKey):
		p.selectRow(p.nodes() - 1)
	case action == keymap.Left:
		p.sortBeside(-1)
	case action == keymap.Right:
		p.sortBeside(1)
	case action == keymap.Reverse:
		p.reverse()
	case action == keymap.Find:
		return true, p.search(p.pin)
	case action == keymap.Follow, action == keymap.Inspect:
		p.leave()
	case action == keymap.Drop, action == keymap.Speed: // the map asks for the number
		return !p.leave(), nil
	default:
		return false, nil
	}
	return true, nil
}

func (p *nodesPage) nodes() int { return p.frame.Geometry.Graph.Nodes() }

func (p *nodesPage) Want(view *session.View) { view.Table = p.wanted() }

func (p *nodesPage) wanted() session.TableView {
	rows := max(p.layout().rows.H, 1)
	view := session.TableView{Sort: p.sort, Descending: p.descending, Rows: rows, First: p.firstOf(rows)}
	if p.pinned >= 0 {
		view.Pinned, view.Node, view.First = true, p.pinned, -min(p.pinnedRow, rows-1)
	}
	return view
}

// firstOf returns the place of the first of so many rows that include the selection.
func (p *nodesPage) firstOf(rows int) int {
	return max(min(max(p.first, p.selected-rows+1), p.selected, p.nodes()-rows), 0)
}

// current returns the frame's table if it is the one wanted now.
func (p *nodesPage) current() *session.Table {
	if p.frame.View.Table != p.wanted() {
		return nil
	}
	return p.frame.Table
}

func (p *nodesPage) Hints() []hint {
	return []hint{
		p.keys.hint(1, "sort", keymap.Left, keymap.Right), p.keys.hint(1, "reverse", keymap.Reverse), p.keys.hint(1, "map", keymap.Follow),
		p.keys.hint(4, "find", keymap.Find), p.keys.hint(5, "page", keymap.PanDown, keymap.PanUp),
	}
}

func (p *nodesPage) selectRow(place int) {
	p.selected, p.pinned = min(max(place, 0), p.nodes()-1), -1
	p.first = p.firstOf(max(p.layout().rows.H, 1))
}

// scroll shows the rows from a place on, and takes the selection along if it must.
func (p *nodesPage) scroll(first int) {
	rows := max(p.layout().rows.H, 1)
	p.first = max(min(first, p.nodes()-rows), 0)
	p.selectRow(min(max(p.selected, p.first), p.first+rows-1))
}

// pin selects a node, and stays with it as its place changes.
func (p *nodesPage) pin(node int) { p.pinned, p.pinnedRow = node, p.layout().rows.H/2 }

func (p *nodesPage) sorts(c column) bool { return c.Column == p.sort }

// sortBy starts with the largest numbers, or with the first names.
func (p *nodesPage) sortBy(c column) {
	p.sort, p.descending, p.first, p.selected = c.Column, !c.isText(), 0, 0
}

func (p *nodesPage) sortBeside(step int) {
	columns := p.columns()
	p.sortBy(columns[(slices.IndexFunc(columns, p.sorts)+step+len(columns))%len(columns)])
}

func (p *nodesPage) reverse() { p.descending, p.first, p.selected = !p.descending, 0, 0 }

// leave shows the selected node on the map, and reports whether it could. If not, it will.
func (p *nodesPage) leave() bool {
	node := p.pinned
	if table := p.current(); node < 0 && table != nil {
		node = table.Nodes[p.selected-table.First]
	}
	if p.leaving = node < 0; !p.leaving {
		p.showNode(node)
	}
	return !p.leaving
}

// followMouse sorts by a heading, selects a row and then shows it, and scrolls by the wheel or the bar.
func (p *nodesPage) followMouse(event tea.MouseMsg) {
	l, pressed := p.layout(), event.Button == tea.MouseButtonLeft && event.Action == tea.MouseActionPress
	p.dragging = pressed && l.bar.Contains(event.X, event.Y) || p.dragging && event.Action == tea.MouseActionMotion
	switch table := p.frame.Table; {
	case p.dragging:
		p.scroll((event.Y - l.bar.Y) * (p.nodes() - l.rows.H) / max(l.bar.H-1, 1))
	case event.Button == tea.MouseButtonWheelUp:
		p.scroll(p.first - wheelRows)
	case event.Button == tea.MouseButtonWheelDown:
		p.scroll(p.first + wheelRows)
	case !pressed || table == nil:
	case !l.rows.Contains(event.X, event.Y):
		p.clickHeading(event.X, event.Y)
	case event.Y-l.rows.Y >= len(table.Nodes):
	case table.First+event.Y-l.rows.Y == p.selected:
		p.showNode(table.Nodes[event.Y-l.rows.Y])
	default:
		p.selectRow(table.First + event.Y - l.rows.Y)
	}
}

func (p *nodesPage) clickHeading(x, y int) {
	for _, h := range p.headings {
		switch {
		case !h.area.Contains(x, y):
		case p.sorts(h.column):
			p.reverse()
		default:
			p.sortBy(h.column)
		}
	}
}

// nodesLayout divides the body of the page.
type nodesLayout struct{ headings, rows, bar screen.Rect }

func (p *nodesPage) layout() (l nodesLayout) {
	body := p.pageBody()
	l.headings, l.rows = body.Inset(2, 1).CutTop(len(p.frame.Runs)) // compared runs have a line for their names
	l.bar = screen.Rect{X: body.X + body.W - 1, Y: l.rows.Y, W: 1, H: l.rows.H}
	return l
}

func (p *nodesPage) Explain() explanation {
	return explanation{
		"The table of nodes",
		"Every node has a row, and the order follows the run. {left} and {right} choose the column to sort by. {reverse} turns the order round. " +
			"{pan_down} and {pan_up} move by a page. {pan_left} and {pan_right} go to the ends. " +
			"{find} finds a node, and stays with it. {follow} shows the selected one on the map.",
		[]term{
			{"place", "Where the row comes in this order. Nodes with equal values keep the order of the graph."},
			{"load", "The tokens that the node holds now. " + p.explainNegative()},
			{"excess", "Its load less " + p.explainShare() + ". The bar shows the same, beside the largest excess on the screen."},
			{"difference", when(p.compared(), "Its load in the first run less that in the second.")},
			{"transient", "Its load in the middle of the last round, when it had sent and not yet received."},
			{"deviation", when(p.frame.Setup.Tracked.Has("deviation"), "Its load less that in the idealized process, which splits tokens freely.")},
			{"share", "What it would hold in perfect balance."},
			{"speed", "How fast it works, with the slowest node at 1."},
			{"degree", "How many neighbours it has."},
		},
	}
}
