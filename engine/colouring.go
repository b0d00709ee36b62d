package engine

import "slosh/engine/internal/kernel/state"

// Colouring describes the colours of the edges, which [Exchange] takes in turn. Its pace depends on them.
type Colouring struct {
	// Method is "by dimension" on generated tori, grids, rings, paths and hypercubes. On all other
	// graphs it is "greedy", whose colours depend on the order of the nodes.
	Method  string
	Colours int // at least the highest degree
}

func describeColouring(c *state.Colouring) Colouring {
	if c.Greedy() {
		return Colouring{"greedy", c.Count()}
	}
	return Colouring{"by dimension", c.Count()}
}

// Colouring returns the one that a run would use at its start or after its Switch, if any.
func (c Config) Colouring() (_ Colouring, used bool) {
	if !c.Scheme.row().UsesColouring && !c.FinalScheme().row().UsesColouring {
		return Colouring{}, false
	}
	return describeColouring(state.NewColouring(c.Graph)), true
}

// Colouring returns the one that the scheme in force uses, if any.
func (s *Simulation) Colouring() (_ Colouring, used bool) {
	if !s.Scheme().row().UsesColouring {
		return Colouring{}, false
	}
	return describeColouring(s.kernel.Process().Colours), true
}
