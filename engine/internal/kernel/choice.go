package kernel

import (
	"slosh/engine/internal/lanes"
	"slosh/engine/internal/pool"
)

type choice struct {
	set    *lanes.Set
	narrow bool
}

func choose(p *Process, set *lanes.Set) choice { return choice{set: set} }

func (c choice) newNarrow(p *Process, t *target, workers *pool.Pool) state { return nil }

func (c choice) newWide(p *Process, t *target, workers *pool.Pool) state {
	return newAnyGraph(p, t, workers, newNetwork(p))
}

// UsefulThreads returns how many threads a round of the process can keep busy.
func UsefulThreads(p *Process, set *lanes.Set) int {
	return max(1, (p.Graph.Nodes()+p.Graph.Edges())/4096)
}

// Footprint returns the memory that a kernel takes.
func Footprint(p *Process, set *lanes.Set) int64 {
	return 20*int64(p.Graph.Nodes()) + 32*int64(p.Graph.Edges())
}
