package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/pool"
)

// A change of width converts whole rows, because both variants store a graph in the same order.

func (n *int16Lattice) ConvertFrom(from state.State) bool {
	w, known := from.(*float64Lattice)
	if known {
		convertLayer(n.Pool, n.layer, w.layer)
	}
	return known
}

func (w *float64Lattice) ConvertFrom(from state.State) bool {
	n, known := from.(*int16Lattice)
	if known {
		convertLayer(w.Pool, w.layer, n.layer)
	}
	return known
}

func convertLayer[To, From simd.Number](workers *pool.Pool, to *layer[To], from *layer[From]) {
	state.Run(workers, state.InTasks(to.nodes, 1<<14, func(_, first, end int) {
		convertPlane(&to.load, &from.load, first, end, *from.origin-*to.origin)
		for a := range to.flows {
			convertPlane(&to.flows[a], &from.flows[a], first, end, 0)
		}
	}))
}

func convertPlane[To, From simd.Number](to *plane[To], from *plane[From], first, end int, shift float64) {
	for first < end {
		dst, src := to.from(first), from.from(first)
		count := min(len(dst), len(src), end-first)
		convert(dst[:count], src, 1, shift)
		first += count
	}
}

func convert[To, From simd.Number](dst []To, src []From, sign, shift float64) {
	for k, v := range src[:len(dst)] {
		dst[k] = To(float64(sign*float64(v)) + shift)
	}
}

// ConvertFrom releases the float64 flows as it goes, so that the two variants are never both in memory in full.
func (h *int16Hypercube) ConvertFrom(from state.State) bool {
	w, known := from.(*float64Hypercube)
	if !known {
		return false
	}
	state.Run(h.Pool, state.InTasks(h.Nodes, 1<<16, func(_, begin, end int) {
		for first := begin; first < end; first += block {
			convert(h.Block(first), w.load[first:], 1, -h.Target.Centre)
			for d := range w.owned(first) {
				row := w.slot(first, d).Row
				if convert(h.Rows(first, d, d+1), row, 1, 0); d >= inner {
					convert(h.Rows(first^1<<d, d, d+1), row, -1, 0)
				}
			}
		}
		state.Release(w.flow[begin/2*(inner+w.degree) : end/2*(inner+w.degree)])
	}))
	return true
}

func (h *float64Hypercube) ConvertFrom(from state.State) bool {
	n, known := from.(*int16Hypercube)
	if known {
		state.Run(h.Pool, state.InTasks(n.Nodes, block, func(_, first, end int) {
			n.Loads(first, h.load[first:end])
			for d := range h.owned(first) {
				convert(h.slot(first, d).Row, n.Rows(first, d, d+1), 1, 0)
			}
		}))
	}
	return known
}
