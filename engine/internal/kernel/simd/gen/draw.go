package main

import (
	"math"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"slosh/engine/internal/random"
)

// sampler makes the draws of a vector of consecutive nodes. A word needs a 32-bit
// lane, so even and odd nodes are hashed apart and interleaved afterwards.
type sampler struct {
	*generator
	even                  value // node·Weyl for the even nodes
	weyl, stride          value
	first, second         value
	lowHalves, highHalves value // with AVX-512, the indices that interleave them
}

func (g *generator) newSampler() *sampler {
	d := &sampler{
		generator: g, weyl: g.longs(random.Weyl), stride: g.longs(uint32(g.step16()) * random.Weyl),
		first: g.longs(random.Multiplier1), second: g.longs(random.Multiplier2),
	}
	if g.avx512() {
		halves := func(half int) value { return g.lanes(2, func(k int) uint64 { return uint64(k&1*32 + k&^1 + half) }) }
		d.lowHalves, d.highHalves = halves(0), halves(1)
	}
	first := g.XMM()
	g.VMOVD(g.Load(g.Param("first"), g.GP32()), first)
	nodes := g.do(g.VPADDD, g.broadcast(g.VPBROADCASTD, first), g.lanes(4, func(k int) uint64 { return uint64(2 * k) }))
	d.even = g.do(g.VPMULLD, nodes, d.weyl)
	return d
}

func (d *sampler) advance() { d.update(d.VPADDD, d.even, d.stride) }

// key is a random.Key in every lane.
type key struct{ offset, mask value }

func (g *generator) key(at operand.Mem) key {
	return key{g.broadcast(g.VPBROADCASTD, at), g.broadcast(g.VPBROADCASTD, at.Offset(4))}
}

// keyParameter returns one of the keys that the parameter key points to.
func (g *generator) keyParameter(index int) key {
	return g.key(operand.Mem{Base: g.word("key"), Disp: 8 * index})
}

// draws returns the two 15-bit draws that a key gives each node.
func (d *sampler) draws(k key) (value, value) {
	hash := func(h value) value {
		h = d.do(d.VPMULLD, d.xor(h, d.do(d.VPSRLD, h, by(16))), d.first)
		shifted := d.do(d.VPSRLD, h, by(15))
		if d.avx512() {
			return d.do(d.VPMULLD, d.ternary(bitA^bitB^bitC, h, shifted, k.mask), d.second)
		}
		return d.do(d.VPMULLD, d.xor(d.xor(h, k.mask), shifted), d.second)
	}
	start := d.do(d.VPADDD, d.even, k.offset)
	even, odd := hash(start), hash(d.do(d.VPADDD, start, d.weyl))
	var high, low value
	if d.avx512() {
		high, low = d.load(d.highHalves), even
		d.VPERMI2W(odd, even, high)
		d.VPERMT2W(odd, d.lowHalves, low)
	} else {
		high, low = d.vector(), d.vector()
		d.VPBLENDW(by(0xaa), odd, d.do(d.VPSRLD, even, by(16)), high)
		d.VPBLENDW(by(0xaa), d.do(d.VPSLLD, odd, by(16)), even, low)
	}
	return d.do(d.VPSRLW, high, by(1)), d.do(d.VPSRLW, d.xor(low, high), by(1))
}

func (d *sampler) fourDraws(keys []key) []value {
	a, b := d.draws(keys[0])
	c, e := d.draws(keys[1])
	return []value{a, b, c, e}
}

// token is one draw per node. Where a node has no such token, AVX-512 masks the
// lane and AVX2 has −1 in it.
type token struct {
	draw   value
	exists reg.OpmaskVirtual // nil if every node has it
}

// tokenIf keeps a draw for the nodes where count exceeds index.
func (g *generator) tokenIf(draw, count, index value) token {
	if g.avx512() {
		exists := g.K()
		g.VPCMPGTW(index, count, exists)
		return token{draw, exists}
	}
	missing := g.do(g.VPCMPEQW, g.do(g.VPMINSW, count, index), count)
	return token{draw: g.or(draw, missing)}
}

// beyond returns minus the number of tokens whose draw exceeds last, the
// highest draw that the edges so far take.
func (g *generator) beyond(tokens []token, last, minusOne value) value {
	if !g.avx512() {
		count := g.do(g.VPCMPGTW, tokens[0].draw, last)
		for _, t := range tokens[1:] {
			g.update(g.VPADDW, count, g.do(g.VPCMPGTW, t.draw, last))
		}
		return count
	}
	count := g.vector()
	for k, t := range tokens {
		passes := g.K()
		if t.exists == nil {
			g.VPCMPGTW(last, t.draw, passes)
		} else {
			g.VPCMPGTW(last, t.draw, t.exists, passes)
		}
		if k == 0 {
			g.VPMOVM2W(passes, count)
		} else {
			g.VPADDW(minusOne, count, passes, count)
		}
	}
	return count
}

// chance is state.Chance, from minus the part and minus the reciprocal: 2¹⁵
// itself has no place in a signed lane.
func (g *generator) chance(minusPart, minusReciprocal value) value {
	return g.do(g.VPMULHRSW, g.do(g.VPADDW, minusPart, minusPart), minusReciprocal)
}

// drawLanes distributes the tokens four at a time. Up to degree 4 that is all of them.
func (g *generator) drawLanes() {
	g.begin("drawLanes", "extras, parts []Slot[int16], first uint32, keys *Keys, next *Prefetch")
	g.byDegree("parts", []int{4, 6}, func(slots *slots) {
		extras, parts := slots.table("extras", nil).hoisted(), slots.table("parts", nil).hoisted()
		keys := g.firstKeys(2)
		d := g.newSampler()
		zero, minusOne, count := g.shorts(0), g.shorts(-1), g.tokenCounter(slots)
		small := map[int]value{-1: minusOne, 0: zero, 1: g.sharedShorts(1), 2: g.sharedShorts(2), 3: g.sharedShorts(3)}
		// With registers to spare, the first draws are made a turn early, as all else waits for them.
		var early []value
		if g.avx512() {
			early = d.fourDraws(keys)
		}
		g.upTo(extras.length(), g.step16(), func(index reg.Register) {
			at, held := cursor{index}, slots.localIn(slots.atMost(4) || g.avx512())
			g.fetchAhead(at, g.step16())
			sum, coarse := slots.sum(g.VPADDW), slots.sum(g.VPADDW)
			slots.each(func(s slot) {
				signed := at.short(parts.row(s), 0)
				var minusPart value
				switch {
				case slots.count == 0:
					minusPart = g.do(g.VPSUBW, zero, g.do(g.VPMULLW, g.broadcast(g.VPBROADCASTW, parts.entry(s).Offset(signOffset)), signed))
				case s.number%2 == 0:
					minusPart = signed
				default:
					minusPart = g.do(g.VPSUBW, zero, signed)
				}
				minusPart = g.do(g.VPMINSW, minusPart, zero)
				if sum.add(minusPart); !slots.atMost(4) {
					coarse.add(g.do(g.VPSRAW, minusPart, by(7)))
				}
				held.set(s, minusPart)
			})
			more, minusReciprocal := count(sum.value, coarse.value)
			// distribute gives out a node's next tokens: as many as left says, and one more if all have one.
			distribute := func(draws []value, left value, allHaveOne bool, last func(slot) value, give func(to, tokens value)) {
				var tokens []token
				if allHaveOne {
					tokens, draws = []token{{draw: draws[0]}}, draws[1:]
				}
				for t, draw := range draws {
					tokens = append(tokens, g.tokenIf(draw, left, small[t]))
				}
				if !slots.atMost(4) {
					left = g.do(g.VPMINSW, left, g.sharedShorts(len(draws)))
				}
				before := g.do(g.VPSUBW, small[len(draws)-4], left)
				slots.each(func(s slot) {
					after := g.beyond(tokens, last(s), minusOne)
					give(at.short(extras.row(s), 0), g.do(g.VPSUBW, after, before))
					slots.carry(&before, after)
				})
			}
			last := g.load(minusOne)
			draws := early
			if early == nil {
				draws = d.fourDraws(keys)
			}
			distribute(draws, more, true, func(s slot) value {
				slots.carry(&last, g.do(g.VPADDSW, g.chance(g.register(held.get(s)), minusReciprocal), last))
				if !slots.atMost(4) {
					held.set(s, last)
				}
				return last
			}, g.store)
			if !slots.atMost(4) {
				left, next := g.do(g.VPSUBUSW, more, g.sharedShorts(3)), g.word("keys")
				g.while(func() { g.testShorts(left) }, func() {
					g.ADDQ(operand.U32(16), next)
					distribute(d.fourDraws([]key{g.key(operand.Mem{Base: next}), g.key(operand.Mem{Base: next, Disp: 8})}), left, false,
						func(s slot) value { return g.register(held.get(s)) },
						func(to, tokens value) { g.store(to, g.do(g.VPADDW, tokens, to)) })
					g.update(g.VPSUBUSW, left, g.sharedShorts(4))
				})
			}
			if d.advance(); early != nil {
				for t, draw := range d.fourDraws(keys) {
					g.VMOVUPS(draw, early[t])
				}
			}
		})
	})
}

// sharedLongs and sharedShorts are constants that stay in memory, where registers are scarce.
func (g *generator) sharedLongs(v uint32) value {
	return g.data(4, func(int) uint64 { return uint64(v) })
}

func (g *generator) sharedShorts(v int) value {
	return g.data(2, func(int) uint64 { return uint64(v) })
}

// testShorts clears the zero flag if some lane is not zero.
func (g *generator) testShorts(v value) {
	if g.avx512() {
		some := g.K()
		g.VPTESTMW(v, v, some)
		g.KORTESTD(some, some)
	} else {
		g.VPTEST(v, v)
	}
}

// firstKeys keeps the first entries of the parameter keys.
func (g *generator) firstKeys(count int) (keys []key) {
	for k := range count {
		loaded := g.key(operand.Mem{Base: g.word("keys"), Disp: 8 * k})
		keys = append(keys, key{g.keep(loaded.offset), g.keep(loaded.mask)})
	}
	return keys
}

// tokenCounter returns the code for state.Tokens − 1 and −state.Reciprocal. It takes
// the sum of minus the parts. Above degree 4 that wraps around, and coarse, the sum of
// the same shifted by 7 bits, keeps its top.
func (g *generator) tokenCounter(slots *slots) func(sum, coarse value) (more, minusReciprocal value) {
	slack := g.keep(g.do(g.VPADDW, g.broadcast(g.VPBROADCASTW, slots.countInLane()), g.sharedShorts(1)))
	minusReciprocals := func(period int) value {
		return g.data(2, func(k int) uint64 { return uint64(-((1<<15 + (k%period+1)/2) / (k%period + 1))) })
	}
	return func(sum, coarse value) (more, minusReciprocal value) {
		if slots.atMost(4) {
			more = g.do(g.VPSRLW, g.do(g.VPSUBUSW, g.do(g.VPSUBW, g.sharedShorts(0), sum), slack), by(14))
		} else {
			rest := g.do(g.VPSUBW, g.do(g.VPSLLW, coarse, by(7)), sum, slack)
			more = g.do(g.VPMAXSW, g.do(g.VPSRAW, g.do(g.VPSUBW, g.do(g.VPSRAW, rest, by(7)), coarse), by(7)), g.sharedShorts(0))
		}
		switch {
		case g.avx512():
			return more, g.do(g.VPERMW, more, minusReciprocals(32))
		case slots.atMost(8):
			bytes := g.do(g.VPADDW, g.do(g.VPMULLW, more, g.sharedShorts(0x0202)), g.sharedShorts(0x0100))
			return more, g.do(g.VPSHUFB, minusReciprocals(8), bytes)
		default:
			return more, g.minusReciprocal(g.do(g.VPADDW, more, g.sharedShorts(1)))
		}
	}
}

// minusReciprocal is −state.Reciprocal, by division.
func (g *generator) minusReciprocal(count value) value {
	divide := func(unpack instruction) value {
		tokens := g.do(unpack, count, g.sharedShorts(0))
		g.VCVTDQ2PS(tokens, tokens)
		quotient := g.do(g.VDIVPS, g.sharedLongs(math.Float32bits(-(1 << 15))), tokens)
		g.VCVTPS2DQ(quotient, quotient)
		return quotient
	}
	return g.do(g.VPACKSSDW, divide(g.VPUNPCKLWD), divide(g.VPUNPCKHWD))
}
