package tui

import (
	"slices"
	"unicode"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"

	"slosh/tui/internal/term/screen"
)

// longestAnswer has room for any path.
const longestAnswer = 4096

// textField is a line that the user types in.
type textField struct{ textinput.Model }

func newTextField(placeholder string) textField {
	f := textField{textinput.New()}
	f.Prompt, f.Placeholder, f.CharLimit = "", placeholder, longestAnswer
	f.KeyMap.Paste.Unbind()               // it reads this machine's clipboard, which may be a server's
	f.Cursor.SetMode(cursor.CursorStatic) // a paused screen is silent
	f.Focus()
	return f
}

func (f *textField) press(pressed press) {
	if !pressed.Alt {
		pressed.Runes = slices.DeleteFunc(pressed.Runes, func(r rune) bool { return !unicode.IsPrint(r) })
		f.Model, _ = f.Update(pressed.KeyMsg) // without blinking or pasting, it has no commands
	}
}

func (f *textField) draw(s *uiState, line screen.Rect) {
	if width, caret := max(line.W-1, 1), f.Position(); width != f.Width {
		f.Width = width
		f.CursorEnd() // it only scrolls when the caret moves
		f.SetCursor(caret)
	}
	c, colors := &s.canvas, s.colors
	f.TextStyle, f.PlaceholderStyle, f.Cursor.Style = c.Lipgloss(colors.Text), c.Lipgloss(colors.Muted), c.Lipgloss(colors.Text)
	c.Print(line, f.View())
}
