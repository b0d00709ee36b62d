package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// narrow is a lattice in 16 bits.
type narrow struct{ lattice[int16] }

func newNarrow(setup state.Setup) state.State {
	n := &narrow{newLattice(setup, narrowBlock, &setup.Target.Centre, func(set *simd.Set) *simd.Rows[int16] { return &set.Narrow })}
	stages := append(n.inLanes(), stage{n.move, backward}, stage{n.measure, backward})
	if n.pipeline.padded {
		stages = narrowRows{n}.stages()
	}
	n.round = n.roundPhases(stages)
	n.measuring = n.pipeline.phases(n.Set, stage{n.renew, backward}, stage{n.measure, backward})
	return n
}

func narrowFootprint(p *state.Process, _ *simd.Set, threads int) int64 {
	s := newShape(p.Graph)
	pipeline, axes := newPipeline(&s, narrowBlock, threads), len(s.axes)
	return pipeline.footprint(2+2*axes, 6*axes, 2, threads*(4+4*axes))
}

func (n *narrow) move(worker int, at run) { n.apply(worker, at, n.layer, &n.tallies[worker]) }

func (n *narrow) renew(_ int, at run) { n.load.seal(at, n.wraps) }

func (n *narrow) measure(worker int, at run) {
	at.set.Narrow.Measure(n.load.own(at), nil, &n.tallies[worker])
	n.measureGaps(worker, at, &n.load)
}

func (n *narrow) Step(r *state.Rule) simd.Totals {
	n.rule = r
	return n.run(n.round)
}

func (n *narrow) Measure() simd.Totals { return n.run(n.measuring) }

func (n *narrow) run(phases []state.Phase) simd.Totals {
	for w := range n.tallies {
		n.tallies[w].Reset(n.Target.Centre)
	}
	state.Run(n.Pool, phases...)
	return simd.Narrow(n.tallies, n.nodes)
}
