package stored

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// Rounder lends this kernel's roundings and cap to another, which holds its flows in rows.
type Rounder struct {
	sender
	buffers []simd.Patch // per worker, with arrays for the largest block
}

// NewRounder returns one for blocks of at most so many arcs, and no more nodes than a patch has arcs.
func NewRounder(setup simd.Setup, arcs int) *Rounder {
	r, l := new(Rounder), &layout{largest: arcs}
	if setup.Rounding == state.Edge {
		l.number = state.Sequence(setup.Graph.Nodes()) // each node is its own place
	}
	r.prepare(setup, l)
	for range r.workers {
		r.buffers = append(r.buffers, simd.Patch{Degree: make([]int32, patchArcs), Neighbour: make([]int32, arcs), Back: make([]uint32, arcs)})
	}
	return r
}

// RounderFootprint estimates the bytes of a Rounder.
func RounderFootprint(p *state.Process, arcs, threads int) int64 {
	return 12*int64(p.Graph.Nodes())*int64(state.Count(p.Rounding == state.Edge)) + 48*int64(threads)*int64(max(arcs, patchArcs))
}

// Prepare comes before the blocks of a round.
func (r *Rounder) Prepare(rule *state.Rule) {
	r.rule = *rule
	state.Run(r.pool, r.keying)
}

// Round sets sent, which may be wanted, to what some nodes of one degree send of their
// scheduled flows. Those have a row for each slot, and so have the neighbours' numbers,
// which only the rounding edge reads.
func (r *Rounder) Round(worker int, nodes []int32, sent, wanted, loads, neighbours []float64) {
	w, p, count := r.workers[worker], &r.buffers[worker], len(nodes)
	if len(wanted) == 0 {
		return
	}
	if p.Width = r.set.Stored.Width; count < p.Width {
		p.Width = 1
	}
	p.Rows, p.Number, p.Degree = len(wanted)/count, nodes, p.Degree[:count]
	p.Neighbour, p.Back = p.Neighbour[:len(wanted)], p.Back[:len(wanted)]
	for k := range p.Degree {
		p.Degree[k] = int32(p.Rows)
	}
	toSlices(p, w.Whole, wanted)
	if r.rule.Rounding == state.Edge {
		toSlices(p, w.Extra, neighbours)
		for a := range p.Neighbour {
			p.Neighbour[a] = int32(w.Extra[a])
		}
	}
	whole := w.Whole[:len(wanted)]
	if r.limitAndRound(w, p, loads); r.rule.Rounding != state.Idealized {
		r.opsFor(p).Float64.Store(p, &w.Outflows, whole)
	}
	if r.mirrored { // the inflows are still there
		for a, y := range whole {
			whole[a] = state.Positive(y)
		}
	}
	toRows(p, sent, whole)
}

// toSlices copies a row for each slot into the order of a patch, and toRows back.
func toSlices(p *simd.Patch, slices, rows []float64) {
	for first := 0; first < len(p.Number); first += p.Width {
		for a := first; a < len(p.Back); a += len(p.Number) {
			copyRow(slices, rows[a:], p.Width)
			slices = slices[p.Width:]
		}
	}
}

func toRows(p *simd.Patch, rows, slices []float64) {
	for first := 0; first < len(p.Number); first += p.Width {
		for a := first; a < len(p.Back); a += len(p.Number) {
			copyRow(rows[a:], slices, p.Width)
			slices = slices[p.Width:]
		}
	}
}

func copyRow(dst, src []float64, width int) {
	if width == 1 {
		dst[0] = src[0]
		return
	}
	row := [simd.Slice]float64(src) // by way of a variable, so that nothing is called
	*(*[simd.Slice]float64)(dst) = row
}
