package tui

import (
	"fmt"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

var removeKey = fixedKey("remove", "x", "delete", "backspace")

// editsOverlay lists the edits, above a chart that shows where the chosen one lies.
type editsOverlay struct {
	base
	chosen int
}

// newEditsOverlay starts at the last edit that has been made.
func newEditsOverlay(s *uiState) panel {
	o := &editsOverlay{base: base{s}}
	if s.loaded() {
		o.choose(len(timeline.UpTo(s.frame.Edits, s.primary().Metrics.Round)) - 1)
	}
	return o
}

func (o *editsOverlay) choose(index int) { o.chosen = max(min(index, len(o.frame.Edits)-1), 0) }

func (o *editsOverlay) Update(msg tea.Msg) (bool, tea.Cmd) {
	switch msg := msg.(type) {
	case *session.Frame:
		o.choose(o.chosen)
	case tea.MouseMsg:
		o.followMouse(msg)
	case press:
		return o.act(msg), nil
	}
	return false, nil
}

func (o *editsOverlay) act(pressed press) bool {
	switch edits := o.frame.Edits; {
	case pressed.action == keymap.Undo || pressed.action == keymap.Redo:
		o.noteSent(commands[pressed.action](o.viewer))
	case len(edits) == 0:
		return false
	case pressed.action == keymap.Up:
		o.choose(o.chosen - 1)
	case pressed.action == keymap.Down:
		o.choose(o.chosen + 1)
	case pressed.action == keymap.Follow:
		o.follow()
	case key.Matches(pressed, removeKey):
		o.noteSent(o.viewer.Remove(o.chosen, edits[o.chosen]))
	default:
		return false
	}
	return true
}

func (o *editsOverlay) follow() {
	o.noteSent(o.viewer.GoTo(o.frame.Edits[o.chosen].Round))
	o.overlay = nil
}

func (o *editsOverlay) followMouse(msg tea.MouseMsg) {
	list, _ := o.layout(o.body())
	rows := list.Inset(1, 1)
	_, rows = rows.CutTop(1)
	switch clicked := o.top(rows.H) + msg.Y - rows.Y; {
	case msg.Button == tea.MouseButtonWheelUp:
		o.choose(o.chosen - 1)
	case msg.Button == tea.MouseButtonWheelDown:
		o.choose(o.chosen + 1)
	case msg.Button != tea.MouseButtonLeft || msg.Action != tea.MouseActionPress || !rows.Contains(msg.X, msg.Y) || clicked >= len(o.frame.Edits):
	case clicked == o.chosen:
		o.follow()
	default:
		o.choose(clicked)
	}
}

func (o *editsOverlay) Hints() []hint {
	keys := o.keys
	choose, leave := keys.hint(3, "choose", keymap.Up, keymap.Down), keys.hint(0, "close", keymap.Close)
	switch {
	case o.watching():
		return []hint{choose, leave}
	case len(o.frame.Edits) == 0:
		return []hint{keys.hint(2, "undo", keymap.Undo), keys.hint(4, "redo", keymap.Redo), leave}
	}
	return []hint{choose, keys.hint(1, "go there", keymap.Follow), {1, removeKey}, keys.hint(2, "undo", keymap.Undo), keys.hint(4, "redo", keymap.Redo), leave}
}

// layout gives the list the rows that it needs, and the chart the rest if that is enough.
func (o *editsOverlay) layout(body screen.Rect) (list, below screen.Rect) {
	const frameRows, leastChart = 3, 9
	rows := max(len(o.frame.Edits), 2) + frameRows
	if body.H < 2*leastChart {
		return body.CutTop(body.H)
	}
	return body.CutTop(min(rows, body.H-leastChart))
}

// top returns the first edit on the page of the list that has the chosen one.
func (o *editsOverlay) top(rows int) int { return o.chosen / max(rows, 1) * max(rows, 1) }

func (o *editsOverlay) View(body screen.Rect) {
	if !o.loaded() {
		return
	}
	list, below := o.layout(body)
	var corner []screen.Span
	if o.frame.Undo != "" && o.keys.name(keymap.Undo) != "" && !o.watching() {
		corner = []screen.Span{o.colors.Accent.Of(o.keys.name(keymap.Undo)), o.colors.Muted.Of(" undoes " + o.frame.Undo)}
	}
	title := text.Counted(len(o.frame.Edits), "edit")
	if o.canvas.Width(corner...)+len(title)+6 > list.W {
		corner = nil
	}
	inside, mt := o.box(list, title, corner...).Inset(1, 0), mainMetrics[0]
	if len(o.frame.Edits) == 0 {
		name := o.keys.name
		o.drawCentered(inside, o.colors.Muted.Of(fmt.Sprintf("edits will be listed here: %s switches the scheme, %s changes β, %s drops tokens, %s cuts a link and %s sets a speed",
			name(keymap.Switch), name(keymap.Beta), name(keymap.Drop), name(keymap.Cut), name(keymap.Speed))))
		o.plot(mt, false).Draw(&o.canvas, o.metricBox(below, mt).Inset(1, 0), o.colors)
		return
	}
	o.drawList(inside)
	o.drawReading(tile{mt, below}, o.roundsAxis(0, 0), o.frame.Edits[o.chosen].Round)
}

func (o *editsOverlay) drawList(area screen.Rect) {
	c, colors, edits := &o.canvas, o.colors, o.frame.Edits
	width := max(len(fmt.Sprint(edits[len(edits)-1].Round)), len("round"))
	heading, area := area.CutTop(1)
	c.Lines(heading, screen.Line{colors.Muted.Of(fmt.Sprintf(" %*s  %s", width, "round", "edit"))})
	top := o.top(area.H)
	if len(edits) > area.H {
		c.TextRight(heading, colors.Muted.Of(fmt.Sprintf("%d of %d", o.chosen+1, len(edits))))
	}
	for i, edit := range edits[top:min(top+area.H, len(edits))] {
		style, remarks := colors.Text, ""
		if !o.frame.Setup.Compare.Shares(edit) {
			remarks += "  only in " + []string{"the left run", "the right run"}[o.frame.Primary]
		}
		if edit.Round > o.primary().Metrics.Round {
			style, remarks = colors.Muted, remarks+"  still to come"
		}
		if top+i == o.chosen {
			style = colors.Badge(colors.Accent)
		}
		c.Text(area.X, area.Y+i, area.W, style.Of(fmt.Sprintf(" %*d  %s ", width, edit.Round, session.Describe(edit, o.frame.Geometry))), colors.Muted.Of(remarks))
	}
}

// noticeText returns the notice, with the way back if it tells of a loss.
func (s *uiState) noticeText() string {
	if undo := s.keys.name(keymap.Undo); s.notice.Undoable && undo != "" && !s.watching() {
		return s.notice.Text + "; " + undo + " undoes it"
	}
	return s.notice.Text
}

func (o *editsOverlay) Explain() explanation {
	return explanation{
		"The edits",
		"A run is its settings and these changes made by hand. Going back and on again repeats them exactly. {follow} goes to the round of the chosen one.",
		[]term{
			{"round", "The edit comes after this round and before the next."},
			{"remove", "The run is replayed without this edit, and with all the others."},
			{"undo", "{undo} takes back the last change of any kind: an edit, a setting, a comparison, a restart or a scene. {redo} makes it again."},
			{"still to come", "You have gone back to before this edit. It is made when the run gets there, unless you make another first."},
			{"only in", when(o.compared(), "An edit that would erase the difference between the runs goes to one of them.")},
		},
	}
}
