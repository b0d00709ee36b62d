package stored

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// state is a run on a layout, with flows of one type.
type network[T simd.Flow] struct {
	state.Setup
	layer[T]
	height []float64 // load per speed; the same slice as load when speeds are equal
	sent   []T       // per arc, what that end sends under the rule
	arcsOf func(*simd.Stored) *simd.Arcs[T]

	sender
	planned  bool // whether sent is up to date
	toPlan   bool // whether the rule is that of the next round, which is yet to be planned
	lastBeta float64

	summer                     *summer
	planning, moving, renewing state.Phase
	lookingAhead, measuring    state.Phase
}

func newState[T simd.Flow](setup state.Setup, l *layout, arcsOf func(*simd.Stored) *simd.Arcs[T]) *network[T] {
	nodes, arcs := len(l.place), len(l.back)
	s := &network[T]{
		Setup: setup, layer: layer[T]{l, state.Large[float64](nodes), state.Large[T](arcs)},
		sent: state.Large[T](arcs), arcsOf: arcsOf,
	}
	s.height = l.heightsOf(s.load)
	s.prepare(setup, l)
	s.planning, s.moving = l.byPatch(s.plan), l.byPatch(s.move)
	s.renewing = l.byPatch(func(_ int, p *simd.Patch) { s.renewHeights(p, s.height, s.load) })
	s.summer = newSummer(setup, l, s.load, s.workers)
	s.lookingAhead, s.measuring = s.summer.alongside(s.planning), s.summer.alongside(l.byPatch(s.findGaps))
	return s
}

func (l *layout) heightsOf(load []float64) []float64 {
	if l.speed == nil {
		return load
	}
	return state.Large[float64](len(load))
}

func (s *network[T]) Arrays() state.Arrays {
	arrays := state.Arrays{Wide: [][]float64{s.load}}
	switch flow := any(s.flow).(type) {
	case []float64:
		arrays.Wide = append(arrays.Wide, flow)
	case []int16:
		arrays.Narrow = append(arrays.Narrow, flow)
	case []int32:
		arrays.Lean = append(arrays.Lean, flow)
	}
	return arrays
}

func (s *network[T]) Metering(meters []state.Meter) state.Phase {
	return state.MeterArcs(meters, s.Set, &s.flow)
}

func (s *network[T]) Step(r *state.Rule) simd.Totals {
	if !s.planned || s.rule.Round != r.Round || s.rule.Beta != r.Beta || s.rule.Scheme != r.Scheme {
		s.follow(r, r.Round)
		state.Run(s.Pool, s.planning)
	}
	s.adopt()
	// A β that has just changed is likely to change again, as under Chebyshev.
	steady := r.Beta == s.lastBeta
	if s.lastBeta = r.Beta; steady {
		s.follow(r, r.Round+1)
	}
	s.toPlan = steady
	if s.Turnover.Any() {
		s.planned = false
		return s.tallied(s.moving)
	}
	return s.measureAfter(s.moving)
}

func (s *network[T]) Measure() simd.Totals { return s.measureAfter(s.renewing) }

// measureAfter runs a phase and then measures, while planning the next round if its rule is ready.
func (s *network[T]) measureAfter(phase state.Phase) simd.Totals {
	measuring := s.measuring
	if s.planned, s.toPlan = s.toPlan, false; s.planned {
		measuring = s.lookingAhead
	}
	all := s.tallied(phase, measuring)
	all.Sums = s.summer.result()
	return all
}

// tallied runs phases, and returns their totals without the sums.
func (s *network[T]) tallied(phases ...state.Phase) simd.Totals {
	for _, w := range s.workers {
		w.tally.Reset(0)
	}
	state.Run(s.Pool, phases...)
	all := simd.NoTotals()
	for _, w := range s.workers {
		w.tally.MergeInto(&all)
	}
	return all
}

func (s *network[T]) findGaps(worker int, p *simd.Patch) {
	s.opsFor(p).Gaps(p, s.height, &s.workers[worker].tally)
}

func (s *network[T]) plan(worker int, p *simd.Patch) {
	w := s.workers[worker]
	room := s.workInPlace(w, p)
	if s.diffuses {
		s.arcsOf(s.opsFor(p)).Schedule(p, w.Whole, s.flow[p.Arc:], s.height, &s.formula, &w.tally)
	} else {
		s.findGaps(worker, p)
	}
	s.reschedule(w, p, s.height, s.load[p.Place:])
	s.send(w, p)
	w.Whole = room
}

// workInPlace lets an idealized run, which adds no tokens, work where it posts. It returns the worker's own room.
func (s *network[T]) workInPlace(w *worker, p *simd.Patch) (room []float64) {
	if room = w.Whole; s.Rounding == state.Idealized {
		w.Whole = (*any(&s.sent).(*[]float64))[p.Arc:]
	}
	return room
}

// send rounds the scheduled flows that the worker holds, and posts them.
func (s *network[T]) send(w *worker, p *simd.Patch) {
	if p.Rows == 0 {
		return
	}
	ops, load, idealized, limited := s.opsFor(p), s.load[p.Place:], s.Rounding == state.Idealized, s.Limited()
	if s.Spills() {
		load = w.surplus()
	}
	if limited {
		ops.Scale(p, &w.Outflows, load, idealized)
	}
	if idealized {
		return
	}
	s.round(&s.sender, w, p, load)
	if limited {
		ops.HoldBack(p, &w.Outflows, load)
	}
	s.arcsOf(ops).Post(p, &w.Outflows, s.sent[p.Arc:])
}

// netted reports whether each arc's plan is its flow, whatever the other end has posted.
func (s *network[T]) netted() bool { return s.mirrored && !s.Limited() }

// adopt makes such a plan the flows, without copying it.
func (s *network[T]) adopt() {
	if s.netted() {
		s.flow, s.sent = s.sent, s.flow
	}
}

func (s *network[T]) move(worker int, p *simd.Patch) {
	replies := s.sent
	if s.netted() {
		replies = nil
	}
	s.arcsOf(s.opsFor(p)).Move(p, s.flow[p.Arc:], s.sent[p.Arc:], replies, s.load[p.Place:], &s.workers[worker].tally)
	s.renewHeights(p, s.height, s.load)
}

func (s *network[T]) renewHeights(p *simd.Patch, height, load []float64) {
	if s.speed != nil {
		s.opsFor(p).Heights(height[p.Place:][:len(p.Number)], load[p.Place:], s.speed[p.Place:])
	}
}
