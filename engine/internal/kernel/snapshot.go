package kernel

import "math"

// storage lists the arrays that make up a state.
type storage struct {
	wide   [][]float64
	narrow [][]int16
}

func (s storage) clear() {
	for _, array := range s.wide {
		clear(array)
	}
	for _, array := range s.narrow {
		clear(array)
	}
}

// Snapshot is a copy of a kernel's state, for kernels of the same process and choice.
type Snapshot struct {
	total  float64
	stats  Stats
	wide   []packed
	narrow [][]int16
}

// packed holds an array in the smallest type that keeps its values.
type packed struct {
	short []int16
	long  []int32
	full  []float64
}

// Snapshot copies the state, into the memory of a discarded snapshot if old is not nil.
func (k *Kernel) Snapshot(old *Snapshot) *Snapshot {
	from := k.current.storage()
	s := old
	if s == nil || len(s.wide) != len(from.wide) || len(s.narrow) != len(from.narrow) {
		s = &Snapshot{wide: make([]packed, len(from.wide)), narrow: make([][]int16, len(from.narrow))}
	}
	s.total, s.stats = k.target.total, k.stats
	k.pool.Run(len(from.wide), func(_, a int) { s.wide[a] = s.wide[a].repack(from.wide[a]) })
	k.pool.Run(len(from.narrow), func(_, a int) { s.narrow[a] = append(s.narrow[a][:0], from.narrow[a]...) })
	return s
}

// Restore returns to a snapshot.
func (k *Kernel) Restore(s *Snapshot) {
	k.target.set(&k.process, s.total)
	k.stats, k.current = s.stats, k.state(len(s.narrow) > 0)
	to := k.current.storage()
	k.pool.Run(len(to.wide), func(_, a int) {
		convert(to.wide[a], s.wide[a].short)
		convert(to.wide[a], s.wide[a].long)
		copy(to.wide[a], s.wide[a].full)
	})
	k.pool.Run(len(to.narrow), func(_, a int) { copy(to.narrow[a], s.narrow[a]) })
	k.current.restored()
}

// Bytes returns the memory that the snapshot holds.
func (s *Snapshot) Bytes() int64 {
	var bytes int
	for _, p := range s.wide {
		bytes += 2*len(p.short) + 4*len(p.long) + 8*len(p.full)
	}
	for _, array := range s.narrow {
		bytes += 2 * len(array)
	}
	return int64(bytes)
}

// repack packs values, reusing p's memory where the type stays the same.
func (p packed) repack(values []float64) packed {
	var magnitudes int64
	for _, v := range values {
		whole := int64(v)
		if float64(whole) != v {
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
		return packed{full: append(p.full[:0], values...)}
	}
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
