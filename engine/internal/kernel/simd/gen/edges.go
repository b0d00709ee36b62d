package main

import (
	"github.com/mmcloughlin/avo/operand"

	"slosh/engine/internal/random"
)

// formula prepares a loop, and returns the code for a vector of scheduled flows.
type formula func() func(y, here, there, divisor value) value

// exactTerms returns the code for the two terms of Coefficients.Exact.
func (g *generator) exactTerms() func(y, gap, divisor value) (kept, pull value) {
	memory, beta := g.keep(g.coefficient("Momentum")), g.keep(g.coefficient("Beta"))
	return func(y, gap, divisor value) (kept, pull value) {
		return g.do(g.VMULPD, y, memory), g.do(g.VDIVPD, g.do(g.VMULPD, gap, beta), divisor)
	}
}

func (g *generator) exactFormula() func(y, here, there, divisor value) value {
	terms := g.exactTerms()
	return func(y, here, there, divisor value) value {
		kept, pull := terms(y, g.do(g.VSUBPD, here, there), divisor)
		return g.do(g.VADDPD, kept, pull)
	}
}

func (g *generator) lanesFormula() func(y, here, there, divisor value) value {
	exact, memory, pull := g.exactFormula(), g.coefficient("RoundedMomentum"), g.coefficient("RoundedGain")
	magnitude, short := g.quads(magnitudeBits), g.floats(1<<15)
	return func(y, here, there, divisor value) value {
		gap := g.do(g.VSUBPD, here, there)
		flow := g.do(g.VADDPD, g.do(g.VMULPD, y, memory), g.do(g.VMULPD, gap, pull))
		long := g.compare(g.do(g.VMAXPD, g.and(y, magnitude), g.and(gap, magnitude)), atLeast, short)
		g.ifAnyLane(long, func() { g.replaceIf(flow, long, exact(y, here, there, divisor)) })
		return flow
	}
}

func (g *generator) snappedFormula(speeds bool) formula {
	return func() func(y, here, there, divisor value) value {
		terms, beta, recall := g.exactTerms(), g.coefficient("Beta"), g.coefficient("ErrorWeight")
		magnitude, half, tolerance := g.quads(magnitudeBits), g.floats(0.5), g.floats(0x1p-51)
		return func(y, here, there, divisor value) value {
			kept, pull := terms(y, g.do(g.VSUBPD, here, there), divisor)
			flow := g.do(g.VADDPD, kept, pull)
			var errorBound value
			if speeds {
				sizes := g.do(g.VADDPD, g.and(here, magnitude), g.and(there, magnitude))
				errorBound = g.do(g.VDIVPD, g.do(g.VMULPD, g.do(g.VADDPD, sizes, sizes), beta), divisor)
			} else {
				errorBound = g.and(pull, magnitude)
			}
			errorBound = g.do(g.VADDPD, errorBound, g.and(g.do(g.VMULPD, y, recall), magnitude))
			nearest := g.do(g.VMULPD, g.round(g.do(g.VADDPD, flow, flow), toEven), half)
			near := g.compare(g.and(g.do(g.VSUBPD, flow, nearest), magnitude), atMost, g.do(g.VMULPD, errorBound, tolerance))
			return g.choose(near, nearest, flow)
		}
	}
}

func (g *generator) schedules() {
	g.schedule("scheduleLanes", g.lanesFormula)
	g.schedule("scheduleExact", g.exactFormula)
	g.schedule("scheduleSnapped", g.snappedFormula(false))
	g.schedule("scheduleSnappedHeights", g.snappedFormula(true))
}

func (g *generator) schedule(scalar string, prepare formula) {
	g.begin(scalar, "flow, here, there, divisors []float64, c *Coefficients")
	flow, here, there, divisors := g.slice("flow"), g.slice("here"), g.slice("there"), g.rowOrBroadcast("divisors", 8)
	scheduled := prepare()
	g.along("flow", g.step64(), func(at cursor) {
		g.PREFETCHT1(at.float(flow, ahead))
		g.store(at.float(flow, 0), scheduled(g.load(at.float(flow, 0)), at.float(here, 0), at.float(there, 0), divisors(at)))
	})
	g.end()
}

func (g *generator) schedule64() {
	g.begin("schedule64", "whole []float64, part []int16, here, there, flow []float64, c *Coefficients")
	whole, part, here, there, flow := g.slice("whole"), g.slice("part"), g.slice("here"), g.slice("there"), g.slice("flow")
	scheduled, divisor, one, unit := g.lanesFormula(), g.coefficient("Divisor"), g.floats(1<<14), g.floats(1.0/(1<<14))
	g.along("whole", g.step64(), func(at cursor) {
		g.PREFETCHT1(at.float(flow, ahead))
		tokens, rest := g.split(scheduled(g.load(at.float(flow, 0)), at.float(here, 0), at.float(there, 0), divisor), one, unit)
		g.store(at.float(whole, 0), tokens)
		g.storeShorts(at.short(part, 0), rest)
	})
	g.end()
}

func (g *generator) splits() {
	for _, fine := range []bool{false, true} {
		scalar, number, scale := "splitLanes", "int16", float64(1<<14)
		if fine {
			scalar, number, scale = "splitFine", "int32", 1<<30
		}
		g.begin(scalar, "whole []float64, part []"+number+", flow []float64")
		whole, part, flow, one, unit := g.slice("whole"), g.slice("part"), g.slice("flow"), g.floats(scale), g.floats(1/scale)
		g.along("whole", g.step64(), func(at cursor) {
			tokens, rest := g.split(at.float(flow, 0), one, unit)
			if g.store(at.float(whole, 0), tokens); fine {
				g.VMOVDQU(g.toIndex(rest), at.long(part))
			} else {
				g.storeShorts(at.short(part, 0), rest)
			}
		})
		g.end()
	}
}

// roundApart finishes a routine that rounds each flow away from zero where up holds.
func (g *generator) roundApart(up func(at cursor, flow, fraction value) (holds value)) {
	rounded, flows := g.slice("rounded"), g.slice("flow")
	sign, magnitude, one := g.quads(signBit), g.quads(magnitudeBits), g.floats(1)
	g.along("rounded", g.step64(), func(at cursor) {
		flow := g.load(at.float(flows, 0))
		size := g.and(flow, magnitude)
		whole := g.round(size, towardsZero)
		g.addIf(whole, up(at, flow, g.do(g.VSUBPD, size, whole)), one)
		g.store(at.float(rounded, 0), g.or(whole, g.and(flow, sign)))
	})
	g.end()
}

func (g *generator) roundFrom() {
	g.begin("roundFrom", "rounded, flow []float64, fraction float64")
	from := g.number("fraction")
	rounded := g.slice("rounded")
	g.roundApart(func(at cursor, _, fraction value) value {
		g.PREFETCHT1(at.float(rounded, ahead))
		return g.compare(fraction, atLeast, from)
	})
}

// roundRowByChance has a node in the low half of each 64-bit lane, and ignores the high one.
func (g *generator) roundRowByChance() {
	g.begin("roundRowByChance", "rounded, flow []float64, offsets []int32, first uint32, stream uint64")
	offsets, inLane := g.rowOrBroadcast("offsets", 4), g.XMM()
	g.VMOVQ(g.word("stream"), inLane)
	stream := g.keep(g.do(g.VPADDQ, g.broadcast(g.VPBROADCASTQ, inLane), g.quads(random.Golden)))
	nodes, step := g.firstNodes(8), g.quads(uint64(g.step64()))
	golden, mix1, mix2 := g.multiplier(random.Golden), g.multiplier(random.Mix1), g.multiplier(random.Mix2)
	words, zero := g.newHasher(), g.quads(0)
	fractionOf := words.unit()
	fold := func(z value, bits uint8) value { return g.xor(z, g.do(g.VPSRLQ, z, by(bits))) }
	flows := g.slice("flow")
	g.roundApart(func(at cursor, flow, fraction value) value {
		g.PREFETCHT1(at.float(flows, 2*ahead))
		offset := g.broadcast(g.VPMOVSXDQ, offsets(at))
		backwards := g.choose(g.compare(flow, lessThan, zero), offset, zero)
		sender, receiver := g.do(g.VPADDQ, nodes, backwards), g.do(g.VPSUBQ, g.do(g.VPADDQ, nodes, offset), backwards)
		z := fold(mix2(fold(mix1(fold(g.do(g.VPADDQ, golden(receiver), stream), 30)), 27)), 31)
		word := words.word(g.do(g.VPMULLD, sender, words.weyl), key{z, g.do(g.VPSRLQ, z, by(32))})
		g.update(g.VPADDQ, nodes, step)
		return g.compare(fractionOf(word), lessThan, fraction)
	})
}

// multiplier returns the code that multiplies 64-bit lanes by a constant.
func (g *generator) multiplier(factor uint64) func(value) value {
	low := g.quads(factor)
	if g.avx512() {
		return func(v value) value { return g.do(g.VPMULLQ, v, low) }
	}
	return func(v value) value {
		crossed := g.do(g.VPADDQ, g.do(g.VPMULUDQ, v, g.quads(factor>>32)), g.do(g.VPMULUDQ, g.do(g.VPSRLQ, v, by(32)), low))
		return g.do(g.VPADDQ, g.do(g.VPMULUDQ, v, low), g.do(g.VPSLLQ, crossed, by(32)))
	}
}

func (g *generator) addExtras64() {
	g.begin("addExtras64", "flow []float64, along, against []int16")
	flow, along, against := g.slice("flow"), g.slice("along"), g.slice("against")
	g.unrolled("flow", g.step64(), func(at cursor, shift int) {
		extras := g.do32(g.VPSUBD, g.widened(at.short(along, shift)), g.widened(at.short(against, shift)))
		g.store(at.float(flow, shift), g.do(g.VADDPD, g.toFloat(extras), at.float(flow, shift)))
	})
	g.end()
}

// widened loads as many int16 as a vector has float64 lanes.
func (g *generator) widened(from operand.Mem) value {
	longs := g.half()
	g.VPMOVSXWD(from, longs)
	return longs
}

func (g *generator) combine() {
	g.begin("combine", "sum, a, b []float64, sign float64")
	sum, a, b, sign := g.slice("sum"), g.slice("a"), g.slice("b"), g.number("sign")
	g.unrolled("sum", g.step64(), func(at cursor, shift int) {
		g.PREFETCHT1(at.float(sum, ahead+shift))
		g.store(at.float(sum, shift), g.do(g.VADDPD, g.do(g.VMULPD, at.float(b, shift), sign), at.float(a, shift)))
	})
	g.end()
}

func (g *generator) pay() {
	g.begin("pay", "debt, flow []float64, most float64")
	debt, flow, most := g.slice("debt"), g.slice("flow"), g.number("most")
	least := g.xor(most, g.quads(signBit))
	g.unrolled("debt", g.step64(), func(at cursor, shift int) {
		g.PREFETCHT1(at.float(debt, ahead+shift))
		left := g.do(g.VSUBPD, at.float(debt, shift), at.float(flow, shift))
		g.store(at.float(debt, shift), g.do(g.VMAXPD, g.do(g.VMINPD, left, most), least))
	})
	g.end()
}

func (g *generator) deposit() {
	g.begin("deposit", "flow, sent []float64, sign float64")
	flows, sent, sign, zero := g.slice("flow"), g.slice("sent"), g.number("sign"), g.floats(0)
	g.unrolled("flow", g.step64(), func(at cursor, shift int) {
		flow := g.load(at.float(flows, shift))
		leaves := g.compare(g.do(g.VMULPD, flow, sign), above, zero)
		g.store(at.float(flows, shift), g.choose(leaves, g.do(g.VMULPD, at.float(sent, shift), sign), flow))
	})
	g.end()
}

func (g *generator) gaps64() {
	g.begin("gaps64", "here, there []float64, t *Tally")
	here, there, magnitude := g.slice("here"), g.slice("there"), g.quads(magnitudeBits)
	tally, save := g.tally("gap64")
	g.along("here", 2*g.step64(), func(at cursor) {
		gap := func(shift int) value {
			return g.and(g.do(g.VSUBPD, at.float(here, shift), at.float(there, shift)), magnitude)
		}
		g.update(g.VMAXPD, tally[0], g.do(g.VMAXPD, gap(0), gap(g.step64())))
	})
	save()
	g.end()
}

func (g *generator) swap64() {
	g.begin("swap64", "dst, src []float64, mask int")
	dst, src, mask, inLane := g.slice("dst"), g.slice("src"), g.word("mask"), g.XMM()
	g.VMOVQ(mask, inLane)
	longs := g.xor(g.do(g.VPSLLD, g.broadcast(g.VPBROADCASTD, inLane), by(1)), g.lanes(4, func(k int) uint64 { return uint64(k) }))
	g.ANDQ(operand.I32(-g.step64()), mask)
	g.along("dst", g.step64(), func(at cursor) {
		from := g.GP64()
		g.MOVQ(at.index, from)
		g.XORQ(mask, from)
		g.store(at.float(dst, 0), g.do(g.VPERMD, longs, cursor{from}.float(src, 0)))
	})
	g.end()
}
