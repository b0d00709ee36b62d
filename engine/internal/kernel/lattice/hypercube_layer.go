package lattice

import (
	"math/bits"
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// inner is the number of dimensions within a block.
const inner = simd.BlockBits

// cubeLayer is the loads and flows of a hypercube in float64. An edge within a
// block is stored at both ends. Any other joins an even block, one whose number
// has an even count of ones, with an odd one, and is stored with the even.
type cubeLayer struct {
	degree int
	load   []float64
	flow   []float64 // per pair of blocks: the inner rows of both, then the outer ones
}

func newCubeLayer(degree int, load []float64) *cubeLayer {
	return &cubeLayer{degree, load, state.HugeArray[float64](len(load) / 2 * (inner + degree))}
}

func isOdd(first int) bool { return bits.OnesCount(uint(first))&1 == 1 }

// slot returns the flows of the block from first across a dimension.
func (l *cubeLayer) slot(first, dimension int) simd.Slot[float64] {
	row, sign := inner+dimension, 1.0
	if dimension < inner {
		row = dimension + first&block/block*inner
	} else if isOdd(first) {
		first, sign = first^1<<dimension, -1
	}
	return simd.Slot[float64]{Row: l.flow[(first/(2*block)*(inner+l.degree)+row)*block:][:block], Sign: sign}
}

func (l *cubeLayer) slots(first int, buffer []simd.Slot[float64]) []simd.Slot[float64] {
	for d := range buffer {
		buffer[d] = l.slot(first, d)
	}
	return buffer
}

// isEmpty reports whether a block has neither loads nor flows.
func (l *cubeLayer) isEmpty(first int) bool {
	isZero := func(row []float64) bool { return !slices.ContainsFunc(row, func(v float64) bool { return v != 0 }) }
	empty := isZero(l.load[first:][:block])
	for d := 0; d < l.degree && empty; d++ {
		empty = isZero(l.slot(first, d).Row)
	}
	return empty
}

func (l *cubeLayer) Arrays() (state.Array, []state.Array) {
	return state.ArrayOf(l.load), []state.Array{state.ArrayOf(l.flow)}
}

func (l *cubeLayer) Loads(first int, dst []float64) { copy(dst, l.load[first:]) }

func (l *cubeLayer) SetLoads(first int, src []float64) { copy(l.load[first:], src) }

func (l *cubeLayer) Flows(node int, dst []float64) {
	for d := range l.degree {
		s := l.slot(node&^(block-1), d)
		dst[d] = s.Sign * s.Row[node%block]
	}
}

func (l *cubeLayer) SetFlows(node int, src []float64) {
	for d := range l.degree {
		if s := l.slot(node&^(block-1), d); node&(1<<d) == 0 {
			if s.Row[node%block] = s.Sign * src[d]; d < inner {
				s.Row[node%block^1<<d] = -src[d]
			}
		}
	}
}
