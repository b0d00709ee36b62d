package engine

import (
	"slosh/engine/internal/kernel"
	"slosh/engine/spectrum"
)

// Footprint estimates the most memory, in bytes, that a Simulation of c takes
// beyond c itself. It allocates nothing large.
func Footprint(c Config) int64 {
	set, _ := c.Kernel.instructions() // New reports the error
	process := c.process()
	nodes, threads := int64(c.Graph.Nodes()), c.threads(&process, set)
	bytes := 8*nodes + kernel.Footprint(&process, set, threads)
	if c.Deviation && c.Rounding != Idealized {
		process.Rounding = kernel.Idealized
		bytes += kernel.Footprint(&process, set, threads)
	}
	// The search for λ is over before the run takes its memory.
	solve, analyze := spectrum.Footprint(c.Diffusion())
	if c.Impact || c.Switch.Trigger == AtImpact {
		bytes += 8*nodes + analyze
	}
	return max(bytes, solve)
}
