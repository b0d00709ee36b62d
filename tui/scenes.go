package tui

import (
	"slices"

	"github.com/charmbracelet/bubbles/key"
	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/term/screen"
)

var openKey = fixedKey("open", "enter", "ctrl+j")

// scenesOverlay lists the scenes in columns, above a description of the chosen one.
type scenesOverlay struct {
	base
	entries []sceneEntry // by column
	chosen  int
}

func newScenesOverlay(s *uiState) panel {
	o := &scenesOverlay{base: base{s}, entries: s.sceneEntries()}
	present := s.presentScene()
	o.choose(slices.IndexFunc(o.entries, func(e sceneEntry) bool {
		if s.inLecture() {
			return e.List == s.frame.Scene.List && e.Index == s.frame.Scene.Index
		}
		return present != nil && e.Path == present.Path && (e.Path != "" || e.Name == present.Name)
	}))
	return o
}

func (o *scenesOverlay) choose(index int) { o.chosen = max(min(index, len(o.entries)-1), 0) }

func (o *scenesOverlay) Update(msg tea.Msg) (bool, tea.Cmd) {
	switch msg := msg.(type) {
	case tea.MouseMsg:
		o.followMouse(msg)
	case press:
		return o.act(msg), nil
	}
	return false, nil
}

func (o *scenesOverlay) act(pressed press) bool {
	switch direction, moves := directions[pressed.action]; {
	case key.Matches(pressed, openKey):
		o.open()
	case !moves:
		return false
	case direction.dy != 0:
		o.choose(o.chosen + direction.dy)
	default: // to the next column, at the same height
		column := o.entries[o.chosen].column
		from, _ := o.span(column)
		if first, end := o.span(column + direction.dx); first < end {
			o.choose(min(first+o.chosen-from, end-1))
		}
	}
	return true
}

// span returns which entries are in a column.
func (o *scenesOverlay) span(column int) (first, end int) {
	find := func(column int) int {
		i, _ := slices.BinarySearchFunc(o.entries, column, func(e sceneEntry, column int) int { return e.column - column })
		return i
	}
	return find(column), find(column + 1)
}

func (o *scenesOverlay) open() {
	if entry := o.entries[o.chosen]; entry.broken != nil {
		o.noteSent(entry.broken)
	} else if o.noteSent(o.viewer.Open(entry.Choice)); o.awaiting {
		o.overlay = nil
	}
}

func (o *scenesOverlay) followMouse(msg tea.MouseMsg) {
	_, rows, _ := o.layout()
	clicked := slices.IndexFunc(rows, func(r sceneRow) bool { return r.entry >= 0 && r.area.Contains(msg.X, msg.Y) })
	switch {
	case msg.Button == tea.MouseButtonWheelUp:
		o.choose(o.chosen - 1)
	case msg.Button == tea.MouseButtonWheelDown:
		o.choose(o.chosen + 1)
	case msg.Button != tea.MouseButtonLeft || msg.Action != tea.MouseActionPress || clicked < 0:
	case rows[clicked].entry == o.chosen:
		o.open()
	default:
		o.choose(rows[clicked].entry)
	}
}

func (o *scenesOverlay) Hints() []hint {
	hints := []hint{o.keys.hint(2, "choose", keymap.Up, keymap.Down), {1, openKey}, o.keys.hint(0, "close", keymap.Close)}
	if o.watching() {
		return slices.Delete(hints, 1, 2)
	}
	return hints
}

// sceneRow is an entry in the list, or for -1 a heading.
type sceneRow struct {
	entry   int
	heading string
	area    screen.Rect
}

// column returns a column's rows, without their places.
func (o *scenesOverlay) column(column int) (rows []sceneRow) {
	first, end := o.span(column)
	for i := first; i < end; i++ {
		if heading := o.entries[i].heading; i == first || heading != o.entries[i-1].heading {
			rows = append(rows, sceneRow{entry: -1, heading: heading})
		}
		rows = append(rows, sceneRow{entry: i})
	}
	return rows
}

// layout sets as many columns side by side as fit, and scrolls the chosen entry into view.
func (o *scenesOverlay) layout() (frame screen.Rect, rows []sceneRow, about screen.Rect) {
	const leastColumn, roomyColumn, aboutHeight = 25, 34, 5
	body, columns, longest := o.body(), o.entries[len(o.entries)-1].column+1, 0
	for column := range columns {
		longest = max(longest, len(o.column(column)))
	}
	frame = body.Center(max(roomyColumn*columns+2, 100), longest+aboutHeight+3)
	list := frame.Inset(1, 1)
	list, about = list.CutTop(min(longest, max(list.H-aboutHeight, list.H/2, 1)))
	shown := min(max(list.W/leastColumn, 1), columns)
	left := max(o.entries[o.chosen].column+1-shown, 0)
	for i := range shown {
		area, all := list.Tile(i, shown, 1), o.column(left+i)
		chosen := slices.IndexFunc(all, func(r sceneRow) bool { return r.entry == o.chosen })
		all = all[max(min(chosen-area.H/2, len(all)-area.H), 0):]
		for y, row := range all[:max(min(len(all), area.H), 0)] {
			row.area = screen.Rect{X: area.X, Y: area.Y + y, W: area.W, H: 1}
			rows = append(rows, row)
		}
	}
	return frame, rows, about.Inset(1, 0)
}

func (o *scenesOverlay) View(screen.Rect) {
	c, colors := &o.canvas, o.colors
	frame, rows, about := o.layout()
	o.box(frame, "scenes", colors.Muted.Of(count(o.chosen+1)+" of "+count(len(o.entries))))
	for _, row := range rows {
		text := colors.Accent.Strong().Of(" " + row.heading)
		switch {
		case row.entry == o.chosen:
			text = colors.Badge(colors.Accent).Of(" " + o.entries[row.entry].label + " ")
		case row.entry >= 0 && o.entries[row.entry].broken != nil:
			text = colors.Muted.Of(" " + o.entries[row.entry].label)
		case row.entry >= 0:
			text = colors.Text.Of(" " + o.entries[row.entry].label)
		}
		c.Clip(row.area.X, row.area.Y, row.area.W, text)
	}
	lines := o.describe(o.entries[o.chosen], about.W)
	if len(lines) < about.H {
		_, about = about.CutTop(1)
	}
	c.Lines(about, lines...)
}

func (o *scenesOverlay) describe(entry sceneEntry, width int) []screen.Line {
	if entry.broken != nil {
		return o.canvas.Wrap(o.colors.Alert.Of(entry.broken.Error()), max(width, 1))
	}
	facts := entry.Settings.Graph
	if entry.Round > 0 && entry.Path != "" {
		facts += ", round " + count(entry.Round)
	}
	if entry.note != "" {
		facts += ", " + entry.note
	}
	lines := append(o.paragraph(prose(entry.Watch), o.colors.Series[0], width), screen.Line{o.colors.Muted.Of(facts)})
	if entry.flags != "" {
		lines = append(lines, screen.Line{o.colors.Good.Of("slosh " + entry.flags)})
	}
	return lines
}

func (o *scenesOverlay) Explain() explanation {
	return explanation{
		"The scenes",
		"Each is a whole run, with a sentence on what to watch. Opening one replaces the present run, for everyone who is attached. {undo} brings that back. " +
			"{next_scene} and {previous_scene} go to the next and the previous scene of its list.",
		[]term{
			{"From the paper", "The experiments of Akbari, Berenbrink, Elsässer and Kaaser, at their size: most have a million nodes. slosh paper reruns them with verdicts."},
			{"More to see", "Smaller runs, each of which makes one point."},
			{"Lecture", "The scenes of a folder, in the order of their names. slosh --scene FOLDER opens one."},
			{"Your scenes", "The scenes and lectures in the folder scenes of your configuration. {save_scene} saves the present moment there."},
			{"Where you left off", "Each explorer keeps its place as it goes. slosh --last opens the newest."},
		},
	}
}
