package kernel

import (
	"math"
	"slices"

	"slosh/engine/internal/kernel/state"
)

// Snapshot is a copy of a kernel's state, for kernels of the same process and choice.
type Snapshot struct {
	form   *state.Form
	total  float64
	stats  state.Stats
	wide   []packed
	lean   []packed
	narrow [][]int16
	gains  packed
}

// packed holds an array in the smallest type that keeps its values.
type packed struct {
	short []int16
	long  []int32
	full  []float64
}

// Snapshot copies the state, into the memory of a discarded snapshot if old is not nil.
func (k *Kernel) Snapshot(old *Snapshot) *Snapshot {
	from := k.current.Arrays()
	s := old
	if s == nil || s.form != k.form || len(s.wide) != len(from.Wide) {
		s = &Snapshot{form: k.form, wide: make([]packed, len(from.Wide)), lean: make([]packed, len(from.Lean)), narrow: make([][]int16, len(from.Narrow))}
	}
	s.total, s.stats, s.gains = k.target.Total, k.stats, repack(s.gains, k.gains())
	k.pool.Run(len(from.Wide), func(_, a int) { s.wide[a] = repack(s.wide[a], from.Wide[a]) })
	k.pool.Run(len(from.Lean), func(_, a int) { s.lean[a] = repack(s.lean[a], from.Lean[a]) })
	k.pool.Run(len(from.Narrow), func(_, a int) { s.narrow[a] = append(s.narrow[a][:0], from.Narrow[a]...) })
	return s
}

// Restore returns to a snapshot.
func (k *Kernel) Restore(s *Snapshot) {
	k.target.Set(&k.process, s.total)
	k.stats = s.stats
	unpack(k.gains(), s.gains)
	k.use(s.form)
	to := k.current.Arrays()
	k.pool.Run(len(to.Wide), func(_, a int) { unpack(to.Wide[a], s.wide[a]) })
	k.pool.Run(len(to.Lean), func(_, a int) { unpack(to.Lean[a], s.lean[a]) })
	k.pool.Run(len(to.Narrow), func(_, a int) { copy(to.Narrow[a], s.narrow[a]) })
	k.current.Measure()
}

// Bytes returns the memory that the snapshot holds.
func (s *Snapshot) Bytes() int64 {
	var bytes int
	for _, p := range slices.Concat(s.wide, s.lean, []packed{s.gains}) {
		bytes += 2*len(p.short) + 4*len(p.long) + 8*len(p.full)
	}
	for _, array := range s.narrow {
		bytes += 2 * len(array)
	}
	return int64(bytes)
}

// repack packs values, reusing p's memory where the type stays the same.
func repack[T int32 | float64](p packed, values []T) packed {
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
		return packed{short: convert(sized(p.short, len(values)), values)}
	case magnitudes <= math.MaxInt32:
		return packed{long: convert(sized(p.long, len(values)), values)}
	default:
		return packed{full: convert(sized(p.full, len(values)), values)}
	}
}

func unpack[T int32 | float64](values []T, p packed) {
	convert(values, p.short)
	convert(values, p.long)
	convert(values, p.full)
}

func sized[T any](old []T, length int) []T {
	if len(old) == length {
		return old
	}
	return make([]T, length)
}

func convert[To, From int16 | int32 | float64](dst []To, src []From) []To {
	dst = dst[:len(src)]
	for i, v := range src {
		dst[i] = To(v)
	}
	return dst
}
