package sweep

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/run/settings"
)

// plotted is how many of the measures get a chart.
const plotted = 4

// plotter draws the summary against the setting with the most values, with a
// series for each combination of the others, as far as the colours go.
type plotter struct {
	sweep    *Sweep
	across   axis
	others   []axis
	position map[string]float64
	x        figure.Axis

	names   []string
	points  [plotted][figure.Colors][]figure.Point
	omitted bool
	partial [plotted]bool // some mean lacks a seed
}

func newPlotter(s *Sweep) *plotter {
	p := &plotter{sweep: s, across: axis{"graph", []string{s.settings(0).Graph}}, position: map[string]float64{}}
	if axes := s.varying(); len(axes) > 0 {
		p.across = slices.MaxFunc(axes, func(a, b axis) int { return len(a.Values) - len(b.Values) })
		p.others = slices.DeleteFunc(axes, func(a axis) bool { return a.Key == p.across.Key })
	}
	p.x = figure.Axis{Label: p.across.Key, Log: true}
	for _, value := range p.across.Values {
		number, err := strconv.ParseFloat(value, 64)
		if p.position[value] = number; err != nil {
			p.x.Names = p.across.Values
		}
	}
	for i, name := range p.x.Names {
		p.position[name] = float64(i)
	}
	return p
}

func (p *plotter) add(model settings.Settings, tallies []tally) {
	var words []string
	for _, a := range p.others {
		words = append(words, a.Key+" "+model.Get(a.Key))
	}
	name := strings.Join(words, ", ")
	series := slices.Index(p.names, name)
	if series < 0 && len(p.names) == figure.Colors {
		p.omitted = true
		return
	} else if series < 0 {
		series, p.names = len(p.names), append(p.names, name)
	}
	for i, t := range tallies[:plotted] {
		p.partial[i] = p.partial[i] || t.count < p.sweep.repeats()
		point := figure.Point{X: p.position[model.Get(p.across.Key)], Y: t.mean, Margin: t.margin()}
		if !t.hasMean() {
			point.Y = math.NaN()
		}
		p.points[i][series] = append(p.points[i][series], point)
	}
}

func (p *plotter) save(path string) error {
	s := p.sweep
	f := figure.Figure{Title: fmt.Sprintf("%s: means of %d seeds with 95%% intervals", s.name, s.repeats()), Columns: 2}
	if s.repeats() == 1 {
		f.Title = s.name + ": one seed"
	}
	if p.omitted {
		f.Title += fmt.Sprintf(" (the first %d combinations; see %s)", figure.Colors, SummaryFile)
	}
	titles := [plotted]string{
		"Rounds until " + cmp.Or(s.Balanced, "max excess stops improving"), "Remaining imbalance", "Lowest transient load", "Max excess in the last round",
	}
	for i, title := range titles {
		chart := figure.Chart{Title: title, X: p.x, Y: figure.Axis{Label: "tokens", Log: true}}
		if i == 0 {
			chart.Y.Label = "rounds"
		}
		if p.partial[i] && i == 0 {
			chart.Title += " (if reached)"
		} else if p.partial[i] {
			chart.Title += " (runs that got there)"
		}
		for series, name := range p.names {
			points := p.points[i][series]
			for k := range points {
				if p.x.Names != nil { // side by side, so that equal values do not hide each other
					points[k].X += float64(0.07 * (float64(series) - float64(float64(len(p.names)-1)/2)))
				}
			}
			slices.SortStableFunc(points, func(a, b figure.Point) int { return cmp.Compare(a.X, b.X) })
			if i >= f.Columns {
				name = "" // the top row's legend serves both
			}
			chart.Series = append(chart.Series, figure.Series{Name: name, Points: points, Style: figure.Intervals, Color: series})
		}
		f.Charts = append(f.Charts, chart)
	}
	return figure.Save(path, f, s.provenance())
}

func (s *Sweep) provenance() string {
	words := []string{fmt.Sprintf("slosh %s sweep: rounds = %d", settings.Version(), s.Rounds)}
	if s.values("seed") == nil {
		words = append(words, fmt.Sprintf("seeds 1 to %d", s.Seeds))
	}
	if s.Until != "" {
		words = append(words, "until "+s.Until)
	}
	for _, a := range s.Axes {
		words = append(words, a.Key+" = "+strings.Join(a.Values, " | "))
	}
	return strings.Join(words, "; ")
}
