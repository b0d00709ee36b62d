package main

import "github.com/mmcloughlin/avo/operand"

func (g *generator) unpack() {
	g.begin("unpack", "dst []float64, stored []int16, origin float64")
	dst, stored, origin := g.slice("dst"), g.slice("stored"), g.number("origin")
	g.unrolled("dst", g.step64(), func(at cursor, shift int) {
		g.store(at.float(dst, shift), g.do(g.VADDPD, g.toFloat(g.widened(at.short(stored, shift))), origin))
	})
	g.end()
}

func (g *generator) pack() {
	g.begin("pack", "stored []int16, src []float64, origin float64")
	stored, src, origin := g.slice("stored"), g.slice("src"), g.number("origin")
	g.unrolled("stored", g.step64(), func(at cursor, shift int) {
		g.storeShorts(at.short(stored, shift), g.do(g.VSUBPD, at.float(src, shift), origin))
	})
	g.end()
}

// addUnits converts by adding 2⁵², which leaves a whole number below it in the low bits.
func (g *generator) addUnits() {
	g.begin("addUnits", "flows []float64, back, perToken float64, sums *[8]uint64")
	flows, back, perToken, anchor := g.slice("flows"), g.number("back"), g.number("perToken"), g.floats(1<<52)
	sum := g.zero()
	g.unrolled("flows", g.step64(), func(at cursor, shift int) {
		g.PREFETCHT1(at.float(flows, ahead+shift))
		y := g.load(at.float(flows, shift))
		units := g.round(g.do(g.VMULPD, g.do(g.VMAXPD, y, g.do(g.VMULPD, y, back)), perToken), towardsZero)
		g.update(g.VPADDQ, sum, g.xor(g.do(g.VADDPD, units, anchor), anchor))
	})
	g.addToSums(sum)
}

func (g *generator) addTokens() {
	g.begin("addTokens", "flows []int16, back int32, sums *[8]uint64")
	flows, back, one := g.slice("flows"), g.long("back"), g.shorts(1) // −1 and 0 are the same in both halves
	sum := g.zero()
	g.unrolled("flows", g.step16(), func(at cursor, shift int) {
		y := g.load(at.short(flows, shift))
		g.update(g.VPADDD, sum, g.do(g.VPMADDWD, g.do(g.VPMAXSW, y, g.do(g.VPMULLW, y, back)), one))
	})
	g.addToSums(g.do(g.VPADDQ, g.and(sum, g.quads(1<<32-1)), g.do(g.VPSRLQ, sum, by(32))))
}

// addToSums ends a routine by adding 64-bit lanes to the parameter sums.
func (g *generator) addToSums(lanes value) {
	sums := operand.Mem{Base: g.word("sums")}
	g.store(sums, g.do(g.VPADDQ, lanes, sums))
	g.end()
}
