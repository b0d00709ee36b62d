package stored

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// remembering is a [state.Remembering] state. It does not plan ahead, as its plan changes its past.
type remembering struct {
	*network[float64]
	guide, debt, memory *layer[float64] // those that the process lacks are nil

	// The scheme runs on the guide, or else on the memory, or else on the run itself.
	scheduled       *layer[float64]
	scheduledHeight []float64

	owing, paying, renewingGuide state.Phase
}

func hasPast(p *state.Process) bool { return p.HasDebts() || p.HasMemory() }

func newRemembering(s *network[float64]) *remembering {
	r := &remembering{network: s, scheduled: &s.layer, scheduledHeight: s.height}
	newLayer := func(load []float64) *layer[float64] {
		return &layer[float64]{s.layout, load, state.Large[float64](len(s.flow))}
	}
	if s.Rounding == state.Cumulative {
		r.guide = newLayer(state.Large[float64](len(s.load)))
		r.scheduled, r.scheduledHeight = r.guide, s.heightsOf(r.guide.load)
		r.renewingGuide = s.byPatch(func(_ int, p *simd.Patch) { s.renewHeights(p, r.scheduledHeight, r.guide.load) })
	}
	if s.HasDebts() {
		r.debt = newLayer(s.load)
	}
	if s.HasMemory() {
		r.memory = newLayer(s.load)
		r.scheduled = r.memory
	}
	r.owing, r.paying = s.byPatch(r.owe), s.byPatch(r.pay)
	return r
}

func (r *remembering) Past() (past state.Past) {
	if r.guide != nil {
		past.Guide = r.guide
	}
	if r.debt != nil {
		past.Debt = r.debt
	}
	if r.memory != nil {
		past.Memory = r.memory
	}
	return past
}

func (r *remembering) Arrays() state.Arrays {
	all := r.network.Arrays()
	if r.guide != nil {
		all.Wide = append(all.Wide, r.guide.load)
	}
	for _, l := range [...]*layer[float64]{r.guide, r.debt, r.memory} {
		if l != nil {
			all.Wide = append(all.Wide, l.flow)
		}
	}
	return all
}

func (r *remembering) Step(rule *state.Rule) simd.Totals {
	r.follow(rule, rule.Round)
	state.Run(r.Pool, r.owing)
	if r.adopt(); r.Turnover.Any() {
		return r.tallied(r.paying)
	}
	return r.measureAfter(r.paying)
}

func (r *remembering) Measure() simd.Totals {
	if r.guide != nil {
		state.Run(r.Pool, r.renewingGuide)
	}
	return r.network.Measure()
}

// owe schedules and remembers that, and sends it together with any debts.
func (r *remembering) owe(worker int, p *simd.Patch) {
	w, set := r.workers[worker], r.setFor(p)
	room := r.workInPlace(w, p)
	wanted, previous := w.Whole[:len(p.Back)], r.scheduled.flow[p.Arc:][:len(p.Back)]
	if r.diffuses {
		set.Stored.Wide.Schedule(p, wanted, previous, r.scheduledHeight, &r.formula, &w.unread)
	}
	rests := r.reschedule(w, p, r.scheduledHeight, r.load[p.Place:])
	if r.Spills() {
		clear(previous)
	} else if r.scheduled != &r.layer {
		simd.Copy(set, previous, wanted)
	}
	if r.debt != nil {
		debt := r.debt.flow[p.Arc:][:len(wanted)]
		if set.Floats.Combine(debt, debt, wanted, 1); rests == nil {
			simd.Copy(set, wanted, debt)
		} else {
			set.Rests.Rest(wanted, debt, rests)
		}
	}
	r.send(w, p)
	w.Whole = room
}

// pay moves the run and any guide, and takes the flows sent off any debts.
func (r *remembering) pay(worker int, p *simd.Patch) {
	if r.guide != nil {
		ideal := r.guide.flow[p.Arc:]
		r.opsFor(p).Wide.Move(p, ideal, ideal, nil, r.guide.load[p.Place:], &r.workers[worker].unread)
		r.renewHeights(p, r.scheduledHeight, r.guide.load)
	}
	if r.move(worker, p); r.debt != nil {
		r.setFor(p).Floats.Pay(r.debt.flow[p.Arc:][:len(p.Back)], r.flow[p.Arc:], r.MostDebt())
	}
}
