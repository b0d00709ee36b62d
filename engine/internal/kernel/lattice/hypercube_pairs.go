package lattice

import (
	"slosh/engine/internal/kernel/state"
)

// preparePairs comes before a round of a scheme that pairs nodes.
func (h *wideHypercube) preparePairs() {
	if h.Speeds != nil && h.slowness == nil {
		h.slowness = state.Large[float64](len(h.load))
		for node, speed := range h.Speeds {
			h.slowness[node] = 1 / speed
		}
	}
	if h.Scheme == state.Matching {
		if h.choices == nil {
			h.choices = state.Large[int32](len(h.load))
		}
		state.Run(h.Pool, h.choosing)
	}
}

func (h *wideHypercube) choose(worker, first, end int) {
	for ; first < end; first += block {
		h.benches[worker].choose(h.rule, run{first, block, first / block, h.Set}, h.choices[first:][:block], h.degree)
	}
}

// pair is as for a wide lattice. An edge's colour is its dimension.
func (h *wideHypercube) pair(worker int, at run, e *edges) bool {
	s, d := &h.benches[worker].scheduler, e.slot
	switch {
	case h.Scheme == state.Exchange && d != h.rule.Colour:
		return false
	case h.Scheme == state.Exchange:
	case d >= inner:
		e.rests = s.unpaired(at, h.choices[at.first:], h.choices[at.first^1<<d:], d, d)
	default:
		ours, theirs := (*[block]int32)(h.choices[at.first:]), (*[block]int32)(s.theirs)
		for k, flip := 0, uint8(1)<<d; k < block; k++ {
			theirs[k] = ours[uint8(k)^flip]
		}
		e.rests = s.unpaired(at, ours[:], theirs[:], d, d)
	}
	if e.divisors = state.EqualPairs; h.Speeds != nil {
		e.divisors = s.between(at, h.slowness[at.first:], h.across(worker, h.slowness, at.first, d))
	}
	return true
}
