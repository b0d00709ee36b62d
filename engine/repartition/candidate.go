package repartition

import (
	"cmp"
	"context"
	"math"
)

// A candidate is a finished partition of the mesh, with its ratings.
type candidate struct {
	*partition
	afresh     bool
	cut, moved int64
	islands    int
	cost       int64 // with the islands
}

func (s *solver) rate(p *partition) candidate {
	c := candidate{partition: p}
	c.cut, c.moved = p.cutAndMoved()
	pieces, _ := p.pieces(p.part, len(p.load))
	for _, piece := range pieces {
		if piece.island {
			c.islands++
		}
	}
	c.cost = c.cut*edgeCost + s.moving.of(c.moved) + s.islandCost*int64(min(c.islands, 4*len(p.load)))
	return c
}

// beats compares the balance first and then the cost. If both candidates miss a
// bound, a small difference does not count.
func (c candidate) beats(d candidate) bool {
	roughly := func(a, b, slack float64) int {
		if a > 0 && b > 0 && math.Abs(a-b) <= slack {
			return 0
		}
		return cmp.Compare(a, b)
	}
	total := float64(sum(c.load))
	return cmp.Or(
		roughly(c.worst(), d.worst(), c.worst()/1000),
		cmp.Compare(c.emptyParts(), d.emptyParts()),
		roughly(float64(c.overload()), float64(d.overload()), total/50),
		roughly(float64(c.shortfall()), float64(d.shortfall()), total/1000),
		cmp.Compare(c.cost, d.cost),
	) < 0
}

// finish runs a cycle on a partition of the mesh, and then mends what is left
// wrong with it: islands, and loads that moves across borders could not correct.
func (s *solver) finish(ctx context.Context, p *partition, c cycle) (candidate, error) {
	if err := c.run(ctx, p); err != nil {
		return candidate{}, err
	}
	best := s.conclude(p)
	consider := func(p *partition) {
		if next := s.conclude(p); next.beats(best) {
			best = next
		}
	}
	keep, rounds := p.worthKeeping, 3
	if s.connected {
		keep, rounds = func(piece) bool { return false }, 6
	}
	for round := 0; round < rounds && (best.islands > 0 || s.connected && best.violation() > 0); round++ {
		p.begin()
		since := p.search
		if p.absorbIslands(keep) == 0 && !s.connected {
			break
		}
		// In a mesh that branches like a tree, only a move that splits a part can take a whole branch along.
		p.noSplits = round%2 == 0
		if err := p.settle(ctx); err != nil {
			return candidate{}, err
		}
		p.refineChanged(ctx, passes, since)
		consider(p)
	}
	// First only the vertices that are heavier than a part's usual room are packed, then all.
	for _, lightest := range []int64{(sum(s.limit)-s.total)/int64(len(s.limit)) + 2, 1} {
		if s.connected || best.violation() == 0 {
			break
		}
		packed := best.clone()
		packed.least = p.least
		packed.pack(lightest)
		packed.relay(ctx)
		packed.shed()
		packed.exchange(ctx)
		packed.refine(ctx, passes)
		consider(packed)
	}
	return best, ctx.Err()
}

// conclude rates a copy of a partition, with the promises kept that come before the balance.
func (s *solver) conclude(p *partition) candidate {
	p = p.clone()
	if p.bounds, p.noSplits = s.bounds, s.connected; s.connected {
		p.connect()
	}
	p.seedEmpty()
	p.noSplits = false
	return s.rate(p)
}
