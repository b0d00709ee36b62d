package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// slice is simd.Slice.
const slice = 8

// storedRoutines are those of simd.Stored.
func (g *generator) storedRoutines() []func() {
	var routines []func()
	for _, t := range []flowType{{g, "int16", "16", 2}, {g, "int32", "32", 4}, {g, "float64", "64", 8}} {
		routines = append(routines, t.scheduleArcs, t.storeArcs, t.moveArcs)
	}
	return append(routines, g.gapArcs, g.chooseArcs, g.pairArcs, g.scaleArcs, g.roundJointly, g.roundJointlyInLanes, g.roundDamped, g.roundUpFrom,
		g.roundByChance, g.splitEvenly, g.holdBack, g.divideLoads, g.measurePlaces, g.fetch16, g.senders16)
}

// spot is a vector's position in arrays by node or by arc.
type spot struct {
	index reg.Register
	shift int
}

// in addresses the spot in an array whose elements have a size.
func (s spot) in(array reg.Register, size int) operand.Mem {
	return operand.Mem{Base: array, Index: s.index, Scale: uint8(size), Disp: size * s.shift}
}

// eachRow loops over the arcs of a vector of nodes.
type eachRow func(body func(arc spot))

// eachColumn emits body for each vector of nodes in the patch p: AVX2 takes a slice in two halves.
func (g *generator) eachColumn(p reg.Register, body func(node spot, rows eachRow)) {
	first, end := g.GP64(), g.GP64()
	g.XORQ(first, first)
	g.upTo(field(p, "Patch_Number").Offset(8), slice, func(node reg.Register) {
		g.MOVQ(field(p, "Patch_Rows"), end)
		g.LEAQ(operand.Mem{Base: first, Index: end, Scale: slice}, end)
		for shift := 0; shift < slice; shift += g.step64() {
			body(spot{node, shift}, func(row func(arc spot)) {
				arc, loop := g.GP64(), g.label("row")
				g.MOVQ(first, arc)
				g.Label(loop)
				row(spot{arc, shift})
				g.ADDQ(operand.U32(slice), arc)
				g.CMPQ(arc, end)
				g.JL(operand.LabelRef(loop))
			})
		}
		g.MOVQ(end, first)
	})
}

// eachArc emits body for each vector of arcs in the patch p.
func (g *generator) eachArc(p reg.Register, body func(arc spot)) {
	g.upTo(field(p, "Patch_Neighbour").Offset(8), g.step64(), func(arc reg.Register) { body(spot{arc, 0}) })
}

// unlessZero emits body, to be skipped if the last test found zero.
func (g *generator) unlessZero(body func()) {
	skip := g.label("skip")
	g.JZ(operand.LabelRef(skip))
	body()
	g.Label(skip)
}

func (g *generator) ifSet(flag operand.Op, body func()) {
	g.CMPB(flag, operand.U8(0))
	g.unlessZero(body)
}

func (g *generator) ifNotNil(pointer reg.Register, body func()) {
	g.TESTQ(pointer, pointer)
	g.unlessZero(body)
}

func (g *generator) ifAnyLane(holds value, body func()) {
	g.testAny(holds)
	g.unlessZero(body)
}

// replaceIf overwrites the lanes of a register in which a comparison holds.
func (g *generator) replaceIf(register, holds, v value) {
	if g.avx512() {
		g.VBLENDMPD(v, register, holds, register)
	} else {
		g.VBLENDVPD(holds, v, register, register)
	}
}

// onlyIf returns v where a comparison holds, and zero elsewhere.
func (g *generator) onlyIf(holds, v value) value {
	if !g.avx512() {
		return g.and(holds, v)
	}
	result := g.vector()
	g.VMOVAPD_Z(v, holds, result)
	return result
}

// The gathers load lane by lane, which beats the gather instructions on AMD's
// processors and on Intel's with current microcode.

// element addresses the element that the k-th of some 32-bit indices selects.
func (g *generator) element(array reg.Register, size uint8, indices operand.Mem, k int) operand.Mem {
	index := g.GP64()
	g.MOVL(indices.Offset(4*k), index.As32())
	return operand.Mem{Base: array, Index: index, Scale: size}
}

func (g *generator) gatherShorts(array reg.Register, indices operand.Mem) value {
	v := g.XMM()
	g.VXORPS(v, v, v)
	for k := range g.step64() {
		g.VPINSRW(by(uint8(k)), g.element(array, 2, indices, k), v, v)
	}
	return v
}

func (g *generator) gatherLongs(array reg.Register, indices operand.Mem) value {
	four := func(first int) reg.VecVirtual {
		v := g.YMM()
		g.VMOVD(g.element(array, 4, indices, first), v.AsX())
		for k := 1; k < 4; k++ {
			g.VPINSRD(by(uint8(k)), g.element(array, 4, indices, first+k), v.AsX(), v.AsX())
		}
		return v
	}
	v := four(0)
	if !g.avx512() {
		return v.AsX()
	}
	g.VINSERTI32X4(by(1), four(4).AsX(), v, v)
	return v
}

func (g *generator) gatherQuads(array reg.Register, indices operand.Mem) value {
	two := func(first int) reg.VecVirtual {
		v := g.vector()
		g.VMOVSD(g.element(array, 8, indices, first), v.AsX())
		g.VMOVHPD(g.element(array, 8, indices, first+1), v.AsX(), v.AsX())
		return v
	}
	if !g.avx512() {
		v := two(0)
		g.VINSERTF128(by(1), two(2).AsX(), v, v)
		return v
	}
	four := func(first int) reg.VecVirtual {
		v := two(first)
		g.VINSERTF32X4(by(1), two(first+2).AsX(), v.AsY(), v.AsY())
		return v
	}
	v := four(0)
	g.VINSERTF64X4(by(1), four(4).AsY(), v, v)
	return v
}

// How many elements ahead the streams are fetched. The processor's own prefetching
// loses them among the gathers.
const (
	soon = 512 // into the first-level cache
	// Gathers reach a breadth-first level ahead of the node at hand.
	nextLevel = 1 << 15
)

func (g *generator) prefetch(at spot, array reg.Register, size int) {
	if at.shift == 0 {
		g.PREFETCHT0(at.in(array, size).Offset(soon * size))
	}
}
