package tui

import (
	"cmp"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/term/screen"
)

// The room that the explanation needs.
const (
	proseWidth = 76 // of a column
	proseGap   = 4
	leastProse = 40 // beside the list of commands
)

// helpOverlay explains the panel that was in front, beside the list of commands.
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
	area, commands screen.Rect // the latter is empty on a narrow screen
	lines          []screen.Line
}

func (s helpSheet) inside() screen.Rect { return s.area.Inset(2, 1) }

// lastTop is as far as the sheet scrolls.
func (s helpSheet) lastTop() int { return max(len(s.lines)-s.inside().H, 0) }

func (h *helpOverlay) sheet() (sheet helpSheet) {
	body := h.body()
	if body.W >= leastProse+commandsWidth {
		body, sheet.commands = body.CutLeft(body.W - commandsWidth)
	}
	width := max(min(body.W-4, 2*proseWidth+proseGap), 1)
	if t, ok := h.subject.(explainer); ok && h.loaded() {
		columns := min(max((width+proseGap)/(proseWidth-12+proseGap), 1), 2)
		each := (width+proseGap)/columns - proseGap
		blocks := h.explanationBlocks(t.Explain(), each)
		blocks = slices.Concat(blocks, [][]screen.Line{{nil}}, h.explanationBlocks(h.explainStatus(), each))
		sheet.lines = h.sideBySide(flowInto(columns, blocks), each+proseGap)
	}
	sheet.area = body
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
	case pressed.action == keymap.Help:
		h.overlay = newCommandsOverlay(h.uiState)
	case pressed.action == keymap.Close && h.subject != h.page:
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
	return []hint{
		h.keys.hint(2, "scroll", keymap.Up, keymap.Down), h.keys.hint(1, "search commands", keymap.Commands), h.keys.hint(0, "close", keymap.Close), h.keys.hint(3, "quit", keymap.Quit),
	}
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
	if h.mouse {
		h.drawFootnote(sheet.area, h.colors.Muted, "mouse: click inspects, drag pans, wheel zooms", "click inspects, drag pans, wheel zooms")
	}
	var search screen.Line
	if key := h.keys.name(keymap.Commands); key != "" {
		search = screen.Line{h.colors.Accent.Of(key), h.colors.Muted.Of(" search all")}
	}
	h.drawCommands(h.box(sheet.commands, "commands", search...), h.commandRows(""), 0, -1)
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
