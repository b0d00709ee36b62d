package sweep

import (
	"math"
	"slices"
	"strconv"
)

// gap is 1 − λ. It is in no table, but a plot may show it.
const gap = "gap"

// group has the runs that differ only in their seed.
type group []record

func (g group) failed() (count int) {
	for _, r := range g {
		if r.Error != "" {
			count++
		}
	}
	return count
}

// tally sums up a column over the seeds that have a value.
func (g group) tally(column string) (t tally) {
	for _, r := range g {
		value := numberIn(r.Values[column])
		if column == gap {
			value = 1 - numberIn(r.Values[lambda])
		}
		if !math.IsNaN(value) {
			t.add(value)
		}
	}
	// The runs that never got there are the slowest, so a mean of the others would flatter.
	t.censored = (column == roundsToBalance || column == roundsToStay) && t.count < len(g)-g.failed()
	return t
}

// numberIn returns NaN for a text that is no number.
func numberIn(text string) float64 {
	if number, err := strconv.ParseFloat(text, 64); err == nil {
		return number
	}
	return math.NaN()
}

// estimate is a mean over the seeds, with half the width of its 95% interval. Either may be NaN.
type estimate struct {
	mean, margin float64
	partial      bool // the mean lacks a seed
}

// summary holds the means that the plot and the printed tables show. It has a row
// for each combination of settings, in the order of the runs.
type summary struct {
	*Sweep
	lead    string // the main result
	columns map[string][]estimate
	rows    int
}

func newSummary(s *Sweep) *summary {
	m := &summary{Sweep: s, lead: roundsToStay, columns: map[string][]estimate{}}
	for _, name := range slices.Concat([]string{nodes, roundsToStay, roundsToBalance, s.plot.x}, overview, s.averagedMetrics(), s.plot.y) {
		if slices.Contains(s.numericColumns(), name) {
			m.columns[name] = nil
		}
	}
	return m
}

func (m *summary) add(seeds group) {
	for name, column := range m.columns {
		t, e := seeds.tally(name), estimate{mean: math.NaN(), margin: math.NaN()}
		if t.hasMean() {
			e = estimate{t.mean, t.margin(), t.count < len(seeds)}
		}
		m.columns[name] = append(column, e)
	}
	m.rows++
}

// setting returns a row's value for an axis.
func (m *summary) setting(row int, key string) string { return m.value(row*m.repeats(), key) }

// has reports whether any row has a mean of the column.
func (m *summary) has(column string) bool {
	return slices.ContainsFunc(m.columns[column], func(e estimate) bool { return !math.IsNaN(e.mean) })
}

// numericColumns returns the results that can be averaged.
func (d definition) numericColumns() []string {
	return slices.DeleteFunc(slices.Concat(lastColumns, d.resultColumns(), []string{gap}), func(name string) bool { return name == heading("scheme") })
}
