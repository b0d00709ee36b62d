package state

import "math"

const (
	// Int16Limit bounds the numbers that fit 16 bits.
	Int16Limit = 1 << 15
	// CoefficientOne is 1 in the fixed-point format of lane arithmetic's coefficients.
	CoefficientOne = 1 << 30
)

// Coefficients turn an edge's previous flow and its gap, the difference in load per
// speed between its ends, into its scheduled flow Ŷ. The assembly reads these fields.
type Coefficients struct {
	Momentum, Beta, Divisor float64 // β−1, β and 1/α
	ErrorWeight             float64 // of the previous flow in Snap's bound: β, or 0 if β is 1
	// These are β−1 and β·α, rounded to 2⁻³⁰. On operands below Int16Limit, they change Ŷ by
	// less than 2⁻¹⁵, and their products are exact both in float64 and in pairs of 16-bit integers.
	RoundedMomentum, RoundedGain float64
	High, Low                    [2]int16 // the halves of those two, in fixed point
}

// NewCoefficients returns the coefficients for β and α = 1/divisor.
func NewCoefficients(beta, divisor float64) Coefficients {
	c := Coefficients{Momentum: beta - 1, Beta: beta, Divisor: divisor, ErrorWeight: beta * float64(Count(beta != 1))}
	momentum, gain := math.Round(c.Momentum*CoefficientOne), math.Round(beta/divisor*CoefficientOne)
	c.RoundedMomentum, c.RoundedGain = momentum/CoefficientOne, gain/CoefficientOne
	for k, scaled := range [2]int64{int64(momentum), int64(gain)} {
		c.Low[k] = int16(scaled)
		c.High[k] = int16((scaled - int64(c.Low[k])) >> 16)
	}
	return c
}

// Exact returns (β−1)·previous + β·gap/divisor. It divides, because a product
// with 1/divisor would miss whole results, and it converts the product, because
// some processors would otherwise fuse it with the sum.
func (c *Coefficients) Exact(previous, gap, divisor float64) float64 {
	return float64(c.Momentum*previous) + c.Beta*gap/divisor
}

// InLanes returns the scheduled flow as lane arithmetic defines it.
func (c *Coefficients) InLanes(previous, gap float64) float64 {
	if previous*previous < Int16Limit*Int16Limit && gap*gap < Int16Limit*Int16Limit {
		return float64(c.RoundedMomentum*previous) + float64(c.RoundedGain*gap)
	}
	return c.Exact(previous, gap, c.Divisor)
}

// Snap is Exact for the gap here − there, but returns a whole or half number
// if the result is within float64's rounding error of one.
func (c *Coefficients) Snap(previous, here, there, divisor float64, speeds bool) float64 {
	flow, operands := c.Exact(previous, here-there, divisor), math.Abs(here-there)
	if speeds {
		operands = 2 * (math.Abs(here) + math.Abs(there))
	}
	nearest := float64(math.RoundToEven(2*flow) / 2)
	errorBound := c.Beta * operands / divisor
	if c.Beta != 1 {
		errorBound += float64(math.Abs(c.Beta * previous))
	}
	if math.Abs(flow-nearest) <= 0x1p-51*errorBound {
		return nearest
	}
	return flow
}

// CapMargin returns the factor on the flows of a node that are scaled down to its load.
// It exceeds the error of adding them up again, so that idealized flows stay below
// the load, and flows that should be whole are not rounded down.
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

// Count returns 1 for true and 0 for false. It compiles without a branch.
func Count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
