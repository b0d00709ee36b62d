package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// needsSenders reports whether a flow depends on its sender's load or other
// edges by more than a few extra tokens. If not, each edge is rounded once, in place.
func needsSenders(p *state.Process) bool { return p.Capped() || p.SplitsLoad() }

// fromLoadsAlone reports whether a node sends regardless of its neighbours, so that both ends of an edge may.
func fromLoadsAlone(p *state.Process) bool { return p.MovesSurplus() || p.SplitsLoad() }

// needsSchedule reports whether a round has a use for Ŷ from the gaps.
func needsSchedule(p *state.Process) bool {
	return !fromLoadsAlone(p) || p.HasMemory() && !p.MovesSurplus()
}

// roundEach rounds the flows of one slot, for the roundings that treat each edge on its own.
func (s *scheduler) roundEach(r *state.Rule, at run, slot int, rounded, flow []float64) {
	switch f := &at.set.Floats; r.Rounding {
	case state.Idealized:
	case state.Edge:
		f.RoundByChance(rounded, flow, s.neighbours.offsets(s.worker, slot, at), uint32(at.first), uint64(r.Stream))
	case state.Down, state.Nearest, state.Cumulative, state.Quasirandom:
		f.RoundFrom(rounded, flow, state.Roundings[r.Rounding].UpFrom)
	}
}

// drawFine draws the extra tokens outside lane arithmetic.
func drawFine(r *state.Rule, at run, extras []simd.Slot[int16], parts []simd.Slot[int32], degrees []int32, next *simd.Prefetch) {
	draw := at.set.Floats.DrawFine
	if r.Rounding == state.Damped {
		draw = at.set.Floats.DrawDamped
	}
	draw(extras, parts, degrees, uint32(at.first), &r.Keys, next)
}

// sender works out what the nodes of a run send, as package reference does for one.
type sender struct {
	scheduler
	wanted    matrix[float64]
	parts     matrix[int16]
	fineParts matrix[int32]
	extras    matrix[int16]
	noExtras  []int16
	prefetch  *simd.Prefetch // or nil

	// These are for a scheme that moves the surplus.
	surplus, surplusRow, zeros []float64
	surplusSlots               matrix[float64] // without rows of its own
}

// matrix is a row for each slot.
type matrix[T number] []simd.Slot[T]

func newMatrix[T number](slots, length int) matrix[T] {
	m, entries := make(matrix[T], slots, slots+2), make([]T, slots*length)
	for s := range m {
		m[s] = simd.Slot[T]{Row: entries[s*length:][:length], Sign: 1}
	}
	return m
}

// newSender has no slots if only its scheduler is needed.
func newSender(n neighbours, worker, slots, length int) sender {
	return sender{
		newScheduler(n, worker, length), newMatrix[float64](slots, length), newMatrix[int16](slots, length),
		newMatrix[int32](slots, length), newMatrix[int16](slots, length), make([]int16, length), nil,
		make([]float64, length), make([]float64, length), make([]float64, length), newMatrix[float64](slots, 0),
	}
}

// The size of a sender per node, and per slot and node.
const senderBytes, slotBytes = schedulerBytes + 2 + 3*8, 8 + 2 + 4 + 2

// surplusFlows returns what is scheduled from each node's surplus.
func (s *sender) surplusFlows(r *state.Rule, at run, surplus []float64) []simd.Slot[float64] {
	surplusRow, regular := s.surplusRow[:at.count], r.Graph.MinDegree() == r.Graph.MaxDegree()
	for slot := range s.surplusSlots {
		if slot == 0 || !regular {
			at.set.ScheduleFor(r)(surplusRow, surplus, s.zeros, s.neighbours.divisors(s.worker, slot, at), &r.Coefficients)
		}
		if s.surplusSlots[slot].Row = surplusRow; !regular || at.anyFailed(r) {
			s.surplusSlots[slot].Row = s.wanted[slot].Row[:at.count]
			at.set.Idle.Zero(s.surplusSlots[slot].Row, surplusRow, s.failed(r, at, slot, simd.NoneIdle))
		}
	}
	return s.surplusSlots
}

// send fills sent, whose rows are as long as the run, from the scheduled flows. If only
// a surplus moves, load is that surplus.
func (s *sender) send(r *state.Rule, at run, load []float64, sent, flows []simd.Slot[float64], degrees []int32) {
	f, capped := &at.set.Floats, simd.Cap(state.Count(r.Capped()))
	carry := 1.0
	switch r.Rounding {
	case state.Excess: // it never overdraws
		f.SplitEvenly(load, sent, uint32(at.first), &r.Keys, s.prefetch)
		for slot := 0; slot < len(sent) && at.anyFailed(r); slot++ {
			at.set.Idle.Zero(sent[slot].Row, sent[slot].Row, s.failed(r, at, slot, simd.NoneIdle))
		}
		return
	case state.Idealized:
		f.Limit(load, sent, flows, degrees, capped*simd.CapIdealized)
		return
	case state.Random, state.Damped:
		f.Limit(load, s.wanted, flows, degrees, capped*simd.CapTokens)
		for slot := range sent {
			s.split(r, at, slot, sent[slot].Row, s.wanted[slot])
		}
		s.draw(r, at, degrees)
		for slot := range sent {
			at.set.Float64.AddExtras(sent[slot].Row, s.extras[slot].Row, s.noExtras)
		}
		carry -= float64(r.Unit / 2)
	default:
		f.Limit(load, s.wanted, flows, degrees, capped*simd.CapTokens)
		for slot := range sent {
			s.roundEach(r, at, slot, sent[slot].Row, s.wanted[slot].Row)
		}
	}
	if capped != simd.NoCap {
		f.HoldBack(load, sent, s.wanted, carry)
	}
}

// split divides the flows of a slot into whole tokens, and fractions for draw.
func (s *sender) split(r *state.Rule, at run, slot int, whole []float64, flow simd.Slot[float64]) {
	if r.Lanes {
		s.parts[slot].Sign = int16(flow.Sign)
		at.set.Floats.SplitLanes(whole, s.parts[slot].Row, flow.Row)
	} else {
		s.fineParts[slot].Sign = int32(flow.Sign)
		at.set.Floats.SplitFine(whole, s.fineParts[slot].Row, flow.Row)
	}
}

// draw fills the extras once every slot is split.
func (s *sender) draw(r *state.Rule, at run, degrees []int32) {
	for slot := range s.extras {
		s.extras[slot].Row = s.extras[slot].Row[:at.count]
	}
	if r.Lanes {
		at.set.Draw(s.extras, s.parts, uint32(at.first), &r.Keys, s.prefetch)
	} else {
		drawFine(r, at, s.extras, s.fineParts, degrees, s.prefetch)
	}
}
