package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// gauge gathers the metrics of a state in float64.
type gauge struct {
	setup        state.Setup
	span         int
	spans        []simd.Sums
	centre, mean []float64    // patterns
	counted      []simd.Tally // per worker
	ignored      []simd.Tally // the same, for a guide
}

func newGauge(setup state.Setup, tallies []simd.Tally) gauge {
	return gauge{
		setup: setup, span: setup.Span(), spans: make([]simd.Sums, state.CeilDiv(setup.Graph.Nodes(), setup.Span())),
		centre: simd.Same(0.0), mean: simd.Same(0.0), counted: tallies, ignored: make([]simd.Tally, len(tallies)),
	}
}

// totals runs phases that measure every node.
func (g *gauge) totals(phases []state.Phase) simd.Totals {
	for k := range g.centre {
		g.centre[k], g.mean[k] = g.setup.Target.Centre, g.setup.Target.Mean
	}
	for w := range g.counted {
		g.counted[w].Reset(0)
	}
	state.Run(g.setup.Pool, phases...)
	all := simd.NoTotals()
	for w := range g.counted {
		g.counted[w].MergeInto(&all)
	}
	all.Sums = state.AddSpans(g.spans)
	return all
}

func (g *gauge) measureSpan(worker, span int, loads []float64) {
	t, vectors := &g.counted[worker], len(loads)-len(loads)%8
	measure := func(set *simd.Set, from, to int) {
		centres := g.centre
		if shares := g.setup.Target.Shares; shares != nil {
			centres = shares[span*g.span:][from:to]
		}
		if from < to {
			set.Wide.Measure(loads[from:to], centres, t)
		}
	}
	measure(g.setup.Set, 0, vectors)
	measure(simd.Twins, vectors, len(loads))
	g.spans[span] = t.TakeSums()
}

// surplus is Target.Surplus for a run. The shares have no padding to run into.
func (g *gauge) surplus(room, load []float64, at run) []float64 {
	shares, rest, vectors := g.mean, g.mean, at.count-at.count%8
	if all := g.setup.Target.Shares; all != nil {
		shares, rest = all[at.first:], all[at.first+vectors:]
	}
	at.set.Floats.Surplus(room[:vectors], load, shares, state.ShareMargin)
	simd.Twins.Floats.Surplus(room[vectors:at.count], load[vectors:], rest, state.ShareMargin)
	return room[:at.count]
}
