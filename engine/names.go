package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"slosh/engine/internal/kernel"
	"slosh/engine/internal/kernel/state"
)

// Scheme is the kind of diffusion, or one of its rivals.
type Scheme int

// The schemes.
const (
	SOS       = Scheme(state.SOS)       // second order, with a fixed β
	FOS       = Scheme(state.FOS)       // first order: β = 1
	Chebyshev = Scheme(state.Chebyshev) // second order, with β falling toward that of SOS

	// Exchange is dimension exchange: the edges have colours, no two alike at a node,
	// and each round evens out the pairs of the next colour.
	Exchange = Scheme(state.Exchange)
	// Matching evens out the pairs of a random matching.
	Matching = Scheme(state.Matching)
	// Walk moves only what a node holds above its share, rounded up: α of it on each edge.
	Walk = Scheme(state.Walk)
)

// Rounding turns a scheduled flow into the flow sent.
type Rounding int

// The roundings.
const (
	// Random is the paper's: a node rounds its outflows down, and sends the
	// tokens left over to neighbours drawn in proportion to the fractional parts.
	Random = Rounding(state.Random)
	// Idealized does not round: loads are real numbers.
	Idealized = Rounding(state.Idealized)
	// Down rounds each outflow down.
	Down = Rounding(state.Down)
	// Nearest rounds each outflow to the nearest token, halves up.
	Nearest = Rounding(state.Nearest)
	// Edge rounds each outflow up with the probability of its fractional part.
	Edge = Rounding(state.Edge)
	// Excess splits a node's load evenly over itself and its neighbours, and the
	// remainder at random. It needs FOS, a regular graph and equal speeds.
	Excess = Rounding(state.Excess)
	// Cumulative keeps each edge's total flow nearest to that of an idealized run.
	Cumulative = Rounding(state.Cumulative)
	// Quasirandom keeps each edge's total of scheduled − sent within a half.
	Quasirandom = Rounding(state.Quasirandom)
	// Damped is Random with the sum of the fractional parts rounded down, and so biased toward rest.
	Damped = Rounding(state.Damped)
)

// Memory is the flow that a second-order scheme remembers.
type Memory int

// The memories.
const (
	SentFlow      Memory = iota // y, as in the paper
	ScheduledFlow               // Ŷ, before rounding and any cap
)

var memoryNames = []string{"sent", "scheduled"}

// Kernel selects the code that runs a round. It never changes a result.
type Kernel int

// The kernels. Each leaves what it does not cover to a more general one.
const (
	AutoKernel     Kernel = iota // the fastest that the processor supports
	GenericKernel                // stored neighbours, in plain Go
	PortableKernel               // computed neighbours, in plain Go
	AVX2Kernel
	AVX512Kernel
	ReferenceKernel // the slow, simple code that defines every result
)

type kernelRow struct {
	name       string
	candidates *kernel.Candidates // nil if the processor lacks the instructions
}

var kernelTable = [...]kernelRow{
	AutoKernel:      {"auto", cmp.Or(kernel.AVX512, kernel.AVX2, kernel.Portable)},
	GenericKernel:   {"generic", kernel.Generic},
	PortableKernel:  {"portable", kernel.Portable},
	AVX2Kernel:      {"avx2", kernel.AVX2},
	AVX512Kernel:    {"avx512", kernel.AVX512},
	ReferenceKernel: {"reference", kernel.Reference},
}

var (
	schemeNames   = namesOf(state.Schemes[:], func(r state.SchemeRow) string { return r.Name })
	roundingNames = namesOf(state.Roundings[:], func(r state.RoundingRow) string { return r.Name })
	kernelNames   = namesOf(kernelTable[:], func(r kernelRow) string { return r.name })
)

func namesOf[Row any](table []Row, name func(Row) string) (names []string) {
	for _, row := range table {
		names = append(names, name(row))
	}
	return names
}

// String returns the name that ParseScheme reads.
func (s Scheme) String() string { return nameOf(schemeNames, s) }

// String returns the name that ParseRounding reads.
func (r Rounding) String() string { return nameOf(roundingNames, r) }

// String returns the name that ParseMemory reads.
func (m Memory) String() string { return nameOf(memoryNames, m) }

// String returns the name that ParseKernel reads.
func (k Kernel) String() string { return nameOf(kernelNames, k) }

// ParseScheme reads sos, fos, chebyshev, exchange, matching or walk.
func ParseScheme(name string) (Scheme, error) { return parseName[Scheme](schemeNames, name) }

// ParseRounding reads random, none, down, nearest, edge, excess, cumulative, quasirandom or damped.
func ParseRounding(name string) (Rounding, error) { return parseName[Rounding](roundingNames, name) }

// ParseMemory reads sent or scheduled.
func ParseMemory(name string) (Memory, error) { return parseName[Memory](memoryNames, name) }

// ParseKernel reads auto, generic, portable, avx2, avx512 or reference.
func ParseKernel(name string) (Kernel, error) { return parseName[Kernel](kernelNames, name) }

func known[T ~int](names []string, value T) bool { return value >= 0 && int(value) < len(names) }

func nameOf[T ~int](names []string, value T) string {
	if !known(names, value) {
		return fmt.Sprintf("%T(%d)", value, int(value))
	}
	return names[value]
}

func parseName[T ~int](names []string, name string) (T, error) {
	index := slices.Index(names, strings.ToLower(name))
	if index < 0 {
		return 0, fmt.Errorf("%q is not one of %s", name, strings.Join(names, ", "))
	}
	return T(index), nil
}
