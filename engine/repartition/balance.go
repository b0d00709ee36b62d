package repartition

import (
	"context"
	"slices"
)

// flow solves for the cheapest flow and carries out 1/portion of it. Vertices seldom
// add up to what a route asks for, so each part sends what it really has over,
// divided among its routes as planned. On the mesh itself a route may overshoot by
// the margin, and the parts keep that much to spare.
func (p *partition) flow(ctx context.Context, portion, margin int64) error {
	routes, err := p.routes(ctx, p.narrowed(margin))
	if err != nil {
		return err
	}
	order := upstreamFirst(routes)
	target, planned := slices.Clone(p.load), make([]int64, len(p.load))
	feeds := make([]bool, len(p.load)) // the part, or one downstream of it, is too light
	for _, from := range slices.Backward(order) {
		feeds[from] = p.load[from] < p.least[from]
		for _, r := range routes[from] {
			target[from] -= r.weight / portion
			target[r.to] += r.weight / portion
			planned[from] += r.weight
			feeds[from] = feeds[from] || feeds[r.to]
		}
	}
	islands := seeder{partition: p}
	for _, from := range order {
		if portion == 1 && !feeds[from] {
			target[from] = p.limit[from]
		}
		for _, r := range routes[from] {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			weight := scale(p.load[from]-target[from], r.weight, planned[from])
			if planned[from] -= r.weight; r.border != nil {
				p.shift(from, r.to, weight, margin, p.touching(r.border.vertices, from, r.to))
			} else {
				islands.jump(from, r.to, weight, margin)
			}
		}
	}
	return nil
}

// narrowed returns the bounds with a margin inside them, where the total allows.
// No part has to move weight for the margin's sake.
func (p *partition) narrowed(margin int64) bounds {
	b := p.bounds.clone()
	for part, load := range p.load {
		b.limit[part] = min(p.limit[part], max(load, p.limit[part]-margin, p.least[part]))
		b.least[part] = max(p.least[part], min(load, p.least[part]+margin, b.limit[part]))
	}
	if total := sum(p.load); sum(b.limit) < total || sum(b.least) > total {
		return p.bounds
	}
	return b
}

// touching returns those of the vertices that are in one part and next to another.
func (p *partition) touching(vertices []int32, part, other int32) (found []int32) {
	for _, v := range vertices {
		if p.part[v] == part && p.touches(v, other) {
			found = append(found, v)
		}
	}
	return found
}

func (p *partition) touches(v, part int32) bool {
	return slices.ContainsFunc(p.arcsOf(v), func(a arc) bool { return p.part[a.to] == part })
}

// shift lets a part grow into another from the seeds, by about the given weight.
// It takes the vertices that cost least for their weight, and returns the weight
// still to go. The vertices taken are left in p.moves.
func (p *partition) shift(from, to int32, weight, margin int64, seeds []int32) int64 {
	if p.begin(); weight <= 0 {
		return 0
	}
	front := &p.heaps[0]
	offer := func(v int32, change int64) {
		switch n := &p.info[v]; {
		case p.part[v] != from || n.search == -p.search:
			return
		case n.search == p.search:
			n.gain += change
		default:
			n.gain, _ = p.gain(v, to)
			n.search = p.search
		}
		front.set(v, p.density(v, p.info[v].gain))
	}
	for _, v := range seeds {
		offer(v, 0)
	}
	for misfits := 0; weight > 0 && !front.empty() && p.count[from] > 1; {
		v := front.pop()
		p.info[v].search = -p.search
		if !p.fits(v, weight, margin) {
			if misfits++; misfits > 2 && !p.isMesh && p.weight[v] < p.limit[to]/bulkyCount {
				return 0
			}
			continue
		}
		if p.mustStay(v) {
			p.info[v].search = 0 // it may be free to go once a neighbour has gone
			continue
		}
		weight -= p.weight[v]
		p.move(v, to)
		p.moves = append(p.moves, v)
		for _, a := range p.arcsOf(v) {
			offer(a.to, 2*edgeCost*int64(a.weight))
		}
	}
	return weight
}

// fits says whether a vertex may go when this much weight is still wanted.
func (p *partition) fits(v int32, wanted, margin int64) bool {
	if p.isMesh {
		return p.weight[v] <= wanted+margin
	}
	return p.weight[v] <= 2*wanted
}

// density is a gain per weight, in a unit that only serves to compare.
func (p *partition) density(v int32, gain int64) int64 {
	return scale(gain, 1+p.limit[p.part[v]]>>10, max(1, p.weight[v]))
}

// settle takes the loads on the mesh within their bounds, as far as moves across
// borders can. Where only vertices too heavy for the room are at hand, it widens
// the margin, and then turns to relays.
func (p *partition) settle(ctx context.Context) error {
	heaviest, margin := slices.Max(p.weight), int64(0)
	for outside, stalls := p.violation(), 0; p.violation() > 0 && stalls < 4; {
		if err := p.flow(ctx, 1, margin); err != nil {
			return err
		}
		if p.violation() > outside/2 {
			margin = min(heaviest-1, max(2*margin+1, sum(p.load)/int64(p.size())))
			p.relay(ctx)
		}
		if p.violation() > outside-outside/8-1 {
			stalls++
		}
		outside = min(outside, p.violation())
	}
	return ctx.Err()
}
