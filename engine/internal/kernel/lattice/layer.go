package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// layer is the loads and flows of a lattice.
type layer[T simd.Number] struct {
	*shape
	set    *simd.Set
	origin *float64 // what the stored loads count from
	load   plane[T]
	flows  []plane[T] // per axis
}

func newLayer[T simd.Number](s *shape, set *simd.Set, origin *float64, load plane[T]) *layer[T] {
	l := &layer[T]{shape: s, set: set, origin: origin, load: load}
	for range s.axes {
		l.flows = append(l.flows, persistent[T](&load.tiling))
	}
	return l
}

// pieces calls visit for each block's part of a run of nodes.
func (l *layer[T]) pieces(first int, values []float64, visit func(stored []T, values []float64)) {
	for len(values) > 0 {
		stored := l.load.from(first)
		count := min(len(stored), len(values))
		visit(stored, values[:count])
		first, values = first+count, values[count:]
	}
}

func (l *layer[T]) Loads(first int, dst []float64) {
	l.pieces(first, dst, func(stored []T, dst []float64) { simd.Unpack(l.set, dst, stored, *l.origin) })
}

func (l *layer[T]) SetLoads(first int, src []float64) {
	l.pieces(first, src, func(stored []T, src []float64) { simd.Pack(l.set, stored, src, *l.origin) })
}

// eachEdge visits the edges that a node has, with the sign that makes their flows its outflows.
func (l *layer[T]) eachEdge(node int, visit func(place, neighbour int, flow *T, sign float64)) {
	place := 0
	for _, s := range l.slots {
		a := &l.axes[s.axis]
		neighbour, owner := node+a.step(s.direction), node
		if a.nextEnd(s.direction, node) <= 0 {
			if !l.wraps {
				continue
			}
			neighbour = node + a.turn(s.direction)
		}
		if s.direction == backward {
			owner = neighbour
		}
		visit(place, neighbour, &l.flows[s.axis].from(owner)[0], float64(s.direction))
		place++
	}
}

func (l *layer[T]) Flows(node int, dst []float64) {
	l.eachEdge(node, func(place, _ int, flow *T, sign float64) { dst[place] = sign * float64(*flow) })
}

func (l *layer[T]) SetFlows(node int, src []float64) {
	l.eachEdge(node, func(place, neighbour int, flow *T, sign float64) {
		if neighbour > node {
			*flow = T(sign * src[place])
		}
	})
}

func (l *layer[T]) Metering(meters []state.Meter) state.Phase {
	return state.InTasks(l.nodes, 8*l.load.size, func(worker, first, end int) {
		for ; first < end; first += l.load.size {
			for a := range l.flows {
				simd.MeterRow(&meters[worker], l.set, l.flows[a].from(first), false)
			}
		}
	})
}

func (l *layer[T]) Arrays() (loads state.Array, flows []state.Array) {
	for _, p := range l.flows {
		flows = append(flows, state.ArrayOf(p.data))
	}
	return state.ArrayOf(l.load.data), flows
}
