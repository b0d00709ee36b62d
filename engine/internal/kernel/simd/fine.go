package simd

import (
	"math"
	"math/bits"
)

// FineBits is the precision of fractional parts outside lane arithmetic, where
// a high degree can make them tiny.
const FineBits = 30

// FineDraw turns a word into the draw of one of a node's tokens.
func FineDraw(word uint32, tokens int) int64 { return int64(word) * int64(tokens) >> (32 - FineBits) }

// DampedTokens returns ⌊r⌋ for a node whose outgoing parts add up to sum. Each part
// may be a unit too small, which must not cost a token when r is whole.
func DampedTokens(sum int64, degree int) int { return int((sum + int64(degree)) >> FineBits) }

// DampedDraw turns a word into a draw below the sum, so that the token takes some edge.
func DampedDraw(word uint32, sum int64) int64 {
	draw, _ := bits.Mul64(uint64(word)<<32, uint64(sum))
	return int64(draw)
}

// Snap is Exact between two heights, but forgives what float64 may have lost on
// the way to a whole or half number.
func (c *Coefficients) Snap(previous, here, there, divisor float64, speeds bool) float64 {
	flow, operands := c.Exact(previous, here-there, divisor), math.Abs(here-there)
	if speeds {
		operands = 2 * (math.Abs(here) + math.Abs(there))
	}
	nearest := float64(math.RoundToEven(2*flow) / 2)
	doubt := c.beta * operands / divisor
	if c.beta != 1 {
		doubt += float64(math.Abs(c.beta * previous))
	}
	if math.Abs(flow-nearest) <= 0x1p-51*doubt {
		return nearest
	}
	return flow
}

// CapMargin returns the factor on the flows of a node that are scaled to its load.
// It outweighs the error of adding them up again. Idealized flows stay below the
// load by it; whole ones reach a whole number by it.
func CapMargin(degree int, load float64, idealized bool) float64 {
	margin := 1 + float64(float64(degree+2)*0x1p-52)
	switch {
	case !idealized:
		return margin
	case load < 0x1p-900:
		return 0 // near underflow, errors are no longer relative
	default:
		return 1 / margin
	}
}

// Positive is max(v, 0) without a branch.
func Positive(v float64) float64 { return float64(0.5 * (float64(v) + math.Abs(v))) }
