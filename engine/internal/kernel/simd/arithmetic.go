package simd

import (
	"math"

	"slosh/engine/internal/random"
)

const (
	// PartBits is the precision of a scheduled flow's fractional part.
	PartBits = 14
	// MaxDegree is the most edges a node may have for this precision to serve.
	MaxDegree = 32
	// Short bounds the flows and gaps that use the short coefficients.
	Short = 1 << 15

	partOne  = 1 << PartBits
	shortOne = 1 << 30
)

// Coefficients turn an edge's previous flow and load gap into its scheduled flow.
type Coefficients struct {
	memory, beta, divisor float64
	recall                float64 // β if the previous flow counts at all, else 0
	// β−1 and β·α rounded to 2⁻³⁰. On operands below Short they are off by less
	// than half of the last part bit, and their products are exact both in
	// float64 and in pairs of 16-bit limbs.
	shortMemory, shortPull float64
	high, low              [2]int16
}

// NewCoefficients returns the coefficients for β and α = 1/divisor.
func NewCoefficients(beta, divisor float64) Coefficients {
	c := Coefficients{memory: beta - 1, beta: beta, divisor: divisor, recall: beta * float64(Count(beta != 1))}
	memory, pull := math.Round(c.memory*shortOne), math.Round(beta/divisor*shortOne)
	c.shortMemory, c.shortPull = memory/shortOne, pull/shortOne
	for k, scaled := range [2]int64{int64(memory), int64(pull)} {
		c.low[k] = int16(scaled)
		c.high[k] = int16((scaled - int64(c.low[k])) >> 16)
	}
	return c
}

// Divisor returns 1/α.
func (c *Coefficients) Divisor() float64 { return c.divisor }

// Exact returns (β−1)·previous + β·gap/divisor. It divides, because a product
// with 1/divisor would miss whole results, and it converts the product, because
// some processors would otherwise fuse it with the sum.
func (c *Coefficients) Exact(previous, gap, divisor float64) float64 {
	return float64(c.memory*previous) + c.beta*gap/divisor
}

// Scheduled returns the scheduled flow as lane arithmetic defines it.
func (c *Coefficients) Scheduled(previous, gap float64) float64 {
	if previous*previous < Short*Short && gap*gap < Short*Short {
		return float64(c.shortMemory*previous) + float64(c.shortPull*gap)
	}
	return c.Exact(previous, gap, c.divisor)
}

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

// Chance returns the probability, in units of 2⁻¹⁵, that a token takes an edge.
func Chance(part, reciprocal int32) int32 { return (part*reciprocal + 1<<13) >> 14 }

// Keys holds the keys of one round: each gives every node a word, or two draws.
type Keys [MaxDegree]random.Key

// Draw returns the 15-bit draw of one of a node's tokens. The token takes the
// first edge at which the running sum of chances exceeds it, or else stays.
func (k *Keys) Draw(node uint32, token int) int32 {
	return int32(k[token>>1].Word(node) >> (17 - 16*uint(token&1)) & 0x7fff)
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
