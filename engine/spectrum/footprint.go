package spectrum

import (
	"slices"

	"slosh/graphs"
)

// Footprint estimates the bytes that Solve needs beside the graph, and those
// that NewAnalyzer and its Analyzer need.
func Footprint(d Diffusion) (solve, analyze int64) {
	g := d.Graph
	n, arcs := int64(g.Nodes()), 2*int64(g.Edges())
	if closedWeight(d) != 0 {
		if sides := g.Sides(); sides != nil {
			return 0, 32*n + 160*int64(slices.Max(sides))
		}
		return 0, 8 * n
	}
	const lanczosVectors, latticeVectors, meshVectors, modeVectors = 3, 7, 8, 19
	const factorBytes = 200 // for each end of an edge, while an approximate factor is made
	solve, analyze = 8*lanczosVectors*n, 8*modeVectors*n+16*denseLimit*min(n, denseLimit)
	switch kind := g.Kind(); {
	case d.Alphas != nil: // no rows repeat, and all are stored
		solve, analyze = solve+factorBytes*arcs, analyze+factorBytes*arcs
	case kind == graphs.Complete || kind == graphs.Hypercube:
		return solve, analyze
	case kind == graphs.Regular && g.MaxDegree() > 2:
		return solve + 3*arcs, analyze + 3*arcs
	case g.Sides() != nil && len(g.Sides()) <= 2 && d.Alpha == 0:
		// Its rows repeat, and Lanczos is done with the last eigenvalue before the multigrid starts.
		multigrid := 48*n + 2<<20
		return 8*latticeVectors*n + multigrid, analyze + multigrid
	}
	// Any other graph may turn out to be a mesh, with weights and a multigrid.
	multigrid := 48*n + 20*arcs
	renumbered := 24*n + 8*arcs
	return solve + 8*meshVectors*n + multigrid + renumbered, analyze + multigrid
}
