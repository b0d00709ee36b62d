package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// needsSenders reports whether a flow depends on its sender's load or other
// edges by more than a few extra tokens. If not, each edge is rounded once, in place.
func needsSenders(p *state.Process) bool { return p.Limited() || p.Rounding == state.Excess }

// fromLoadsAlone reports whether a node sends regardless of its neighbours, so that both ends of an edge may.
func fromLoadsAlone(p *state.Process) bool { return p.Spills() || p.Rounding == state.Excess }

// needsSchedule reports whether a round has a use for Ŷ from the gaps.
func needsSchedule(p *state.Process) bool { return !fromLoadsAlone(p) || p.HasMemory() && !p.Spills() }

// roundApart rounds the flows of one slot, for the roundings that treat each edge on its own.
func (s *scheduler) roundApart(r *state.Rule, at run, slot int, rounded, flow []float64) {
	switch f := &at.set.Floats; r.Rounding {
	case state.Idealized:
	case state.Edge:
		f.RoundByChance(rounded, flow, s.neighbours.offsets(s.worker, slot, at), uint32(at.first), uint64(r.Stream()))
	default:
		f.RoundFrom(rounded, flow, r.Rounding.UpFrom())
	}
}

// drawFine draws the extra tokens outside lane arithmetic.
func drawFine(r *state.Rule, at run, extras []simd.Slot[int16], parts []simd.Slot[int32], degrees []int32, next *simd.Ahead) {
	draw := at.set.Floats.DrawFine
	if r.Rounding == state.Damped {
		draw = at.set.Floats.DrawDamped
	}
	draw(extras, parts, degrees, uint32(at.first), &r.Keys, next)
}

// sender works out what the nodes of a run send, as package plain does for one.
type sender struct {
	scheduler
	wanted    matrix[float64]
	parts     matrix[int16]
	fineParts matrix[int32]
	extras    matrix[int16]
	noExtras  []int16
	ahead     *simd.Ahead // or nil

	// These are for a walk.
	surplus, spilled, ground []float64
	spills                   matrix[float64] // without rows of its own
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

// spill returns what a walk schedules from each node's surplus.
func (s *sender) spill(r *state.Rule, at run, surplus []float64) []simd.Slot[float64] {
	spilled, regular := s.spilled[:at.count], r.Graph.MinDegree() == r.Graph.MaxDegree()
	for slot := range s.spills {
		if slot == 0 || !regular {
			r.Routine(at.set)(spilled, surplus, s.ground, s.neighbours.divisors(s.worker, slot, at), &r.Coefficients)
		}
		if s.spills[slot].Row = spilled; !regular || r.DownBelow > 0 {
			s.spills[slot].Row = s.wanted[slot].Row[:at.count]
			at.set.Rests.Rest(s.spills[slot].Row, spilled, s.failed(r, at, slot, simd.NoRests))
		}
	}
	return s.spills
}

// send fills sent, whose rows are as long as the run, from the scheduled flows. In a
// walk, the load is the surplus.
func (s *sender) send(r *state.Rule, at run, load []float64, sent, flows []simd.Slot[float64], degrees []int32) {
	f, capped := &at.set.Floats, simd.Cap(simd.Count(r.Limited()))
	carry := 1.0
	switch r.Rounding {
	case state.Excess: // it never overdraws
		f.SplitEvenly(load, sent, uint32(at.first), &r.Keys, s.ahead)
		for slot := 0; slot < len(sent) && r.DownBelow > 0; slot++ {
			at.set.Rests.Rest(sent[slot].Row, sent[slot].Row, s.failed(r, at, slot, simd.NoRests))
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
			at.set.Wide.AddExtras(sent[slot].Row, s.extras[slot].Row, s.noExtras)
		}
		carry -= float64(r.Unit / 2)
	default:
		f.Limit(load, s.wanted, flows, degrees, capped*simd.CapTokens)
		for slot := range sent {
			s.roundApart(r, at, slot, sent[slot].Row, s.wanted[slot].Row)
		}
	}
	if capped != simd.NoCap {
		f.HoldBack(load, sent, s.wanted, carry)
	}
}

// split parts the flows of a slot into whole tokens, and fractions for draw.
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
		at.set.Draw(s.extras, s.parts, uint32(at.first), &r.Keys, s.ahead)
	} else {
		drawFine(r, at, s.extras, s.fineParts, degrees, s.ahead)
	}
}
