package stored

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// graphState is a run on a layout, with flows of one type.
type graphState[T simd.Flow] struct {
	simd.Setup
	layer[T]
	state.History[*layer[T]]
	height []float64 // load per speed; the same slice as load when speeds are equal
	sent   []T       // per arc, what that end sends under the rule
	arcsOf func(*simd.Stored) *simd.Arcs[T]

	sender
	planned  bool // whether sent is up to date
	toPlan   bool // whether the rule is that of the next round, which is yet to be planned
	lastBeta float64

	spanSums                   *spanSums
	planning, moving, updating state.Phase
	planningNext, measuring    state.Phase
}

func newGraphState[T simd.Flow](setup simd.Setup, arcsOf func(*simd.Stored) *simd.Arcs[T]) *graphState[T] {
	l := layoutFor(setup)
	nodes, arcs := len(l.place), len(l.back)
	s := &graphState[T]{
		Setup: setup, layer: layer[T]{l, state.HugeArray[float64](nodes), state.HugeArray[T](arcs)},
		sent: state.HugeArray[T](arcs), arcsOf: arcsOf,
	}
	s.History = state.NewHistory(s.Process, &s.layer, func(ownLoads bool) *layer[T] {
		if ownLoads {
			return &layer[T]{l, state.HugeArray[float64](nodes), state.HugeArray[T](arcs)}
		}
		return &layer[T]{l, s.load, state.HugeArray[T](arcs)}
	})
	s.height = l.heightsOf(s.load)
	s.prepare(setup, l)
	s.planning, s.moving = l.byPatch(s.plan), l.byPatch(s.move)
	s.updating = l.byPatch(func(_ int, p *simd.Patch) { s.updateHeights(p, s.height, s.load) })
	s.spanSums = newSpanSums(setup, l, s.load, s.workers)
	s.planningNext, s.measuring = s.spanSums.alongside(s.planning), s.spanSums.alongside(l.byPatch(s.findGaps))
	return s
}

func (l *layout) heightsOf(load []float64) []float64 {
	if l.speed == nil {
		return load
	}
	return state.HugeArray[float64](len(load))
}

func (s *graphState[T]) Metering(meters []state.Meter) state.Phase {
	return simd.MeterArcs(meters, s.Set, &s.flow)
}

func (s *graphState[T]) Step(r *state.Rule) state.Totals {
	if !s.planned || s.rule.Round != r.Round || s.rule.Beta != r.Beta || s.rule.Scheme != r.Scheme {
		s.useRule(r, r.Round)
		state.Run(s.Pool, s.planning)
	}
	s.swapPlan()
	// A β that has just changed is likely to change again, as under Chebyshev.
	steady := r.Beta == s.lastBeta
	if s.lastBeta = r.Beta; steady {
		s.useRule(r, r.Round+1)
	}
	s.toPlan = steady
	if s.Turnover.Any() {
		s.planned = false
		return s.tallied(s.moving)
	}
	return s.measureAfter(s.moving)
}

func (s *graphState[T]) Measure() state.Totals { return s.measureAfter(s.updating) }

// measureAfter runs a phase and then measures, while planning the next round if its rule is ready.
func (s *graphState[T]) measureAfter(phase state.Phase) state.Totals {
	measuring := s.measuring
	if s.planned, s.toPlan = s.toPlan, false; s.planned {
		measuring = s.planningNext
	}
	all := s.tallied(phase, measuring)
	all.Sums = s.spanSums.result()
	return all
}

// tallied runs phases, and returns their totals without the sums.
func (s *graphState[T]) tallied(phases ...state.Phase) state.Totals {
	for _, w := range s.workers {
		w.tally.Reset(0)
	}
	state.Run(s.Pool, phases...)
	all := state.NoTotals()
	for _, w := range s.workers {
		w.tally.MergeInto(&all)
	}
	return all
}

func (s *graphState[T]) findGaps(worker int, p *simd.Patch) {
	s.opsFor(p).Gaps(p, s.height, &s.workers[worker].tally)
}

func (s *graphState[T]) plan(worker int, p *simd.Patch) {
	w := s.workers[worker]
	own := s.workInPlace(w, p)
	if s.diffuses {
		s.arcsOf(s.opsFor(p)).Schedule(p, w.Whole, s.flow[p.Arc:], s.height, &s.formula, &w.tally)
	} else {
		s.findGaps(worker, p)
	}
	s.reschedule(w, p, s.height, s.load[p.Place:])
	s.send(w, p)
	w.Whole = own
}

// workInPlace lets an idealized run, which adds no tokens, work directly in sent. It returns the worker's own buffer.
func (s *graphState[T]) workInPlace(w *worker, p *simd.Patch) (own []float64) {
	if own = w.Whole; s.Rounding == state.Idealized {
		w.Whole = (*any(&s.sent).(*[]float64))[p.Arc:]
	}
	return own
}

// send rounds the scheduled flows that the worker holds, and stores them in sent.
func (s *graphState[T]) send(w *worker, p *simd.Patch) {
	if p.Rows == 0 {
		return
	}
	load := s.load[p.Place:]
	if s.MovesSurplus() {
		load = w.surplus()
	}
	if s.limitAndRound(w, p, load); s.Rounding != state.Idealized {
		s.arcsOf(s.opsFor(p)).Store(p, &w.Outflows, s.sent[p.Arc:])
	}
}

// planIsFlow reports whether each arc's plan is its flow, whatever the other end sends.
func (s *graphState[T]) planIsFlow() bool { return s.mirrored && !s.Capped() }

// swapPlan makes such a plan the flows, without copying it.
func (s *graphState[T]) swapPlan() {
	if s.planIsFlow() {
		s.flow, s.sent = s.sent, s.flow
	}
}

func (s *graphState[T]) move(worker int, p *simd.Patch) {
	opposite := s.sent
	if s.planIsFlow() {
		opposite = nil
	}
	s.arcsOf(s.opsFor(p)).Move(p, s.flow[p.Arc:], s.sent[p.Arc:], opposite, s.load[p.Place:], &s.workers[worker].tally)
	s.updateHeights(p, s.height, s.load)
}

func (s *graphState[T]) updateHeights(p *simd.Patch, height, load []float64) {
	if s.speed != nil {
		s.opsFor(p).Heights(height[p.Place:][:len(p.Number)], load[p.Place:], s.speed[p.Place:])
	}
}
