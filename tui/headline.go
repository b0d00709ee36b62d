package tui

import (
	"math"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// headline says in words how far a run is from balance, the fullest wording first.
func (s *uiState) headline(run *session.Run) []string {
	m, noun := run.Metrics, s.frame.Geometry.Noun()
	share, equal := m.Total/float64(s.frame.Geometry.Graph.Nodes()), run.Config.Speeds == nil
	verb, over := "", chart.Number(m.MaxExcess, 3)+" tokens over"
	switch ratio := m.MaxExcess / share; {
	case m.MaxExcess <= 1e-12*share:
		return []string{"Every " + noun + " holds its share", "balanced"}
	case m.MaxExcess == 1 && !equal:
		over = text.Counted(1, "token") + " over"
	case !equal || share < 1 || ratio < 1e-4: // there is no common share, or a percentage would say little
	case ratio >= 1:
		times := chart.Number(ratio+1, 3)
		if ratio >= 999 && ratio < 1e9 {
			times = count(int(math.Round(ratio + 1)))
		}
		verb, over = "has ", times+"×"
	default:
		over = chart.Number(100*ratio, 2) + "% over"
	}
	trend := s.trend(run)
	return []string{commaList("Fullest "+noun+" "+verb+over+" its share", trend), commaList(over+" its share", trend), over + " its share"}
}

// trend says where the max excess is heading, or "" right after an edit.
func (s *uiState) trend(run *session.Run) string {
	switch {
	case run.Summary.Diverging:
		return "diverging"
	case run.Summary.Parts > 1:
		return "graph split in " + count(run.Summary.Parts)
	case run.Summary.Settled && !run.Config.Change.Calm():
		return "steady"
	case run.Summary.Settled || run == s.primary() && s.milestone().Kind == progress.Noise:
		return "levelled off"
	}
	now, since := run.Metrics.Round, run.History.First()
	if edits := timeline.UpTo(run.History.Marks, now); len(edits) > 0 {
		since = edits[len(edits)-1].Round
	}
	// The peak swings from round to round, so two stretches are compared, each a sixth of the run since its last edit.
	length := max((now-since)/6, 1)
	if now-2*length+1 < since {
		return ""
	}
	recent, earlier := meanExcess(run.History, now-length+1, length), meanExcess(run.History, now-2*length+1, length)
	switch {
	case recent < 0.98*earlier:
		return "falling"
	case recent > 1.02*earlier:
		return "rising"
	}
	return "barely changing"
}

// meanExcess returns the mean of the max excess over some rounds, from up to 64 of them.
func meanExcess(history timeline.History, first, rounds int) (mean float64) {
	samples, series := min(rounds, 64), mainMetrics[0].series
	for i := range samples {
		b := history.At(first + i*rounds/samples)
		mean += (b.Low[series] + b.High[series]) / 2 / float64(samples)
	}
	return mean
}

func (s *uiState) headlineStyle(run *session.Run) screen.Style {
	if run.Summary.Diverging || run.Summary.Parts > 1 {
		return s.colors.Alert
	}
	return s.colors.Text.Strong()
}

// headlineBlock keeps two rows where the headline may need them, so that the blocks below stand still.
func (s *uiState) headlineBlock(width int) block {
	const longest = len("Fullest node 0.012% over its share, barely changing")
	run := s.primary()
	lines := s.canvas.Wrap(s.headlineStyle(run).Of(s.headline(run)[0]), max(width-2, 1))
	switch {
	case len(lines) > 1 || width-2 >= longest:
	case s.size.Height >= messageRowFrom:
		lines = []screen.Line{nil, lines[0]}
	default:
		lines = append(lines, nil)
	}
	return s.textBlock(lines)
}

// drawHeading names a compared run above its map, with its headline.
func (s *uiState) drawHeading(row screen.Rect, index int) {
	run := &s.frame.Runs[index]
	line := screen.Line{s.runStyle(index, s.colors.Text).Strong().Of(run.Label)}
	room := row.W - s.canvas.Width(line...) - 3
	if words := s.headlineStyle(run).Of(s.fitting(room, s.headline(run)...)); s.canvas.Width(words) <= room {
		line = append(line, s.colors.Text.Of("  "), words)
	}
	s.canvas.Lines(row.Center(s.canvas.Width(line...), 1), line)
}
