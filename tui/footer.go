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

// drawFooter fills the last row with the keys to know, or with a prompt. Notices, tasks and
// tips go above it, so that they never hide the keys.
func (m *model) drawFooter() {
	row := screen.Rect{Y: m.size.Height - 1, W: m.size.Width, H: 1}
	switch {
	case row.Y == 0:
	case m.prompt != nil:
		m.canvas.Clear(row)
		m.prompt.View(row)
	case m.body().Contains(0, row.Y): // there is no room for the keys
		m.drawNews(row.Y)
	default:
		if m.showsTrials() { // which have the row above
			m.drawNews(row.Y - 2)
		} else {
			m.drawNews(row.Y - 1)
		}
		m.canvas.Print(row.Inset(1, 0), m.hintLine(row.W-2, m.hints()))
	}
}

// drawNews shows what matters most, from a row upwards: an error, work in progress, a notice or a tip.
func (m *model) drawNews(row int) {
	colors := m.colors
	switch {
	case m.notice.Text != "" && m.notice.Failed:
		m.drawMessage(row, colors.Alert.Of(m.noticeText()))
	case m.frame.Task != nil && m.loaded():
		m.drawWork(row, m.frame.Task.Name, m.progress(24))
	case m.frame.Mistake != nil && m.notice.Text != "":
		m.drawMistake(m.drawMessage(row, colors.Good.Of(m.noticeText())))
	case m.frame.Mistake != nil:
		m.drawMistake(row)
	case m.notice.Text != "":
		row = m.drawMessage(row, colors.Good.Of(m.noticeText()))
		if m.tips.present.scene != nil { // the notice says that it has been opened
			m.drawTip(row)
		}
	case m.frame.Until != "":
		m.drawWork(row, "until "+m.frame.Until, nil)
	default:
		m.drawTip(row)
	}
}

// drawWork says what the session is busy with, and how to stop it.
func (m *model) drawWork(row int, name string, progress screen.Line) {
	var stop screen.Line
	if key := m.keys.name(keymap.Close); key != "" && !m.frame.Preview && !m.watching() { // a preview has no run to go back to
		stop = screen.Line{m.colors.Accent.Of(key), m.colors.Muted.Of(" stop")}
	}
	m.drawAbove(row, m.join(m.size.Width-2, hintGap, []segment{{0, screen.Line{m.colors.Text.Of(name)}}, {2, progress}, {1, stop}}))
}

// drawMessage wraps a message upwards from a row, so that all of it can be read.
func (s *uiState) drawMessage(row int, message screen.Span) (rowAbove int) {
	return s.drawAbove(row, s.canvas.Wrap(message, max(s.size.Width-2, 1))...)
}

// drawAbove covers the page with lines that end in a row.
func (s *uiState) drawAbove(row int, lines ...screen.Line) (rowAbove int) {
	height := min(len(lines), row) // the status line stays
	area := screen.Rect{Y: row + 1 - height, W: s.size.Width, H: height}
	s.canvas.Clear(area)
	s.canvas.Lines(area.Inset(1, 0), lines...)
	return row - height
}

// hints returns the footer's keys: those that run the simulation, the front panel's, and the ways to all others.
func (m *model) hints() []hint {
	if list, typing := m.overlay.(*commandsOverlay); typing {
		return list.Hints()
	}
	keys, pause := m.keys, "run"
	if m.frame.Running {
		pause = "pause"
	}
	steering := []hint{keys.hint(1, pause, keymap.Pause), keys.hint(1, "step", keymap.Step), keys.hint(1, "switch", keymap.Switch)}
	if m.overlay != nil {
		return append(steering, m.overlay.Hints()...)
	}
	helpRank := 0
	if m.tabsHint().item.Enabled() { // on so narrow a screen, the way to the other pages matters more
		helpRank = 1
	}
	steering = slices.Insert(steering, 2, keys.hint(4, "back", keymap.Back))
	return slices.Concat(steering, []hint{keys.hint(6, "speed", keymap.Faster, keymap.Slower), m.dialHint(5)}, m.ruleHints(), m.lectureHints(), m.page.Hints(), []hint{
		m.tabsHint(), keys.hint(2, "commands", keymap.Commands), keys.hint(helpRank, "help", keymap.Help), keys.hint(2, "quit", keymap.Quit),
	})
}

// hintLine renders as many hints as fit.
func (s *uiState) hintLine(room int, hints []hint) string {
	hints = slices.DeleteFunc(hints, func(h hint) bool {
		return !h.item.Enabled() || !s.may(s.keys.actionOf(h.item.Keys()[0]))
	})
	width := func(b key.Binding) int { return s.canvas.Width(screen.Span{Text: b.Help().Key + " " + b.Help().Desc}) }
	for i := range hints { // so that they go one at a time, from the right
		hints[i].rank = hints[i].rank*len(hints) + i
	}
	return s.help().ShortHelpView(dropToFit(hints, room, len(hintGap), width))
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
