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

// plotted has the measures that get a chart, with their titles.
var plotted = [...]struct{ measure, title, unit string }{
	{roundsToStay, "Rounds until %s for good", "rounds"},
	{remainingImbalance, "Remaining imbalance", "tokens"},
	{lowestTransient, "Lowest transient load", "tokens"},
	{"max_excess", "Max excess in the last round", "tokens"},
	{roundsToBalance, "Rounds until %s", "rounds"}, // in the place of the first, for runs that lack it
}

// plotter draws the summary against the setting with the most values, with a
// series for each combination of the others, as far as the colours go.
type plotter struct {
	sweep    *Sweep
	across   axis
	others   []axis
	position map[string]float64
	x        figure.Axis

	names   []string
	points  [len(plotted)][figure.Colors][]figure.Point
	omitted bool
	partial [len(plotted)]bool // some mean lacks a seed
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

func (p *plotter) add(model settings.Settings, tallyOf func(measure string) tally) {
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
	for i, panel := range plotted {
		t := tallyOf(panel.measure)
		p.partial[i] = p.partial[i] || t.count < p.sweep.repeats()
		point := figure.Point{X: p.position[model.Get(p.across.Key)], Y: t.mean, Margin: t.margin()}
		if !t.hasMean() {
			point.Y = math.NaN()
		}
		p.points[i][series] = append(p.points[i][series], point)
	}
}

func (p *plotter) save(path string, lacksStay bool) error {
	s := p.sweep
	f := figure.Figure{Title: fmt.Sprintf("%s: means of %d seeds with 95%% intervals", s.name, s.repeats()), Columns: 2}
	if s.repeats() == 1 {
		f.Title = s.name + ": one seed"
	}
	if p.omitted {
		f.Title += fmt.Sprintf(" (the first %d combinations; see %s)", figure.Colors, SummaryFile)
	}
	shown := []int{0, 1, 2, 3}
	if lacksStay {
		shown[0] = len(plotted) - 1
	}
	for _, i := range shown {
		panel := plotted[i]
		chart := figure.Chart{Title: panel.title, X: p.x, Y: figure.Axis{Label: panel.unit, Log: true}}
		if panel.unit == "rounds" {
			chart.Title = fmt.Sprintf(panel.title, cmp.Or(s.Balanced, "max excess levels off"))
		}
		if p.partial[i] && i == shown[0] {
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
			if len(f.Charts) >= f.Columns {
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
