package main

import (
	"github.com/mmcloughlin/avo/reg"
)

// The immediates of comparisons and roundings.
const (
	equal, lessThan, atMost, atLeast, above = 0x00, 0x11, 0x12, 0x1d, 0x1e
	toEven, upwards, towardsZero            = 0x08, 0x0a, 0x0b
)

// step64 is the number of float64 lanes.
func (g *generator) step64() int { return g.bytes / 8 }

// half returns a register with as many 32-bit lanes as a vector has float64 ones.
func (g *generator) half() reg.VecVirtual {
	if g.avx512() {
		return g.YMM()
	}
	return g.XMM()
}

func (g *generator) round(v value, mode uint8) value {
	result := g.vector()
	g.either(g.VRNDSCALEPD, g.VROUNDPD)(by(mode), v, result)
	return result
}

// compare returns a mask register with AVX-512, and a vector of ones and zeros with AVX2.
func (g *generator) compare(a value, relation uint8, b value) value {
	var result value = g.vector()
	if g.avx512() {
		result = g.K()
	}
	g.VCMPPD(by(relation), b, a, result)
	return result
}

// split is state.Split.
func (g *generator) split(flow, one, unit value) (tokens, rest value) {
	scaled := g.round(g.do(g.VMULPD, flow, one), toEven)
	tokens = g.round(g.do(g.VMULPD, scaled, unit), towardsZero)
	return tokens, g.do(g.VSUBPD, scaled, g.do(g.VMULPD, tokens, one))
}

// move64 applies traffic to loads in memory, and updates the tallies of transient loads and traffic.
func (g *generator) move64(load, out, in value, tally []value) {
	transient := g.do(g.VSUBPD, load, out)
	g.store(load, g.do(g.VADDPD, transient, in))
	g.update(g.VMINPD, tally[0], transient)
	g.update(g.VMAXPD, tally[1], g.do(g.VMAXPD, out, in))
}

func (g *generator) coefficient(name string) value {
	return g.broadcast(g.VBROADCASTSD, field(g.word("c"), "Coefficients_"+name))
}

// choose returns yes in the lanes where a comparison holds, and no in the others.
func (g *generator) choose(holds, yes, no value) value {
	result := g.vector()
	if g.avx512() {
		g.VBLENDMPD(yes, g.register(no), holds, result)
	} else {
		g.VBLENDVPD(holds, yes, g.register(no), result)
	}
	return result
}

// number returns a float64 parameter in every lane.
func (g *generator) number(name string) value {
	return g.keep(g.broadcast(g.VBROADCASTSD, g.Load(g.Param(name), g.XMM())))
}

// The bits of a float64.
const signBit, magnitudeBits = 1 << 63, 1<<63 - 1

// storeShorts stores whole float64 numbers in a row of int16.
func (g *generator) storeShorts(to, v value) {
	if longs := g.toIndex(v); g.avx512() {
		g.VPMOVDW(longs, to)
	} else {
		g.VPACKSSDW(longs, longs, longs)
		g.VMOVQ(longs, to)
	}
}
