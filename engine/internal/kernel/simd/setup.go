package simd

import (
	"slices"

	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// The assembly and its generated declarations know these types by their names in this package.
type (
	Coefficients = state.Coefficients
	Keys         = state.Keys
	Key          = random.Key
	EdgeKey      = random.EdgeKey
)

// The schemes and roundings that these routines implement. Any other runs on the reference kernel.
var (
	Diffusions = []state.Scheme{state.SOS, state.FOS, state.Chebyshev}
	Schemes    = slices.Concat(Diffusions, []state.Scheme{state.Exchange, state.Matching, state.Walk})
	Roundings  = []state.Rounding{
		state.Random, state.Idealized, state.Down, state.Nearest, state.Edge, state.Excess, state.Cumulative, state.Quasirandom, state.Damped,
	}
)

// Setup is what the state of a fast kernel is made from.
type Setup struct {
	state.Setup
	Set *Set
}

// Bind returns the constructor for a [state.Variant] that runs on this set.
func (s *Set) Bind(newState func(Setup) state.State) func(state.Setup) state.State {
	return func(setup state.Setup) state.State { return newState(Setup{setup, s}) }
}

// ScheduleFor returns the routine that computes a rule's Ŷ for a row of edges.
func (s *Set) ScheduleFor(r *state.Rule) Schedule {
	switch {
	case r.Lanes:
		return s.Floats.Lanes
	case !r.Snaps:
		return s.Floats.Exact
	case r.Speeds == nil:
		return s.Floats.Snapped
	default:
		return s.Floats.SnappedHeights
	}
}

// EqualPairs is the broadcast row of 1/α for pairs of nodes with equal speeds.
var EqualPairs = Broadcast(2.0)
