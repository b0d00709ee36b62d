package stored

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// Variants returns the kernel for any graph, from its widest variant to its narrowest.
func Variants(set *simd.Set) []*state.Variant {
	widest := variant(set, state.Float64, 8, func(setup simd.Setup) state.State {
		s := newGraphState(setup, func(ops *simd.Stored) *simd.Arcs[float64] { return &ops.Float64 })
		if len(s.Extra) > 0 {
			return newHistoryState(s)
		}
		return s
	})
	widest.Roundings, widest.Memory = simd.Roundings, true
	return []*state.Variant{
		widest,
		variant(set, state.Int32Flows, 4, func(setup simd.Setup) state.State {
			return newGraphState(setup, func(ops *simd.Stored) *simd.Arcs[int32] { return &ops.Int32 })
		}),
		variant(set, state.Int16Flows, 2, func(setup simd.Setup) state.State {
			return newGraphState(setup, func(ops *simd.Stored) *simd.Arcs[int16] { return &ops.Int16 })
		}),
	}
}

// boundedRoundings send whole flows that the last round's metrics bound, so they can be stored as integers.
var boundedRoundings = []state.Rounding{state.Random, state.Down, state.Nearest, state.Edge, state.Excess, state.Damped}

func variant(set *simd.Set, width state.Width, flowSize int64, newState func(simd.Setup) state.State) *state.Variant {
	name := set.Name
	if !set.Vectorized() {
		name = "generic"
	}
	return &state.Variant{
		Name: name, Width: width, Schemes: simd.Schemes, Roundings: boundedRoundings, Speeds: true, Alphas: true, Cap: true, Failures: true,
		New:       set.Bind(newState),
		Footprint: func(p *state.Process, threads int) (own, shared int64) { return footprint(p, set, flowSize, threads) },
	}
}

// layoutFor shares the layout between a run's variants.
func layoutFor(setup simd.Setup) *layout {
	for _, other := range setup.Others {
		if s, ok := other.(interface{ shared() *layout }); ok {
			return s.shared()
		}
	}
	return newLayout(setup)
}
