package engine

import "slosh/engine/internal/kernel"

// Footprint estimates the most memory, in bytes, that a Simulation of c takes
// beyond c itself. It allocates nothing large.
func Footprint(c Config) int64 {
	set, _ := c.Kernel.instructions() // New reports the error
	process := c.process()
	nodes := int64(c.Graph.Nodes())
	bytes := 8*nodes + kernel.Footprint(&process, set)
	if c.Deviation && c.Rounding != Idealized {
		process.Rounding = kernel.Idealized
		bytes += kernel.Footprint(&process, set)
	}
	if c.Impact || c.Switch.Trigger == AtImpact {
		const perNode = 256 // the excess, and a transform's tables or a few dozen eigenvectors
		bytes += perNode * nodes
	}
	return bytes
}
