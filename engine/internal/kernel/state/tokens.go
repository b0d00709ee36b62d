package state

import (
	"math"
	"math/bits"

	"slosh/engine/internal/random"
)

// This file has the arithmetic of the paper's rounding. A scheduled flow is split into
// whole tokens and a fractional part in fixed point. With r the sum of a node's parts,
// the node draws ⌈r⌉ extra tokens, each of which takes an edge or stays.
//
// Lane arithmetic does this in 16 bits, for regular graphs of small degree. Fine
// arithmetic does it for all others, where a high degree can make the parts tiny.

const (
	// PartBits is the precision of a part in lane arithmetic, and PartOne is 1 in that format.
	PartBits = 14
	PartOne  = 1 << PartBits
	// MaxDegree is the highest degree that lane arithmetic is precise enough for.
	MaxDegree = 32
	// FineBits is the precision of a part in fine arithmetic.
	FineBits = 30
)

// Split rounds a flow to the nearest 1/one, ties to even, and returns its whole
// tokens and the remaining part in units of 1/one. Both have the flow's sign.
func Split(flow, one, unit float64) (whole float64, part int32) {
	scaled := math.RoundToEven(flow * one)
	whole = math.Trunc(scaled * unit)
	return whole, int32(scaled - float64(whole*one))
}

// Tokens returns ⌈r⌉, and at least 1, for a node whose outgoing parts add up to
// sum. Each part may be a unit too large, which must not add a token when r is whole.
func Tokens(sum int64, degree int, bits uint) int {
	return 1 + int(max(sum-int64(degree)-1, 0)>>bits)
}

// Reciprocal returns 1/tokens in units of 2⁻¹⁵.
func Reciprocal(tokens int) int32 { return reciprocals[tokens] }

var reciprocals = func() (table [MaxDegree + 1]int32) {
	for k := int32(1); k <= MaxDegree; k++ {
		table[k] = (1<<15 + k/2) / k
	}
	return table
}()

// Chance returns the probability, in units of 2⁻¹⁵, that a token takes an edge in lane arithmetic.
func Chance(part, reciprocal int32) int32 { return (part*reciprocal + 1<<13) >> 14 }

// Keys holds the keys of one round: each gives every node a word, or two draws.
type Keys [MaxDegree]random.Key

// Draw returns the 15-bit draw of one of a node's tokens. The token takes the
// first edge at which the running sum of chances exceeds it, or else stays.
func (k *Keys) Draw(node uint32, token int) int32 {
	return int32(k[token>>1].Word(node) >> (17 - 16*uint(token&1)) & 0x7fff)
}

// FineDraw turns a word into the draw of one of a node's tokens, in fine arithmetic.
func FineDraw(word uint32, tokens int) int64 { return int64(word) * int64(tokens) >> (32 - FineBits) }

// DampedTokens returns ⌊r⌋ for a node whose outgoing parts add up to sum. Each part
// may be a unit too small, which must not cost a token when r is whole.
func DampedTokens(sum int64, degree int) int { return int((sum + int64(degree)) >> FineBits) }

// DampedDraw turns a word into a draw below the sum, so that the token takes some edge.
func DampedDraw(word uint32, sum int64) int64 {
	draw, _ := bits.Mul64(uint64(word)<<32, uint64(sum))
	return int64(draw)
}

// FirstAbove returns the index of the first of the ascending sums that exceeds
// a draw. It does not branch on them, as half of such branches would be mispredicted.
func FirstAbove(sums []int64, draw int64) int32 {
	first := 0
	for n := len(sums); n > 1; n -= n >> 1 {
		half := n >> 1
		first += half &^ int((draw-sums[first+half-1])>>63)
	}
	return int32(first)
}
