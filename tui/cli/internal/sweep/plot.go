package sweep

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"

	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// overview has the results that are plotted after the rounds, unless [plot] chooses.
var overview = []string{remainingImbalance, lowestTransient, "max_excess"}

const (
	maxCharts = 12
	columnGap = 5 // millimetres between a journal's columns
)

// drawing is a sweep's figure, with what its reader should be told.
type drawing struct {
	figure.Figure
	fits, caveats []string
}

// HasPlot reports whether Collect found anything to plot.
func (f *Folder) HasPlot() bool { return len(f.drawn.Charts) > 0 }

// Fits returns the power laws in the plot that Collect drew, in words.
func (f *Folder) Fits() []string { return f.drawn.fits }

func (d *drawing) note(format string, args ...any) {
	if line := fmt.Sprintf(format, args...); !slices.Contains(d.caveats, line) {
		d.caveats = append(d.caveats, line)
	}
}

// save removes an earlier plot if there is none now, since that would show something else.
func (d drawing) save(path, provenance string) error {
	if len(d.Charts) > 0 {
		return figure.Save(path, d.Figure, provenance)
	}
	if err := os.Remove(path); !errors.Is(err, os.ErrNotExist) {
		return err
	}
	return nil
}

// draw makes a chart for each plotted result and each panel, except those that would be empty.
func (m *summary) draw() (d drawing) {
	x := m.chooseX()
	panels, results := m.panels(x), m.plot.y
	if results == nil {
		results = m.chooseResults(len(panels))
	}
	for _, y := range results {
		for _, p := range panels {
			if len(d.Charts) == maxCharts {
				d.note("the plot has only the first %d panels; %s has all results", maxCharts, SummaryFile)
				break
			}
			if chart := m.chart(&d, x, y, p); len(chart.Series) > 0 {
				d.Charts = append(d.Charts, chart)
			} else if m.plot.given && m.has(y) {
				d.note("the plot leaves out %s, which has no %s", cmp.Or(p.title, "a panel"), y)
			} else if m.plot.given {
				d.note("the plot leaves out %s, of which there is no mean", y)
			}
		}
	}
	if len(d.Charts) == 0 {
		d.note("there is nothing to plot")
		return d
	}
	d.shareLegend()
	m.layOut(&d.Figure)
	return d
}

// chooseResults returns the rounds and, for an overview of a single panel, the
// other results that differ from row to row.
func (m *summary) chooseResults(panels int) []string {
	results := slices.DeleteFunc(append([]string{m.lead}, overview...), func(name string) bool { return !m.has(name) })
	telling := slices.DeleteFunc(slices.Clone(results), func(name string) bool {
		known := slices.DeleteFunc(slices.Clone(m.columns[name]), func(e estimate) bool { return math.IsNaN(e.mean) })
		return name != m.lead && m.rows > 1 && !slices.ContainsFunc(known, func(e estimate) bool { return e.mean != known[0].mean })
	})
	if len(telling) > 0 {
		results = telling
	}
	if m.plot.given || panels > 1 {
		return results[:min(1, len(results))]
	}
	return results
}

func (m *summary) chart(d *drawing, x xAxis, y string, p panel) figure.Chart {
	c := figure.Chart{Title: p.title, X: x.Axis, Y: figure.Axis{Label: cmp.Or(m.plot.yLabel, label(y)), Log: true}}
	c.X.Label = cmp.Or(m.plot.xLabel, c.X.Label)
	if log := m.plot.log; log != "" {
		c.X.Log, c.X.ForceLog, c.Y.Log, c.Y.ForceLog = false, strings.Contains(log, "x"), false, strings.Contains(log, "y")
	} else if m.plot.fit && x.Names == nil {
		c.X.ForceLog, c.Y.ForceLog = true, true
	} else {
		c.Y.ForceLog = x.ForceLog && y == m.lead // rounds grow as a power of the size
	}
	partial := false
	for i, line := range p.curves {
		s := m.series(x, y, line)
		if !slices.ContainsFunc(s.Points, func(p figure.Point) bool { return !math.IsNaN(p.X + p.Y) }) {
			continue
		}
		partial = partial || slices.ContainsFunc(line.rows, func(row int) bool { return m.columns[y][row].partial })
		if x.Names != nil { // side by side, so that equal values do not hide each other
			for k := range s.Points {
				s.Points[k].X += float64(0.09 * (float64(i) - float64(float64(len(p.curves)-1)/2)))
			}
		}
		if m.plot.fit && s.Style != figure.Dashed {
			s = d.fit(s, x, y, p.title)
		}
		c.Series = append(c.Series, s)
	}
	if partial && m.plot.given {
		d.note("some plotted means of %s lack the seeds that have no value", y)
	} else if partial {
		c.Title = strings.TrimPrefix(c.Title+", only the seeds that have a value", ", ")
	}
	return c
}

func (m *summary) series(x xAxis, y string, c curve) figure.Series {
	s := figure.Series{Name: c.name, Color: c.color, Style: figure.Band}
	for _, row := range c.rows {
		s.Points = append(s.Points, figure.Point{X: x.position(row), Y: m.columns[y][row].mean, Margin: m.columns[y][row].margin})
	}
	if x.Names != nil {
		s.Style = figure.Intervals
	} else if x.name == x.key && math.IsNaN(s.Points[0].X) { // a word among numbers is a level across them all
		left, right := s.Points[0], s.Points[0]
		left.X, right.X = math.Inf(1), math.Inf(-1)
		for row := range m.rows {
			if at := x.position(row); !math.IsNaN(at) {
				left.X, right.X = min(left.X, at), max(right.X, at)
			}
		}
		s.Style, s.Points = figure.Dashed, []figure.Point{left, right}
	}
	return s
}

// fit adds a power law to a series, or says why it has none.
func (d *drawing) fit(s figure.Series, x xAxis, y, panel string) figure.Series {
	of := y
	if name := strings.Trim(s.Name+", "+panel, ", "); name != "" {
		of += " (" + name + ")"
	}
	law, ok := figure.FitPowerLaw(s.Points)
	switch {
	case x.Names != nil:
		d.note("no power law is fitted, as the values of %s are not numbers", x.name)
	case !ok:
		d.note("no power law is fitted to %s: that takes means at three or more values of %s, all above zero", of, x.name)
	default:
		line := fmt.Sprintf("%s is a power of %s with the exponent %v, fitted to %d means", of, x.name, law, law.Points)
		if missing := len(s.Points) - law.Points; missing > 0 {
			line += fmt.Sprintf("; %d more are missing", missing)
		}
		d.fits = append(d.fits, line)
		return s.Fitted(law)
	}
	return s
}

// shareLegend moves the keys above all charts, if each colour means the same in every one.
func (d *drawing) shareLegend() {
	var keys []figure.Series
	for _, c := range d.Charts {
		for _, s := range c.Series {
			at := slices.IndexFunc(keys, func(k figure.Series) bool { return k.Color%figure.Colors == s.Color%figure.Colors })
			if at < 0 {
				keys = append(keys, s)
			} else if keys[at].Name != s.Name {
				return
			}
		}
	}
	slices.SortFunc(keys, func(a, b figure.Series) int { return a.Color - b.Color })
	d.Legend = keys
	for _, c := range d.Charts {
		for i := range c.Series {
			c.Series[i].Name = ""
		}
	}
}

// layOut gives each chart the width of a journal's column, unless [plot] has a width.
func (m *summary) layOut(f *figure.Figure) {
	const step = figure.ColumnWidth + columnGap
	f.Columns, f.Width, f.Height = min(len(f.Charts), 2), m.plot.width, m.plot.height
	if f.Width == 0 {
		f.Width = float64(step*f.Columns - columnGap)
	}
	const narrowest = 55 // millimetres, for one of three charts in a row; the keys of fits need more
	if f.Columns = max(1, int(math.Round(f.Width/step))); len(f.Charts)%3 == 0 && len(f.Charts)%f.Columns != 0 && f.Width >= 3*narrowest && !m.plot.fit {
		f.Columns = 3
	}
	if f.Title, f.NoFooter = m.plot.title, m.plot.given; !m.plot.given {
		f.Title = m.name + ": " + m.statistics()
	}
}

// statistics says what the summary's numbers are.
func (d definition) statistics() string {
	if d.repeats() == 1 {
		return "one seed"
	}
	return "means of " + text.Counted(d.repeats(), "seed") + " with 95% intervals"
}

func (s *Sweep) provenance() string {
	words := []string{fmt.Sprintf("slosh %s sweep: rounds = %d", settings.Version(), s.Rounds)}
	if s.values("seed") == nil {
		words = append(words, fmt.Sprintf("seeds 1 to %d", s.Seeds))
	}
	words = append(words, "balanced means "+cmp.Or(s.Balanced, "that max excess has levelled off"))
	if s.Until != "" {
		words = append(words, "until "+s.Until)
	}
	for _, a := range s.Axes {
		values := slices.Clone(a.Values)
		for i, value := range values {
			values[i] = cmp.Or(value, "none")
		}
		words = append(words, a.Key+" = "+strings.Join(values, " | "))
	}
	return strings.Join(words, "; ")
}
