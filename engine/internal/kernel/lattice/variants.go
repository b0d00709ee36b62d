package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/graphs"
)

// Variants returns the kernel for tori, rings, grids and paths, from its widest variant to its narrowest.
func Variants(set *simd.Set) []*state.Variant {
	return []*state.Variant{
		inFloat64(set, isLattice, newFloat64Lattice, float64Footprint),
		inInt16(set, isLattice, newInt16Lattice, int16Footprint),
	}
}

// HypercubeVariants is Variants for hypercubes.
func HypercubeVariants(set *simd.Set) []*state.Variant {
	return []*state.Variant{
		inFloat64(set, isHypercube, newFloat64Hypercube, float64HypercubeFootprint),
		inInt16(set, isHypercube, newInt16Hypercube, int16HypercubeFootprint),
	}
}

type (
	condition   = func(*state.Process) bool
	constructor = func(simd.Setup) state.State
	estimate    = func(p *state.Process, threads int) int64
)

func inFloat64(set *simd.Set, suits condition, newState constructor, footprint estimate) *state.Variant {
	return &state.Variant{
		Name: set.Name, Width: state.Float64, CheapPerNode: true,
		Schemes: simd.Schemes, Roundings: simd.Roundings, Speeds: true, Cap: true, Memory: true, Failures: true, Requires: suits,
		New: set.Bind(newState), Footprint: unshared(footprint),
	}
}

func inInt16(set *simd.Set, suits condition, newState constructor, footprint estimate) *state.Variant {
	return &state.Variant{
		Name: set.Name, Width: state.Int16, CheapPerNode: true,
		Schemes: simd.Diffusions, Roundings: []state.Rounding{state.Random},
		Requires: func(p *state.Process) bool { return suits(p) && p.LaneArithmetic() },
		New:      set.Bind(newState), Footprint: unshared(footprint),
	}
}

func unshared(footprint estimate) func(*state.Process, int) (own, shared int64) {
	return func(p *state.Process, threads int) (int64, int64) { return footprint(p, threads), 0 }
}

// isLattice leaves out the few grids that are regular, because lane arithmetic assumes a torus.
func isLattice(p *state.Process) bool {
	switch g := p.Graph; g.Kind() {
	case graphs.Torus, graphs.Ring:
		return true
	case graphs.Grid, graphs.Path:
		return g.MinDegree() < g.MaxDegree() && !p.SplitsLoad()
	default:
		return false
	}
}

func isHypercube(p *state.Process) bool {
	return p.Graph.Kind() == graphs.Hypercube && p.Graph.Nodes() >= 2*simd.Block
}
