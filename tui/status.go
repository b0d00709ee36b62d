package tui

import (
	"fmt"
	"math"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// ranked is a part of a line that is left out, highest rank first, if the line is too long.
type ranked[T any] struct {
	rank int
	item T
}

// dropToFit returns the parts that fit into some room with gaps between them. Those of rank 0 always stay.
func dropToFit[T any](parts []ranked[T], room, gap int, width func(T) int) (kept []T) {
	for rank := 9; ; rank-- {
		total := -gap
		kept = kept[:0]
		for _, part := range parts {
			if w := width(part.item); part.rank <= rank && w > 0 {
				kept, total = append(kept, part.item), total+gap+w
			}
		}
		if total <= room || rank == 0 {
			return kept
		}
	}
}

type segment = ranked[screen.Line]

// join sets segments side by side, with as many as fit.
func (m *model) join(room int, gap string, segments []segment) (line screen.Line) {
	for _, text := range dropToFit(segments, room, len(gap), func(l screen.Line) int { return m.canvas.Width(l...) }) {
		line = append(append(line, text...), m.colors.Text.Of(gap))
	}
	return line
}

func (m *model) drawStatus() {
	room := m.size.Width
	for _, t := range m.tabs() {
		if m.canvas.Lines(t.area, t.text); t.area.Y == 0 {
			room = min(room, t.area.X-1)
		}
	}
	gap, margin := "  ", 1
	if room < roomyStatus-4 {
		gap = " "
	}
	if room < leastStatus+2 {
		margin = 0
	}
	// The pace changes its wording in a run, so it gives way first: the rest should stand still.
	var line screen.Line
	for _, segments := range [][]segment{
		m.status(room, 7, m.rate(false)), m.status(room, 7, m.rate(true)), m.status(room, 7, m.rate(true))[1:], m.status(room, 4, m.rate(true))[1:],
	} {
		if line = m.join(room-margin, gap, segments); m.canvas.Width(line...) == m.canvas.Width(m.join(math.MaxInt, gap, segments)...) {
			break
		}
	}
	m.canvas.Text(margin, 0, room-margin, line...)
}

// status returns the parts of the status line, of which the first is the program's name.
func (m *model) status(room, digits int, rate screen.Line) []segment {
	colors, f := m.colors, m.frame
	round, beta := 0, screen.Line(nil)
	if m.loaded() {
		round = m.primary().Metrics.Round
		if !math.IsNaN(m.primary().Beta) && m.primary().Scheme.Diffuses() {
			beta = screen.Line{colors.Muted.Of("β "), colors.Text.Of(chart.Number(m.primary().Beta, digits))}
		}
	}
	state := screen.Line{colors.Series[0].Strong().Of("‖ paused ")}
	if f.Running {
		state = screen.Line{colors.Good.Strong().Of("▶ running")}
	}
	if room < leastStatus {
		_, state[0].Text, _ = strings.Cut(state[0].Text, " ")
	}
	pending := colors.Muted.Of("…")
	if !m.awaiting {
		pending.Text = strings.Repeat(" ", m.canvas.Width(pending))
	}
	var audience screen.Line
	if m.watching() {
		audience = screen.Line{colors.Series[1].Of("watching")}
	} else if f.Viewers > 1 {
		audience = screen.Line{colors.Muted.Of(fmt.Sprint(f.Viewers, " attached"))}
	}
	return []segment{
		{4, screen.Line{colors.Accent.Strong().Of("slosh")}},
		{0, screen.Line{colors.Muted.Of("round "), colors.Text.Strong().Of(fmt.Sprint(round))}},
		{0, m.schemes()},
		{3, beta},
		{0, append(state, pending)},
		{2, rate},
		{1, audience},
	}
}

// schemes returns a badge with each run's scheme, in the colour of its curves if there are two.
func (m *model) schemes() (line screen.Line) {
	badge := func(name string, style screen.Style) screen.Span {
		if name = strings.ToUpper(name); m.size.Width >= 40 {
			name = " " + name + " "
		}
		return m.colors.Badge(style).Of(name)
	}
	alone := func(name string) screen.Style {
		if name == engine.FOS.String() {
			return m.colors.Good
		}
		return m.colors.Accent
	}
	if name := m.frame.Setup.Settings.Scheme; !m.loaded() {
		return screen.Line{badge(name, alone(name))}
	}
	for i, run := range m.frame.Runs {
		if name := run.Scheme.String(); i == 0 {
			line = screen.Line{badge(name, m.runStyle(i, alone(name)))}
		} else if run.Scheme != m.frame.Runs[0].Scheme || m.size.Width >= 60 {
			line = append(line, m.colors.Muted.Of("|"), badge(name, m.runStyle(i, alone(name))))
		}
	}
	return line
}

// rate shows the real pace while running, and otherwise the one that is set.
func (m *model) rate(brief bool) screen.Line {
	colors, f := m.colors, m.frame
	measured := f.Running && f.Rate > 0
	switch {
	case f.Pace == session.FlatOut && !measured:
		return screen.Line{colors.Muted.Of("flat out")}
	case f.Pace == session.FlatOut:
		return screen.Line{colors.Text.Of(chart.Number(f.Rate, 3)), colors.Muted.Of(" rounds/s flat out")}
	case measured && f.Rate < 0.9*float64(f.Pace) && brief:
		return screen.Line{colors.Text.Of(chart.Number(f.Rate, 2)), colors.Muted.Of(" rounds/s")}
	case measured && f.Rate < 0.9*float64(f.Pace):
		return screen.Line{colors.Text.Of(chart.Number(f.Rate, 2)), colors.Muted.Of(fmt.Sprint(" of ", f.Pace, " rounds/s"))}
	case measured:
		return screen.Line{colors.Text.Of(fmt.Sprint(f.Pace)), colors.Muted.Of(" rounds/s")}
	}
	return screen.Line{colors.Muted.Of(fmt.Sprint(f.Pace, " rounds/s"))}
}
