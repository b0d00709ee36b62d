package state

import (
	"math"
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/pool"
)

// State is a run in the memory of one kernel, this one or a fast one.
type State interface {
	Layer
	Arrays() Arrays
	// Step runs a round. With turnover, Measure follows, and only transients and traffic count.
	Step(r *Rule) simd.Totals
	// Measure must follow any change from outside, as it renews whatever derives
	// from the arrays. It knows nothing of transients or traffic.
	Measure() simd.Totals
	// Metering returns the phase that counts each edge's flow once, in the meter of any worker.
	Metering(meters []Meter) Phase
}

// Heir is a State that can take over from another faster than node by node.
type Heir interface {
	// Inherit copies all loads and flows, and reports whether it knew how. It may
	// spoil those of the other State.
	Inherit(from State) bool
}

// Setup is what a State is made from.
type Setup struct {
	*Process
	Target *Target
	Pool   *pool.Pool
	Set    *simd.Set
	Others map[*Form]State // of the same run, with which it may share what never changes
}

// Form is a kind of State. A fast one runs only what it lists here.
type Form struct {
	Schemes          []Scheme
	Roundings        []Rounding
	Speeds, Cap      bool
	Memory, Failures bool
	Suits            func(p *Process) bool // a further condition, or nil

	Narrow    bool    // it has 16 bits for a load or flow
	Light     bool    // it is as quick per node as a narrow one, so a thread needs more nodes
	Lean      *Form   // if not nil, the same with fewer bits for a flow
	FlowLimit float64 // of a lean form: its flows must be smaller
	New       func(Setup) State
	Footprint func(p *Process, set *simd.Set, threads int) int64 // in bytes, estimated, with its lean forms
}

// Accepts reports whether a fast form can run a process.
func (f *Form) Accepts(p *Process) bool {
	return slices.Contains(f.Schemes, p.Scheme) && slices.Contains(f.Roundings, p.Rounding) && p.ordinary() &&
		(f.Speeds || p.Speeds == nil) && (f.Cap || !p.Cap) &&
		(f.Memory || !p.HasMemory()) && (f.Failures || p.Failures == 0) && (f.Suits == nil || f.Suits(p))
}

// ordinary leaves out what the engine refuses, and failures so likely that no word escapes them.
func (p *Process) ordinary() bool {
	return (p.Rounding != Excess || p.Diffuses()) && (!p.Spills() || !p.HasDebts()) && p.downBelow() <= math.MaxUint32
}

// Diffusions are the schemes whose Ŷ follows from a Rule's coefficients.
var Diffusions = []Scheme{SOS, FOS, Chebyshev}

// DiffusionsAndRivals adds the schemes that pair nodes or spill their surplus.
var DiffusionsAndRivals = slices.Concat(Diffusions, []Scheme{Exchange, Matching, Walk})

// Everything is this package's form, which runs any process.
var Everything = &Form{New: newState, Footprint: func(p *Process, _ *simd.Set, threads int) int64 {
	return footprint(p, threads)
}}
