package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// int16Lattice is a lattice in 16 bits.
type int16Lattice struct{ lattice[int16] }

func newInt16Lattice(setup simd.Setup) state.State {
	n := &int16Lattice{newLattice(setup, int16Block, &setup.Target.Centre, func(set *simd.Set) *simd.Rows[int16] { return &set.Int16 })}
	stages := append(n.inLanes(), stage{n.move, backward}, stage{n.measure, backward})
	if n.pipeline.padded {
		stages = int16Rows{n}.stages()
	}
	n.round = n.roundPhases(stages)
	n.measuring = n.pipeline.phases(n.Set, stage{n.refresh, backward}, stage{n.measure, backward})
	return n
}

func int16Footprint(p *state.Process, threads int) int64 {
	s := newShape(p.Graph)
	pipeline, axes := newPipeline(&s, int16Block, threads), len(s.axes)
	return pipeline.footprint(2+2*axes, 6*axes, 2, threads*(4+4*axes))
}

func (n *int16Lattice) Layers() state.Layers { return state.Layers{Run: n.layer} }

func (n *int16Lattice) move(worker int, at run) { n.apply(worker, at, n.layer, &n.tallies[worker]) }

func (n *int16Lattice) refresh(_ int, at run) { n.load.pad(at, n.wraps) }

func (n *int16Lattice) measure(worker int, at run) {
	at.set.Int16.Measure(n.load.own(at), nil, &n.tallies[worker])
	n.measureGaps(worker, at, &n.load)
}

func (n *int16Lattice) Step(r *state.Rule) state.Totals {
	n.rule = r
	return n.run(n.round)
}

func (n *int16Lattice) Measure() state.Totals { return n.run(n.measuring) }

func (n *int16Lattice) run(phases []state.Phase) state.Totals {
	for w := range n.tallies {
		n.tallies[w].Reset(n.Target.Centre)
	}
	state.Run(n.Pool, phases...)
	return simd.Int16Totals(n.tallies, n.nodes)
}
