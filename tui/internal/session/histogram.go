package session

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"slosh/engine"
	"slosh/tui/internal/draw/heatmap"
)

// Histogram counts nodes by load. With unequal speeds it goes by load minus fair
// share instead, since the loads of a balanced network then differ.
type Histogram struct {
	Low, Width float64 // bin i holds the values from Low + i·Width, up to the next bin's
	Counts     []int
	Fair       float64 // the value of a node that has its share
	Relative   bool    // the values are loads minus shares
	Min, Max   float64

	below, above int // the nodes in the fair share's bin that are clearly off it
}

// Side returns -1 for a bin whose nodes are below their share, 1 for above, and 0 for
// neither. Beside a peak, the fair share's own bin may hold nothing but empty nodes.
func (h *Histogram) Side(bin int) int {
	switch most := 0.75 * float64(h.Counts[bin]); {
	case bin != h.bin(h.Fair):
		return cmp.Compare(bin, h.bin(h.Fair))
	case float64(h.below) > most:
		return -1
	case float64(h.above) > most:
		return 1
	}
	return 0
}

func (h *Histogram) bin(v float64) int { return min(max(int((v-h.Low)/h.Width), 0), len(h.Counts)-1) }

func (h *Histogram) count(values []float64) {
	fair, slack := h.bin(h.Fair), float64(min(h.Width, 1)/2)
	for _, v := range values {
		bin := h.bin(v)
		switch h.Counts[bin]++; {
		case bin != fair:
		case v < h.Fair-slack:
			h.below++
		case v > h.Fair+slack:
			h.above++
		}
	}
}

// histograms counts each run's nodes into the same bins, at most so many.
func histograms(runs []*run, bins int) []*Histogram {
	all := make([]*Histogram, len(runs))
	relative := slices.ContainsFunc(runs, func(r *run) bool { return r.line.Simulation().PresentConfig().Speeds != nil })
	low, high, whole := math.Inf(1), math.Inf(-1), false
	for i, r := range runs {
		sim := r.line.Simulation()
		all[i] = emptyHistogram(sim, relative)
		low, high = min(low, all[i].Min), max(high, all[i].Max)
		whole = whole || sim.Config().Rounding != engine.Idealized
	}
	width := max(high-low, 1e-12*max(high, 1)) / float64(bins)
	if whole {
		// Each bin takes the same number of whole loads, or the bars would show a false comb.
		loads := math.Round(high) - math.Round(low) + 1
		low, width = math.Round(low)-0.5, math.Ceil(loads/float64(bins))
		bins = int(math.Ceil(loads / width))
	}
	for i, h := range all {
		h.Low, h.Width, h.Counts = low, width, make([]int, bins)
		for _, values := range h.values(runs[i].line.Simulation()) {
			h.count(values)
		}
	}
	return all
}

// emptyHistogram finds the range of a run's values.
func emptyHistogram(sim *engine.Simulation, relative bool) *Histogram {
	m := sim.Metrics()
	if !relative {
		fair := m.Total / float64(sim.Graph().Nodes())
		return &Histogram{Fair: fair, Min: m.MinLoad, Max: fair + m.MaxExcess}
	}
	h := &Histogram{Relative: true, Max: m.MaxExcess}
	for _, values := range h.values(sim) {
		h.Min = min(h.Min, slices.Min(values))
	}
	return h
}

// values yields what the histogram counts.
func (h *Histogram) values(sim *engine.Simulation) iter.Seq2[int, []float64] {
	field := engine.LoadField
	if h.Relative {
		field = engine.ExcessField
	}
	return heatmap.Read(sim, field).Batches(sim.Graph().Nodes())
}
