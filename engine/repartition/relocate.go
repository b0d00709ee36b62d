package repartition

import (
	"cmp"
	"context"
	"slices"
)

// relocate takes whole parts from where there is room to where the load is. That
// moves weight twice, once to empty the part and once to fill it, so it pays where
// the flow would pass weight on many times. It also keeps the parts in between
// from being stretched.
func (p *partition) relocate(ctx context.Context) error {
	routes, err := p.routes(ctx, p.limit, rareJump)
	if err != nil {
		return err
	}
	// In thousandths of an average part:
	share := func(weight int64) int64 { return scale(weight, 1000*int64(len(p.load)), sum(p.limit)) }
	over, hops := share(p.overload()), int64(1)
	for _, from := range routes {
		for _, r := range from {
			hops += share(r.weight)
		}
	}
	// At h hops for each unit of overload, 1 − 1/h of it goes to such parts.
	if count := (over - scale(over, over, hops) + 500) / 1000; count > 0 {
		p.dissolve(int(count))
		p.fillEmpty()
	}
	return nil
}

// fillEmpty begins each empty part inside the part that is most over its limit.
func (p *partition) fillEmpty() {
	donors, islands := heap{place: make([]int32, len(p.load))}, seeder{partition: p}
	for part := range int32(len(p.load)) {
		donors.set(part, -p.headroom(part))
	}
	for part := range int32(len(p.load)) {
		if from := donors.items[0].vertex; p.count[part] == 0 && p.headroom(from) < 0 {
			islands.jump(from, part, min(p.limit[part], max(-p.headroom(from), p.load[from]/2)), 0)
			donors.set(from, -p.headroom(from))
		}
	}
}

// dissolve shares out up to count parts among their neighbours, so that they can
// begin again where the load is. It picks those with the most room around them.
func (p *partition) dissolve(count int) {
	borders := p.borders()
	around, headroom := make([][]*border, len(p.load)), make([]int64, len(p.load))
	for k := range borders {
		for _, part := range borders[k].parts {
			around[part] = append(around[part], &borders[k])
		}
	}
	for part := range headroom {
		headroom[part] = p.headroom(int32(part))
	}
	other := func(b *border, part int32) int32 { return b.parts[0] ^ b.parts[1] ^ part }
	appeal := func(part int32) int64 {
		total := headroom[part] - p.limit[part]
		for _, b := range around[part] {
			total += headroom[other(b, part)]
		}
		return total
	}
	candidates := heap{place: make([]int32, len(p.load))}
	for part := range int32(len(p.load)) {
		if len(around[part]) > 0 && p.headroom(part) > 0 {
			candidates.set(part, appeal(part))
		}
	}
	for count > 0 && !candidates.empty() {
		was := candidates.items[0].key
		part := candidates.pop()
		if now := appeal(part); now < was {
			candidates.set(part, now)
			continue
		}
		count--
		var outline int64
		for _, b := range around[part] {
			outline += b.cut + 1
		}
		slices.SortStableFunc(around[part], func(a, b *border) int { return cmp.Compare(a.cut, b.cut) })
		p.count[part]++ // lets the last vertex go
		for _, b := range around[part] {
			if to := other(b, part); p.count[to] > 0 {
				p.shift(part, to, scale(p.load[part], b.cut+1, outline), 0, b.vertices)
				headroom[to] = min(headroom[to], 0)
			}
			outline -= b.cut + 1
		}
		p.count[part]--
		headroom[part] = -p.limit[part]
	}
}
