package repartition

import (
	"cmp"
	"context"
	"math/bits"
	"slices"
)

// A bisector partitions a coarse level afresh, by recursive bisection. At each
// step the parts go to the side that has more of their old vertices, so that a
// new part overlaps the old one of its name.
type bisector struct {
	*partition
	tries int     // for each bisection
	lean  []int64 // per part: its old weight on side 0 less that on side 1
	side  []int32 // per part: its side, or −1 if it is not among those being divided
}

// partitionAfresh replaces the partition of a coarse level.
func partitionAfresh(ctx context.Context, p *partition) error {
	// The tries of all bisections together visit at most about this many vertices.
	const effort = 1 << 17
	tries := min(max(effort/(p.size()*bits.Len(uint(len(p.load)-1))), 2), 8)
	b := bisector{p, tries, make([]int64, len(p.load)), slices.Repeat([]int32{-1}, len(p.load))}
	whole := *p.level
	whole.isMesh = false
	if err := b.divide(ctx, &whole, upTo(p.size()), upTo(len(p.load))); err != nil {
		return err
	}
	for v := range p.border {
		p.border[v] = true
	}
	p.rename()
	p.reserveBulky()
	p.fillEmpty()
	return nil
}

// divide shares out a subgraph, which has the given vertices of the level, among some parts.
func (b bisector) divide(ctx context.Context, l *level, vertices, parts []int32) error {
	if len(parts) == 1 || l.size() < 2 {
		largest := slices.MaxFunc(parts, func(i, j int32) int { return cmp.Compare(b.limit[i], b.limit[j]) })
		for _, v := range vertices {
			b.part[v] = largest
		}
		return nil
	}
	var best *partition
	var bestGroups [2][]int32
	var bestCost int64
	for range b.tries {
		halves, groups, err := b.bisect(ctx, l, parts)
		if err != nil {
			return err
		}
		// Weight whose part is on neither side moves in any case.
		if cost := halves.cost() + halves.overloading.of(halves.overload()); best == nil || cost < bestCost {
			best, bestGroups, bestCost = halves, groups, cost
		}
	}
	for side, members := range membersOf(best.part, 2) {
		original := make([]int32, len(members))
		for k, v := range members {
			original[k] = vertices[v]
		}
		if err := b.divide(ctx, l.subgraph(members, best.part), original, bestGroups[side]); err != nil {
			return err
		}
	}
	return nil
}

// bisect cuts a subgraph in two from a random seed, and chooses the parts for each side.
func (b bisector) bisect(ctx context.Context, l *level, parts []int32) (*partition, [2][]int32, error) {
	total, count := sum(l.weight), len(parts)/2
	if len(parts) > 4 {
		count -= b.pick(1 + len(parts)/6) // uneven halves make the tries differ more
	}
	sided := *l
	sided.home = slices.Repeat([]int32{-1}, l.size())
	groups := [2][]int32{parts[:count], parts[count:]}
	halves := b.newPartition(&sided, b.goalOfHalves(total, groups), slices.Repeat([]int32{1}, l.size()))
	if err := (cycle{heaviest: total / coarsestPartSize, bottom: grow}).run(ctx, halves); err != nil {
		return nil, groups, err
	}
	for _, part := range parts {
		b.lean[part] = 0
	}
	for v, home := range l.home {
		if home >= 0 {
			b.lean[home] += l.stake[v] * int64(1-2*halves.part[v])
		}
	}
	parts = slices.Clone(parts)
	slices.SortStableFunc(parts, func(i, j int32) int { return cmp.Compare(b.lean[j], b.lean[i]) })
	groups = [2][]int32{parts[:count], parts[count:]}
	for side, group := range groups {
		for _, part := range group {
			b.side[part] = int32(side)
		}
	}
	for v, home := range l.home {
		if home >= 0 {
			sided.home[v] = b.side[home]
		}
	}
	for _, part := range parts {
		b.side[part] = -1
	}
	halves.goal = b.goalOfHalves(total, groups)
	return halves, groups, cycle{heaviest: total / coarsestPartSize}.run(ctx, halves)
}

// goalOfHalves divides a weight in proportion to the limits of two groups of parts, with 1% to spare.
func (b bisector) goalOfHalves(total int64, groups [2][]int32) goal {
	var room [2]int64
	for side, group := range groups {
		for _, part := range group {
			room[side] += b.limit[part]
		}
	}
	first := scale(total, room[0], max(1, room[0]+room[1]))
	g := b.goal
	g.bounds = bounds{make([]int64, 2), []int64{first + first/100, total - first + (total-first)/100}}
	return g
}

// grow makes side 0 of a bisection, which is empty so far, from a random vertex.
func grow(_ context.Context, p *partition) error {
	wanted := p.limit[0] - p.limit[0]/100
	islands := seeder{partition: p}
	islands.jump(1, 0, p.shift(1, 0, wanted, 0, []int32{int32(p.pick(p.size()))}), 0)
	return nil
}

func upTo(n int) []int32 {
	numbers := make([]int32, n)
	for i := range numbers {
		numbers[i] = int32(i)
	}
	return numbers
}
