package lattice

import "slices"

// frontier follows a load that spreads over the blocks of an empty hypercube, one
// edge per round, so that the blocks beyond it can be skipped.
type frontier struct{ reached, before []bool }

func newFrontier(blocks int) *frontier { return &frontier{make([]bool, blocks), make([]bool, blocks)} }

// advance adds the blocks that the coming round may reach, and reports whether any remain.
func (f *frontier) advance() (someIdle bool) {
	copy(f.before, f.reached)
	for b := range f.reached {
		for bit := 1; bit < len(f.reached) && !f.reached[b]; bit <<= 1 {
			f.reached[b] = f.before[b^bit]
		}
	}
	return slices.Contains(f.reached, false)
}

func (f *frontier) reachAll() {
	for b := range f.reached {
		f.reached[b] = true
	}
}

// only returns work that skips the blocks that are not reached.
func (f *frontier) only(w work) work {
	return func(worker int, at run) {
		if f.reached[at.block] {
			w(worker, at)
		}
	}
}
