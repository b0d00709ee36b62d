package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// block is simd.Block.
const block = 256

// swap16 flips the mask's lowest bit with a byte shuffle, its next bits with a
// permutation of 32-bit lanes, and the rest in the address.
func (g *generator) swap16() {
	g.begin("swap16", "dst, src []int16, mask int")
	dst, src, mask := g.slice("dst"), g.slice("src"), g.word("mask")
	inLane := g.XMM()
	g.VMOVQ(mask, inLane)
	count := func(k int) uint64 { return uint64(k) }
	longs := g.xor(g.do(g.VPSRLD, g.broadcast(g.VPBROADCASTD, inLane), by(1)), g.lanes(4, count))
	lowest := g.and(g.broadcast(g.VPBROADCASTB, inLane), g.shorts(0x0101))
	bytes := g.xor(g.do(g.VPADDB, lowest, lowest), g.lanes(1, count))
	g.ANDQ(operand.I32(-g.step16()), mask)
	g.along("dst", g.step16(), func(at cursor) {
		from := g.GP64()
		g.MOVQ(at.index, from)
		g.XORQ(mask, from)
		g.store(at.short(dst, 0), g.do(g.VPSHUFB, g.do(g.VPERMD, longs, cursor{from}.short(src, 0)), bytes))
	})
	g.end()
}

func (g *generator) send16() {
	g.begin("send16", "flows, parts []int16, degree int, first uint32, keys *Keys")
	flows, parts, matrix := g.slice("flows"), g.slice("parts"), g.word("degree")
	d := g.newSampler()
	inLane := g.XMM()
	g.VMOVQ(matrix, inLane)
	roundUp := g.keep(g.do(g.VPSUBW, g.shorts(1<<14-1), g.broadcast(g.VPBROADCASTW, inLane)))
	g.IMUL3Q(operand.U32(block), matrix, matrix)
	zero, one, minusOne := g.shorts(0), g.shorts(1), g.shorts(-1)
	edges := func(body func(at cursor)) { g.upTo(matrix, block, func(index reg.Register) { body(cursor{index}) }) }

	g.upTo(operand.U32(block), g.step16(), func(reg.Register) {
		// The sum of the parts needs 19 bits. It wraps around in sum, and coarse keeps its top.
		sum, coarse := g.zero(), g.zero()
		edges(func(at cursor) {
			part := g.do(g.VPMAXSW, at.short(parts, 0), zero)
			g.update(g.VPADDW, sum, part)
			g.update(g.VPADDW, coarse, g.do(g.VPSRLW, part, by(7)))
			g.store(at.short(flows, 0), g.do(g.VPMAXSW, at.short(flows, 0), zero))
		})
		rest := g.do(g.VPADDW, g.do(g.VPSUBW, sum, g.do(g.VPSLLW, coarse, by(7))), roundUp)
		count := g.do(g.VPMAXSW, g.do(g.VPSRLW, g.do(g.VPADDW, coarse, g.do(g.VPSRLW, rest, by(7))), by(7)), one)
		minusReciprocal := g.minusReciprocal(count)
		last := g.load(minusOne)
		edges(func(at cursor) {
			minusPart := g.do(g.VPMINSW, g.do(g.VPSUBW, zero, at.short(parts, 0)), zero)
			g.update(g.VPADDSW, last, g.chance(minusPart, minusReciprocal))
			g.store(at.short(parts, 0), last)
		})
		g.sendByFours(d, count, flows, parts, edges)
		d.advance()
		g.ADDQ(operand.U32(g.bytes), flows)
		g.ADDQ(operand.U32(g.bytes), parts)
	})
	g.end()
}

// sendByFours adds four tokens at a time to the flows, until no node has any left.
func (g *generator) sendByFours(d *sampler, left value, flows, lasts reg.Register, edges func(func(at cursor))) {
	keys, again := g.word("keys"), g.label("again")
	g.Label(again)
	var tokens []token
	for word := range 2 {
		a, b := d.draws(g.key(operand.Mem{Base: keys, Disp: 8 * word}))
		tokens = append(tokens, g.tokenIf(a, left, g.shorts(2*word)), g.tokenIf(b, left, g.shorts(2*word+1)))
	}
	four, minusOne := g.shorts(4), g.shorts(-1)
	before := g.do(g.VPSUBW, g.zero(), g.do(g.VPMINSW, left, four))
	edges(func(at cursor) {
		after := g.beyond(tokens, g.load(at.short(lasts, 0)), minusOne)
		g.store(at.short(flows, 0), g.do(g.VPADDW, g.do(g.VPSUBW, after, before), at.short(flows, 0)))
		g.VMOVUPS(after, before)
	})
	g.ADDQ(operand.U32(16), keys)
	g.update(g.VPSUBUSW, left, four)
	g.testShorts(left)
	g.JNZ(operand.LabelRef(again))
}

func (g *generator) net16() {
	g.begin("net16", "ours, theirs []int16")
	ours, theirs := g.slice("ours"), g.slice("theirs")
	g.along("ours", g.step16(), func(at cursor) {
		leaves, arrives := g.load(at.short(ours, 0)), g.load(at.short(theirs, 0))
		g.store(at.short(ours, 0), g.do(g.VPSUBW, leaves, arrives))
		g.store(at.short(theirs, 0), g.do(g.VPSUBW, arrives, leaves))
	})
	g.end()
}

func (g *generator) traffic16() {
	g.begin("traffic16", "out, in, flows []int16")
	out, in, flows, zero := g.slice("out"), g.slice("in"), g.slice("flows"), g.zero()
	g.along("out", g.step16(), func(at cursor) {
		sent, received := g.load(at.short(out, 0)), g.load(at.short(in, 0))
		g.along("flows", block, func(row cursor) {
			flow := g.load(row.short(flows, 0))
			g.update(g.VPADDW, sent, g.do(g.VPMAXSW, flow, zero))
			g.update(g.VPSUBW, received, g.do(g.VPMINSW, flow, zero))
		})
		g.store(at.short(out, 0), sent)
		g.store(at.short(in, 0), received)
		g.ADDQ(operand.U32(g.bytes), flows)
	})
	g.end()
}

func (g *generator) move16() {
	g.begin("move16", "load, out, in []int16, t *Tally")
	load, out, in := g.slice("load"), g.slice("out"), g.slice("in")
	tally, save := g.tally("transient16", "traffic16")
	g.along("load", g.step16(), func(at cursor) {
		transient := g.do(g.VPSUBW, at.short(load, 0), at.short(out, 0))
		g.store(at.short(load, 0), g.do(g.VPADDW, transient, at.short(in, 0)))
		g.update(g.VPMINSW, tally[0], transient)
		g.update(g.VPMAXSW, tally[1], g.do(g.VPMAXSW, at.short(out, 0), at.short(in, 0)))
	})
	save()
	g.end()
}
