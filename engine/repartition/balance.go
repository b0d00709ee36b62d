package repartition

import (
	"context"
	"slices"
)

// A stage is one flow, solved and carried out.
type stage struct {
	jumpCost int32
	portion  int64 // 1/portion of the flow is carried out
	// margin is the weight by which a route may overshoot on the mesh itself.
	// Receivers keep that much room free.
	margin int64
}

// flow runs a stage. Vertices seldom add up to what a route asks for, so each
// part sends what it really has over, divided among its routes as planned.
func (p *partition) flow(ctx context.Context, s stage) error {
	most := make([]int64, len(p.load))
	for part, limit := range p.limit {
		most[part] = min(limit, max(p.load[part], limit-s.margin))
	}
	if sum(most) < sum(p.load) {
		most = p.limit
	}
	routes, err := p.routes(ctx, most, s.jumpCost)
	if err != nil {
		return err
	}
	target, planned := slices.Clone(p.load), make([]int64, len(p.load))
	for from := range routes {
		for _, r := range routes[from] {
			target[from] -= r.weight / s.portion
			target[r.to] += r.weight / s.portion
			planned[from] += r.weight
		}
	}
	islands := seeder{partition: p}
	for _, from := range upstreamFirst(routes) {
		if s.portion == 1 {
			target[from] = p.limit[from]
		}
		for _, r := range routes[from] {
			if ctx.Err() != nil {
				return ctx.Err()
			}
			weight := scale(p.load[from]-target[from], r.weight, planned[from])
			if planned[from] -= r.weight; r.border != nil {
				p.shift(from, r.to, weight, s.margin, r.border.vertices)
			} else {
				islands.jump(from, r.to, weight, s.margin)
			}
		}
	}
	return nil
}

// shift lets a part grow into another from the seeds, by about the given weight.
// It takes the vertices that cost least for their weight, and returns the weight
// still to go.
func (p *partition) shift(from, to int32, weight, margin int64, seeds []int32) int64 {
	if weight <= 0 {
		return 0
	}
	p.begin()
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
			if misfits++; misfits > 2 && !p.exact && p.weight[v] < p.limit[to]/bulkyCount {
				return 0
			}
			continue
		}
		weight -= p.weight[v]
		p.assign(v, to)
		p.markChanged(v)
		for _, a := range p.arcsOf(v) {
			offer(a.to, 2*edgeCost*int64(a.weight))
		}
	}
	return weight
}

// fits says whether a vertex may go when this much weight is still wanted.
func (p *partition) fits(v int32, wanted, margin int64) bool {
	if p.exact {
		return p.weight[v] <= wanted+margin
	}
	return p.weight[v] <= 2*wanted
}

// density is a gain per weight, in a unit that only serves to compare.
func (p *partition) density(v int32, gain int64) int64 {
	return scale(gain, 1+p.limit[p.part[v]]>>10, max(1, p.weight[v]))
}

// settle takes the loads on the mesh within their limits, as far as flows can.
// Where only vertices too heavy for the room are at hand, it widens the margin.
func (p *partition) settle(ctx context.Context) error {
	heaviest := slices.Max(p.weight)
	s := stage{jumpCost: rareJump, portion: 1}
	for over, stalls := p.overload(), 0; over > 0 && stalls < 6; {
		if err := p.flow(ctx, s); err != nil {
			return err
		}
		left := p.overload()
		if left > over/2 {
			s.margin = min(heaviest-1, max(2*s.margin+1, sum(p.load)/int64(p.size())))
		}
		if left > over-over/8-1 {
			stalls++
		}
		over = min(over, left)
	}
	return nil
}
