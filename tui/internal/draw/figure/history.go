package figure

import (
	"errors"
	"slices"
	"strings"

	"slosh/engine"
)

// maxMarks bounds the switches of scheme that a history keeps.
const maxMarks = 256

// plotted has the metrics that a run's plot can show.
var plotted = slices.DeleteFunc(engine.AllMetrics(), func(m engine.Metric) bool { return m.Axis == "" })

// History collects a run's metrics for plotting, in bounded memory however long
// the run is. The zero value is ready to use.
type History struct {
	traces   []Trace // for each of plotted
	measured []bool  // likewise: some row has shown that the run measures it

	marks   []Mark
	scheme  engine.Scheme // of the last row
	started bool
}

// Add records the next row.
func (h *History) Add(m engine.Metrics) {
	if h.started && m.Scheme != h.scheme && len(h.marks) < maxMarks {
		// A row names the scheme that produced it, so the switch came before it.
		h.marks = append(h.marks, Mark{X: float64(m.Round - 1), Label: "to " + strings.ToUpper(m.Scheme.String())})
	}
	if h.traces == nil {
		h.traces, h.measured = make([]Trace, len(plotted)), make([]bool, len(plotted))
	}
	h.scheme, h.started = m.Scheme, true
	for i := range plotted {
		if metric := &plotted[i]; !metric.Lacking(m) {
			value := metric.Value(m)
			h.traces[i].Add(float64(m.Round), value)
			h.measured[i] = h.measured[i] || value != 0 || !metric.OnRequest()
		}
	}
}

// Save plots the metrics against the round; see [Save].
func (h *History) Save(path, provenance string) error {
	if !h.started {
		return errors.New("there are no rows to plot")
	}
	var unlabelled []Mark
	for _, mark := range h.marks {
		unlabelled = append(unlabelled, Mark{X: mark.X})
	}
	var charts []Chart
	for i, metric := range plotted {
		if !h.measured[i] {
			continue
		}
		at := slices.IndexFunc(charts, func(c Chart) bool { return c.Y.Label == metric.Axis })
		if at < 0 {
			at, charts = len(charts), append(charts, Chart{Y: Axis{Label: metric.Axis, Log: true}, Marks: unlabelled})
		}
		charts[at].Series = append(charts[at].Series, Series{Name: metric.Title, Points: h.traces[i].Points(), Color: len(charts[at].Series)})
	}
	charts[0].Marks, charts[len(charts)-1].X.Label = h.marks, "round"
	return Save(path, Figure{Charts: charts}, provenance)
}
