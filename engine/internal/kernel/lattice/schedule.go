package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// neighbours tells where the nodes of a run find theirs. Its rows may be broadcast rows.
type neighbours interface {
	// offsets leads from each node to its neighbour in a slot, and is 0 without one.
	offsets(worker, slot int, at run) []int32
	// divisors returns 1/α for the edges in a slot.
	divisors(worker, slot int, at run) []float64
}

// scheduler has a worker's buffers for finding what the edges of a run should carry.
type scheduler struct {
	neighbours neighbours
	worker     int

	nodes        []int32 // counting up from 0
	words, best  []uint32
	idle, theirs []int32
	pairDivisors []float64
}

// schedulerBytes is the size of a scheduler, per node.
const schedulerBytes = 5*4 + 8

func newScheduler(n neighbours, worker, length int) scheduler {
	return scheduler{
		n, worker, state.Sequence(length), make([]uint32, length), make([]uint32, length),
		make([]int32, length), make([]int32, length), make([]float64, length),
	}
}

// choose lets each node name the slot of its lowest word, for a random matching.
func (s *scheduler) choose(r *state.Rule, at run, choices []int32, slots int) {
	clear(s.best)
	for slot := range slots {
		offsets := s.neighbours.offsets(s.worker, slot, at)
		at.set.Idle.EdgeWords(s.words[:at.count], s.nodes, offsets, uint32(at.first), &r.MatchingKey)
		at.set.Idle.ChooseLowest(choices, s.best, s.words, offsets, int32(slot))
	}
}

// unpaired marks the edges as idle whose ends have not chosen forth and back.
func (s *scheduler) unpaired(at run, ours, theirs []int32, forth, back int) []int32 {
	at.set.Idle.MarkUnpaired(s.idle[:at.count], ours, theirs, int32(forth), int32(back))
	return s.idle
}

// failed marks the edges in a slot as idle that fail, are cut or missing, or are marked in before.
func (s *scheduler) failed(r *state.Rule, at run, slot int, before []int32) []int32 {
	offsets := s.neighbours.offsets(s.worker, slot, at)
	if r.FailBelow > 0 {
		at.set.Idle.EdgeWords(s.words[:at.count], s.nodes, offsets, uint32(at.first), &r.FailureKey)
	}
	at.set.Idle.MarkFailed(s.idle[:at.count], before, s.words, offsets, uint32(r.FailBelow))
	if len(r.Cuts) > 0 {
		simd.MarkCut(s.idle, offsets, at.first, r.Cuts.From(at.first, at.first+at.count))
	}
	return s.idle
}

// anyFailed reports whether an edge of the run may fail or be cut.
func (at run) anyFailed(r *state.Rule) bool { return r.AnyFailed(at.first, at.first+at.count) }

// pairDivisorsOf returns 1/α for pairs, from the inverse speeds of their ends.
func (s *scheduler) pairDivisorsOf(at run, here, there []float64) []float64 {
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
	idle        []int32 // those without a pair, or nil
}

// schedule finds Ŷ, and returns the row that has what the edges should carry.
func (s *scheduler) schedule(r *state.Rule, at run, e *edges) (wanted []float64) {
	at.set.ScheduleFor(r)(e.scheduled, e.here, e.there, e.divisors, &r.Coefficients)
	if at.anyFailed(r) {
		if e.idle == nil {
			e.idle = simd.NoneIdle
		}
		e.idle = s.failed(r, at, e.slot, e.idle)
	}
	if e.idle != nil {
		at.set.Idle.Zero(e.scheduled, e.scheduled, e.idle)
	}
	if e.debt == nil {
		return e.scheduled
	}
	if at.set.Floats.Combine(e.debt, e.debt, e.scheduled, 1); e.idle == nil {
		return e.debt
	}
	at.set.Idle.Zero(e.flow, e.debt, e.idle)
	return e.flow
}

// setIdle takes the place of schedule where no edge has the round's colour.
func (e *edges) setIdle() (wanted []float64) {
	clear(e.scheduled)
	clear(e.flow)
	return e.flow
}

// storeWanted leaves what is wanted in the flows, where both ends find it.
func (e *edges) storeWanted(at run, wanted []float64) {
	if &wanted[0] != &e.flow[0] {
		simd.Copy(at.set, e.flow, wanted)
	}
}
