package main

import "github.com/mmcloughlin/avo/operand"

// ahead is how many elements beyond its cursor a routine asks the memory for.
const ahead = 2048

// step16 is the number of 16-bit lanes.
func (g *generator) step16() int { return g.bytes / 2 }

func (g *generator) schedule16() {
	g.begin("schedule16", "whole, part, here, there, flow []int16, c *Coefficients")
	whole, part, here, there, flow := g.slice("whole"), g.slice("part"), g.slice("here"), g.slice("there"), g.slice("flow")
	c := g.word("c")
	high, low := g.broadcast(g.VPBROADCASTD, field(c, "Coefficients_High")), g.broadcast(g.VPBROADCASTD, field(c, "Coefficients_Low"))
	half, one, notOne, partOne := g.longs(1<<15), g.shorts(1), g.shorts(1<<14-2), g.shorts(1<<14)
	// Packing undoes the order in which unpacking distributes the lanes.
	packed := g.lanes(2, func(k int) uint64 { return uint64(k&4*8 + k&^7 + k&3*2) })
	// scaled takes pairs of flow and gap to the scheduled flow in units of 2⁻¹⁴, with ties
	// rounded up. A tie leaves the low half of fine at zero.
	scaled := func(pairs value) (halfUp, fine value) {
		fine = g.do(g.VPADDD, g.do(g.VPMADDWD, pairs, low), half)
		return g.do(g.VPADDD, g.do(g.VPMADDWD, pairs, high), g.do(g.VPSRAD, fine, by(16))), fine
	}
	g.unrolled("whole", g.step16(), func(at cursor, shift int) {
		g.PREFETCHT0(at.short(flow, ahead+shift))
		y, gap := g.load(at.short(flow, shift)), g.do(g.VPSUBW, at.short(here, shift), at.short(there, shift))
		a, fineA := scaled(g.do(g.VPUNPCKLWD, y, gap))
		b, fineB := scaled(g.do(g.VPUNPCKHWD, y, gap))
		floor := g.do(g.VPACKSSDW, g.do(g.VPSRAD, a, by(14)), g.do(g.VPSRAD, b, by(14)))
		// Clearing the last bit of a tie gives the even neighbour. Then a negative
		// flow with a part moves up by one token, and its part down by as much.
		var above value
		if g.avx512() {
			g.VPERMT2W(b, packed, a)
			g.VPERMT2W(fineB, packed, fineA)
			above = g.ternary(bitA&(bitB|bitC), a, g.do(g.VPMINUW, fineA, one), notOne)
			moves := g.K()
			g.VPMOVW2M(floor, moves)
			g.VPTESTMW(above, above, moves, moves)
			g.VPADDW(one, floor, moves, floor)
			g.VPSUBW(partOne, above, moves, above)
		} else {
			even := func(halfUp, fine value) value {
				return g.and(halfUp, g.or(g.do(g.VPMINUW, fine, g.sharedLongs(1)), g.sharedLongs(1<<14-2)))
			}
			above = g.do(g.VPACKSSDW, even(a, fineA), even(b, fineB))
			moves := g.do(g.VPMINUW, g.do(g.VPSRLW, floor, by(15)), above)
			floor, above = g.do(g.VPADDW, floor, moves), g.do(g.VPSUBW, above, g.do(g.VPSLLW, moves, by(14)))
		}
		g.store(at.short(whole, shift), floor)
		g.store(at.short(part, shift), above)
	})
	g.end()
}

func (g *generator) addExtras16() {
	g.begin("addExtras16", "flow, along, against []int16")
	flow, along, against := g.slice("flow"), g.slice("along"), g.slice("against")
	g.unrolled("flow", g.step16(), func(at cursor, shift int) {
		g.store(at.short(flow, shift), g.do(g.VPSUBW, g.do(g.VPADDW, at.short(flow, shift), at.short(along, shift)), at.short(against, shift)))
	})
	g.end()
}

func (g *generator) apply16() {
	g.begin("apply16", "load []int16, flows []Slot[int16], t *Tally")
	g.byDegree("flows", []int{4, 6}, func(slots *slots) {
		load, flows := g.slice("load"), slots.table("flows", nil).hoisted()
		tally, save := g.tally("transient16", "traffic16")
		zero := g.shorts(0)
		g.unrolled("load", g.step16(), func(at cursor, shift int) {
			out, net := slots.sum(g.VPADDW), slots.sum(g.VPADDW)
			slots.eachPair(func(back, forward slot) {
				arrives, leaves := g.load(at.short(flows.row(back), shift)), g.load(at.short(flows.row(forward), shift))
				out.add(g.do(g.VPSUBW, g.do(g.VPMAXSW, leaves, zero), g.do(g.VPMINSW, arrives, zero)))
				net.add(g.do(g.VPSUBW, leaves, arrives))
			})
			g.PREFETCHT0(at.short(load, 2*ahead+shift))
			held := g.load(at.short(load, shift))
			g.store(at.short(load, shift), g.do(g.VPSUBW, held, net.value))
			g.update(g.VPMINSW, tally[0], g.do(g.VPSUBW, held, out.value))
			g.update(g.VPMAXSW, tally[1], g.do(g.VPMAXSW, out.value, g.do(g.VPSUBW, out.value, net.value)))
		})
		save()
	})
}

// gap returns |a − b|, unsigned.
func (g *generator) gap(a, b value) value {
	b = g.register(b)
	return g.do(g.VPSUBW, g.do(g.VPMAXSW, a, b), g.do(g.VPMINSW, a, b))
}

// measure16 leaves the padding out of its sums alone.
func (g *generator) measure16() {
	g.begin("measure16", "load, centres []int16, t *Tally")
	load := g.slice("load")
	tally, save := g.tally("high16", "low16", "squares16")
	t := g.word("t")
	noLoad, lowHalves := g.broadcast(g.VPBROADCASTW, field(t, "Tally_zero16")), g.quads(1<<32-1)
	total, negative := g.zero(), g.zero()
	// pairs adds neighbouring unsigned 32-bit lanes into 64-bit ones.
	pairs := func(v value) value { return g.do(g.VPADDQ, g.and(v, lowHalves), g.do(g.VPSRLQ, v, by(32))) }
	one := g.shorts(1)
	measure := func(held value, counted func(value) value) {
		g.update(g.VPMAXSW, tally[0], held)
		g.update(g.VPMINSW, tally[1], held)
		g.update(g.VPADDW, negative, counted(g.do(g.VPSRLW, g.do(g.VPSUBSW, held, noLoad), by(15))))
		held = counted(held)
		g.update(g.VPADDQ, tally[2], pairs(g.do(g.VPMADDWD, held, held)))
		g.update(g.VPADDD, total, g.do(g.VPMADDWD, held, one))
	}
	whole, rest := g.Load(g.Param("load").Len(), g.GP64()), g.Load(g.Param("load").Len(), g.GP64())
	g.ANDQ(operand.I32(-g.step16()), whole)
	g.unrolledTo(whole, g.step16(), func(at cursor, shift int) {
		measure(g.load(at.short(load, shift)), func(v value) value { return v })
	})
	g.SUBQ(whole, rest)
	g.unlessZero(func() {
		inLane := g.XMM()
		g.VMOVQ(rest, inLane)
		counts := g.do(g.VPSRAW, g.do(g.VPSUBW, g.data(2, func(k int) uint64 { return uint64(k) }), g.broadcast(g.VPBROADCASTW, inLane)), by(15))
		measure(g.load(cursor{whole}.short(load, 0)), func(v value) value { return g.and(v, counts) })
	})
	save()
	// Adding 2³¹ makes the signed lanes of total unsigned; each pair then holds 2³² too much.
	total64 := g.do(g.VPSUBQ, pairs(g.xor(total, g.longs(1<<31))), g.quads(1<<32))
	g.store(field(t, "Tally_total16"), g.do(g.VPADDQ, total64, field(t, "Tally_total16")))
	negative64 := pairs(g.do(g.VPMADDWD, negative, one))
	g.store(field(t, "Tally_negative16"), g.do(g.VPADDQ, negative64, field(t, "Tally_negative16")))
	g.end()
}

func (g *generator) gaps16() {
	g.begin("gaps16", "load, other []int16, t *Tally")
	load, other := g.slice("load"), g.slice("other")
	tally, save := g.tally("gap16")
	g.unrolled("load", g.step16(), func(at cursor, shift int) {
		g.update(g.VPMAXUW, tally[0], g.gap(g.load(at.short(load, shift)), at.short(other, shift)))
	})
	save()
	g.end()
}

// copyBytes ends with a vector that overlaps those before it.
func (g *generator) copyBytes() {
	g.begin("copyBytes", "dst, src []byte")
	dst, src := g.slice("dst"), g.slice("src")
	move := func(at cursor, shift int) {
		g.store(operand.Mem{Base: dst, Index: at.index, Scale: 1, Disp: shift}, operand.Mem{Base: src, Index: at.index, Scale: 1, Disp: shift})
	}
	last := g.Load(g.Param("dst").Len(), g.GP64())
	g.SUBQ(operand.U32(g.bytes), last)
	g.unrolledTo(last, g.bytes, move)
	move(cursor{last}, 0)
	g.end()
}
