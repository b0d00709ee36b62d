package engine

import (
	"fmt"
	"slices"
	"strings"
)

// Scheme is the kind of diffusion.
type Scheme int

// The schemes.
const (
	SOS       Scheme = iota // second order, with a fixed β
	FOS                     // first order: β = 1
	Chebyshev               // second order, with β falling toward that of SOS
)

// Rounding turns a scheduled flow into the flow sent.
type Rounding int

// The roundings.
const (
	// Random is the paper's: a node rounds its outflows down, and sends the
	// tokens left over to neighbours drawn in proportion to the fractional parts.
	Random Rounding = iota
	// Idealized does not round: loads are real numbers.
	Idealized
	// Down rounds each outflow down.
	Down
	// Nearest rounds each outflow to the nearest token, halves up.
	Nearest
	// Edge rounds each outflow up with the probability of its fractional part.
	Edge
	// Excess splits a node's load evenly over itself and its neighbours, and the
	// remainder at random. It needs FOS, a regular graph and equal speeds.
	Excess
	// Cumulative keeps each edge's total flow nearest to that of an idealized run.
	Cumulative
)

// Kernel selects the code that runs a round. It never changes a result.
type Kernel int

// The kernels. Those after GenericKernel leave to it what they do not cover.
const (
	AutoKernel     Kernel = iota // the fastest that the processor supports
	GenericKernel                // the any-graph path
	PortableKernel               // implicit neighbours, in plain Go
	AVX2Kernel
	AVX512Kernel
)

var (
	schemeNames   = []string{"sos", "fos", "chebyshev"}
	roundingNames = []string{"random", "none", "down", "nearest", "edge", "excess", "cumulative"}
	kernelNames   = []string{"auto", "generic", "portable", "avx2", "avx512"}
)

// String returns the name that ParseScheme reads.
func (s Scheme) String() string { return nameOf(schemeNames, s) }

// String returns the name that ParseRounding reads.
func (r Rounding) String() string { return nameOf(roundingNames, r) }

// String returns the name that ParseKernel reads.
func (k Kernel) String() string { return nameOf(kernelNames, k) }

// ParseScheme reads sos, fos or chebyshev.
func ParseScheme(name string) (Scheme, error) { return parseName[Scheme](schemeNames, name) }

// ParseRounding reads random, none, down, nearest, edge, excess or cumulative.
func ParseRounding(name string) (Rounding, error) { return parseName[Rounding](roundingNames, name) }

// ParseKernel reads auto, generic, portable, avx2 or avx512.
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
