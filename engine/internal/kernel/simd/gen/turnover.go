package main

import (
	"github.com/mmcloughlin/avo/operand"

	"slosh/engine/internal/random"
)

// fractionTerms is random.FractionTerms.
const fractionTerms = 18

func (g *generator) nodeWords() {
	g.begin("nodeWords", "words []uint32, first uint32, key *Key")
	words, h, key := g.slice("words"), g.newHasher(), g.keyParameter(0)
	spread, step := g.spread(4), g.longs(uint32(g.step32())*random.Weyl)
	g.along("words", g.step32(), func(at cursor) {
		g.store(at.long(words), h.word(spread, key))
		g.update(g.VPADDD, spread, step)
	})
	g.end()
}

func (g *generator) rank() {
	g.begin("rank", "counts []int32, words, bounds []uint32, least int32")
	least := g.long("least")
	g.countBounds(4, func(cursor) (value, func(operand.Mem) value) {
		return least, func(bound operand.Mem) value { return g.broadcast(g.VPBROADCASTD, bound) }
	})
}

func (g *generator) rankByDigit() {
	g.begin("rankByDigit", "counts, wholes []int32, words, bounds []uint32")
	counts, wholes := g.slice("counts"), g.slice("wholes")
	g.countBounds(4*16, func(at cursor) (value, func(operand.Mem) value) {
		digit := g.load(at.long(wholes))
		if g.avx512() {
			return at.long(counts), func(row operand.Mem) value { return g.do(g.VPERMD, digit, row) }
		}
		upper := g.do(g.VPSLLD, digit, by(28))
		return at.long(counts), func(row operand.Mem) value {
			bound := g.do(g.VPERMD, digit, row)
			g.VBLENDVPS(upper, g.do(g.VPERMD, digit, row.Offset(32)), bound, bound)
			return bound
		}
	})
}

// countBounds finishes a routine that counts the bounds below each word, eight rows
// of some bytes at a time, for as long as a word exceeds them all. Prepare returns
// what a vector counts from, and the code for its bounds in a row.
func (g *generator) countBounds(rowBytes int, prepare func(at cursor) (from value, boundsIn func(row operand.Mem) value)) {
	counts, words, zero, one, eight := g.slice("counts"), g.slice("words"), g.longs(0), g.longs(1), g.longs(8)
	g.along("counts", g.step32(), func(at cursor) {
		from, boundsIn := prepare(at)
		word, count, next, again := g.comparable(g.load(at.long(words))), g.load(from), g.slice("bounds"), g.label("again")
		g.Label(again)
		var bounds []value
		for k := range 8 {
			bounds = append(bounds, g.comparable(boundsIn(operand.Mem{Base: next, Disp: rowBytes * k})))
		}
		passed := g.countBelow(bounds, word, zero, one)
		g.update(g.VPADDD, count, passed)
		g.ADDQ(operand.U32(8*rowBytes), next)
		g.testShorts(g.and(passed, eight))
		g.JNZ(operand.LabelRef(again))
		g.store(at.long(counts), count)
	})
	g.end()
}

// drawFractions takes the first terms without asking, as a branch on them would be mispredicted.
func (g *generator) drawFractions() {
	g.begin("drawFractions", "counts, wholes []int32, words []uint32, speeds, nothing []float64, factor float64")
	counts, words, speeds, nothing, factor := g.slice("counts"), g.slice("words"), g.slice("speeds"), g.slice("nothing"), g.number("factor")
	wholes, fractionOf, one := g.slice("wholes"), g.newHasher().unit(), g.floats(1)
	const always = 4
	g.along("counts", g.step64(), func(at cursor) {
		rate, draw := g.do(g.VMULPD, at.float(speeds, 0), factor), fractionOf(g.broadcast(g.VPMOVZXDQ, at.long(words)))
		g.PREFETCHT1(at.float(speeds, ahead))
		g.PREFETCHT1(at.float(nothing, ahead))
		whole := g.round(rate, towardsZero)
		g.VMOVDQU(g.toIndex(whole), at.long(wholes))
		fraction, chance := g.do(g.VSUBPD, rate, whole), g.load(at.float(nothing, 0))
		sum, count := g.load(chance), g.zero()
		term := func(scale instruction, by value) {
			g.addIf(count, g.compare(draw, atLeast, sum), one)
			g.update(g.VMULPD, chance, fraction)
			g.update(scale, chance, by)
			g.update(g.VADDPD, sum, chance)
		}
		for k := 1; k <= always; k++ {
			if k&(k-1) == 0 {
				term(g.VMULPD, g.floats(1/float64(k)))
			} else {
				term(g.VDIVPD, g.floats(float64(k)))
			}
		}
		terms := g.load(g.floats(always))
		g.while(func() {
			g.testAny(g.compare(g.onlyIf(g.compare(terms, lessThan, g.floats(fractionTerms)), draw), atLeast, sum))
		}, func() {
			g.update(g.VADDPD, terms, one)
			term(g.VDIVPD, terms)
		})
		g.VMOVDQU(g.toIndex(count), at.long(counts))
	})
	g.end()
}

func (g *generator) applyTurnover() {
	g.begin("applyTurnover", "load, gained, departed []float64, arrivals, departures []int32, sums *TurnoverSums")
	load, gained, departed, arrivals, departures := g.slice("load"), g.slice("gained"), g.slice("departed"), g.slice("arrivals"), g.slice("departures")
	sums, zero := g.word("sums"), g.floats(0)
	allArrived, allDeparted := g.load(field(sums, "TurnoverSums_Arrived")), g.load(field(sums, "TurnoverSums_Departed"))
	g.along("load", g.step64(), func(at cursor) {
		g.PREFETCHT1(at.float(gained, ahead))
		arrived := g.toFloat(at.long(arrivals))
		held := g.do(g.VADDPD, arrived, at.float(load, 0))
		leaving := g.do(g.VMINPD, g.toFloat(at.long(departures)), g.do(g.VMAXPD, held, zero))
		g.store(at.float(load, 0), g.do(g.VSUBPD, held, leaving))
		g.store(at.float(gained, 0), g.do(g.VSUBPD, arrived, leaving))
		g.store(at.float(departed, 0), leaving)
		g.update(g.VADDPD, allArrived, arrived)
		g.update(g.VADDPD, allDeparted, leaving)
	})
	g.store(field(sums, "TurnoverSums_Arrived"), allArrived)
	g.store(field(sums, "TurnoverSums_Departed"), allDeparted)
	g.end()
}

func (g *generator) share() {
	g.begin("share", "shares, speeds []float64, total, allSpeeds float64")
	shares, speeds, total, allSpeeds := g.slice("shares"), g.slice("speeds"), g.number("total"), g.number("allSpeeds")
	g.along("shares", g.step64(), func(at cursor) {
		g.PREFETCHT1(at.float(speeds, ahead))
		g.PREFETCHT1(at.float(shares, ahead))
		g.store(at.float(shares, 0), g.do(g.VDIVPD, g.do(g.VMULPD, at.float(speeds, 0), total), allSpeeds))
	})
	g.end()
}
