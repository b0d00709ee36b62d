package engine

import (
	"slosh/engine/internal/kernel/state"
	"slosh/engine/spectrum"
)

// Footprint estimates the most memory, in bytes, that a Simulation of c takes
// beyond c itself. It allocates nothing large.
func Footprint(c Config) int64 {
	candidates, _ := c.Kernel.candidates() // New reports the error
	process := c.process()
	nodes, threads := int64(c.Graph.Nodes()), c.threads(&process, candidates)
	peak := c.Load.peak(c.Graph.Nodes())
	next := c.FinalScheme()
	bytes := 8*nodes + candidates.Footprint(&process, state.Scheme(next), peak, threads)
	if c.needsIdeal() {
		ideal := process
		ideal.Rounding, ideal.Program, ideal.Turnover = state.Idealized, nil, state.Turnover{} // it shares the run's gains
		bytes += candidates.Footprint(&ideal, state.Scheme(next), peak, threads)
	}
	if c.Scheme.row().UsesColouring || next.row().UsesColouring {
		bytes += state.ColouringFootprint(c.Graph)
	}
	// The search for λ is over before the run takes its memory.
	solve, analyze := spectrum.Footprint(spectrum.Diffusion{Graph: c.Graph, Speeds: process.Speeds, Alpha: c.Alpha, Alphas: c.Alphas})
	if c.needsImpact() {
		bytes += 8*nodes + analyze
	}
	if c.LazyLambda && !c.NeedsLambda() {
		return bytes
	}
	return max(bytes, solve)
}
