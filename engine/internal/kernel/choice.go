package kernel

import (
	"math"

	"slosh/engine/internal/kernel/lattice"
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/kernel/stored"
)

// choice is a form in float64, and perhaps one in 16 bits to go with it.
type choice struct{ wide, narrow *state.Form }

// Menu is the code that a Kernel may run. The zero Menu has the plain kernel alone.
type Menu struct {
	set     *simd.Set
	choices []choice // the fastest first
}

// Generic has what treats every graph alike, in plain Go.
var Generic = Menu{simd.Portable, []choice{{stored.Any, nil}}}

// Fast has every kernel, on one instruction set.
func Fast(set *simd.Set) Menu {
	return Menu{set, []choice{
		{lattice.Wide, lattice.Narrow},
		{lattice.Wide, nil},
		{lattice.WideHypercube, lattice.NarrowHypercube},
		{lattice.WideHypercube, nil},
		{stored.Any, stored.Regular},
		{stored.Any, nil},
	}}
}

func (m Menu) choose(p *state.Process) choice {
	for _, c := range m.choices {
		if c.wide.Accepts(p) && (c.narrow == nil || c.narrow.Accepts(p)) {
			return c
		}
	}
	return choice{wide: state.Everything}
}

// UsefulThreads returns how many threads a round can keep busy for longer than
// it takes to hand work over.
func (m Menu) UsefulThreads(p *state.Process) int {
	perThread := 4096
	if c := m.choose(p); c.wide.Light || c.narrow != nil {
		perThread *= 3
	}
	return max(1, (p.Graph.Nodes()+p.Graph.Edges())/perThread)
}

// Footprint estimates the memory that a Kernel takes once it has used every width, under
// its own scheme and the next, if no node starts with more than peak.
func (m Menu) Footprint(p *state.Process, next state.Scheme, peak float64, threads int) (bytes int64) {
	later, byForm := *p, map[*state.Form]int64{}
	later.Scheme = next
	for _, p := range []*state.Process{p, &later} {
		c := m.choose(p)
		byForm[c.wide] = max(byForm[c.wide], c.wideAtFirst(p, peak).Footprint(p, m.set, threads))
		if c.narrow != nil {
			byForm[c.narrow] = c.narrow.Footprint(p, m.set, threads)
		}
	}
	for _, size := range byForm {
		bytes += size
	}
	return bytes + turnoverFootprint(p, threads)
}

// Name says which code runs the rounds at present.
func (k *Kernel) Name() string {
	if k.form == state.Everything || k.choice.wide == stored.Any && !k.form.Narrow && k.menu.set.Stored == simd.Portable.Stored {
		return "generic"
	}
	return k.menu.set.Name
}

// use makes a form's state the current one, whatever it holds.
func (k *Kernel) use(form *state.Form) {
	if k.states[form] == nil {
		k.states[form] = form.New(state.Setup{Process: &k.process, Target: &k.target, Pool: k.pool, Set: k.menu.set, Others: k.states})
	}
	k.form, k.current = form, k.states[form]
	k.guide = state.PastOf(k.current).Guide
}

// formForLoads returns the 16-bit form if the loads fit it, around the centre.
func (k *Kernel) formForLoads(loads []float64) *state.Form {
	if k.choice.narrow == nil {
		return k.wideForLoads(loads)
	}
	for _, load := range loads {
		if math.Abs(load-k.target.Centre) >= simd.Short {
			return k.wideForLoads(loads)
		}
	}
	return k.choice.narrow
}

// formForRound returns the form that suits the coming round. Going narrow takes
// a margin, so that a run on the border does not move back and forth.
func (k *Kernel) formForRound() *state.Form {
	limit := simd.Short * 0.75
	if k.form.Narrow {
		limit = simd.Short
	}
	if k.choice.narrow != nil && k.reach() < limit {
		return k.choice.narrow
	}
	return k.wideForRound()
}

// reach bounds every number that the coming round handles: gaps, flows, what a
// node sends or receives in all, and loads, transient ones too, from the centre.
func (k *Kernel) reach() float64 {
	s, r := &k.stats, &k.rule
	spread := max(s.MaxExcess+1, k.target.Centre-s.MinLoad)
	// A node may get every extra token of each neighbour: one per edge of theirs.
	degree := float64(k.process.Graph.MaxDegree())
	traffic := float64(math.Abs(r.Beta-1)*s.Traffic) + float64(degree*(r.Beta*s.LocalDiff/r.Divisor()+degree+1))
	if k.turnover != nil {
		spread += k.turnover.counter.most()
	}
	return max(spread+traffic, s.LocalDiff, s.Traffic)
}
