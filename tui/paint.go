package tui

import (
	"slices"
	"strconv"
	"strings"

	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// box frames a panel and returns its inside.
func (s *uiState) box(area screen.Rect, title string, value ...screen.Span) screen.Rect {
	return s.frameBox(area, screen.Line{s.colors.Text.Strong().Of(title)}, value)
}

// frameBox is box for any title. A value that has no room beside that goes into the lower edge.
func (s *uiState) frameBox(area screen.Rect, title, value screen.Line) screen.Rect {
	c := &s.canvas
	if len(value) == 0 || c.Width(title...)+c.Width(value...)+6 <= area.W {
		return c.Box(area, s.colors.Border, title, value)
	}
	inside, gap := c.Box(area, s.colors.Border, title, nil), screen.Line{s.colors.Border.Of(" ")}
	if c.Width(value...)+2 <= inside.W {
		value = slices.Concat(gap, value, gap)
	}
	c.TextRight(screen.Rect{X: inside.X, Y: inside.Y + inside.H, W: inside.W, H: 1}, value...)
	return inside
}

// drawFootnote sets the first wording that fits into the lower edge of a box, unless a value is there.
func (s *uiState) drawFootnote(box screen.Rect, style screen.Style, wordings ...string) {
	c, x, y, room := &s.canvas, box.X+1, box.Y+box.H-1, 0
	for room < box.W-2 && c.At(x+room, y).Rune == c.At(x, y).Rune {
		room++
	}
	if note := style.Of(" " + s.fitting(room-2, wordings...) + " "); box.H >= 2 && c.Width(note) > 2 && c.Width(note) <= room {
		c.Text(x, y, room, note)
	}
}

// fitting returns the first of some wordings that fits a width, or else the last.
func (s *uiState) fitting(width int, wordings ...string) string {
	for _, wording := range wordings {
		if s.canvas.Width(screen.Span{Text: wording}) <= width {
			return wording
		}
	}
	return wordings[len(wordings)-1]
}

// drawCentered draws wrapped text in the middle of an area.
func (s *uiState) drawCentered(area screen.Rect, message screen.Span) {
	lines := s.canvas.Wrap(message, max(area.W-2, 1))
	area = area.Center(area.W, len(lines))
	for i, line := range lines[:area.H] {
		place := area.Center(s.canvas.Width(line...), area.H)
		s.canvas.Text(place.X, area.Y+i, place.W, line...)
	}
}

// bar returns a gauge of some width, filled to a fraction.
func (s *uiState) bar(fraction float64, width int, style screen.Style) screen.Line {
	width = max(width, 0)
	filled := 0
	if fraction > 0 {
		filled = int(min(fraction, 1)*float64(width) + 0.5)
	}
	return screen.Line{style.Of(strings.Repeat("━", filled)), s.colors.Border.Of(strings.Repeat("─", width-filled))}
}

// runStyle returns the colour that stands for a run in a comparison, or the given one outside it.
func (s *uiState) runStyle(run int, alone screen.Style) screen.Style {
	switch {
	case len(s.frame.Runs) == 1:
		return alone
	case run == 0:
		return s.colors.Series[3]
	}
	return s.colors.Series[0]
}

// labelOf names a run in a panel's corner, in a comparison.
func (s *uiState) labelOf(run *session.Run) screen.Line {
	for i := range s.frame.Runs {
		if run == &s.frame.Runs[i] && run.Label != "" {
			return screen.Line{s.runStyle(i, s.colors.Text).Of(run.Label)}
		}
	}
	return nil
}

// commaList joins the parts that are not empty.
func commaList(parts ...string) string {
	return strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), ", ")
}

// count writes a whole number with its thousands set apart.
func count(n int) string { return text.Grouped(strconv.Itoa(n)) }
