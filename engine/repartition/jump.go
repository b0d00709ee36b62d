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
	usable := func(v int32) bool { return s.part[v] == part && s.fits(v, weight, margin) && !s.mustStay(v) }
	for _, it := range s.heaps[0].items {
		if int(it.vertex) < s.size() && usable(it.vertex) {
			return it.vertex, true
		}
	}
	if s.members == nil {
		s.members, s.sorted = membersOf(s.part, len(s.load)), make([]bool, len(s.load))
	}
	if !s.sorted[part] {
		s.sorted[part] = true
		for _, v := range s.members[part] {
			gain, _ := s.gain(v, nowhere)
			s.info[v].gain = s.density(v, gain)
		}
		slices.SortFunc(s.members[part], func(u, v int32) int {
			return cmp.Or(cmp.Compare(s.info[v].gain, s.info[u].gain), cmp.Compare(u, v))
		})
	}
	for len(s.members[part]) > 0 {
		v, s.members[part] = s.members[part][0], s.members[part][1:]
		if usable(v) {
			return v, true
		}
	}
	return 0, false
}

// shed sends each overload to the parts with the most room, wherever they are. Light
// vertices need that to reach the room that is left beside heavy ones.
func (p *partition) shed() {
	roomiest, islands := heap{place: make([]int32, len(p.load))}, seeder{partition: p}
	for part := range int32(len(p.load)) {
		if p.headroom(part) > 0 {
			roomiest.set(part, p.headroom(part))
		}
	}
	for from := range int32(len(p.load)) {
		for p.headroom(from) < 0 && !roomiest.empty() {
			to, before := roomiest.pop(), p.load[from]
			weight := min(-p.headroom(from), p.headroom(to))
			if islands.jump(from, to, weight, p.headroom(to)-weight); p.headroom(to) > 0 {
				roomiest.set(to, p.headroom(to))
			}
			if p.load[from] == before {
				break
			}
		}
	}
}
