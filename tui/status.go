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
	highest, widths := 0, make([]int, len(parts))
	for i, part := range parts {
		highest, widths[i] = max(highest, part.rank), width(part.item)
	}
	for rank := highest; ; rank-- {
		total := -gap
		kept = kept[:0]
		for i, part := range parts {
			if w := widths[i]; part.rank <= rank && w > 0 {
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
		if t.page == m.page && t.gap > 1 { // its badge reaches into the gaps
			m.canvas.Text(t.area.X-1, t.area.Y, t.area.W+2, m.colors.Badge(m.colors.Text).Of(strings.Repeat(" ", t.area.W+2)))
		}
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
	// The name gives way first, then the digits of β, and then the pace; but the β of compared runs outlasts it.
	brief, lastDigits := m.rate(true), 0
	if m.compared() {
		lastDigits = 3
	}
	var line screen.Line
	for _, segments := range [][]segment{
		m.status(room, 5, m.rate(false)), m.status(room, 5, brief), m.status(room, 5, brief)[1:], m.status(room, 3, brief)[1:],
		m.status(room, lastDigits, brief)[1:], m.status(room, 4, nil)[1:], m.status(room, 0, nil)[1:],
	} {
		if line = m.join(room-margin, gap, segments); m.canvas.Width(m.join(math.MaxInt, gap, segments)...)-len(gap) <= room-margin {
			break
		}
	}
	m.canvas.Text(margin, 0, room-margin, line...)
}

// status returns the parts of the status line, of which the first is the program's name.
func (m *model) status(room, digits int, rate screen.Line) []segment {
	colors, f := m.colors, m.frame
	round := 0
	if m.loaded() {
		round = m.primary().Metrics.Round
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
	if m.views.following {
		audience = screen.Line{colors.Series[1].Of(string(either(m.watching(), "watching, following", "following")))}
	} else if m.watching() {
		audience = screen.Line{colors.Series[1].Of("watching")}
	} else if f.Viewers > 1 {
		audience = screen.Line{colors.Muted.Of(fmt.Sprint(f.Viewers, " attached"))}
	}
	return []segment{
		{4, screen.Line{colors.Accent.Strong().Of("slosh")}},
		{0, screen.Line{colors.Muted.Of("round "), colors.Text.Strong().Of(fmt.Sprint(round))}},
		{0, m.schemes(digits)},
		{1, m.ruleBadge()},
		{0, append(state, pending)},
		{2, rate},
		{1, audience},
	}
}

// schemes returns a badge with the scheme, followed by its β to so many digits, if any. Compared
// runs that differ in either have one each, in the colours of their curves.
func (m *model) schemes(digits int) (line screen.Line) {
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
	hasBeta := func(r session.Run) bool { return takesBeta(&r) && !math.IsNaN(r.Beta) && digits > 0 }
	runs := m.frame.Runs
	if first, last := runs[0], runs[len(runs)-1]; first.Scheme == last.Scheme && (!hasBeta(first) || first.Beta == last.Beta) {
		runs = runs[:1]
	}
	for i, run := range runs {
		style := alone(run.Scheme.String())
		if len(runs) > 1 {
			style = m.runStyle(i, style)
		}
		if i > 0 {
			line = append(line, m.colors.Muted.Of(" | "))
		}
		if line = append(line, badge(run.Scheme.String(), style)); hasBeta(run) {
			line = append(line, m.colors.Muted.Of(" β "), m.colors.Text.Of(chart.Number(run.Beta, digits)))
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
	case f.Pace == session.FlatOut && !brief:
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
