package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/term/screen"
)

// The room that parts of the help need.
const (
	helpWidth    = 38 // a column of keys
	helpKeyWidth = 8  // the keys within it
	proseWidth   = 76 // a column of prose
	proseGap     = 4
)

// helpOverlay explains the panel that was in front, and then lists every key.
type helpOverlay struct {
	base
	subject panel
	top     int // the first line in view
}

func newHelpOverlay(s *uiState) panel {
	return &helpOverlay{base: base{s}, subject: cmp.Or(s.overlay, s.page)}
}

// helpSheet is the help, set for a screen.
type helpSheet struct {
	area     screen.Rect
	lines    []screen.Line
	keysFrom int // the first line about the keys
}

func (s helpSheet) inside() screen.Rect { return s.area.Inset(2, 1) }

// lastTop is as far as the sheet scrolls.
func (s helpSheet) lastTop() int { return max(len(s.lines)-s.inside().H, 0) }

// keysTop is where it scrolls to for the keys.
func (s helpSheet) keysTop() int { return min(s.keysFrom, s.lastTop()) }

func (h *helpOverlay) sheet() (sheet helpSheet) {
	body := h.body()
	width := max(min(body.W-4, 2*proseWidth+proseGap), 1)
	if t, ok := h.subject.(explainer); ok && h.loaded() {
		columns := min(max((width+proseGap)/(proseWidth-12+proseGap), 1), 2)
		each := (width+proseGap)/columns - proseGap
		blocks := h.explanationBlocks(t.Explain(), each)
		blocks = slices.Concat(blocks, [][]screen.Line{{nil}}, h.explanationBlocks(h.explainStatus(), each))
		sheet.lines = append(h.sideBySide(flowInto(columns, blocks), each+proseGap), nil)
	}
	sheet.keysFrom = len(sheet.lines)
	columns := max((width+2)/helpWidth, 1)
	sheet.lines = append(sheet.lines, h.sideBySide(h.keyColumns(columns), (width+2)/columns)...)
	sheet.area = body.Center(width+4, len(sheet.lines)+2)
	return sheet
}

func (h *helpOverlay) Update(msg tea.Msg) (bool, tea.Cmd) {
	const wheel = 3 // lines
	switch msg := msg.(type) {
	case tea.MouseMsg:
		h.scroll(map[tea.MouseButton]int{tea.MouseButtonWheelUp: -wheel, tea.MouseButtonWheelDown: wheel}[msg.Button])
	case press:
		return h.act(msg), nil
	}
	return false, nil
}

func (h *helpOverlay) act(pressed press) bool {
	sheet := h.sheet()
	screenful := max(sheet.inside().H-1, 1)
	switch {
	case pressed.action == keymap.Help && h.top < sheet.keysTop():
		h.top = sheet.keysTop()
	case (pressed.action == keymap.Help || pressed.action == keymap.Close) && h.subject != h.page:
		h.overlay = h.subject
	case pressed.action == keymap.Up:
		h.scroll(-1)
	case pressed.action == keymap.Down:
		h.scroll(1)
	case pressed.action != "":
		return false
	case pressed.Type == tea.KeyPgUp:
		h.scroll(-screenful)
	case pressed.Type == tea.KeyPgDown:
		h.scroll(screenful)
	case pressed.Type == tea.KeyHome:
		h.top = 0
	case pressed.Type == tea.KeyEnd:
		h.top = sheet.lastTop()
	}
	return true
}

func (h *helpOverlay) scroll(lines int) { h.top = max(min(h.top+lines, h.sheet().lastTop()), 0) }

func (h *helpOverlay) Hints() []hint {
	hints := []hint{h.keys.hint(2, "scroll", keymap.Up, keymap.Down), h.keys.hint(0, "close", keymap.Close), h.keys.hint(1, "quit", keymap.Quit)}
	if h.top < h.sheet().keysTop() {
		return slices.Insert(hints, 0, h.keys.hint(0, "all keys", keymap.Help))
	}
	return hints
}

func (h *helpOverlay) View(screen.Rect) {
	sheet := h.sheet()
	h.top = min(h.top, sheet.lastTop()) // a larger window has less to scroll
	var more screen.Line
	if h.top < sheet.lastTop() {
		more = screen.Line{h.colors.Accent.Of("↓ more")}
	}
	h.box(sheet.area, "help", more...)
	h.canvas.Lines(sheet.inside(), sheet.lines[h.top:]...)
	if area := sheet.area; h.mouse && h.top >= sheet.keysTop() {
		h.canvas.Clip(area.X+1, area.Y+area.H-1, area.W-2, h.colors.Muted.Of(" mouse: click inspects, drag pans, wheel zooms "))
	}
}

// keyColumns puts each group of keys into the shortest column, so that the first ones stay in view.
func (h *helpOverlay) keyColumns(count int) [][]screen.Line {
	columns := make([][]screen.Line, count)
	for _, group := range h.keys.groups {
		shortest := len(slices.MinFunc(columns, func(a, b []screen.Line) int { return len(a) - len(b) }))
		column := &columns[slices.IndexFunc(columns, func(c []screen.Line) bool { return len(c) == shortest })]
		if shortest > 0 {
			*column = append(*column, nil)
		}
		*column = append(*column, screen.Line{h.colors.Text.Strong().Of(group.Title)})
		for _, entry := range group.Bindings {
			keys := strings.Join(entry.Keys, " ")
			if len(keys) > helpKeyWidth {
				keys = entry.Keys[0]
			}
			if keys != "" {
				*column = append(*column, screen.Line{h.colors.Accent.Of(fmt.Sprintf("%-*s ", helpKeyWidth, keys)), h.colors.Text.Of(entry.Help)})
			}
		}
	}
	return columns
}

// flowInto fills columns of about one height with whole blocks, in their order.
func flowInto(count int, blocks [][]screen.Line) [][]screen.Line {
	columns, total, done := make([][]screen.Line, count), len(slices.Concat(blocks...)), 0
	for _, block := range blocks {
		i := min((done+len(block)/2)*count/total, count-1)
		columns[i], done = append(columns[i], block...), done+len(block)
	}
	return columns
}

// sideBySide joins columns that start a pitch apart.
func (s *uiState) sideBySide(columns [][]screen.Line, pitch int) (lines []screen.Line) {
	for i, column := range columns {
		for y, line := range column {
			if y == len(lines) {
				lines = append(lines, nil)
			}
			padding := strings.Repeat(" ", max(i*pitch-s.canvas.Width(lines[y]...), 0))
			lines[y] = append(append(lines[y], s.colors.Text.Of(padding)), line...)
		}
	}
	return lines
}
