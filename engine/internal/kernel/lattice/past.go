package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// past is a state.Past in layers of one kind. Those that a process lacks are nil.
type past[L state.Layer] struct {
	guide, debt, memory L
	layers              []L // those that it has
	remembered          state.Past

	// The scheme runs on the guide, or else on the memory, or else on the run itself.
	scheduled  L
	scheduling state.Rule
}

func newPast[L state.Layer](process *state.Process, own L, newLayer func(ownLoads bool) L) past[L] {
	p := past[L]{scheduled: own}
	add := func(ownLoads bool) L {
		p.layers = append(p.layers, newLayer(ownLoads))
		return p.layers[len(p.layers)-1]
	}
	if process.Rounding == state.Cumulative {
		p.guide = add(true)
		p.scheduled, p.remembered.Guide = p.guide, p.guide
	}
	if process.HasDebts() {
		p.debt = add(false)
		p.remembered.Debt = p.debt
	}
	if process.HasMemory() {
		p.memory = add(false)
		p.scheduled, p.remembered.Memory = p.memory, p.memory
	}
	return p
}

// pastLayers counts the layers of a past that have their own loads, and all of them.
func pastLayers(p *state.Process) (guides, all int) {
	guides = simd.Count(p.Rounding == state.Cumulative)
	return guides, guides + simd.Count(p.HasDebts()) + simd.Count(p.HasMemory())
}

func (p *past[L]) Past() state.Past { return p.remembered }

// follow takes on the rule of a round.
func (p *past[L]) follow(r *state.Rule) {
	if p.scheduling = *r; p.remembered.Guide != nil {
		p.scheduling = r.Ideal()
	}
}
