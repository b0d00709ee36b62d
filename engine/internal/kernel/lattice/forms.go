package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/graphs"
)

var roundings = []state.Rounding{
	state.Random, state.Idealized, state.Down, state.Nearest, state.Edge, state.Excess, state.Cumulative,
	state.Quasirandom, state.Damped,
}

// Wide is a torus, ring, grid or path in float64.
var Wide = &state.Form{
	Schemes: state.DiffusionsAndRivals, Roundings: roundings, Speeds: true, Cap: true, Memory: true, Failures: true, Light: true,
	Suits: isLattice, New: newWide, Footprint: wideFootprint,
}

// Narrow is a torus or ring in 16 bits.
var Narrow = &state.Form{
	Schemes: state.Diffusions, Roundings: []state.Rounding{state.Random}, Narrow: true,
	Suits: func(p *state.Process) bool { return isLattice(p) && p.InLanes() },
	New:   newNarrow, Footprint: narrowFootprint,
}

// WideHypercube is a hypercube in float64.
var WideHypercube = &state.Form{
	Schemes: state.DiffusionsAndRivals, Roundings: roundings, Speeds: true, Cap: true, Memory: true, Failures: true, Light: true,
	Suits: isHypercube, New: newWideHypercube, Footprint: wideHypercubeFootprint,
}

// NarrowHypercube is a hypercube in 16 bits.
var NarrowHypercube = &state.Form{
	Schemes: state.Diffusions, Roundings: []state.Rounding{state.Random}, Narrow: true,
	Suits: func(p *state.Process) bool { return isHypercube(p) && p.InLanes() },
	New:   newHypercube,
	Footprint: func(p *state.Process, _ *simd.Set, _ int) int64 {
		return 6*int64(p.Graph.Nodes()) + 4*int64(p.Graph.Edges())
	},
}

// isLattice leaves out the few grids that are regular, and so round as if they had no border.
func isLattice(p *state.Process) bool {
	switch g := p.Graph; g.Kind() {
	case graphs.Torus, graphs.Ring:
		return true
	case graphs.Grid, graphs.Path:
		return g.MinDegree() < g.MaxDegree() && p.Rounding != state.Excess
	default:
		return false
	}
}

func isHypercube(p *state.Process) bool {
	return p.Graph.Kind() == graphs.Hypercube && p.Graph.Nodes() >= 2*simd.Block
}

// arrays lists rows of either width.
func arrays[T simd.Number](rows ...[]T) (all state.Arrays) {
	switch rows := any(rows).(type) {
	case [][]int16:
		all.Narrow = rows
	case [][]float64:
		all.Wide = rows
	}
	return all
}
