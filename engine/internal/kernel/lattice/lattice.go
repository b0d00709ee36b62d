package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// The nodes in a block, unless it is a row.
const float64Block, int16Block = 1024, 4096

// lattice has what the two widths share.
type lattice[T simd.Number] struct {
	simd.Setup
	*layer[T]
	pipeline pipeline
	rows     func(*simd.Set) *simd.Rows[T]
	rule     *state.Rule

	parts  []plane[int16] // per axis, in lane arithmetic
	extras []plane[int16] // per slot

	buffers          []rowBuffers[T] // per worker
	tallies          []simd.Tally
	round, measuring []state.Phase
}

// rowBuffers has a worker's space for the rows of a run.
type rowBuffers[T simd.Number] struct {
	row           []T
	flows         slotRows[T]
	parts, extras slotRows[int16]
	against       []int16
	prefetch      *simd.Prefetch // nil in 16 bits, which stay in cache
}

func newLattice[T simd.Number](setup simd.Setup, size int, origin *float64, rows func(*simd.Set) *simd.Rows[T]) lattice[T] {
	s, workers := newShape(setup.Graph), setup.Pool.Size()
	l := lattice[T]{Setup: setup, pipeline: newPipeline(&s, size, workers), rows: rows, tallies: make([]simd.Tally, workers)}
	l.layer = newLayer(&s, setup.Set, origin, persistent[T](l.pipeline.tiling))
	for length := l.pipeline.rowLength(); len(l.buffers) < workers; {
		l.buffers = append(l.buffers, rowBuffers[T]{
			row: make([]T, length), against: make([]int16, length),
			flows: newSlotRows[T](&s, length), parts: newSlotRows[int16](&s, length), extras: newSlotRows[int16](&s, 0),
		})
	}
	return l
}

// inLanes returns the stages that find the flows in lane arithmetic.
func (l *lattice[T]) inLanes() []stage {
	l.parts, l.extras = temporary[int16](&l.pipeline, len(l.axes), 1), temporary[int16](&l.pipeline, len(l.slots), 2)
	return []stage{{l.scheduleInLanes, forward}, {l.drawInLanes, backward}, {l.addExtras, forward}}
}

func (l *lattice[T]) scheduleInLanes(worker int, at run) {
	for a := range l.axes {
		flow, there := l.flows[a].own(at), l.load.around(&l.axes[a], forward, at, l.buffers[worker].row)
		l.rows(at.set).Schedule(flow, l.parts[a].own(at), l.load.own(at), there, flow, &l.rule.Coefficients)
	}
}

func (l *lattice[T]) drawInLanes(worker int, at run) {
	r := &l.buffers[worker]
	at.set.Draw(r.extras.ofSlots(l.extras, at), r.parts.ofEdges(l.parts, at), uint32(at.first), &l.rule.Keys, r.prefetch)
}

func (l *lattice[T]) addExtras(worker int, at run) {
	for a := range l.axes {
		axis := &l.axes[a]
		against := l.extras[axis.back].around(axis, forward, at, l.buffers[worker].against)
		l.rows(at.set).AddExtras(l.flows[a].own(at), l.extras[axis.forth].own(at), against)
		l.flows[a].pad(at, l.wraps)
	}
}

// roundPhases takes the stages of a round, of which the last measures. With turnover
// it leaves that out, because the loads have yet to change.
func (l *lattice[T]) roundPhases(stages []stage) []state.Phase {
	return l.pipeline.phases(l.Set, stages[:len(stages)-state.Count(l.Turnover.Any())]...)
}

// apply moves the loads of a layer by its flows.
func (l *lattice[T]) apply(worker int, at run, to *layer[T], t *simd.Tally) {
	l.rows(at.set).Apply(to.load.own(at), l.buffers[worker].flows.ofEdges(to.flows, at), t)
	to.load.pad(at, l.wraps)
}

func (l *lattice[T]) measureGaps(worker int, at run, heights *plane[T]) {
	for a := range l.axes {
		direction := forward // towards a row's padding
		if a == 0 {
			direction = backward
		}
		there := heights.beside(&l.axes[a], direction, l.wraps, at, l.buffers[worker].row)
		l.rows(at.set).Gaps(heights.own(at), there, &l.tallies[worker])
	}
}

// slotRows collects a row for each slot of a run.
type slotRows[T number] struct {
	*shape
	rows    []simd.Slot[T]
	buffers [][]T // per axis
}

func newSlotRows[T number](s *shape, length int) slotRows[T] {
	// The spare capacity keeps the workers off each other's cache lines.
	r := slotRows[T]{shape: s, rows: make([]simd.Slot[T], len(s.slots), len(s.slots)+2)}
	for k, slot := range s.slots {
		r.rows[k].Sign = T(slot.direction)
	}
	for range s.axes {
		r.buffers = append(r.buffers, make([]T, length))
	}
	return r
}

// ofEdges takes a plane per axis, in which the backward edges lie with the neighbours.
func (r *slotRows[T]) ofEdges(planes []plane[T], at run) []simd.Slot[T] {
	for a := range r.axes {
		axis := &r.axes[a]
		r.rows[axis.back].Row, r.rows[axis.forth].Row = planes[a].around(axis, backward, at, r.buffers[a]), planes[a].own(at)
	}
	return r.rows
}

// ofSlots takes a plane per slot.
func (r *slotRows[T]) ofSlots(planes []plane[T], at run) []simd.Slot[T] {
	for k := range planes {
		r.rows[k].Row = planes[k].own(at)
	}
	return r.rows
}
