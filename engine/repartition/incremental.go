package repartition

import (
	"cmp"
	"context"
	"slices"
)

// portions is how many flows share the bulk of the moving.
const portions = 6

// placeHomeless gives each vertex without a part that of the nearest vertex with
// one. A component of the mesh that has none goes to the first part.
func placeHomeless(l *level) (part []int32) {
	part = slices.Clone(l.home)
	if !slices.Contains(part, -1) {
		return part
	}
	var queue []int32
	for v := range int32(l.size()) {
		if part[v] >= 0 {
			queue = append(queue, v)
		}
	}
	for head := 0; head < len(queue); head++ {
		for _, a := range l.arcsOf(queue[head]) {
			if part[a.to] < 0 {
				part[a.to], queue = part[queue[head]], append(queue, a.to)
			}
		}
	}
	for v := range part {
		part[v] = max(0, part[v])
	}
	return part
}

// spread does the bulk of the incremental method's moving, on a coarse level. It
// carries out the flow in portions, since each one opens new borders and closes others.
func spread(ctx context.Context, p *partition) error {
	p.reserveBulky()
	p.fillEmpty()
	count, err := p.partsToRelocate(ctx)
	if err != nil {
		return err
	}
	if count > 0 {
		p.dissolve(count)
		p.fillEmpty()
	}
	for portion := int64(portions); portion > 0; portion-- {
		p.noSplits = true
		err := p.flow(ctx, portion, 0)
		if p.noSplits = false; err != nil {
			return err
		}
		p.refine(ctx, 1)
	}
	return nil
}

// partsToRelocate estimates how many parts should begin again where the load is. That
// moves weight twice, once to empty the part and once to fill it, so it pays where
// the flow would pass weight on many times. It also spares the parts in between
// from being stretched.
func (p *partition) partsToRelocate(ctx context.Context) (int, error) {
	routes, err := p.routes(ctx, bounds{make([]int64, len(p.load)), p.limit})
	// In thousandths of an average part:
	share := func(weight int64) int64 { return scale(weight, 1000*int64(len(p.load)), max(1, sum(p.limit))) }
	over, hops := share(p.overload()), int64(1)
	for _, from := range routes {
		for _, r := range from {
			hops += share(r.weight)
		}
	}
	// At h hops for each unit of overload, 1 − 1/h of it goes to such parts.
	return int(over-scale(over, over, hops)+500) / 1000, err
}

// fillEmpty begins each empty part inside the part that has the least room.
func (p *partition) fillEmpty() {
	donors, islands := heap{place: make([]int32, len(p.load))}, seeder{partition: p}
	offer := func(part int32) {
		if p.count[part] > 1 {
			donors.set(part, -p.headroom(part))
		}
	}
	for part := range int32(len(p.load)) {
		offer(part)
	}
	for part := range int32(len(p.load)) {
		if p.count[part] == 0 && !donors.empty() {
			from := donors.pop()
			islands.jump(from, part, min(p.limit[part], max(-p.headroom(from), p.load[from]/2)), 0)
			offer(from)
		}
	}
}

// dissolve shares out up to count parts among their neighbours, so that they can
// begin again where the load is. It picks those with the most room around them.
func (p *partition) dissolve(count int) {
	around, room := p.bordersByPart(), make([]int64, len(p.load))
	for part := range room {
		room[part] = p.headroom(int32(part))
	}
	appeal := func(part int32) int64 {
		total := room[part] - p.limit[part]
		for _, b := range around[part] {
			total += room[b.other(part)]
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
			if to := b.other(part); p.count[to] > 0 {
				p.shift(part, to, scale(p.load[part], b.cut+1, outline), 0, p.touching(b.vertices, part, to))
				room[to] = min(room[to], 0)
			}
			outline -= b.cut + 1
		}
		p.count[part]--
		room[part] = -p.limit[part]
	}
}
