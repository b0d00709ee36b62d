package repartition

import (
	"context"
	"slices"
)

const (
	// On a coarse level, refining may take a part over its limit by 1/coarseSlack.
	coarseSlack = 50

	// A search gives up after so many moves without a new best, by the border's length.
	fewestLosses, mostLosses = 15, 60
)

// refine improves all borders, and then again those that have changed.
func (p *partition) refine(ctx context.Context, passes int) { p.refineChanged(ctx, passes, 0) }

// refineChanged begins with the borders that have changed since the given search.
func (p *partition) refineChanged(ctx context.Context, passes int, since int32) {
	for range passes {
		began, improved := p.search, false
		for _, b := range p.borders() {
			if ctx.Err() != nil {
				return
			}
			if slices.ContainsFunc(b.vertices, func(v int32) bool { return p.info[v].changedIn >= since }) {
				improved = p.improve(b, began) || improved
			}
		}
		if since = began + 1; !improved {
			return
		}
	}
}

// improve is the search of Fiduccia and Mattheyses on one border. It moves the
// best vertex again and again, even at a loss or past a limit, and then goes
// back to the best state that it has seen. The border was found after the
// search numbered found.
func (p *partition) improve(b border, found int32) bool {
	p.begin()
	for k, v := range b.vertices {
		side := slices.Index(b.parts[:], p.part[v])
		if side < 0 {
			continue
		}
		n, adjacent := &p.info[v], true
		if n.changedIn > found {
			n.gain, adjacent = p.gain(v, b.parts[1-side])
		} else {
			n.gain = int64(b.pulls[k])*edgeCost + p.movingSaved(v, b.parts[1-side])
		}
		if adjacent {
			n.search = p.search
			p.heaps[side].set(v, n.gain)
		}
	}
	// For one part to keep its least, the other must not take too much.
	both := p.load[b.parts[0]] + p.load[b.parts[1]]
	var most [2]int64
	for side, part := range b.parts {
		most[side] = min(p.limit[part], max(both-p.least[b.other(part)], both-p.limit[b.other(part)], min(p.load[part], p.least[part])))
	}
	over := func(side int) int64 { return max(0, p.load[b.parts[side]]-most[side]) }
	fine := func() int64 { return p.overloading.of(over(0) + over(1)) }
	// A part that is over its limit may stay so, but not grow.
	spare := [2]int64{over(0), over(1)}
	if !p.isMesh {
		slack := min(p.limit[b.parts[0]], p.limit[b.parts[1]]) / coarseSlack
		spare = [2]int64{max(spare[0], slack), max(spare[1], slack)}
	}
	patience := min(mostLosses, fewestLosses+len(b.vertices)/4)
	gained, best, kept := int64(0), -fine(), 0
	for len(p.moves)-kept < patience {
		side := p.nextSide([2]int64{most[0] + spare[0] - p.load[b.parts[0]], most[1] + spare[1] - p.load[b.parts[1]]})
		if p.heaps[side].empty() || p.count[b.parts[side]] == 1 {
			break
		}
		v := p.heaps[side].pop()
		if p.noSplits && (!p.touches(v, b.parts[1-side]) || p.splits(v)) {
			p.info[v].search = -p.search
			continue
		}
		gained += p.info[v].gain
		p.cross(v, b.parts, side)
		if over(0) <= spare[0] && over(1) <= spare[1] {
			if score := gained - fine(); score > best {
				best, kept = score, len(p.moves)
			}
		}
	}
	for _, v := range p.moves[kept:] {
		p.assign(v, b.other(p.part[v]))
	}
	for _, v := range p.moves[:kept] {
		p.markChanged(v)
	}
	return kept > 0
}

// nextSide picks the side to take a vertex from: one that is too full, or else the
// only one whose best vertex fits across, or else the one with the better vertex.
func (p *partition) nextSide(room [2]int64) int {
	switch {
	case room[0] < 0:
		return 0
	case room[1] < 0, p.heaps[0].empty():
		return 1
	case p.heaps[1].empty():
		return 0
	}
	first, second := p.heaps[0].items[0], p.heaps[1].items[0]
	firstFits, secondFits := p.weight[first.vertex] <= room[1], p.weight[second.vertex] <= room[0]
	if secondFits && !firstFits || secondFits == firstFits && second.key > first.key {
		return 1
	}
	return 0
}

// cross takes a vertex from its side to the other, and updates its neighbours.
func (p *partition) cross(v int32, parts [2]int32, side int) {
	p.assign(v, parts[1-side])
	p.info[v].search, p.moves = -p.search, append(p.moves, v)
	for _, a := range p.arcsOf(v) {
		at, change := side, 2*edgeCost*int64(a.weight)
		if part := p.part[a.to]; part == parts[1-side] {
			at, change = 1-side, -change
		} else if part != parts[side] {
			continue
		}
		switch n := &p.info[a.to]; n.search {
		case -p.search:
		case p.search:
			n.gain += change
			p.heaps[at].set(a.to, n.gain)
		default:
			n.gain, _ = p.gain(a.to, parts[1-at])
			n.search = p.search
			p.heaps[at].set(a.to, n.gain)
		}
	}
}
