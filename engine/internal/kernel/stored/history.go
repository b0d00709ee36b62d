package stored

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// historyState is a graphState whose History has layers besides the run's. It does
// not plan a round ahead, because planning changes those layers.
type historyState struct {
	*graphState[float64]
	scheduledHeight []float64 // of History.Scheduled

	scheduling, applying, updatingIdeal state.Phase
}

func newHistoryState(s *graphState[float64]) *historyState {
	r := &historyState{graphState: s, scheduledHeight: s.height}
	if s.Ideal != nil {
		r.scheduledHeight = s.heightsOf(s.Ideal.load)
		r.updatingIdeal = s.byPatch(func(_ int, p *simd.Patch) { s.updateHeights(p, r.scheduledHeight, s.Ideal.load) })
	}
	r.scheduling, r.applying = s.byPatch(r.scheduleWithHistory), s.byPatch(r.moveWithHistory)
	return r
}

func (r *historyState) Step(rule *state.Rule) state.Totals {
	r.useRule(rule, rule.Round)
	state.Run(r.Pool, r.scheduling)
	if r.swapPlan(); r.Turnover.Any() {
		return r.tallied(r.applying)
	}
	return r.measureAfter(r.applying)
}

func (r *historyState) Measure() state.Totals {
	if r.Ideal != nil {
		state.Run(r.Pool, r.updatingIdeal)
	}
	return r.graphState.Measure()
}

// scheduleWithHistory stores the scheduled flows, and sends them together with any debts.
func (r *historyState) scheduleWithHistory(worker int, p *simd.Patch) {
	w, set := r.workers[worker], r.setFor(p)
	own := r.workInPlace(w, p)
	wanted, previous := w.Whole[:len(p.Back)], r.Scheduled.flow[p.Arc:][:len(p.Back)]
	if r.diffuses {
		set.Stored.Float64.Schedule(p, wanted, previous, r.scheduledHeight, &r.formula, &w.discarded)
	}
	idle := r.reschedule(w, p, r.scheduledHeight, r.load[p.Place:])
	if r.MovesSurplus() {
		clear(previous)
	} else if r.Scheduled != &r.layer {
		simd.Copy(set, previous, wanted)
	}
	if r.Debt != nil {
		debt := r.Debt.flow[p.Arc:][:len(wanted)]
		if set.Floats.Combine(debt, debt, wanted, 1); idle == nil {
			simd.Copy(set, wanted, debt)
		} else {
			set.Idle.Zero(wanted, debt, idle)
		}
	}
	r.send(w, p)
	w.Whole = own
}

// moveWithHistory moves the run and any idealized run, and takes the flows sent off any debts.
func (r *historyState) moveWithHistory(worker int, p *simd.Patch) {
	if r.Ideal != nil {
		ideal := r.Ideal.flow[p.Arc:]
		r.opsFor(p).Float64.Move(p, ideal, ideal, nil, r.Ideal.load[p.Place:], &r.workers[worker].discarded)
		r.updateHeights(p, r.scheduledHeight, r.Ideal.load)
	}
	if r.move(worker, p); r.Debt != nil {
		r.setFor(p).Floats.Pay(r.Debt.flow[p.Arc:][:len(p.Back)], r.flow[p.Arc:], r.MaxDebt())
	}
}
