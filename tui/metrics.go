package tui

import (
	"slosh/engine"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/run/timeline"
	"slosh/tui/internal/term/screen"
)

// metric is a curve that the explorer can draw.
type metric struct {
	engine.Metric
	series timeline.Series
	color  int // among the theme's series
}

// chartedMetrics returns those that pass a test, in the order of the engine's table.
func chartedMetrics(test func(engine.Metric) bool) (metrics []metric) {
	const loadColor = 3 // the others take turns with the colours before it
	for i, m := range timeline.Charted {
		mt := metric{m, timeline.Series(i), i % loadColor}
		if mt.isLoad() {
			mt.color = loadColor
		}
		if test(m) {
			metrics = append(metrics, mt)
		}
	}
	return metrics
}

var (
	mainMetrics     = chartedMetrics(func(m engine.Metric) bool { return !m.OnRequest() && m.Kind != engine.DebtMetric })
	negativeMetrics = chartedMetrics(func(m engine.Metric) bool { return !m.OnRequest() && m.Kind == engine.DebtMetric })
)

// trackedMetrics returns those that are measured on request: the sums over all rounds, or the others.
func (s *uiState) trackedMetrics(sums bool) []metric {
	metrics := chartedMetrics(func(m engine.Metric) bool {
		return s.frame.Setup.Tracked.Has(m.Group) && (m.Kind == engine.SumMetric) == sums
	})
	for i, mt := range metrics {
		if mt.Column == "impact" && s.loaded() && s.primary().Partial {
			metrics[i].Title, metrics[i].Short = "leading impact (partial)", "partial impact"
		}
	}
	return metrics
}

// isLoad reports whether a negative value of the metric is a negative load.
func (mt metric) isLoad() bool {
	return mt.Axis == timeline.Charted[timeline.SeriesOf("min_load")].Axis
}

// heading returns a metric's name and present values, as fully as fits a width.
func (s *uiState) heading(mt metric, width int) (title, values screen.Line) {
	style := s.colors.Series[mt.color]
	if len(s.frame.Runs) > 1 {
		style = s.colors.Text
	}
	for _, form := range []struct {
		name   string
		digits int
	}{{mt.Title, 4}, {mt.Short, 4}, {mt.Short, 3}, {mt.Short, 2}} {
		title, values = screen.Line{style.Strong().Of(form.name)}, nil
		for i := range s.frame.Runs {
			if i > 0 {
				values = append(values, s.colors.Border.Of("|"))
			}
			value := mt.Value(s.frame.Runs[i].Metrics)
			text := s.runStyle(i, s.colors.Text).Strong().Of(chart.Number(value, form.digits))
			if value < 0 && mt.isLoad() {
				text = s.colors.Alert.Of(text.Text)
			}
			values = append(values, text)
		}
		if s.canvas.Width(title...)+s.canvas.Width(values...) <= width {
			break
		}
	}
	return title, values
}

// metricBox frames a metric's chart and returns the inside.
func (s *uiState) metricBox(area screen.Rect, mt metric) screen.Rect {
	title, values := s.heading(mt, area.W-6)
	if len(s.frame.Runs) > 1 && area.W < 34 { // two values need an edge of their own
		_, values = s.heading(mt, area.W-4+len(mt.Short))
	}
	inside := s.frameBox(area, title, values)
	s.drawDebtNote(area, mt)
	return inside
}
