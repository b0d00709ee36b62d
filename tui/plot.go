package tui

import (
	"iter"
	"slices"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/run/timeline"
)

// plot returns a metric's chart of the whole run.
func (s *uiState) plot(mt metric, filled bool) chart.Plot {
	return s.plotOver(s.roundsAxis(0, 0), mt, filled)
}

// roundsAxis covers all rounds that have a curve. Each step of zoom halves them, around a focus.
func (s *uiState) roundsAxis(zoom, focus int) chart.Axis {
	const fewest = 10
	first := s.primary().History.First()
	last := first + fewest
	for _, run := range s.frame.Runs {
		last = max(last, run.History.Last())
		for _, old := range run.Abandoned {
			last = max(last, old.Last())
		}
	}
	span := max((last-first)>>zoom, fewest)
	first = min(max(focus-span/2, first), last-span)
	return chart.Axis{Low: float64(first), High: float64(first + span), Log: s.logRounds}
}

// plotOver returns a metric's chart: abandoned futures at the back, then what was rewound over,
// then each run up to the present. A curve that is alone can be filled.
func (s *uiState) plotOver(rounds chart.Axis, mt metric, filled bool) chart.Plot {
	colors, now := s.colors, s.primary().Metrics.Round
	back, front := s.trialCurves(mt), []chart.Curve(nil)
	trials := len(back) > 0
	for i := range s.frame.Runs {
		run, style := &s.frame.Runs[i], s.runStyle(i, colors.Series[mt.color])
		if trials { // which have the colours
			style = colors.Text
		}
		for _, old := range run.Abandoned {
			if !old.Has(mt.series) {
				continue
			}
			back = append(back, chart.Curve{Points: points(old, mt, old.Fork, old.Last()), Style: colors.Muted, Dashed: !colors.Colored()})
		}
		if end := run.History.Last(); end > now {
			back = append(back, chart.Curve{Points: points(run.History, mt, now, end), Style: colors.Faint(style), Dashed: !colors.Colored()})
		}
		curve := chart.Curve{Points: points(run.History, mt, 0, now), Style: style, Dashed: i > 0 && !s.distinctRuns(), Shares: s.compared() && s.distinctRuns()}
		if len(s.frame.Runs) == 1 && !trials && mt.isLoad() {
			curve.Negative = &colors.Alert
		}
		if filled && !trials && len(s.frame.Runs) == 1 && len(run.Abandoned) == 0 && !colors.ASCII {
			curve.Fill = colors.Fade
		}
		front = append(front, curve)
	}
	return chart.Plot{X: rounds, Whole: true, LogY: true, Curves: append(back, front...), Marks: s.marks(rounds)}
}

// marks returns the edits and switches in view, and the present if there is a future.
// One that not all runs share has the colour of its own.
func (s *uiState) marks(rounds chart.Axis) (marks []chart.Mark) {
	runs := s.frame.Runs
	for i, run := range runs {
		edits := timeline.UpTo(run.History.Marks, int(rounds.High))
		for _, edit := range edits[max(len(edits)-maxMarks, 0):] {
			mark := chart.Mark{X: float64(edit.Round), Label: edit.Label(chart.Number), Style: s.colors.Muted}
			if shared := slices.Contains(runs[len(runs)-1-i].History.Marks, edit); !shared {
				mark.Style = s.colors.Fade(s.runStyle(i, mark.Style), 0.4)
			} else if i > 0 {
				continue
			}
			if !slices.Contains(marks, mark) { // as when many links are cut at once
				marks = append(marks, mark)
			}
		}
	}
	if now := s.primary().Metrics.Round; s.primary().History.Last() > now {
		marks = append(marks, chart.Mark{X: float64(now), Label: "now", Style: s.colors.Accent})
	}
	return marks
}

// maxMarks keeps a chart readable after very many edits.
const maxMarks = 24

// distinctRuns reports whether colour alone tells compared runs apart.
func (s *uiState) distinctRuns() bool {
	c := s.colors.Series[0].Fg.RGBA()
	return s.colors.Colored() && (c.R != c.G || c.G != c.B)
}

// points returns a metric's history between two rounds.
func points(history timeline.History, mt metric, from, to int) iter.Seq[chart.Point] {
	return func(yield func(chart.Point) bool) {
		for b := range history.Buckets() {
			if b.First > to || b.Last >= from && !yield(chart.Point{X: float64(b.First), Low: b.Low[mt.series], High: b.High[mt.series]}) {
				return
			}
		}
	}
}
