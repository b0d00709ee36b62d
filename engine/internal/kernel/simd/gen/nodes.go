package main

import (
	"github.com/mmcloughlin/avo/operand"

	"slosh/engine/internal/random"
)

// The values of simd.Cap.
const noCap, capIdealized = 0, 2

func (g *generator) surplus() {
	g.begin("surplus", "dst, load, shares []float64, margin float64")
	dst, load, shares, margin, zero := g.slice("dst"), g.slice("load"), g.rowOrBroadcast("shares", 8), g.number("margin"), g.floats(0)
	g.along("dst", g.step64(), func(at cursor) {
		kept := g.round(g.do(g.VMULPD, shares(at), margin), upwards)
		g.store(at.float(dst, 0), g.do(g.VMAXPD, g.do(g.VSUBPD, at.float(load, 0), kept), zero))
	})
	g.end()
}

func (g *generator) limit() {
	g.begin("limit", "load []float64, wanted, flows []Slot[float64], degrees []int32, c Cap")
	g.byDegree("flows", []int{4}, func(slots *slots) {
		load, degrees, kind := g.slice("load"), g.rowOrBroadcast("degrees", 4), g.word("c")
		wanted, flows := slots.table("wanted", nil), slots.table("flows", g.VBROADCASTSD).hoisted()
		zero, one := g.floats(0), g.floats(1)
		g.along("load", g.step64(), func(at cursor) {
			outgoing := slots.sum(g.VADDPD)
			slots.each(func(s slot) {
				flow := g.do(g.VMAXPD, g.do(g.VMULPD, flows.sign(s), at.float(flows.row(s), 0)), zero)
				g.store(at.float(wanted.row(s), 0), flow)
				outgoing.add(flow)
			})
			done, whole := g.label("done"), g.label("whole")
			g.CMPQ(kind, operand.U8(noCap))
			g.JE(operand.LabelRef(done))
			held := g.do(g.VMAXPD, at.float(load, 0), zero)
			overdraws := g.compare(outgoing.value, above, held)
			g.ifAnyLane(overdraws, func() {
				margin := g.do(g.VADDPD, g.do(g.VMULPD, g.do(g.VADDPD, g.toFloat(degrees(at)), one, one), g.floats(0x1p-52)), one)
				g.CMPQ(kind, operand.U8(capIdealized))
				g.JNE(operand.LabelRef(whole))
				g.VDIVPD(margin, g.choose(g.compare(held, lessThan, g.floats(0x1p-900)), zero, one), margin)
				g.Label(whole)
				slots.each(func(s slot) {
					to := at.float(wanted.row(s), 0)
					g.store(to, g.choose(overdraws, g.do(g.VMULPD, g.do(g.VDIVPD, to, outgoing.value), held, margin), to))
				})
			})
			g.Label(done)
		})
	})
}

func (g *generator) holdRowBack() {
	g.begin("holdRowBack", "load []float64, sent, wanted []Slot[float64], carry float64")
	g.byDegree("sent", []int{4}, func(slots *slots) {
		load, carry, one := g.slice("load"), g.number("carry"), g.floats(1)
		sent, wanted := slots.table("sent", nil), slots.table("wanted", nil)
		g.along("load", g.step64(), func(at cursor) {
			outgoing := slots.sum(g.VADDPD)
			slots.each(func(s slot) { outgoing.add(g.load(at.float(sent.row(s), 0))) })
			left := g.load(at.float(load, 0))
			// take returns as much of an amount as is left.
			take := func(amount value) value {
				taken := g.do(g.VMINPD, left, amount)
				g.update(g.VSUBPD, left, taken)
				return taken
			}
			g.ifAnyLane(g.compare(outgoing.value, above, left), func() {
				extras := slots.local()
				slots.each(func(s slot) {
					to, flow := at.float(sent.row(s), 0), g.load(at.float(wanted.row(s), 0))
					whole := g.round(flow, towardsZero)
					g.addIf(whole, g.compare(g.do(g.VSUBPD, flow, whole), atLeast, carry), one)
					extras.set(s, g.do(g.VSUBPD, to, whole))
					g.store(to, take(whole))
				})
				slots.each(func(s slot) {
					to := at.float(sent.row(s), 0)
					g.store(to, g.do(g.VADDPD, take(extras.get(s)), to))
				})
			})
		})
	})
}

// splitRowEvenly can divide in float64, as no quotient below 2⁵²/targets rounds up to a whole number.
func (g *generator) splitRowEvenly() {
	g.begin("splitRowEvenly", "load []float64, sent []Slot[float64], first uint32, keys *Keys, next *Prefetch")
	g.byDegree("sent", []int{4}, func(slots *slots) {
		load, sent, one, minusOne := g.slice("load"), slots.table("sent", nil), g.floats(1), g.floats(-1)
		degree := g.half()
		g.VPBROADCASTD(slots.countInLane(), degree)
		targets, words := g.do(g.VADDPD, g.toFloat(degree), one), g.newHasher()
		fractionOf := words.unit()
		spread, step := g.spread(8), g.longs(uint32(g.step64())*random.Weyl)
		g.along("load", g.step64(), func(at cursor) {
			held := g.load(at.float(load, 0))
			g.fetchAhead(at, g.step64())
			each := g.round(g.do(g.VDIVPD, held, targets), towardsZero)
			remainder, open, keys := g.do(g.VSUBPD, held, g.do(g.VMULPD, each, targets)), g.load(targets), g.word("keys")
			more := g.do(g.VADDPD, each, one)
			slots.each(func(s slot) {
				draw := g.do(g.VMULPD, fractionOf(words.word(spread, g.key(operand.Mem{Base: keys}))), open)
				chosen := g.compare(draw, lessThan, remainder)
				g.store(at.float(sent.row(s), 0), g.choose(chosen, more, each))
				g.addIf(remainder, chosen, minusOne)
				g.update(g.VADDPD, open, minusOne)
				g.ADDQ(operand.U32(8), keys)
			})
			g.update(g.VPADDD, spread, step)
		})
	})
}

func (g *generator) apply64() {
	g.begin("apply64", "load []float64, flows []Slot[float64], t *Tally")
	g.byDegree("flows", []int{4}, func(slots *slots) {
		load, flows, zero := g.slice("load"), slots.table("flows", g.VBROADCASTSD).hoisted(), g.floats(0)
		tally, save := g.tally("transient64", "traffic64")
		g.along("load", g.step64(), func(at cursor) {
			out, in := slots.sum(g.VADDPD), slots.sum(g.VADDPD)
			slots.each(func(s slot) {
				flow := g.do(g.VMULPD, flows.sign(s), at.float(flows.row(s), 0))
				forward := g.do(g.VMAXPD, flow, zero)
				out.add(forward)
				in.add(g.do(g.VSUBPD, forward, flow))
			})
			g.PREFETCHT1(at.float(load, 2*ahead))
			g.move64(at.float(load, 0), out.value, in.value, tally)
		})
		save()
	})
}

// measure64 keeps eight lanes of sums at either width, as their order is part of the result.
func (g *generator) measure64() {
	g.begin("measure64", "load, centres []float64, t *Tally")
	load, centres, zero, one := g.slice("load"), g.rowOrBroadcast("centres", 8), g.floats(0), g.floats(1)
	names := []string{"high64", "low64", "negative64", "squares64", "total64"}
	if !g.avx512() {
		names = append(names, "squares64+32", "total64+32")
	}
	tally, save := g.tally(names...)
	g.along("load", 8, func(at cursor) {
		centre := centres(at)
		g.PREFETCHT1(centre.Offset(8 * ahead))
		for k := range 8 / g.step64() {
			held := g.load(at.float(load, k*g.step64()))
			excess := g.do(g.VSUBPD, held, centre.Offset(k*g.bytes))
			g.update(g.VMAXPD, tally[0], excess)
			g.update(g.VMINPD, tally[1], held)
			g.addIf(tally[2], g.compare(held, lessThan, zero), one)
			g.update(g.VADDPD, tally[3+2*k], g.do(g.VMULPD, excess, excess))
			g.update(g.VADDPD, tally[4+2*k], held)
		}
	})
	save()
	g.end()
}
