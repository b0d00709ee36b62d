package kernel

import (
	"cmp"
	"math"
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// wideFor returns the wide form, or the leanest version of it that holds flows up
// to largest. Going leaner than now takes a margin, as going narrow does.
func (c choice) wideFor(p *state.Process, largest float64, now *state.Form) *state.Form {
	form := c.wide
	for lean := form.Lean; lean != nil && lean.Accepts(p); lean = lean.Lean {
		limit := lean.FlowLimit
		if now == nil || flowLimit(now) > limit {
			limit /= 2
		}
		if largest < limit {
			form = lean
		}
	}
	return form
}

// flowLimit returns the size from which a form cannot hold a flow.
func flowLimit(form *state.Form) float64 {
	if form.Narrow {
		return simd.Short
	}
	return cmp.Or(form.FlowLimit, math.Inf(1))
}

// wideForLoads guesses the form of the first round.
func (k *Kernel) wideForLoads(loads []float64) *state.Form {
	spread := slices.Max(loads)
	if k.process.Speeds == nil && k.process.Rounding != state.Excess {
		spread -= slices.Min(loads)
	}
	return k.choice.wideAtFirst(&k.process, spread)
}

func (c choice) wideAtFirst(p *state.Process, spread float64) *state.Form {
	return c.wideFor(p, spread+float64(p.Graph.MaxDegree()), nil)
}

// wideForRound returns the form that holds the flows of the last round and the coming one.
func (k *Kernel) wideForRound() *state.Form {
	s, r, g := &k.stats, &k.rule, k.process.Graph
	var largest float64
	switch divisor := r.EdgeDivisor(g.MinDegree()); {
	case r.Rounding == state.Excess:
		largest = (s.MaxExcess + k.largestShare()) / 2
	case r.Pairs():
		largest = s.LocalDiff * k.fastest / 2
	case r.Spills():
		largest = (s.MaxExcess + 1) / divisor
	default:
		largest = float64(math.Abs(r.Beta-1)*s.Traffic) + r.Beta*s.LocalDiff/divisor
	}
	// An edge may get every extra token of its sender.
	return k.choice.wideFor(&k.process, max(largest, s.Traffic)+float64(g.MaxDegree())+2, k.form)
}

func (k *Kernel) largestShare() float64 {
	if k.target.Shares != nil {
		return k.target.Total
	}
	return k.target.Centre + 1
}
