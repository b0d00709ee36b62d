package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// preparePairs comes before a round of a scheme that pairs nodes.
func (h *float64Hypercube) preparePairs() {
	if h.Speeds != nil && h.inverseSpeeds == nil {
		h.inverseSpeeds = state.HugeArray[float64](len(h.load))
		for node, speed := range h.Speeds {
			h.inverseSpeeds[node] = 1 / speed
		}
	}
	if h.Scheme == state.Matching {
		if h.choices == nil {
			h.choices = state.HugeArray[int32](len(h.load))
		}
		state.Run(h.Pool, h.choosing)
	}
}

func (h *float64Hypercube) choose(worker, first, end int) {
	for ; first < end; first += block {
		h.scratch[worker].choose(h.rule, run{first, block, first / block, h.Set}, h.choices[first:][:block], h.degree)
	}
}

// pair is as for a float64Lattice. An edge's colour is its dimension.
func (h *float64Hypercube) pair(worker int, at run, e *edges) bool {
	s, d := &h.scratch[worker].scheduler, e.slot
	switch {
	case h.Scheme != state.Matching:
		if d != h.rule.Colour {
			return false
		}
	case d >= inner:
		e.idle = s.unpaired(at, h.choices[at.first:], h.choices[at.first^1<<d:], d, d)
	default:
		ours, theirs := (*[block]int32)(h.choices[at.first:]), (*[block]int32)(s.theirs)
		for k, flip := 0, uint8(1)<<d; k < block; k++ {
			theirs[k] = ours[uint8(k)^flip]
		}
		e.idle = s.unpaired(at, ours[:], theirs[:], d, d)
	}
	if e.divisors = simd.EqualPairs; h.Speeds != nil {
		e.divisors = s.pairDivisorsOf(at, h.inverseSpeeds[at.first:], h.across(worker, h.inverseSpeeds, at.first, d))
	}
	return true
}
