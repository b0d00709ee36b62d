package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// flowType writes the routines for one simd.Flow.
type flowType struct {
	*generator
	name, bits string
	size       int
}

// stored returns a register for a vector of flows as they are stored.
func (g flowType) stored() reg.VecVirtual {
	return map[int]func() reg.VecVirtual{2: g.XMM, 4: g.half, 8: g.vector}[g.size]()
}

// moveStored loads or stores such a register.
func (g flowType) moveStored(from, to value) {
	if g.size*g.step64() == 8 {
		g.VMOVQ(from, to)
	} else {
		g.VMOVUPS(from, to)
	}
}

func (g flowType) loadFlow(at operand.Mem) value {
	switch g.size {
	case 2:
		longs := g.half()
		g.VPMOVSXWD(at, longs)
		return g.toFloat(longs)
	case 4:
		return g.toFloat(at)
	default:
		return g.load(at)
	}
}

func (g flowType) storeFlow(at operand.Mem, flow value) {
	if g.size < 8 {
		flow = g.toIndex(flow)
	}
	if g.size == 2 {
		if g.avx512() {
			g.VPMOVDW(flow, at)
			return
		}
		g.VPACKSSDW(flow, flow, flow)
	}
	g.moveStored(flow, at)
}

func (g flowType) scheduleArcs() {
	g.begin("scheduleArcs"+g.bits, "p *Patch, wanted []float64, flow []"+g.name+", heights []float64, f *Formula, t *Tally")
	p, f, wanted, flow, heights := g.word("p"), g.word("f"), g.slice("wanted"), g.slice("flow"), g.slice("heights")
	neighbour, divisors, own := g.sliceField(p, "Patch_Neighbour"), g.sliceField(p, "Patch_Divisors"), g.ownHeights(p, heights)
	floatDivisors := g.sliceField(p, "Patch_FloatDivisors")
	tally, save := g.tally("gap64")
	// A Formula starts with its Coefficients.
	coefficient := func(name string) value { return g.keep(g.broadcast(g.VBROADCASTSD, field(f, "Coefficients_"+name))) }
	memory, beta, shortMemory, shortPull := coefficient("Momentum"), coefficient("Beta"), coefficient("RoundedMomentum"), coefficient("RoundedGain")
	recall := g.keep(g.onlyIf(g.compare(g.register(beta), differs, g.floats(1)), beta))
	divisor, magnitude := g.broadcast(g.VBROADCASTSD, field(p, "Patch_Divisor")), g.quads(1<<63-1)
	short, half, slack := g.floats(1<<15), g.floats(0.5), g.floats(0x1p-51)
	abs := func(v value) value { return g.and(v, magnitude) }
	g.eachColumn(p, func(node spot, rows eachRow) {
		here := own(node)
		rows(func(arc spot) {
			g.prefetch(arc, neighbour, 4)
			g.prefetch(arc, flow, g.size)
			there, previous := g.gatherQuads(heights, arc.in(neighbour, 4)), g.loadFlow(arc.in(flow, g.size))
			gap := g.do(g.VSUBPD, here, there)
			g.update(g.VMAXPD, tally[0], gap)
			g.ifNotNil(divisors, func() {
				g.prefetch(arc, divisors, 4)
				g.VCVTDQ2PD(arc.in(divisors, 4), divisor)
			})
			g.ifNotNil(floatDivisors, func() {
				g.prefetch(arc, floatDivisors, 8)
				g.VMOVUPD(arc.in(floatDivisors, 8), divisor)
			})
			pull := func(gap value) value { return g.do(g.VDIVPD, g.do(g.VMULPD, gap, beta), divisor) }
			y := g.do(g.VADDPD, g.do(g.VMULPD, previous, memory), pull(gap))
			g.ifSet(field(f, "Formula_Lanes"), func() {
				fits := g.compare(g.do(g.VMAXPD, abs(previous), abs(gap)), lessThan, short)
				g.replaceIf(y, fits, g.do(g.VADDPD, g.do(g.VMULPD, previous, shortMemory), g.do(g.VMULPD, gap, shortPull)))
			})
			g.ifSet(field(f, "Formula_Snaps"), func() {
				operands := abs(gap)
				g.ifSet(field(f, "Formula_Speeds"), func() {
					sum := g.do(g.VADDPD, abs(here), abs(there))
					g.VADDPD(sum, sum, operands)
				})
				errorBound := g.do(g.VADDPD, pull(operands), abs(g.do(g.VMULPD, previous, recall)))
				nearest := g.do(g.VMULPD, g.round(g.do(g.VADDPD, y, y), toEven), half)
				g.replaceIf(y, g.compare(g.do(g.VMULPD, errorBound, slack), atLeast, abs(g.do(g.VSUBPD, y, nearest))), nearest)
			})
			g.store(arc.in(wanted, 8), y)
		})
	})
	save()
	g.end()
}

func (g *generator) gapArcs() {
	g.begin("gapArcs", "p *Patch, heights []float64, t *Tally")
	p, heights := g.word("p"), g.slice("heights")
	neighbour, own := g.sliceField(p, "Patch_Neighbour"), g.ownHeights(p, heights)
	tally, save := g.tally("gap64")
	g.eachColumn(p, func(node spot, rows eachRow) {
		here := own(node)
		rows(func(arc spot) {
			g.prefetch(arc, neighbour, 4)
			g.update(g.VMAXPD, tally[0], g.do(g.VSUBPD, here, g.gatherQuads(heights, arc.in(neighbour, 4))))
		})
	})
	save()
	g.end()
}

// ownHeights returns the code that loads those of a vector of the patch's nodes.
func (g *generator) ownHeights(p, heights reg.Register) func(node spot) value {
	own := g.sliceField(p, "Patch_Place")
	g.LEAQ(operand.Mem{Base: heights, Index: own, Scale: 8}, own)
	return func(node spot) value {
		g.PREFETCHT1(node.in(own, 8).Offset(nextLevel / 4 * 8))
		return g.load(node.in(own, 8))
	}
}

func (g flowType) storeArcs() {
	g.begin("storeArcs"+g.bits, "p *Patch, o *Outflows, sent []"+g.name)
	whole, extra := g.outflows()
	sent := g.slice("sent")
	g.eachArc(g.word("p"), func(arc spot) {
		g.PREFETCHT1(arc.in(sent, g.size).Offset(2 * soon * g.size))
		g.storeFlow(arc.in(sent, g.size), g.do(g.VADDPD, arc.in(whole, 8), arc.in(extra, 8)))
	})
	g.end()
}

func (g flowType) moveArcs() {
	g.begin("moveArcs"+g.bits, "p *Patch, flow, sent, opposite []"+g.name+", load []float64, t *Tally")
	p, flow, sent, opposite, load := g.word("p"), g.slice("flow"), g.slice("sent"), g.slice("opposite"), g.slice("load")
	back, zero := g.sliceField(p, "Patch_Back"), g.floats(0)
	tally, save := g.tally("transient64", "traffic64")
	subtract, gather := g.VSUBPD, g.gatherQuads
	switch g.size {
	case 2:
		subtract, gather = g.VPSUBW, g.gatherShorts
	case 4:
		subtract, gather = g.VPSUBD, g.gatherLongs
	}
	net := func(arc spot) value {
		g.prefetch(arc, flow, g.size)
		g.ifNotNil(opposite, func() {
			g.prefetch(arc, back, 4)
			g.PREFETCHT1(arc.in(sent, g.size).Offset(nextLevel * g.size))
			y := g.stored()
			g.moveStored(arc.in(sent, g.size), y)
			g.update(subtract, y, gather(opposite, arc.in(back, 4)))
			g.moveStored(y, arc.in(flow, g.size))
		})
		return g.loadFlow(arc.in(flow, g.size))
	}
	g.eachColumn(p, func(node spot, rows eachRow) {
		g.prefetch(node, load, 8)
		out, in := g.zero(), g.zero()
		rows(func(arc spot) {
			y := net(arc)
			forward := g.do(g.VMAXPD, y, zero)
			g.update(g.VADDPD, out, forward)
			g.update(g.VADDPD, in, g.do(g.VSUBPD, forward, y))
		})
		transient := g.do(g.VSUBPD, node.in(load, 8), out)
		g.store(node.in(load, 8), g.do(g.VADDPD, transient, in))
		g.update(g.VMINPD, tally[0], transient)
		g.update(g.VMAXPD, tally[1], g.do(g.VMAXPD, out, in))
	})
	save()
	g.end()
}

func (g *generator) divideLoads() {
	g.begin("divideLoads", "height, load, speed []float64")
	height, load, speed := g.slice("height"), g.slice("load"), g.slice("speed")
	g.along("height", g.step64(), func(at cursor) {
		g.prefetch(spot{at.index, 0}, height, 8)
		g.prefetch(spot{at.index, 0}, speed, 8)
		g.store(at.float(height, 0), g.do(g.VDIVPD, at.float(load, 0), at.float(speed, 0)))
	})
	g.end()
}

// measurePlaces keeps eight lanes of sums at either width, as their order is part of the result.
func (g *generator) measurePlaces() {
	g.begin("measurePlaces", "places []int32, loads, shares []float64, centre float64, t *Tally")
	places, loads, shares := g.slice("places"), g.slice("loads"), g.slice("shares")
	tally, save := g.tally("high64", "low64", "negative64")
	share, zero, one := g.broadcast(g.VBROADCASTSD, g.Load(g.Param("centre"), g.XMM())), g.floats(0), g.floats(1)
	var squares, totals []value
	for range slice / g.step64() {
		squares, totals = append(squares, g.zero()), append(totals, g.zero())
	}
	g.along("places", slice, func(at cursor) {
		for k := range squares {
			node := spot{at.index, k * g.step64()}
			g.ifNotNil(shares, func() {
				g.prefetch(node, shares, 8)
				g.VMOVUPS(node.in(shares, 8), share)
			})
			g.prefetch(node, places, 4)
			held := g.gatherQuads(loads, node.in(places, 4))
			excess := g.do(g.VSUBPD, held, share)
			g.update(g.VMAXPD, tally[0], excess)
			g.update(g.VMINPD, tally[1], held)
			g.addIf(tally[2], g.compare(held, lessThan, zero), one)
			g.update(g.VADDPD, squares[k], g.do(g.VMULPD, excess, excess))
			g.update(g.VADDPD, totals[k], held)
		}
	})
	save()
	t := g.word("t")
	for k := range squares {
		g.store(field(t, "Tally_squares64").Offset(k*g.bytes), squares[k])
		g.store(field(t, "Tally_total64").Offset(k*g.bytes), totals[k])
	}
	g.end()
}
