package stored

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// spanSums measures the loads, span by span. A floating-point sum depends on its order,
// which must be the graph's, at a scattered read per node. But whole numbers add up
// exactly below 2⁵³, and then the order in memory gives the same.
type spanSums struct {
	setup   simd.Setup
	place   []int32
	load    []float64
	workers []*worker

	spans    []state.Sums
	size     int     // of a span
	adjacent []int32 // the places of a span in memory, from its first
	inMemory bool    // the order that the next sums take
	again    state.Phase
}

func newSpanSums(setup simd.Setup, l *layout, load []float64, workers []*worker) *spanSums {
	s := &spanSums{setup: setup, place: l.place, load: load, workers: workers, size: setup.Span()}
	s.spans, s.adjacent = make([]state.Sums, state.CeilDiv(len(load), s.size)), state.Sequence(s.size)
	s.again = state.InTasks(len(s.spans), 8, s.sum)
	return s
}

// alongside spreads the spans over the tasks of a phase that changes no load.
func (s *spanSums) alongside(phase state.Phase) state.Phase {
	return state.Phase{Tasks: phase.Tasks, Job: func(worker, task int) {
		phase.Job(worker, task)
		s.sum(worker, task*len(s.spans)/phase.Tasks, (task+1)*len(s.spans)/phase.Tasks)
	}}
}

func (s *spanSums) sum(worker, firstSpan, endSpan int) {
	tally, target := &s.workers[worker].tally, s.setup.Target
	for span := firstSpan; span < endSpan; span++ {
		first := span * s.size
		places, load, ops := s.place[first:min(first+s.size, len(s.place))], s.load, s.setup.Set.Stored
		if s.inMemory {
			places, load = s.adjacent[:len(places)], load[first:]
		}
		if len(places)%simd.Slice != 0 {
			ops = simd.Portable.Stored
		}
		ops.Measure(places, load, target.Shares[min(first, len(target.Shares)):], target.Centre, tally)
		s.spans[span] = tally.TakeSums()
	}
}

// result is called after such a phase. It overwrites the workers' tallies.
func (s *spanSums) result() state.Sums {
	sums := state.AddSpans(s.spans)
	exact := s.setup.Speeds == nil && s.setup.Rounding != state.Idealized && sums.Squares < 1<<52
	guessedWrong := s.inMemory && !exact
	if s.inMemory = exact; guessedWrong {
		state.Run(s.setup.Pool, s.again)
		return state.AddSpans(s.spans)
	}
	return sums
}
