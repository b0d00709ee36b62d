package tui

import (
	"fmt"
	"strconv"
	"strings"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// allDigits asks for a number just as slosh run prints it.
const allDigits = 0

// drawReading draws a chart with a cursor on a round, and that round's values in its corner.
func (s *uiState) drawReading(t tile, rounds chart.Axis, round int) {
	plot := s.plotOver(rounds, t.metric, false)
	plot.Cursor = &chart.Cursor{Mark: chart.Mark{X: float64(round), Label: fmt.Sprint(round), Style: s.colors.Badge(s.colors.Text)}, Line: s.colors.Text}
	title, _ := s.heading(t.metric, t.box.W)
	var values screen.Line
	for _, form := range []struct {
		name   string
		digits int
	}{{t.Title, allDigits}, {t.Short, allDigits}, {t.Title, 7}, {t.Short, 7}, {t.Short, 4}, {t.Short, 3}, {t.Short, 2}} {
		title[0].Text, values = form.name, nil
		for i := range s.frame.Runs {
			if i > 0 {
				values = append(values, s.colors.Border.Of("|"))
			}
			values = append(values, s.reading(i, t.metric, round, form.digits))
		}
		if s.canvas.Width(title...)+s.canvas.Width(values...) <= t.box.W-6 {
			break
		}
	}
	plot.Draw(&s.canvas, s.canvas.Box(t.box, s.colors.Border, title, values).Inset(1, 0), s.colors)
}

// reading returns a run's value in a round, or the range that it is known to lie in.
func (s *uiState) reading(run int, mt metric, round, digits int) screen.Span {
	history, style := &s.frame.Runs[run].History, s.runStyle(run, s.colors.Text).Strong()
	if round < history.First() || round > history.Last() {
		return s.colors.Muted.Of("not run yet")
	}
	b := history.At(round)
	low, high := b.Low[mt.series], b.High[mt.series]
	if low < 0 && mt.isLoad() && len(s.frame.Runs) == 1 {
		style = s.colors.Alert
	}
	if low == high {
		return style.Of(toDigits(low, digits))
	}
	return style.Of(toDigits(low, digits) + " to " + toDigits(high, digits))
}

// toDigits writes a number, and says so if that takes rounding.
func toDigits(value float64, digits int) string {
	if digits == allDigits {
		return text.Number(value)
	}
	short := chart.Number(value, digits)
	if back, err := strconv.ParseFloat(short, 64); err != nil || back != value {
		return "≈" + short
	}
	return short
}

// drawCursorLine says where the cursor is, and what happened there.
func (p *chartsPage) drawCursorLine(area screen.Rect) {
	colors, b := p.colors, p.primary().History.At(p.cursor)
	line := screen.Line{colors.Muted.Of("cursor at "), colors.Text.Strong().Of(fmt.Sprint(p.cursor))}
	if b.First != b.Last {
		line = append(line, colors.Muted.Of(fmt.Sprintf(", with the range of rounds %d to %d", b.First, b.Last)))
	}
	var happened []string
	for _, mark := range p.primary().History.Marks {
		if mark.Round == p.cursor {
			happened = append(happened, session.Describe(mark, p.frame.Geometry))
		}
	}
	if happened != nil {
		line = append(line, colors.Accent.Of("  "+strings.Join(happened, ", ")))
	}
	p.canvas.Lines(area, line)
	if _, rest := area.CutLeft(p.canvas.Width(line...) + 3); p.canvas.Width(p.key()...) <= rest.W {
		p.canvas.TextRight(rest, p.key()...)
	}
}
