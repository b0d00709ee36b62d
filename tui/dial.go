package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// bestMark follows the value that does best.
const bestMark = "*"

func (s *uiState) askForDial() {
	names := s.frame.Dial.Names
	s.askToSteer(question{text: "put on the dial", note: strings.Join(names, ", "), choices: names, accept: s.viewer.ChooseDial})
}

func (s *uiState) trialStyle(t session.Trial) screen.Style { return s.colors.Series[t.Color] }

// trialCurves returns a metric's curve for each trial, as far as it got.
func (s *uiState) trialCurves(mt metric) (curves []chart.Curve) {
	if len(s.frame.Runs) > 1 {
		return nil // the colours tell the compared runs apart
	}
	for _, t := range s.frame.Dial.Trials {
		curves = append(curves, chart.Curve{Points: points(t.History, mt, 0, t.History.Last()), Style: s.trialStyle(t), Dashed: !s.distinctRuns()})
	}
	return curves
}

// showsTrials reports whether the row above the footer lists the dial's trials.
func (s *uiState) showsTrials() bool {
	return len(s.frame.Dial.Trials) > 0 && s.overlay == nil && s.size.Height >= 8
}

// drawDial lists the dial's value among its trials, each with its max excess.
func (m *model) drawDial() {
	if !m.showsTrials() {
		return
	}
	dial, colors, row := m.frame.Dial, m.colors, screen.Rect{Y: m.size.Height - 2, W: m.size.Width, H: 1}
	present := session.Trial{Text: dial.Text, Value: dial.Value, History: m.primary().History, Color: -1}
	all := append(slices.DeleteFunc(slices.Clone(dial.Trials), func(t session.Trial) bool { return t.Text == dial.Text }), present)
	slices.SortStableFunc(all, func(a, b session.Trial) int { return cmp.Compare(a.Value, b.Value) })
	room := row.W - 2
	var line screen.Line
	for _, brief := range []bool{false, true} {
		segments := []segment{{0, screen.Line{colors.Text.Strong().Of(dial.Symbol)}}}
		for _, t := range all {
			segments = append(segments, m.trialSegment(t, brief))
		}
		segments = append(segments, segment{2, screen.Line{colors.Muted.Of(fmt.Sprintf("%s lowest max excess in round %d", bestMark, dial.BestRound))}})
		if line = m.join(room, "  ", segments); slices.Contains(line, segments[len(segments)-1].item[0]) {
			break
		}
	}
	m.canvas.Clear(row)
	m.canvas.Lines(row.Inset(1, 0), line)
}

func (m *model) trialSegment(t session.Trial, brief bool) segment {
	dial, colors := m.frame.Dial, m.colors
	rank, line := 0, screen.Line{colors.Badge(colors.Text).Of(" " + t.Text + " ")}
	if t.Color >= 0 {
		rank, line = 1, screen.Line{m.trialStyle(t).Of("━ " + t.Text)}
	}
	if !brief && (t.Color >= 0 || !dial.Pending) {
		line = append(line, colors.Muted.Of(" ("+chart.Number(t.MaxExcess(dial.BestRound), 3)+")"))
	}
	if t.Text == dial.Best {
		rank, line = 0, append(line, colors.Good.Strong().Of(bestMark))
	}
	return segment{rank, line}
}

// dialHint names the dial's keys and its number.
func (s *uiState) dialHint(rank int) hint {
	return s.keys.hint(rank, "turn "+s.frame.Dial.Turns, keymap.DialDown, keymap.DialUp)
}
