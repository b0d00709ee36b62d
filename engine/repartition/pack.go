package repartition

import (
	"cmp"
	"slices"
)

// A vertex is bulky if fewer than this many of it fill a part.
const bulkyCount = 4

// reserveBulky places the bulky vertices of the mesh, which flows cannot. A part
// that they overfill is to hold nothing else, and the others then need less.
func (p *partition) reserveBulky() {
	p.bounds = p.bounds.clone()
	total, reserved, rest := sum(p.load), int64(0), int64(0)
	placed := p.pack(max(2, p.meanLimit()/bulkyCount))
	for part, weight := range placed {
		if weight > p.limit[part] {
			reserved += weight
		} else {
			rest += p.limit[part]
		}
	}
	for part, weight := range placed {
		if weight > p.limit[part] {
			p.least[part], p.limit[part] = weight, weight
		} else if reserved > 0 {
			p.least[part] = min(p.least[part], scale(p.least[part], total-reserved, max(1, rest)))
		}
	}
}

// pack places the vertices of at least the given weight as if into bins, the
// heaviest first. A vertex stays if it fits beside those placed before it, and
// may push lighter ones out. One that fits nowhere goes where it overloads least.
// It returns the weight placed in each part.
func (p *partition) pack(lightest int64) (placed []int64) {
	var order []int32
	for v, weight := range p.weight {
		if weight >= lightest {
			order = append(order, int32(v))
			p.info[v].gain, _ = p.gain(int32(v), nowhere)
		}
	}
	slices.SortFunc(order, func(u, v int32) int {
		return cmp.Or(cmp.Compare(p.weight[v], p.weight[u]), cmp.Compare(p.info[u].gain, p.info[v].gain), cmp.Compare(u, v))
	})
	placed = make([]int64, len(p.load))
	// The parts by their room, and by their room if all that is not yet placed left.
	free, open := heap{place: make([]int32, len(placed))}, heap{place: make([]int32, len(placed))}
	update := func(part int32) {
		free.set(part, p.headroom(part))
		open.set(part, p.limit[part]-placed[part])
	}
	for part := range int32(len(placed)) {
		update(part)
	}
	for _, v := range order {
		from, weight := p.part[v], p.weight[v]
		to := from
		if placed[from]+weight > p.limit[from] {
			if to = p.neighbourWithRoom(v, free.items[0].vertex); p.headroom(to) < weight {
				to = open.items[0].vertex
			}
			if placed[to]+weight > p.limit[to] && p.fullness(from, placed[from]+weight) <= p.fullness(to, placed[to]+weight) {
				to = from
			}
		}
		if placed[to] += weight; to != from {
			p.move(v, to)
			update(from)
		}
		update(to)
	}
	return placed
}

// neighbourWithRoom returns a part next to the vertex with room for it, or else the fallback.
func (p *partition) neighbourWithRoom(v, fallback int32) int32 {
	for _, a := range p.arcsOf(v) {
		if part := p.part[a.to]; part != p.part[v] && p.headroom(part) >= p.weight[v] {
			return part
		}
	}
	return fallback
}

// worst rates the fullest of the parts that are over their limits, in a unit that
// only serves to compare. It is 0 if there is none.
func (p *partition) worst() (fullness float64) {
	for part, load := range p.load {
		if load > p.limit[part] {
			fullness = max(fullness, p.fullness(int32(part), load))
		}
	}
	return fullness
}

// fullness is the time that a part needs for a load.
func (p *partition) fullness(part int32, load int64) float64 { return float64(load) / p.speeds[part] }
