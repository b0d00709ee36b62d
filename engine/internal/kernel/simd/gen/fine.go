package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"slosh/engine/internal/random"
)

// firstNodes returns the numbers of the nodes from the parameter first on, in lanes of a size.
func (g *generator) firstNodes(size int) reg.VecVirtual {
	inLane, broadcast := g.XMM(), map[int]instruction{4: g.VPBROADCASTD, 8: g.VPBROADCASTQ}[size]
	g.VMOVD(g.Load(g.Param("first"), g.GP32()), inLane)
	return g.do(g.VPADDD, g.broadcast(broadcast, inLane), g.data(size, func(k int) uint64 { return uint64(k) }))
}

// spread returns node·Weyl for those nodes.
func (g *generator) spread(size int) reg.VecVirtual {
	return g.do(g.VPMULLD, g.firstNodes(size), g.sharedLongs(random.Weyl))
}

func (h *hasher) word(spread value, k key) value { return h.words(spread, k.offset, k.mask) }

// unit returns the code for word/2³², from the low half of each 64-bit lane,
// which it overwrites. The last place of 2²⁰ is 2⁻³².
func (h *hasher) unit() func(word value) value {
	exponent := h.floats(1 << 20)
	return func(word value) value {
		if h.avx512() {
			return h.do(h.VSUBPD, h.ternary(bitA&bitB|bitC, word, h.lowHalf, exponent), exponent)
		}
		return h.do(h.VSUBPD, h.or(h.and(word, h.lowHalf), exponent), exponent)
	}
}

func (g *generator) drawsFine() {
	for _, scalar := range []string{"drawFine", "drawDamped"} {
		g.begin(scalar, "extras []Slot[int16], parts []Slot[int32], degrees []int32, first uint32, keys *Keys, next *Prefetch")
		g.byDegree("parts", []int{2, 4}, func(slots *slots) {
			if damped := scalar == "drawDamped"; slots.atMost(4) {
				g.drawFineFew(slots, damped)
			} else {
				g.drawFineMany(slots, damped)
			}
		})
	}
}

// comparable prepares unsigned 32-bit lanes for countBelow: AVX2 compares only signed numbers.
func (g *generator) comparable(v value) value {
	if g.avx512() {
		return v
	}
	return g.xor(v, g.sharedLongs(1<<31))
}

// drawFineFew works in unsigned 32-bit lanes, which hold the sum of four parts.
func (g *generator) drawFineFew(slots *slots, damped bool) {
	extras, parts, degrees := slots.table("extras", nil), slots.table("parts", g.VPBROADCASTD), g.rowOrBroadcast("degrees", 4)
	keys, words, spread := g.firstKeys(slots.count), g.newHasher(), g.spread(4)
	zero, one, three, step := g.longs(0), g.longs(1), g.longs(3), g.sharedLongs(uint32(g.bytes/4)*random.Weyl)
	// Both return how many tokens there are, and the code for the draw of each.
	fine := func(sum, degree value) (value, func(word value, token int) value) {
		slack := g.do(g.VPADDD, one, degree)
		count := g.do(g.VPADDD, g.do(g.VPSRLD, g.do(g.VPSUBD, g.do(g.VPMAXUD, sum, slack), slack), by(30)), one)
		return count, func(word value, token int) value {
			if token == 3 { // a fourth token is one of four, and word·4>>2 is the word
				return word
			}
			low := g.do(g.VPSRLD, g.do(g.VPMULLW, g.and(word, three), count), by(2))
			return g.do(g.VPADDD, g.do(g.VPMULLD, g.do(g.VPSRLD, word, by(2)), count), low)
		}
	}
	if damped {
		fine = func(sum, degree value) (value, func(word value, token int) value) {
			carry := g.do(g.VPSRLD, g.do(g.VPADDD, g.and(sum, g.sharedLongs(1<<30-1)), degree), by(30))
			oddSums := g.do(g.VPSRLQ, sum, by(32))
			return g.do(g.VPADDD, g.do(g.VPSRLD, sum, by(30)), carry), func(word value, _ int) value {
				even, odd := g.do(g.VPMULUDQ, word, sum), g.do(g.VPMULUDQ, g.do(g.VPSRLQ, word, by(32)), oddSums)
				return g.or(g.do(g.VPSRLQ, even, by(32)), g.and(odd, g.data(8, func(int) uint64 { return (1<<32 - 1) << 32 })))
			}
		}
	}
	g.upTo(extras.length(), g.bytes/4, func(index reg.Register) {
		at, reached, sum := cursor{index}, slots.local(), slots.sum(g.VPADDD)
		g.fetchAhead(at, g.bytes/4)
		slots.each(func(s slot) {
			sum.add(g.do(g.VPMAXSD, g.do(g.VPMULLD, parts.sign(s), at.long(parts.row(s))), zero))
			reached.set(s, g.comparable(sum.value))
		})
		count, drawOf := fine(sum.value, degrees(at))
		var draws []value
		for t, key := range keys {
			draw := drawOf(words.word(spread, key), t)
			if t > 0 || damped { // a missing token draws the highest number, which no sum exceeds
				draw = g.or(draw, g.do(g.VPSRAD, g.do(g.VPSUBD, count, g.sharedLongs(uint32(t+1))), by(31)))
			}
			draws = append(draws, g.comparable(draw))
		}
		var before value
		slots.each(func(s slot) {
			taken := g.countBelow(draws, g.register(reached.get(s)), zero, one)
			if to := at.short(extras.row(s), 0); before == nil {
				g.storeLongsAsShorts(to, taken)
			} else {
				g.storeLongsAsShorts(to, g.do(g.VPSUBD, taken, before))
			}
			before = taken
		})
		g.update(g.VPADDD, spread, step)
	})
}

func (g *generator) countBelow(draws []value, sum, zero, one value) value {
	count := g.vector()
	for t, draw := range draws {
		switch below := g.K(); {
		case !g.avx512() && t == 0:
			g.VPSUBD(g.do(g.VPCMPGTD, sum, draw), g.register(zero), count)
		case !g.avx512():
			g.update(g.VPSUBD, count, g.do(g.VPCMPGTD, sum, draw))
		case t == 0:
			g.VPCMPUD(by(1), sum, draw, below)
			g.VMOVDQA32_Z(one, below, count)
		default:
			g.VPCMPUD(by(1), sum, draw, below)
			g.VPADDD(one, count, below, count)
		}
	}
	return count
}

func (g *generator) storeLongsAsShorts(to, v value) {
	if g.avx512() {
		g.VPMOVDW(v, to)
		return
	}
	low, high := v.(reg.VecVirtual).AsX(), g.XMM()
	g.VEXTRACTI128(by(1), v, high)
	g.VPACKSSDW(high, low, high)
	g.VMOVDQU(high, to)
}

// dampedTokens is state.DampedTokens in float64.
func (g *generator) dampedTokens(sum, degree, unit value) value {
	return g.round(g.do(g.VMULPD, g.do(g.VADDPD, sum, degree), unit), towardsZero)
}

// dampedDraw returns the code for state.DampedDraw, from the low half of each 64-bit
// lane. The product outgrows float64, so it takes the halves of the sum as integers.
func (h *hasher) dampedDraw(sum value) func(word value) value {
	low := h.xor(h.do(h.VADDPD, sum, h.twoTo52), h.twoTo52)
	high := h.do(h.VPSRLQ, low, by(32))
	return func(word value) value {
		return h.float(h.do(h.VPADDQ, h.do(h.VPMULUDQ, word, high), h.do(h.VPSRLQ, h.do(h.VPMULUDQ, word, low), by(32))))
	}
}

// drawFineMany works in float64, and distributes four tokens at a time.
func (g *generator) drawFineMany(slots *slots, damped bool) {
	extras, parts, degrees := slots.table("extras", nil), slots.table("parts", nil), g.rowOrBroadcast("degrees", 4)
	words, spread, step := g.newHasher(), g.spread(8), g.longs(uint32(g.step64())*random.Weyl)
	fractionOf := words.unit()
	zero, one, scale, unit, never := g.floats(0), g.floats(1), g.floats(1<<30), g.floats(1.0/(1<<30)), g.floats(math.Inf(1))
	g.upTo(extras.length(), g.step64(), func(index reg.Register) {
		at, reached, sum := cursor{index}, slots.local(), slots.sum(g.VADDPD)
		g.fetchAhead(at, g.step64())
		slots.each(func(s slot) {
			sign := g.half()
			g.VPBROADCASTD(parts.entry(s).Offset(signOffset), sign)
			sum.add(g.do(g.VMAXPD, g.toFloat(g.do32(g.VPMULLD, sign, at.long(parts.row(s)))), zero))
			reached.set(s, sum.value)
		})
		var left value
		var drawOf func(word value) value
		if damped {
			left, drawOf = g.dampedTokens(sum.value, g.toFloat(degrees(at)), unit), words.dampedDraw(sum.value)
		} else {
			beyondFirst := g.do(g.VMAXPD, g.do(g.VSUBPD, sum.value, g.toFloat(degrees(at)), one), zero)
			left = g.do(g.VADDPD, g.round(g.do(g.VMULPD, beyondFirst, unit), towardsZero), one)
			reach := g.do(g.VMULPD, left, scale)
			drawOf = func(word value) value { return g.do(g.VMULPD, fractionOf(word), reach) }
		}
		keys := g.word("keys")
		distribute := func(give func(to operand.Mem, tokens value)) {
			var draws []value
			for range 4 {
				draw := drawOf(words.word(spread, g.key(operand.Mem{Base: keys})))
				draws = append(draws, g.choose(g.compare(left, above, zero), draw, never))
				g.update(g.VSUBPD, left, one)
				g.ADDQ(operand.U32(8), keys)
			}
			before := g.zero()
			slots.each(func(s slot) {
				taken := g.zero()
				for _, draw := range draws {
					g.addIf(taken, g.compare(draw, lessThan, reached.get(s)), one)
				}
				give(at.short(extras.row(s), 0), g.do(g.VSUBPD, taken, before))
				slots.carry(&before, taken)
			})
		}
		distribute(func(to operand.Mem, tokens value) { g.storeShorts(to, tokens) })
		g.while(func() { g.testAny(g.compare(left, above, zero)) }, func() {
			distribute(func(to operand.Mem, tokens value) {
				g.storeShorts(to, g.do(g.VADDPD, tokens, g.toFloat(g.widened(to))))
			})
		})
		g.update(g.VPADDD, spread, step)
	})
}
