package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// neighbours tells where the nodes of a run find theirs. Its rows may be patterns.
type neighbours interface {
	// offsets leads from each node to its neighbour in a slot, and is 0 without one.
	offsets(worker, slot int, at run) []int32
	// divisors returns 1/α for the edges in a slot.
	divisors(worker, slot int, at run) []float64
}

// scheduler is a worker's room for finding what the edges of a run should carry.
type scheduler struct {
	neighbours neighbours
	worker     int

	nodes         []int32 // counting up from 0
	words, claims []uint32
	rests, theirs []int32
	pairDivisors  []float64
}

// schedulerBytes is the size of a scheduler, per node.
const schedulerBytes = 5*4 + 8

func newScheduler(n neighbours, worker, length int) scheduler {
	return scheduler{
		n, worker, state.CountUp(length), make([]uint32, length), make([]uint32, length),
		make([]int32, length), make([]int32, length), make([]float64, length),
	}
}

// choose lets each node name the slot of its lowest lot, for a random matching.
func (s *scheduler) choose(r *state.Rule, at run, choices []int32, slots int) {
	clear(s.claims)
	for slot := range slots {
		offsets := s.neighbours.offsets(s.worker, slot, at)
		at.set.Rests.EdgeWords(s.words[:at.count], s.nodes, offsets, uint32(at.first), &r.Lots)
		at.set.Rests.Prefer(choices, s.claims, s.words, offsets, int32(slot))
	}
}

// unpaired returns the rests among edges whose ends should have chosen forth and back.
func (s *scheduler) unpaired(at run, ours, theirs []int32, forth, back int) []int32 {
	at.set.Rests.Unpaired(s.rests[:at.count], ours, theirs, int32(forth), int32(back))
	return s.rests
}

// failed adds to some rests the edges in a slot that are down or missing.
func (s *scheduler) failed(r *state.Rule, at run, slot int, before []int32) []int32 {
	offsets := s.neighbours.offsets(s.worker, slot, at)
	if r.DownBelow > 0 {
		at.set.Rests.EdgeWords(s.words[:at.count], s.nodes, offsets, uint32(at.first), &r.Fates)
	}
	at.set.Rests.Fail(s.rests[:at.count], before, s.words, offsets, uint32(r.DownBelow))
	return s.rests
}

// between returns 1/α for pairs, from the inverse speeds of their ends.
func (s *scheduler) between(at run, here, there []float64) []float64 {
	at.set.Floats.Combine(s.pairDivisors[:at.count], here, there, 1)
	return s.pairDivisors
}

// edges is the rows of a run's edges in one slot.
type edges struct {
	slot      int
	flow      []float64
	scheduled []float64 // what the scheme remembers, which may be the flow
	debt      []float64 // or nil

	here, there []float64 // the heights
	divisors    []float64
	rests       []int32 // those without a pair, or nil
}

// schedule finds Ŷ, and returns the row that has what the edges should carry.
func (s *scheduler) schedule(r *state.Rule, at run, e *edges) (wanted []float64) {
	r.Routine(at.set)(e.scheduled, e.here, e.there, e.divisors, &r.Coefficients)
	if r.DownBelow > 0 {
		if e.rests == nil {
			e.rests = simd.NoRests
		}
		e.rests = s.failed(r, at, e.slot, e.rests)
	}
	if e.rests != nil {
		at.set.Rests.Rest(e.scheduled, e.scheduled, e.rests)
	}
	if e.debt == nil {
		return e.scheduled
	}
	if at.set.Floats.Combine(e.debt, e.debt, e.scheduled, 1); e.rests == nil {
		return e.debt
	}
	at.set.Rests.Rest(e.flow, e.debt, e.rests)
	return e.flow
}

// rest takes the place of schedule where no edge has the round's colour.
func (e *edges) rest() (wanted []float64) {
	clear(e.scheduled)
	clear(e.flow)
	return e.flow
}

// propose leaves what is wanted in the flows, where both ends find it.
func (e *edges) propose(at run, wanted []float64) {
	if &wanted[0] != &e.flow[0] {
		simd.Copy(at.set, e.flow, wanted)
	}
}
