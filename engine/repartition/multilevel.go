package repartition

import (
	"context"
	"slices"
)

const (
	// coarsestPartSize is about how many vertices a part has on the coarsest level.
	coarsestPartSize = 24
	// portions is how many flows share the bulk of the moving.
	portions = 5
	// penaltyPercent sets the penalty for moving: moving twice what must move costs as much as this
	// percentage of the cut. So it suits every mesh, and a slight imbalance is no
	// excuse for moving much.
	penaltyPercent = 15
	passes         = 2 // of refinement on each level
)

// rebalance returns new parts for the mesh's vertices.
func rebalance(ctx context.Context, mesh *level, limits []int64) ([]int32, error) {
	p := &partition{workspace: newWorkspace(mesh.size(), len(limits)), limit: slices.Clone(limits), penalty: movePenalty{0, 1}}
	p = p.on(mesh, slices.Clone(mesh.home), nil)
	// Flows cannot place bulky vertices. A part that they overfill is to hold nothing else.
	for part, placed := range p.pack(max(2, p.meanLimit()/bulkyCount)) {
		p.limit[part] = max(p.limit[part], placed)
	}
	p, err := p.descend(ctx, make([]arc, len(mesh.arcs)))
	if err != nil {
		return nil, err
	}
	if p.overload() > 0 {
		packed := p.clone()
		if packed.pack(1); packed.worst() < p.worst() {
			p = packed
			p.refine(ctx, passes)
		}
	}
	return p.part, ctx.Err()
}

// descend goes down to the coarsest level, spreads the load there, and refines
// each level on the way back. It uses up p.
func (p *partition) descend(ctx context.Context, scratch []arc) (*partition, error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	partner, pairs := p.match(p.part, p.meanLimit()/coarsestPartSize)
	if pairs >= p.size()-p.size()/8 {
		return p, p.spread(ctx)
	}
	l, merged := p.contract(partner, pairs, scratch)
	part := make([]int32, pairs)
	for v, into := range merged {
		part[into] = p.part[v]
	}
	coarse, err := p.on(l, part, nil).descend(ctx, scratch)
	if err != nil {
		return nil, err
	}
	for v, into := range merged {
		p.part[v], p.border[v] = coarse.part[into], coarse.border[into]
	}
	p = coarse.on(p.level, p.part, p.border)
	return p, p.balanceAndRefine(ctx)
}

// spread does the bulk of the moving. It carries out the flow in portions, since
// each one opens new borders and closes others.
func (p *partition) spread(ctx context.Context) error {
	must := p.overload()
	p.fillEmpty()
	p.penalty = movePenalty{max(1, p.cut()) * edgeCost * penaltyPercent / 100, max(1, 2*must, sum(p.load)>>16)}
	if err := p.relocate(ctx); err != nil {
		return err
	}
	for portion := int64(portions); portion > 0; portion-- {
		if err := p.flow(ctx, stage{jumpCost: farJump, portion: portion}); err != nil {
			return err
		}
		p.refine(ctx, 1)
	}
	return p.balanceAndRefine(ctx)
}

// balanceAndRefine corrects the balance and refines the borders.
func (p *partition) balanceAndRefine(ctx context.Context) (err error) {
	if p.exact {
		err = p.settle(ctx)
	} else if p.overload() > 0 {
		err = p.flow(ctx, stage{jumpCost: rareJump, portion: 1})
	}
	p.refine(ctx, passes)
	return err
}
