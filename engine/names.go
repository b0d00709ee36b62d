package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"slosh/engine/internal/kernel"
	"slosh/engine/internal/kernel/state"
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

func rowOf[Row any, T ~int](table []Row, value T) *Row {
	if value < 0 || int(value) >= len(table) {
		return new(Row)
	}
	return &table[value]
}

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

// ParseScheme reads a scheme's name, such as sos, fos or exchange.
func ParseScheme(name string) (Scheme, error) { return parseName[Scheme](schemeNames, name) }

// ParseRounding reads a rounding's name, such as random, none or down.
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
