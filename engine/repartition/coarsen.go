package repartition

import "slices"

// match pairs neighbours within their parts, up to a weight. It prefers heavy
// edges, light vertices and a common home, and starts at the given vertex. It
// returns each vertex's partner, which may be itself, and the number of pairs.
func (l *level) match(part []int32, heaviest int64, first int) (partner []int32, pairs int) {
	partner = slices.Repeat([]int32{-1}, l.size())
	for k := range l.size() {
		v := int32(k + first)
		if int(v) >= l.size() {
			v = int32(l.size() - 1 - k)
		}
		if partner[v] >= 0 {
			continue
		}
		best, bestRating := v, -1.0
		for _, a := range l.arcsOf(v) {
			u := a.to
			if partner[u] >= 0 || part[u] != part[v] || l.weight[u]+l.weight[v] > heaviest {
				continue
			}
			rating := float64(a.weight) * float64(a.weight) / float64(l.weight[u]+1)
			if l.home[u] == l.home[v] {
				rating *= 4
			}
			if rating > bestRating {
				best, bestRating = u, rating
			}
		}
		partner[v], partner[best] = best, v
		pairs++
	}
	return partner, pairs
}

// contract merges each vertex with its partner, and returns what became of each.
// The arcs are gathered in scratch, which must have room for the level's own.
func (l *level) contract(partner []int32, pairs int, scratch []arc) (coarse *level, merged []int32) {
	coarse = &level{start: make([]uint32, 1, pairs+1), weight: make([]int64, 0, pairs), home: make([]int32, 0, pairs), stake: make([]int64, 0, pairs)}
	merged = make([]int32, l.size())
	for v, u := range partner {
		if int(u) < v {
			continue
		}
		merged[v], merged[u] = int32(coarse.size()), int32(coarse.size())
		weight, home, stake := l.weight[v], l.home[v], l.stake[v]
		if int(u) != v {
			weight += l.weight[u]
			home, stake = commonHome(home, stake, l.home[u], l.stake[u])
		}
		coarse.weight, coarse.home, coarse.stake = append(coarse.weight, weight), append(coarse.home, home), append(coarse.stake, stake)
	}
	arcs, after := scratch[:0], make([]uint32, pairs) // 1 + the place of the latest arc to each vertex
	for v, u := range partner {
		if int(u) < v {
			continue
		}
		first, self := uint32(len(arcs)), merged[v]
		for member := int32(v); ; member = u {
			for _, a := range l.arcsOf(member) {
				switch to := merged[a.to]; {
				case to == self:
				case after[to] > first:
					arcs[after[to]-1].weight += a.weight
				default:
					arcs = append(arcs, arc{to, a.weight})
					after[to] = uint32(len(arcs))
				}
			}
			if member == u {
				break
			}
		}
		coarse.start = append(coarse.start, uint32(len(arcs)))
	}
	coarse.arcs = slices.Clone(arcs)
	return coarse, merged
}

// commonHome returns the home and the stake of two merged vertices.
func commonHome(home int32, stake int64, other int32, otherStake int64) (int32, int64) {
	switch {
	case home == other:
		return home, stake + otherStake
	case other < 0:
		return home, stake
	case home < 0:
		return other, otherStake
	case stake >= otherStake:
		return home, stake - otherStake
	}
	return other, otherStake - stake
}
