package tui

import (
	"fmt"
	"slices"

	"github.com/charmbracelet/bubbles/help"
	"github.com/charmbracelet/bubbles/key"

	"slosh/keymap"
	"slosh/tui/internal/term/screen"
)

const hintGap = "  "

// drawBottom fills the last line with what matters most: a prompt, a notice, a
// task's progress, or a tip and the keys to know.
func (m *model) drawBottom() {
	line, colors := screen.Rect{Y: m.size.Height - 1, W: m.size.Width, H: 1}, m.colors
	switch {
	case line.Y == 0:
	case m.prompt != nil:
		m.canvas.Clear(line)
		m.prompt.View(line)
	case m.notice.Text != "" && m.notice.Failed:
		m.drawMessage(line.Y, colors.Alert.Of(m.noticeText()))
	case m.notice.Text != "" && (m.frame.Task == nil || !m.loaded()):
		if m.tips.present.scene != "" { // the notice says that it has been opened
			m.drawTipAbove(line.Inset(1, 0))
		}
		m.drawMessage(line.Y, colors.Good.Of(m.noticeText()))
	case m.body().Contains(0, line.Y):
	case m.frame.Task != nil && m.loaded():
		m.drawWork(line.Inset(1, 0), m.frame.Task.Name, m.progress(24))
	case m.frame.Until != "":
		m.drawWork(line.Inset(1, 0), "until "+m.frame.Until, nil)
	default:
		m.drawHints(line.Inset(1, 0))
	}
}

// drawWork says what the session is busy with, and how to stop it.
func (m *model) drawWork(line screen.Rect, name string, progress screen.Line) {
	work := m.join(line.W, hintGap, []segment{{0, screen.Line{m.colors.Text.Of(name)}}, {1, progress}})
	m.canvas.Lines(line, work)
	if m.frame.Preview { // there is no run to go back to
		return
	}
	_, rest := line.CutLeft(m.canvas.Width(work...))
	m.canvas.Print(rest, m.hintLine(rest.W, []hint{m.keys.hint(1, "stop", keymap.Close)}))
}

// drawMessage wraps a message upwards from a row, so that all of it can be read.
func (s *uiState) drawMessage(row int, message screen.Span) {
	lines := s.canvas.Wrap(message, max(s.size.Width-2, 1))
	height := min(len(lines), row) // the status line stays
	area := screen.Rect{Y: row + 1 - height, W: s.size.Width, H: height}
	s.canvas.Clear(area)
	s.canvas.Lines(area.Inset(1, 0), lines...)
}

func (m *model) hints() []hint {
	if m.overlay != nil {
		return m.overlay.Hints()
	}
	keys, pause := m.keys, "run"
	if m.frame.Running {
		pause = "pause"
	}
	steering := []hint{
		keys.hint(1, pause, keymap.Pause), keys.hint(2, "step", keymap.Step), keys.hint(3, "back", keymap.Back),
		keys.hint(2, "switch", keymap.Switch), keys.hint(5, "restart", keymap.Restart), keys.hint(3, "speed", keymap.Faster, keymap.Slower),
		m.dialHint(4), keys.hint(4, "scenes", keymap.Scenes),
	}
	if m.watching() {
		steering = nil
	}
	return slices.Concat(steering, m.page.Hints(), []hint{m.tabsHint(), keys.hint(0, "help", keymap.Help), keys.hint(0, "quit", keymap.Quit)})
}

// hintLine renders as many hints as fit.
func (s *uiState) hintLine(room int, hints []hint) string {
	hints = slices.DeleteFunc(hints, func(h hint) bool { return !h.item.Enabled() })
	return s.help().ShortHelpView(dropToFit(hints, room, len(hintGap), func(b key.Binding) int {
		return s.canvas.Width(screen.Span{Text: b.Help().Key + " " + b.Help().Desc})
	}))
}

// help returns bubbles' help in the theme's colours. Its own would ask the terminal for its background.
func (s *uiState) help() help.Model {
	accent, muted := s.canvas.Lipgloss(s.colors.Accent), s.canvas.Lipgloss(s.colors.Muted)
	return help.Model{ShortSeparator: hintGap, Styles: help.Styles{ShortKey: accent, ShortDesc: muted}}
}

// progress returns the task's gauge, or a moving mark if its length is unknown.
func (m *model) progress(width int) screen.Line {
	if fraction := m.frame.Task.Fraction; fraction >= 0 {
		return append(m.bar(fraction, width, m.colors.Accent), m.colors.Muted.Of(fmt.Sprintf(" %3.0f%%", 100*fraction)))
	}
	const mark = 4
	before := int(m.frameAt.UnixMilli()/100) % max(width-mark+1, 1)
	return append(m.bar(0, before, m.colors.Accent), m.bar(mark/float64(max(width-before, 1)), width-before, m.colors.Accent)...)
}

func (m *model) drawLoading(body screen.Rect) {
	if m.frame.Task == nil {
		return
	}
	lines := []screen.Line{
		{m.colors.Text.Strong().Of(m.frame.Setup.Settings.Graph)}, {}, {m.colors.Muted.Of(m.frame.Task.Name)}, m.progress(min(30, body.W-6)),
	}
	if m.frame.Resuming != "" {
		lines[0][0].Text = m.frame.Resuming
	}
	width := max(m.canvas.Width(lines[0]...), 35)
	m.canvas.Lines(body.Center(width, len(lines)), lines...)
}
