package tui

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/run/timeline"
)

func (p *chartsPage) slide(f *figureMaker) (figure.Slide, error) { //nolint:unparam // other pages can fail
	f.look(figureTerminal, nil)
	_, tiles := p.layout()
	now, rounds := p.primary().Metrics.Round, chart.Axis{High: math.Inf(1), Log: p.logRounds}
	if p.zoom > 0 {
		rounds, f.unrepeatable = p.rounds(), p.primary().History.Last() > now
	}
	slide := figure.Slide{Title: "The run up to round " + count(now), Columns: (len(tiles) + 1) / 2}
	if len(tiles) == 2 {
		slide.Columns = 2
	}
	for i, t := range tiles {
		if slide.Columns > 2 {
			t.Title = t.Short
		}
		c := f.chart(t.metric, rounds, true)
		if i < len(tiles)-slide.Columns {
			c.X.Label = ""
		}
		if p.cursor >= 0 {
			c.Marks = append(c.Marks, figure.Mark{X: float64(p.cursor), Label: "round " + count(p.cursor)})
			slices.SortStableFunc(c.Marks, func(a, b figure.Mark) int { return int(a.X - b.X) })
		}
		for j := 0; i >= slide.Columns && j < len(c.Marks); j++ { // the first row names them
			c.Marks[j].Label = ""
		}
		for j, series := range c.Series {
			if series.Name != "" && !slices.ContainsFunc(slide.Legend, func(key figure.Series) bool { return key.Name == series.Name }) {
				slide.Legend = append(slide.Legend, series)
			}
			c.Series[j].Name = ""
		}
		slide.Charts = append(slide.Charts, c)
	}
	return slide, nil
}

// chart plots a metric of each run up to the present. Earlier adds the dial's trials and the abandoned futures.
func (f *figureMaker) chart(mt metric, rounds chart.Axis, earlier bool) figure.Chart {
	c := figure.Chart{Title: mt.Title, X: figure.Axis{Label: "round", ForceLog: rounds.Log}, Y: figure.Axis{Log: true}}
	now, dial := f.primary().Metrics.Round, f.frame.Dial
	f.unrepeatable = f.unrepeatable || f.primary().History.First() > 0 && f.frame.Resuming == ""
	for i, run := range f.frame.Runs {
		own := figure.Series{Name: run.Label, Color: i, Points: curve(run.History, mt, rounds, 0, now-1)}
		value := mt.Value(run.Metrics)
		if float64(now) <= rounds.High {
			own.Points = append(own.Points, figure.Point{X: float64(now), Y: value})
		}
		if earlier && len(dial.Trials) > 0 && !f.compared() {
			own.Name, own.Color = dial.Symbol+" = "+dial.Text, figure.Black
		}
		c.Series, c.Title = append(c.Series, own), c.Title+string(either(i == 0, ": ", " | "))+chart.Number(value, 4)
	}
	for _, mark := range f.marks(chart.Axis{High: min(float64(now), rounds.High)}) {
		if mark.Label != "now" {
			c.Marks = append(c.Marks, figure.Mark{X: mark.X, Label: mark.Label})
		}
	}
	slices.SortStableFunc(c.Marks, func(a, b figure.Mark) int { return int(a.X - b.X) })
	if !earlier {
		return c
	}
	for _, trial := range dial.Trials {
		c.Series = append(c.Series, figure.Series{
			Name: dial.Symbol + " = " + trial.Text, Color: len(f.frame.Runs) - 1 + len(c.Series) - 1, Points: curve(trial.History, mt, rounds, 0, trial.History.Last()),
		})
	}
	for _, run := range f.frame.Runs {
		for _, old := range run.Abandoned {
			if old.Has(mt.series) {
				c.Series = append(c.Series, figure.Series{Name: "abandoned future", Color: figure.Grey, Points: curve(old, mt, rounds, old.Fork, old.Last())})
			}
		}
	}
	f.unrepeatable = f.unrepeatable || len(c.Series) > len(f.frame.Runs)
	return c
}

// curve returns the points of the buckets that lie between two rounds and on an axis. It keeps every peak.
func curve(history timeline.History, mt metric, axis chart.Axis, from, to int) (points []figure.Point) {
	for b := range history.Buckets() {
		if b.Last < from || b.Last > to || float64(b.First) < axis.Low || float64(b.Last) > axis.High {
			continue
		}
		first, second := b.Low[mt.series], b.High[mt.series]
		if n := len(points); n > 0 && math.Abs(points[n-1].Y-second) < math.Abs(points[n-1].Y-first) {
			first, second = second, first
		}
		if points = append(points, figure.Point{X: float64(b.First), Y: first}); second != first {
			points = append(points, figure.Point{X: float64(b.Last), Y: second})
		}
	}
	return points
}

func (p *histogramPage) slide(f *figureMaker) (figure.Slide, error) { //nolint:unparam // other pages can fail
	f.look(figureTerminal, nil)
	noun, quantity, most := p.frame.Geometry.Noun(), "load", 0
	for _, run := range p.frame.Runs {
		if most = max(most, slices.Max(run.Histogram.Counts)); run.Histogram.Relative {
			quantity = "load − share"
		}
	}
	keys := sideSeries()
	keys[0].Name, keys[1].Name, keys[2].Name = "too few", "fair share", "too many"
	slide := figure.Slide{Title: titleOf(p.primary().Metrics.Round, noun+"s by "+quantity), Legend: keys[:]}
	for _, run := range p.frame.Runs {
		h, sides := run.Histogram, sideSeries()
		c := figure.Chart{
			Title: commaList(run.Label, "lowest "+chart.Number(h.Min, 5), "highest "+chart.Number(h.Max, 5)),
			X:     figure.Axis{Label: quantity, Reach: []float64{h.Low, h.Low + h.Width*float64(len(h.Counts))}},
			Y:     figure.Axis{Label: noun + "s", ForceLog: !p.linear, Reach: []float64{0.7, float64(most)}},
			Marks: []figure.Mark{{X: h.Fair}},
		}
		if p.linear {
			c.Y.Reach[0] = 0
		}
		for bin, nodes := range h.Counts {
			if side, left := &sides[1+h.Side(bin)], h.Low+h.Width*float64(bin); nodes > 0 {
				side.Points = append(side.Points, figure.Point{X: left + 0.06*h.Width, Y: float64(nodes)}, figure.Point{X: left + 0.94*h.Width, Y: float64(nodes)})
			}
		}
		c.Series = sides[:]
		slide.Charts = append(slide.Charts, c)
	}
	return slide, nil
}

func (p *spectrumPage) slide(f *figureMaker) (figure.Slide, error) {
	f.look(figureTerminal, nil)
	s := p.frame.Spectrum
	switch {
	case s == nil:
		return figure.Slide{}, errors.New("the eigenspaces are still being found")
	case s.Failure != "":
		return figure.Slide{}, errors.New(s.Failure)
	case len(s.Spaces) == 0:
		return figure.Slide{}, errors.New("a single node has no eigenspaces")
	}
	bars, leading := p.bars(s), s.Strongest[0]
	c := figure.Chart{
		Title: commaList(p.primary().Label, string(when(s.Partial, prosef("only the slowest %d spaces", s.Count)))),
		X:     figure.Axis{Label: "1 − eigenvalue, from smooth to jagged", Log: true, Reach: []float64{bars.X.Low, bars.X.High}},
		Y:     figure.Axis{Label: "impact", ForceLog: true, Reach: []float64{bars.Y.Low}},
		Series: []figure.Series{
			{Name: fmt.Sprintf("leading: space %d, with the eigenvalue %.8f", leading.Rank, leading.Eigenvalue), Style: figure.Bars, Color: figure.Red},
			{Name: "the others", Style: figure.Bars, Color: figure.Blue},
		},
	}
	for _, bar := range bars.Bars {
		series, top := &c.Series[1], figure.Point{X: bar.From, Y: bar.Height}
		if bar.From == 1-leading.Eigenvalue {
			series = &c.Series[0]
		}
		series.Points = append(series.Points, top, top)
	}
	return figure.Slide{Title: titleOf(s.Round, p.title()), Charts: []figure.Chart{c}}, nil
}
