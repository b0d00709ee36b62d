package kernel

import (
	"math"

	"slosh/engine/internal/kernel/state"
)

// Snapshot is a copy of a kernel's arrays, for kernels of the same process and candidates.
type Snapshot struct {
	variant *state.Variant
	total   float64
	stats   state.Stats
	arrays  []state.Array // each in the smallest type that keeps its values
}

// arrays returns the memory that holds the state, without what derives from it.
func (k *Kernel) arrays() []state.Array { return append(k.layers.Arrays(), state.ArrayOf(k.gains())) }

func clearArrays(arrays []state.Array) {
	for _, a := range arrays {
		a.Clear()
	}
}

// Snapshot copies the state, into the memory of a discarded snapshot if old is not nil.
func (k *Kernel) Snapshot(old *Snapshot) *Snapshot {
	from, s := k.arrays(), old
	if s == nil || s.variant != k.variant || len(s.arrays) != len(from) {
		s = &Snapshot{variant: k.variant, arrays: make([]state.Array, len(from))}
	}
	s.total, s.stats = k.target.Total, k.stats
	k.pool.Run(len(from), func(_, a int) { s.arrays[a] = compact(s.arrays[a], from[a]) })
	return s
}

// Restore returns to a snapshot.
func (k *Kernel) Restore(s *Snapshot) {
	k.target.Set(&k.process, s.total)
	k.stats = s.stats
	k.use(s.variant)
	to := k.arrays()
	k.pool.Run(len(to), func(_, a int) { expand(to[a], s.arrays[a]) })
	k.current.Measure()
}

// Bytes returns the memory that the snapshot holds.
func (s *Snapshot) Bytes() (bytes int64) {
	for _, a := range s.arrays {
		bytes += int64(2*len(a.Int16) + 4*len(a.Int32) + 8*len(a.Float64))
	}
	return bytes
}

// compact copies an array into the smallest type that keeps its values. It reuses old's memory if that fits.
func compact(old, from state.Array) state.Array {
	switch {
	case from.Int16 != nil:
		return state.Array{Int16: append(old.Int16[:0], from.Int16...)}
	case from.Int32 != nil:
		return compactValues(old, from.Int32)
	default:
		return compactValues(old, from.Float64)
	}
}

func compactValues[T int32 | float64](old state.Array, values []T) state.Array {
	var magnitudes int64
	for _, v := range values {
		whole := int64(v)
		if T(whole) != v {
			magnitudes = math.MaxInt64
			break
		}
		magnitudes |= whole ^ whole>>63
	}
	switch {
	case magnitudes <= math.MaxInt16:
		return state.Array{Int16: convert(sized(old.Int16, len(values)), values)}
	case magnitudes <= math.MaxInt32:
		return state.Array{Int32: convert(sized(old.Int32, len(values)), values)}
	default:
		return state.Array{Float64: convert(sized(old.Float64, len(values)), values)}
	}
}

// expand is the inverse of compact.
func expand(to, from state.Array) {
	switch {
	case to.Int16 != nil:
		copy(to.Int16, from.Int16)
	case to.Int32 != nil:
		expandValues(to.Int32, from)
	default:
		expandValues(to.Float64, from)
	}
}

func expandValues[T int32 | float64](values []T, from state.Array) {
	convert(values, from.Int16)
	convert(values, from.Int32)
	convert(values, from.Float64)
}

func sized[T any](old []T, length int) []T {
	if len(old) == length {
		return old
	}
	return make([]T, length)
}

func convert[To, From state.Number](dst []To, src []From) []To {
	dst = dst[:len(src)]
	for i, v := range src {
		dst[i] = To(v)
	}
	return dst
}
