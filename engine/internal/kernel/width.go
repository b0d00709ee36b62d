package kernel

import (
	"math"
	"slices"

	"slosh/engine/internal/kernel/state"
)

// widths lists the variants of one kernel, from the widest to the narrowest.
type widths []*state.Variant

// bounds are upper bounds on the magnitudes that a state must hold.
type bounds struct {
	flow float64
	all  float64 // also of gaps, of what a node sends or receives in all, and of loads less the centre
}

// flowsBelow returns bounds that say nothing of the loads.
func flowsBelow(flow float64) bounds { return bounds{flow, math.Inf(1)} }

// narrowest returns the narrowest variant that holds the bounds. One that is narrower than the
// present variant, if that is given, needs a margin, so that a run at the limit does not alternate.
func (w widths) narrowest(b bounds, present *state.Variant) *state.Variant {
	for _, v := range slices.Backward(w) {
		bound, limit, margin := b.flow, v.Width.Limit(), 0.5 // flows swing more than loads do
		if v.Width == state.Int16 {
			bound, margin = b.all, 0.75
		}
		if present != nil && v.Width > present.Width {
			limit *= margin
		}
		if bound < limit {
			return v
		}
	}
	return w[0]
}

// boundsOfLoads guesses the bounds of the first rounds from the loads alone.
func (k *Kernel) boundsOfLoads(loads []float64) bounds {
	low, high := slices.Min(loads), slices.Max(loads)
	spread := high
	if k.process.Speeds == nil && !k.process.SplitsLoad() {
		spread -= low
	}
	return bounds{firstFlows(&k.process, spread), max(high-k.target.Centre, k.target.Centre-low)}
}

// firstFlows guesses a bound on the flows between loads that differ by spread. Momentum can double them.
func firstFlows(p *state.Process, spread float64) float64 {
	return 2 * (spread + float64(p.Graph.MaxDegree()))
}

// boundsOfRound covers the last round and the coming one.
func (k *Kernel) boundsOfRound() bounds {
	s, r, g := &k.stats, &k.rule, k.process.Graph
	degree, momentum := float64(g.MaxDegree()), float64(math.Abs(r.Beta-1)*s.Traffic)
	scheduled := math.Inf(1)
	switch divisor := r.EdgeDivisor(g.MinDegree()); {
	case r.SplitsLoad():
		scheduled = (s.MaxExcess + k.largestShare()) / 2
	case r.Diffuses():
		scheduled = momentum + math.Abs(r.Beta)*s.LocalDiff/divisor
	case r.Pairs():
		scheduled = s.LocalDiff * k.fastest / 2
	case r.MovesSurplus():
		scheduled = (s.MaxExcess + 1) / divisor
	}
	// An edge may get every extra token of its sender.
	b := flowsBelow(max(scheduled, s.Traffic) + degree + 2)
	if r.Lanes { // no other process is stored in 16 bits throughout
		spread := max(s.MaxExcess+1, k.target.Centre-s.MinLoad)
		if k.turnover != nil {
			spread += k.turnover.counts.most()
		}
		// A node may get every extra token of each neighbour: one per edge of theirs.
		traffic := momentum + float64(degree*(r.Beta*s.LocalDiff/r.Divisor+degree+1))
		b.all = max(spread+traffic, s.LocalDiff, s.Traffic)
	}
	return b
}

func (k *Kernel) largestShare() float64 {
	if k.target.Shares != nil {
		return k.target.Total
	}
	return k.target.Centre + 1
}

// use makes a variant's state the current one, whatever it holds.
func (k *Kernel) use(v *state.Variant) {
	if k.states[v] == nil {
		k.states[v] = v.New(state.Setup{Process: &k.process, Target: &k.target, Pool: k.pool, Others: k.states})
	}
	k.variant, k.current, k.layers = v, k.states[v], k.states[v].Layers()
}

// convertTo carries the state over to a variant.
func (k *Kernel) convertTo(v *state.Variant) {
	if v == k.variant {
		return
	}
	from := k.current
	k.use(v)
	if to, can := k.current.(state.Converter); !can || !to.ConvertFrom(from) {
		k.copyNodes(from.Layers().All())
	}
	k.current.Measure()
}

func (k *Kernel) copyNodes(sources []state.Layer) {
	const batch = 4096
	clearArrays(k.layers.Arrays())
	buffers := make([]float64, batch*k.pool.Size())
	for l, to := range k.layers.All() {
		state.Run(k.pool, state.InTasks(k.process.Graph.Nodes(), batch, func(worker, first, end int) {
			values := buffers[worker*batch:][: end-first : batch]
			sources[l].Loads(first, values)
			to.SetLoads(first, values)
			for node := first; node < end; node++ {
				values = k.flows(sources[l], node, values)
				to.SetFlows(node, values)
			}
		}))
	}
}
