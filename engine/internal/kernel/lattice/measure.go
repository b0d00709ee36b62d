package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// measurer gathers the metrics of a state in float64.
type measurer struct {
	setup        simd.Setup
	span         int
	spans        []state.Sums
	centre, mean []float64    // broadcast rows
	counted      []simd.Tally // per worker
	ignored      []simd.Tally // the same, for an idealized run that the rounding follows
}

func newMeasurer(setup simd.Setup, tallies []simd.Tally) measurer {
	return measurer{
		setup: setup, span: setup.Span(), spans: make([]state.Sums, state.CeilDiv(setup.Graph.Nodes(), setup.Span())),
		centre: simd.Broadcast(0.0), mean: simd.Broadcast(0.0), counted: tallies, ignored: make([]simd.Tally, len(tallies)),
	}
}

// totals runs phases that measure every node.
func (g *measurer) totals(phases []state.Phase) state.Totals {
	for k := range g.centre {
		g.centre[k], g.mean[k] = g.setup.Target.Centre, g.setup.Target.Mean
	}
	for w := range g.counted {
		g.counted[w].Reset(0)
	}
	state.Run(g.setup.Pool, phases...)
	all := state.NoTotals()
	for w := range g.counted {
		g.counted[w].MergeInto(&all)
	}
	all.Sums = state.AddSpans(g.spans)
	return all
}

func (g *measurer) measureSpan(worker, span int, loads []float64) {
	t, vectors := &g.counted[worker], len(loads)-len(loads)%8
	measure := func(set *simd.Set, from, to int) {
		centres := g.centre
		if shares := g.setup.Target.Shares; shares != nil {
			centres = shares[span*g.span:][from:to]
		}
		if from < to {
			set.Float64.Measure(loads[from:to], centres, t)
		}
	}
	measure(g.setup.Set, 0, vectors)
	measure(simd.Scalar, vectors, len(loads))
	g.spans[span] = t.TakeSums()
}

// surplus is Target.Surplus for a run. It ends in scalar code, because the shares have no padding.
func (g *measurer) surplus(buffer, load []float64, at run) []float64 {
	shares, rest, vectors := g.mean, g.mean, at.count-at.count%8
	if all := g.setup.Target.Shares; all != nil {
		shares, rest = all[at.first:], all[at.first+vectors:]
	}
	at.set.Floats.Surplus(buffer[:vectors], load, shares, state.ShareMargin)
	simd.Scalar.Floats.Surplus(buffer[vectors:at.count], load[vectors:], rest, state.ShareMargin)
	return buffer[:at.count]
}
