package repartition

import (
	"cmp"
	"context"
	"slices"
)

// none stands for no vertex in a swap.
const none = -1

// exchange is the last resort for loads outside their bounds. It moves single
// vertices and swaps pairs of them between any two parts, neighbours or not, for
// as long as that brings the two nearer to their bounds.
func (p *partition) exchange(ctx context.Context) {
	e := exchanger{partition: p, members: membersOf(p.part, len(p.load)), budget: 1<<22 + 8*p.size()}
	for part := range e.members {
		e.members[part] = slices.Clip(e.members[part])
		e.sort(int32(part))
	}
	for improved := true; improved; {
		improved = false
		for part := range int32(len(p.load)) {
			for e.penalty(part, p.load[part]) > 0 && e.budget > 0 && ctx.Err() == nil && e.improve(part) {
				improved = true
			}
		}
	}
}

type exchanger struct {
	*partition
	members [][]int32 // per part, the lightest first, and among equals the most loosely held
	budget  int       // the steps left, which keep the time linear
}

func (e *exchanger) sort(part int32) {
	for _, v := range e.members[part] {
		e.info[v].gain, _ = e.gain(v, nowhere)
	}
	slices.SortFunc(e.members[part], func(u, v int32) int {
		return cmp.Or(cmp.Compare(e.weight[u], e.weight[v]), cmp.Compare(e.info[v].gain, e.info[u].gain), cmp.Compare(u, v))
	})
	e.budget -= len(e.members[part])
}

// penalty rates a load outside a part's bounds. Any overload counts for far more
// than a shortfall, and the squares favour spreading it evenly.
func (e *exchanger) penalty(part int32, load int64) float64 {
	over, under := float64(max(0, load-e.limit[part])), float64(max(0, e.least[part]-load))
	size := float64(e.limit[part] + 1)
	if over > 0 {
		return float64(over/size*(over+float64(size/64))) * 0x1p60
	}
	return under / size * under
}

func (e *exchanger) weightOf(v int32) int64 {
	if v == none {
		return 0
	}
	return e.weight[v]
}

// distinct returns none and one vertex of each weight in a part, the lightest first.
func (e *exchanger) distinct(part int32) []int32 {
	e.budget -= len(e.members[part])
	return slices.CompactFunc(append([]int32{none}, e.members[part]...), func(u, v int32) bool { return e.weightOf(u) == e.weightOf(v) })
}

// improve makes the best move or swap between a part and any other, if there is one.
func (e *exchanger) improve(a int32) bool {
	type swap struct {
		give, take, with int32
		relief           float64
		gain             int64
	}
	var best swap
	own := e.distinct(a)
	for b := range int32(len(e.load)) {
		if b == a || e.budget <= 0 {
			continue
		}
		before, others := float64(e.penalty(a, e.load[a]))+float64(e.penalty(b, e.load[b])), e.distinct(b)
		// The best net weight to give is near to that which brings a to its bound, or evens the two out.
		toBound := e.load[a] - min(max(e.load[a], e.least[a]), e.limit[a])
		for _, net := range []int64{toBound, (e.headroom(b) - e.headroom(a)) / 2} {
			for _, give := range own {
				at, _ := slices.BinarySearchFunc(others, e.weightOf(give)-net, func(v int32, weight int64) int { return cmp.Compare(e.weightOf(v), weight) })
				for _, take := range others[max(0, at-1):min(len(others), at+1)] {
					e.budget--
					given := e.weightOf(give) - e.weightOf(take)
					s := swap{give: give, take: take, with: b, relief: before - (float64(e.penalty(a, e.load[a]-given)) + float64(e.penalty(b, e.load[b]+given)))}
					if s.relief <= 0 || s.relief < best.relief {
						continue
					}
					if s.gain = e.gainOf(give, b) + e.gainOf(take, a); s.relief > best.relief || s.gain > best.gain {
						best = s
					}
				}
			}
		}
	}
	if best.relief == 0 {
		return false
	}
	e.hand(best.give, best.with)
	e.hand(best.take, a)
	e.sort(a)
	e.sort(best.with)
	return true
}

func (e *exchanger) gainOf(v, to int32) (gain int64) {
	if v != none {
		gain, _ = e.gain(v, to)
		e.budget -= len(e.arcsOf(v))
	}
	return gain
}

func (e *exchanger) hand(v, to int32) {
	if v != none {
		from := e.part[v]
		e.members[from] = slices.DeleteFunc(e.members[from], func(u int32) bool { return u == v })
		e.members[to] = append(e.members[to], v)
		e.move(v, to)
	}
}

// seedEmpty gives each empty part one of the lightest vertices, unless that makes
// it the fullest part.
func (p *partition) seedEmpty() {
	if !slices.Contains(p.count, 0) {
		return
	}
	vertices, parts, worst := upTo(p.size()), upTo(len(p.load)), p.worst()
	slices.SortStableFunc(vertices, func(u, v int32) int { return cmp.Compare(p.weight[u], p.weight[v]) })
	slices.SortStableFunc(parts, func(a, b int32) int { return cmp.Compare(p.limit[a], p.limit[b]) })
	for _, part := range parts {
		for len(vertices) > 0 && p.count[part] == 0 {
			v := vertices[0]
			if p.weight[v] > p.limit[part] && p.fullness(part, p.weight[v]) > worst {
				break
			}
			if vertices = vertices[1:]; p.count[p.part[v]] > 1 && !p.mustStay(v) {
				p.move(v, part)
			}
		}
	}
}
