package stored

import (
	"maps"
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// Any is any graph, with flows in float64 or, in its lean forms, in 32 or 16 bits.
var Any = &state.Form{
	Schemes: state.DiffusionsAndRivals, Roundings: slices.Sorted(maps.Keys(roundings)), Speeds: true, Cap: true, Memory: true, Failures: true,
	New: func(setup state.Setup) state.State {
		s := newState(setup, layoutFor(setup), func(ops *simd.Stored) *simd.Arcs[float64] { return &ops.Wide })
		if hasPast(setup.Process) {
			return newRemembering(s)
		}
		return s
	},
	Footprint: footprint(8),
	Lean: lean(32, func(ops *simd.Stored) *simd.Arcs[int32] { return &ops.Long },
		lean(16, func(ops *simd.Stored) *simd.Arcs[int16] { return &ops.Short }, nil)),
}

// leanRoundings have whole flows, which the last row's metrics bound.
var leanRoundings = []state.Rounding{state.Random, state.Down, state.Nearest, state.Edge, state.Excess, state.Damped}

func lean[T simd.Flow](bits int64, arcsOf func(*simd.Stored) *simd.Arcs[T], leaner *state.Form) *state.Form {
	return &state.Form{
		Schemes: state.DiffusionsAndRivals, Speeds: true, Cap: true, Failures: true,
		Roundings: leanRoundings,
		FlowLimit: float64(int64(1) << (bits - 1)), Lean: leaner,
		New:       func(setup state.Setup) state.State { return newState(setup, layoutFor(setup), arcsOf) },
		Footprint: footprint(bits / 8),
	}
}

// layoutFor shares the layout between a run's forms.
func layoutFor(setup state.Setup) *layout {
	for _, other := range setup.Others {
		if s, ok := other.(interface{ shared() *layout }); ok {
			return s.shared()
		}
	}
	return newLayout(setup)
}
