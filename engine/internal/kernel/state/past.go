package state

import (
	"slosh/engine/internal/kernel/simd"
)

// Past is what a State may remember besides its loads and flows. Of Debt and Memory
// only the flows count; their loads are the State's.
type Past struct {
	Guide  Layer // the idealized run that cumulative rounding follows
	Debt   Layer // if Process.HasDebts
	Memory Layer // the last Ŷ, if Process.HasMemory
}

// Remembering is a State of any kernel that can have a Past.
type Remembering interface{ Past() Past }

// PastOf returns a state's Past, in which any layer may be nil.
func PastOf(s State) Past {
	if r, can := s.(Remembering); can {
		return r.Past()
	}
	return Past{}
}

// Layers returns all that a state remembers, its own loads and flows first, in
// the order of a checkpoint.
func Layers(s State) []Layer {
	layers, past := []Layer{s}, PastOf(s)
	for _, layer := range [...]Layer{past.Guide, past.Debt, past.Memory} {
		if layer != nil {
			layers = append(layers, layer)
		}
	}
	return layers
}

func (r *rounder) Past() (past Past) {
	if r.guide != nil {
		past.Guide = r.guide
	}
	if r.HasDebts() {
		past.Debt = &Edges{Index: r.Index, Load: r.Load, Flow: r.debts}
	}
	if r.HasMemory() {
		past.Memory = &Edges{Index: r.Index, Load: r.Load, Flow: r.memory}
	}
	return past
}

func (r *rounder) Arrays() Arrays {
	all := r.Network.Arrays()
	if r.guide != nil {
		all.Wide = append(all.Wide, r.guide.Load, r.guide.Flow)
	}
	if r.HasDebts() {
		all.Wide = append(all.Wide, r.debts)
	}
	if r.HasMemory() {
		all.Wide = append(all.Wide, r.memory)
	}
	return all
}

func (r *rounder) Measure() simd.Totals {
	if r.guide != nil {
		r.guide.Measure()
	}
	return r.Network.Measure()
}
