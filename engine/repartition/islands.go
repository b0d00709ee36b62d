package repartition

import (
	"cmp"
	"slices"
)

// A seeder finds where in a part to begin an island of another.
type seeder struct {
	*partition
	members [][]int32 // per part, found when first needed
	sorted  []bool
}

// jump moves about the given weight to a part that need not be a neighbour, in as
// few pieces as it can.
func (s *seeder) jump(from, to int32, weight, margin int64) {
	for weight > 0 && s.count[from] > 1 {
		seed, found := s.seed(from, weight, margin)
		if !found {
			return
		}
		weight = s.shift(from, to, weight, margin, []int32{seed})
	}
}

// seed returns a vertex beside the last island, so that the rest of the part
// stays in one piece, or else the vertex that is most loosely held.
func (s *seeder) seed(part int32, weight, margin int64) (v int32, found bool) {
	for _, it := range s.heaps[0].items {
		if s.part[it.vertex] == part && s.fits(it.vertex, weight, margin) {
			return it.vertex, true
		}
	}
	if s.members == nil {
		s.members, s.sorted = membersOf(s.part, len(s.load)), make([]bool, len(s.load))
	}
	if !s.sorted[part] {
		s.sorted[part] = true
		for _, v := range s.members[part] {
			gain, _ := s.gain(v, -1)
			s.info[v].gain = s.density(v, gain)
		}
		slices.SortFunc(s.members[part], func(u, v int32) int {
			return cmp.Or(cmp.Compare(s.info[v].gain, s.info[u].gain), cmp.Compare(u, v))
		})
	}
	for len(s.members[part]) > 0 {
		v, s.members[part] = s.members[part][0], s.members[part][1:]
		if s.part[v] == part && s.fits(v, weight, margin) {
			return v, true
		}
	}
	return 0, false
}
