package evaluator

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/rule"
)

// role is what an array holds.
type role int

const (
	loads   role = iota
	heights      // load per speed
	flows
	sent
	memory
	nextMemory
	shared // a value that neighbours read in a later stage

	// These follow from the process alone.
	ids
	speeds
	divisors // 1/α
	colours
	uncut  // 0 on the edges that are cut, and otherwise 1
	alphas // if each edge has a given one
	weights
)

type arrayKey struct {
	role   role
	scope  rule.Scope
	number int // among those of its role and scope
}

// array has a value for each node or each arc, in the order of the layout. It is empty until allocated.
type array struct{ values []float64 }

// catalog has the arrays that the plans of one run have asked for.
type catalog map[arrayKey]*array

func (c catalog) get(key arrayKey) *array {
	if c[key] == nil {
		c[key] = new(array)
	}
	return c[key]
}

// allocate makes the arrays that are still empty.
func (s *State) allocate() {
	for key, a := range s.arrays {
		if a.values != nil {
			continue
		}
		length := len(s.place)
		if key.scope == rule.Edge {
			length = s.arcs
		}
		a.values = state.HugeArray[float64](length + simd.Width) // GatherRuns reads too far
		s.fill(key.role, a.values)
	}
}

func (s *State) fill(r role, values []float64) {
	switch p := s.Process; r {
	case ids:
		for place, node := range s.number {
			values[place] = float64(node)
		}
	case speeds:
		for place, node := range s.number {
			values[place] = p.Speeds[node]
		}
	case divisors:
		s.fillArcs(values, p.DivisorOf)
	case alphas:
		s.fillArcs(values, func(node, slot, _ int) float64 { return p.Alphas.Of(node)[slot] })
	case weights:
		s.fillArcs(values, func(node, slot, _ int) float64 { return p.Weights.Of(node)[slot] })
	case colours:
		s.fillArcs(values, func(node, slot, neighbour int) float64 { return float64(p.Colours.Of(node, slot, neighbour)) })
	case uncut:
		s.fillArcs(values, func(node, _, neighbour int) float64 {
			return float64(state.Count(!p.Cuts.Has(int32(node), int32(neighbour))))
		})
	}
}

// followCuts brings their array up to date, if a plan has made one.
func (s *State) followCuts() {
	if a := s.arrays[arrayKey{uncut, rule.Edge, 0}]; a != nil && a.values != nil && !s.cuts.Same(s.Cuts) {
		s.fill(uncut, a.values)
	}
	s.cuts = s.Cuts
}

func (s *State) fillArcs(values []float64, of func(node, slot, neighbour int) float64) {
	state.Run(s.Pool, s.byBlock(func(_ int, b *block) {
		for a := range b.width * b.degree {
			values[b.arc+a] = of(int(s.number[b.place+a%b.width]), a/b.width, int(s.number[b.neighbours.at(a)]))
		}
	}))
}
