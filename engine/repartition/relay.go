package repartition

import (
	"context"
	"slices"
)

// relayReach is the most parts that the search for one relay visits.
const relayReach = 512

// relay passes overload on along paths of parts. Unlike a flow, it allows for the
// weights of the vertices at each border: a part that is over by 1 may have to
// send 200, which the next part must then have room for or send on.
func (p *partition) relay(ctx context.Context) {
	blocked := map[[2]int32]bool{} // borders that failed to carry what they seemed able to
	for failures := 0; failures < 4 && p.overload() > 0; {
		r := relays{partition: p, around: p.bordersByPart(), blocked: blocked, lightest: map[[2]int32]int64{}, open: heap{place: make([]int32, len(p.load))}}
		before := p.overload()
		for part := range int32(len(p.load)) {
			if p.headroom(part) < 0 && ctx.Err() == nil {
				r.carry(r.path(part))
			}
		}
		if p.overload() > before-before/8-1 {
			failures++
		}
	}
}

type relays struct {
	*partition
	around   [][]*border
	blocked  map[[2]int32]bool  // by sender and receiver
	lightest map[[2]int32]int64 // likewise: the lightest vertex that can cross
	open     heap
}

// A hop takes weight across a border.
type hop struct {
	from         int32
	border       *border
	weight, cost int64 // the cost is that of the path up to here
}

// amount returns the least weight from the wanted one up that can cross a border, or 0.
func (r *relays) amount(from int32, b *border, wanted int64) int64 {
	key := [2]int32{from, b.other(from)}
	step, known := r.lightest[key]
	if !known {
		for _, v := range b.vertices {
			if weight := r.weight[v]; r.part[v] == from && weight > 0 && (step == 0 || weight < step) && !r.mustStay(v) {
				step = weight
			}
		}
		r.lightest[key] = step
	}
	if step == 0 || r.blocked[key] {
		return 0
	}
	return (wanted + step - 1) / step * step
}

// path finds the hops that relieve a part and move the least weight, by Dijkstra's method.
func (r *relays) path(source int32) (hops []hop) {
	arrivals := map[int32]hop{source: {}}
	r.open.clear()
	r.open.set(source, 0)
	for visits := 0; !r.open.empty() && visits < relayReach; visits++ {
		part := r.open.pop()
		arrival := arrivals[part]
		wanted := arrival.weight - r.headroom(part)
		if part != source {
			wanted = min(wanted, arrival.weight) // its own overload gets its own relay
		}
		if wanted <= 0 {
			for ; part != source; part = arrivals[part].from {
				hops = append(hops, arrivals[part])
			}
			slices.Reverse(hops)
			return hops
		}
		for _, b := range r.around[part] {
			to, weight := b.other(part), r.amount(part, b, wanted)
			if known, seen := arrivals[to]; weight > 0 && (!seen || arrival.cost+weight < known.cost) {
				arrivals[to] = hop{part, b, weight, arrival.cost + weight}
				r.open.set(to, -arrival.cost-weight)
			}
		}
	}
	return nil
}

// carry makes the hops, and takes them back unless the overload has fallen.
func (r *relays) carry(hops []hop) {
	type move struct{ vertex, from int32 }
	var moves []move
	var relief int64
	send := func(h hop, weight, margin int64) (left int64) {
		to := h.border.other(h.from)
		over := func() int64 { return max(0, -r.headroom(h.from)) + max(0, -r.headroom(to)) }
		relief += over()
		left = r.shift(h.from, to, weight, margin, r.touching(h.border.vertices, h.from, to))
		relief -= over()
		for _, v := range r.moves {
			moves = append(moves, move{v, h.from})
		}
		return left
	}
	for _, h := range hops {
		wanted := min(h.weight, -r.headroom(h.from))
		if left := send(h, wanted, h.weight-wanted); left > 0 && send(h, left, h.weight) > 0 {
			r.blocked[[2]int32{h.from, h.border.other(h.from)}] = true
			break
		}
	}
	if relief > 0 || len(hops) == 0 {
		return
	}
	last := hops[len(hops)-1]
	r.blocked[[2]int32{last.from, last.border.other(last.from)}] = true
	for _, m := range slices.Backward(moves) {
		r.move(m.vertex, m.from)
	}
}
