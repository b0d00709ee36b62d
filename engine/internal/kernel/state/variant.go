package state

import (
	"math"
	"slices"

	"slosh/engine/internal/pool"
)

// State is a run in the memory layout of one kernel.
type State interface {
	// Layers returns all that the state stores.
	Layers() Layers
	// Step runs a round. With turnover, Measure follows, and only Transient and Traffic are valid.
	Step(r *Rule) Totals
	// Measure must follow any change to the layers, because it also updates whatever
	// the state derives from them. It leaves out Transient and Traffic.
	Measure() Totals
	// Metering returns the phase that adds each edge's flow to the meter of some worker.
	Metering(meters []Meter) Phase
}

// Converter is a State that can copy another one faster than node by node.
type Converter interface {
	// ConvertFrom copies all loads and flows, and reports whether it knows the other's
	// layout. The other's contents are undefined afterwards.
	ConvertFrom(other State) bool
}

// Setup is what a State is made from.
type Setup struct {
	*Process
	Target *Target
	Pool   *pool.Pool
	Others map[*Variant]State // of the same run, with which it may share read-only data
}

// Width says in which types a State stores its numbers.
type Width int

// The widths, from the widest to the narrowest.
const (
	Float64    Width = iota
	Int32Flows       // loads in float64
	Int16Flows       // loads in float64
	Int16            // everything in 16 bits, with loads counted from Target.Centre
)

// Limit returns the magnitude from which a number does not fit the width's integers.
func (w Width) Limit() float64 {
	return [...]float64{Float64: math.Inf(1), Int32Flows: 1 << 31, Int16Flows: Int16Limit, Int16: Int16Limit}[w]
}

// Variant is a kernel at one width.
type Variant struct {
	Name  string // of the code that it runs, for the user
	Width Width
	// CheapPerNode is set if a thread needs more nodes than usual to be worth its overhead.
	CheapPerNode bool

	// A fast variant runs only the processes that these allow.
	Schemes          []Scheme
	Roundings        []Rounding
	Speeds, Cap      bool
	Memory, Failures bool
	Alphas           bool                  // an α for each edge
	Requires         func(p *Process) bool // a further condition, or nil

	New func(Setup) State
	// Footprint estimates a State's bytes: its own, and those that the widths of a kernel share.
	Footprint func(p *Process, threads int) (own, shared int64)
}

// Accepts reports whether a fast variant can run a process.
func (v *Variant) Accepts(p *Process) bool {
	return slices.Contains(v.Schemes, p.Scheme) && slices.Contains(v.Roundings, p.Rounding) && p.ordinary() &&
		(v.Speeds || p.Speeds == nil) && (v.Cap || !p.Cap) && (v.Alphas || p.Alphas == nil) &&
		(v.Memory || !p.HasMemory()) && (v.Failures || !p.EdgesGoDown()) && (v.Requires == nil || v.Requires(p))
}

// ordinary excludes the combinations that the engine refuses, and a probability of
// failure so close to 1 that its threshold does not fit 32 bits.
func (p *Process) ordinary() bool {
	return (!p.SplitsLoad() || p.Diffuses()) && (!p.MovesSurplus() || !p.HasDebts()) && p.failBelow() <= math.MaxUint32
}
