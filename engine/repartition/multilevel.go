package repartition

import "context"

const (
	// coarsestPartSize is about how many vertices a part has on the coarsest level.
	coarsestPartSize = 24
	passes           = 2 // of refinement on each level
)

// A cycle goes down from a level to a coarse one and back.
type cycle struct {
	heaviest int64 // that a merged vertex may be
	// bottom changes the partition of the coarsest level. It may be nil.
	bottom func(context.Context, *partition) error
}

// run merges vertices within their parts, level by level, and then refines each
// level on the way back.
func (c cycle) run(ctx context.Context, p *partition) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	partner, pairs := p.match(p.part, c.heaviest, p.firstToMatch())
	if pairs >= p.size()-p.size()/8 {
		if c.bottom != nil {
			if err := c.bottom(ctx, p); err != nil {
				return err
			}
		}
		return p.balanceAndRefine(ctx)
	}
	l, merged := p.contract(partner, pairs, p.spareArcs)
	part := make([]int32, pairs)
	for v, into := range merged {
		part[into] = p.part[v]
	}
	coarse := p.on(l, part)
	if err := c.run(ctx, coarse); err != nil {
		return err
	}
	for v, into := range merged {
		p.part[v], p.border[v] = coarse.part[into], coarse.border[into]
	}
	p.goal = coarse.goal
	p.recount()
	return p.balanceAndRefine(ctx)
}

// balanceAndRefine corrects the balance and refines the borders.
func (p *partition) balanceAndRefine(ctx context.Context) (err error) {
	// Islands are sought only while that is cheap. A bisection may need them.
	if !p.isMesh && p.size() <= 8*coarsestPartSize*len(p.load) && len(p.load) > 2 {
		p.absorbIslands(p.worthKeeping)
	}
	if p.isMesh {
		err = p.settle(ctx)
	} else if p.violation() > 0 {
		err = p.flow(ctx, 1, 0)
	}
	p.refine(ctx, passes)
	return err
}

// firstToMatch varies the matching of small levels, so that repeated tries differ. On
// a large one it keeps the order, and with it any rows.
func (p *partition) firstToMatch() int {
	if p.size() > len(p.info)/16 {
		return 0
	}
	return p.pick(p.size())
}
