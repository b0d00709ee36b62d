package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"

	"slosh/engine/internal/random"
)

// hasher makes the random words of nodes with any numbers. A node has a 64-bit
// lane, and so gets two words at a time.
type hasher struct {
	*generator
	weyl, first, second, lowHalf, twoTo52 value
}

func (g *generator) newHasher() *hasher {
	return &hasher{g, g.longs(random.Weyl), g.longs(random.Multiplier1), g.longs(random.Multiplier2), g.quads(1<<32 - 1), g.floats(1 << 52)}
}

// shuffled picks, in each 16 bytes, the 32-bit lanes that the pairs of bits name.
func (h *hasher) shuffled(v value, lanes uint8) value {
	result := h.vector()
	h.VPSHUFD(by(lanes), v, result)
	return result
}

// spread returns node·Weyl in both halves of each lane.
func (h *hasher) spread(numbers operand.Mem) value {
	return h.do(h.VPMULLD, h.shuffled(h.broadcast(h.VPMOVZXDQ, numbers), 0b10_10_00_00), h.weyl)
}

// words is random.Key.Word in each half.
func (h *hasher) words(spread, offset, mask value) value {
	fold := func(v value, bits uint8) value { return h.xor(v, h.do(h.VPSRLD, v, by(bits))) }
	v := h.do(h.VPMULLD, fold(h.do(h.VPADDD, spread, offset), 16), h.first)
	if h.avx512() {
		return fold(h.do(h.VPMULLD, h.ternary(bitA^bitB^bitC, v, h.do(h.VPSRLD, v, by(15)), mask), h.second), 16)
	}
	return fold(h.do(h.VPMULLD, h.xor(fold(v, 15), mask), h.second), 16)
}

// pair returns the words of the next two keys, and moves on.
func (h *hasher) pair(spread value, keys reg.Register) value {
	both := h.vector()
	if h.avx512() {
		h.VBROADCASTI32X4(operand.Mem{Base: keys}, both)
	} else {
		h.VBROADCASTI128(operand.Mem{Base: keys}, both)
	}
	h.ADDQ(operand.U32(16), keys)
	return h.words(spread, h.shuffled(both, 0b10_00_10_00), h.shuffled(both, 0b11_01_11_01))
}

func (h *hasher) low(words value) value  { return h.float(h.and(words, h.lowHalf)) }
func (h *hasher) high(words value) value { return h.float(h.do(h.VPSRLQ, words, by(32))) }

// float converts whole numbers below 2⁵².
func (h *hasher) float(v value) value {
	if h.avx512() {
		return h.broadcast(h.VCVTQQ2PD, v)
	}
	return h.do(h.VSUBPD, h.or(v, h.twoTo52), h.twoTo52)
}
