package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// More immediates of comparisons.
const differs = 0x0c

// outflows returns the arrays of the parameter o.
func (g *generator) outflows() (whole, extra reg.Register) {
	o := g.word("o")
	return g.sliceField(o, "Outflows_Whole"), g.sliceField(o, "Outflows_Extra")
}

func (g *generator) scaleArcs() {
	g.begin("scaleArcs", "p *Patch, o *Outflows, load []float64, idealized bool")
	p, load, idealized := g.word("p"), g.slice("load"), g.Load(g.Param("idealized"), g.GP8())
	wanted, _ := g.outflows()
	degree, zero, one := g.sliceField(p, "Patch_Degree"), g.floats(0), g.floats(1)
	two, lastPlace, tiny := g.floats(2), g.floats(0x1p-52), g.floats(0x1p-900)
	g.eachColumn(p, func(node spot, rows eachRow) {
		outgoing, held := g.zero(), g.do(g.VMAXPD, node.in(load, 8), zero)
		rows(func(arc spot) {
			y := g.do(g.VMAXPD, arc.in(wanted, 8), zero)
			g.store(arc.in(wanted, 8), y)
			g.update(g.VADDPD, outgoing, y)
		})
		overdraws := g.compare(held, lessThan, outgoing)
		g.ifAnyLane(overdraws, func() {
			margin := g.do(g.VADDPD, g.do(g.VMULPD, g.do(g.VADDPD, g.toFloat(node.in(degree, 4)), two), lastPlace), one)
			g.ifSet(idealized, func() {
				g.VMOVUPS(g.onlyIf(g.compare(held, atLeast, tiny), g.do(g.VDIVPD, one, margin)), margin)
			})
			rows(func(arc spot) {
				y := g.load(arc.in(wanted, 8))
				g.replaceIf(y, overdraws, g.do(g.VMULPD, g.do(g.VDIVPD, y, outgoing), held, margin))
				g.store(arc.in(wanted, 8), y)
			})
		})
	})
	g.end()
}

func (g *generator) holdBack() {
	g.begin("holdBack", "p *Patch, o *Outflows, load []float64")
	whole, extra := g.outflows()
	load := g.slice("load")
	g.eachColumn(g.word("p"), func(node spot, rows eachRow) {
		outgoing, left := g.zero(), g.load(node.in(load, 8))
		rows(func(arc spot) { g.update(g.VADDPD, outgoing, g.do(g.VADDPD, arc.in(whole, 8), arc.in(extra, 8))) })
		g.ifAnyLane(g.compare(left, lessThan, outgoing), func() {
			for _, tokens := range []reg.Register{whole, extra} {
				rows(func(arc spot) {
					sent := g.do(g.VMINPD, left, arc.in(tokens, 8))
					g.store(arc.in(tokens, 8), sent)
					g.update(g.VSUBPD, left, sent)
				})
			}
		})
	})
	g.end()
}

// truncate stores the whole tokens of a flow, and returns the fraction.
func (g *generator) truncate(whole operand.Mem, flow value) value {
	tokens := g.round(flow, towardsZero)
	g.store(whole, tokens)
	return g.do(g.VSUBPD, flow, tokens)
}

func (g *generator) roundUpFrom() {
	g.begin("roundUpFrom", "p *Patch, o *Outflows, fraction float64")
	whole, extra := g.outflows()
	least, one := g.broadcast(g.VBROADCASTSD, g.Load(g.Param("fraction"), g.XMM())), g.floats(1)
	sign, magnitude := g.quads(1<<63), g.quads(1<<63-1)
	g.eachArc(g.word("p"), func(arc spot) {
		fraction := g.truncate(arc.in(whole, 8), g.load(arc.in(whole, 8)))
		g.store(arc.in(extra, 8), g.onlyIf(g.compare(g.and(fraction, magnitude), atLeast, least), g.or(g.and(fraction, sign), one)))
	})
	g.end()
}

func (g *generator) roundByChance() {
	g.begin("roundByChance", "p *Patch, o *Outflows, keys []Key")
	p, keys, h := g.word("p"), g.slice("keys"), g.newHasher()
	whole, extra := g.outflows()
	number, neighbour := g.sliceField(p, "Patch_Number"), g.sliceField(p, "Patch_Neighbour")
	zero, one, words := g.floats(0), g.floats(1), g.floats(1<<32)
	g.eachColumn(p, func(node spot, rows eachRow) {
		spread := h.spread(node.in(number, 4))
		rows(func(arc spot) {
			key := g.gatherQuads(keys, arc.in(neighbour, 4))
			word := h.low(h.words(spread, key, g.do(g.VPSRLQ, key, by(32))))
			fraction := g.truncate(arc.in(whole, 8), g.do(g.VMAXPD, arc.in(whole, 8), zero))
			g.store(arc.in(extra, 8), g.onlyIf(g.compare(word, lessThan, g.do(g.VMULPD, fraction, words)), one))
		})
	})
	g.end()
}

// splitEvenly is exact while word·targets is, which is far beyond the rows of a slice.
func (g *generator) splitEvenly() {
	g.begin("splitEvenly", "p *Patch, o *Outflows, load []float64, keys []Key")
	p, load, h := g.word("p"), g.slice("load"), g.newHasher()
	whole, extra := g.outflows()
	number, degree := g.sliceField(p, "Patch_Number"), g.sliceField(p, "Patch_Degree")
	one, words := g.floats(1), g.floats(1<<32)
	g.eachColumn(p, func(node spot, rows eachRow) {
		spread, key := h.spread(node.in(number, 4)), g.slice("keys")
		held, targets := g.load(node.in(load, 8)), g.do(g.VADDPD, g.toFloat(node.in(degree, 4)), one)
		each := g.round(g.do(g.VDIVPD, held, targets), towardsZero)
		remainder := g.do(g.VSUBPD, held, g.do(g.VMULPD, each, targets))
		rows(func(arc spot) {
			at := operand.Mem{Base: key}
			word := h.low(h.words(spread, g.broadcast(g.VPBROADCASTD, at), g.broadcast(g.VPBROADCASTD, at.Offset(4))))
			exists := g.compare(g.register(one), lessThan, targets)
			chosen := g.onlyIf(g.compare(g.do(g.VMULPD, word, targets), lessThan, g.do(g.VMULPD, remainder, words)), g.onlyIf(exists, one))
			g.store(arc.in(whole, 8), g.onlyIf(exists, each))
			g.store(arc.in(extra, 8), chosen)
			g.update(g.VSUBPD, remainder, chosen)
			g.update(g.VSUBPD, targets, one)
			g.ADDQ(operand.U32(8), key)
		})
	})
	g.end()
}

func (g *generator) roundJointly() {
	g.begin("roundJointly", "p *Patch, o *Outflows, keys []Key")
	h, quarter := g.newHasher(), g.floats(0.25)
	g.scatter(h, 30, false, nil, func(spread, count value, keys reg.Register) (draws []value) {
		// A draw is compared with whole numbers, so it need not be rounded down.
		scale := g.do(g.VMULPD, count, quarter)
		for range 2 {
			words := h.pair(spread, keys)
			draws = append(draws, g.do(g.VMULPD, h.low(words), scale), g.do(g.VMULPD, h.high(words), scale))
		}
		return draws
	})
}

func (g *generator) roundDamped() {
	g.begin("roundDamped", "p *Patch, o *Outflows, keys []Key")
	h := g.newHasher()
	g.scatter(h, 30, true, nil, func(spread, sum value, keys reg.Register) (draws []value) {
		drawOf := h.dampedDraw(sum)
		for range 2 {
			words := h.pair(spread, keys)
			draws = append(draws, drawOf(words), drawOf(g.do(g.VPSRLQ, words, by(32))))
		}
		return draws
	})
}

func (g *generator) roundJointlyInLanes() {
	g.begin("roundJointlyInLanes", "p *Patch, o *Outflows, keys []Key")
	h, certain, half, unit, bits := g.newHasher(), g.floats(1<<15), g.floats(1<<13), g.floats(1.0/(1<<14)), g.quads(1<<15-1)
	chances := func(count value) func(part value) value {
		reciprocal := g.round(g.do(g.VDIVPD, certain, count), toEven)
		return func(part value) value {
			return g.round(g.do(g.VMULPD, g.do(g.VADDPD, g.do(g.VMULPD, part, reciprocal), half), unit), towardsZero)
		}
	}
	g.scatter(h, 14, false, chances, func(spread, _ value, keys reg.Register) (draws []value) {
		words := h.pair(spread, keys)
		for _, shift := range []uint8{17, 1, 32 + 17, 32 + 1} {
			draws = append(draws, h.float(g.and(g.do(g.VPSRLQ, words, by(shift)), bits)))
		}
		return draws
	})
}

// scatter is the paper's rounding. Widths, if not nil, turns parts into the widths
// of their edges. Four returns the next four draws, and moves the keys on. It
// takes the count of tokens, or if damped, the sum of the parts.
func (g *generator) scatter(h *hasher, bits int, damped bool, widths func(count value) func(part value) value, four func(spread, count value, keys reg.Register) []value) {
	p := g.word("p")
	whole, extra := g.outflows()
	number, degree := g.sliceField(p, "Patch_Number"), g.sliceField(p, "Patch_Degree")
	zero, one, never := g.floats(0), g.floats(1), g.floats(math.Inf(1))
	parts, unit := g.floats(math.Ldexp(1, bits)), g.floats(math.Ldexp(1, -bits))
	counts := []value{zero, one, g.floats(2), g.floats(3), g.floats(4)}
	sums, tokens := g.sliceField(g.word("o"), "Outflows_parts"), g.sliceField(g.word("o"), "Outflows_tokens")
	// With the counts known beforehand, the branches on them resolve at once.
	g.eachColumn(p, func(node spot, rows eachRow) {
		g.prefetch(node, number, 4)
		g.prefetch(node, degree, 4)
		total := g.zero()
		rows(func(arc spot) {
			sent, part := g.split(g.do(g.VMAXPD, arc.in(whole, 8), zero), parts, unit)
			g.store(arc.in(whole, 8), sent)
			if g.update(g.VADDPD, total, part); widths == nil {
				part = total
			}
			g.store(arc.in(sums, 8), part)
		})
		if damped {
			g.store(node.in(tokens, 8), total)
			return
		}
		beyondFirst := g.do(g.VMAXPD, g.do(g.VSUBPD, total, g.do(g.VADDPD, g.toFloat(node.in(degree, 4)), one)), zero)
		g.store(node.in(tokens, 8), g.do(g.VADDPD, g.round(g.do(g.VMULPD, beyondFirst, unit), towardsZero), one))
	})
	if widths != nil {
		g.eachColumn(p, func(node spot, rows eachRow) {
			width, reached := widths(node.in(tokens, 8)), g.zero()
			rows(func(arc spot) {
				g.update(g.VADDPD, reached, width(arc.in(sums, 8)))
				g.store(arc.in(sums, 8), reached)
			})
		})
	}
	g.eachColumn(p, func(node spot, rows eachRow) {
		count := node.in(tokens, 8)
		spread, keys, left := h.spread(node.in(number, 4)), g.slice("keys"), g.load(count)
		if damped {
			g.VMOVUPS(g.dampedTokens(left, g.toFloat(node.in(degree, 4)), unit), left)
		}
		// An edge gets the draws that are below its sum, and were not below the one before.
		distribute := func(again bool) {
			draws, before := four(spread, count, keys), g.zero()
			for k, draw := range draws {
				if again || damped || k > 0 {
					g.replaceIf(draw, g.compare(left, atMost, counts[k]), never)
				}
			}
			rows(func(arc spot) {
				sum := g.load(arc.in(sums, 8))
				below := g.onlyIf(g.compare(draws[0], lessThan, sum), one)
				for _, draw := range draws[1:] {
					g.addIf(below, g.compare(draw, lessThan, sum), one)
				}
				taken := g.do(g.VSUBPD, below, before)
				if again {
					g.update(g.VADDPD, taken, arc.in(extra, 8))
				}
				g.store(arc.in(extra, 8), taken)
				g.VMOVUPS(below, before)
			})
			g.update(g.VSUBPD, left, counts[4])
		}
		distribute(false)
		more := g.label("more")
		g.Label(more)
		g.ifAnyLane(g.compare(left, atLeast, one), func() {
			distribute(true)
			g.JMP(operand.LabelRef(more))
		})
	})
	g.end()
}
