package session

import (
	"math"

	"slosh/engine"
)

// Histogram counts nodes by load. With unequal speeds it goes by load minus fair
// share instead, since the loads of a balanced network then differ.
type Histogram struct {
	Low, Width float64 // bin i holds the values from Low + i·Width, up to the next bin's
	Counts     []int
	Fair       float64 // the value of a node that has its share
	Relative   bool    // the values are loads minus shares
	Min, Max   float64
}

func histogram(sim *engine.Simulation, bins int) *Histogram {
	m, nodes := sim.Metrics(), sim.Graph().Nodes()
	h := &Histogram{Fair: m.Total / float64(nodes), Min: m.MinLoad}
	h.Max = h.Fair + m.MaxExcess
	field, buffer := engine.LoadField, make([]float64, min(nodes, 2048))
	sweep := func(visit func([]float64)) {
		for first := 0; first < nodes; first += len(buffer) {
			values := buffer[:min(len(buffer), nodes-first)]
			sim.Read(field, first, values)
			visit(values)
		}
	}
	if sim.Config().Speeds != nil {
		field, h.Relative, h.Fair, h.Min, h.Max = engine.ExcessField, true, 0, 0, m.MaxExcess
		sweep(func(values []float64) {
			for _, v := range values {
				h.Min = min(h.Min, v)
			}
		})
	}
	if sim.Config().Rounding == engine.Idealized {
		h.Low, h.Width = h.Min, max(h.Max-h.Min, 1e-12*max(h.Fair, 1))/float64(bins)
	} else {
		// Each bin takes the same number of whole loads, or the bars would show a false comb.
		loads := math.Round(h.Max) - math.Round(h.Min) + 1
		h.Low, h.Width = math.Round(h.Min)-0.5, math.Ceil(loads/float64(bins))
		bins = int(math.Ceil(loads / h.Width))
	}
	h.Counts = make([]int, bins)
	sweep(func(values []float64) {
		for _, v := range values {
			h.Counts[min(max(int((v-h.Low)/h.Width), 0), bins-1)]++
		}
	})
	return h
}
