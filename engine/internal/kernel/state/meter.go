package state

import (
	"math"
	"math/bits"
)

// Meter adds up |y| over edges. It counts in whole units, the smallest in which the
// largest flow fits 52 bits. So the order makes no difference, and whole tokens are exact.
type Meter struct {
	PerToken  float64
	high, low uint64
	Lanes     [8]uint64 // scratch space for vector routines
	_         [64]byte  // keeps the workers on separate cache lines
}

// NewMeter returns an empty Meter for the flows of a round with this Stats.Traffic.
func NewMeter(largest float64) Meter {
	_, exponent := math.Frexp(largest)
	return Meter{PerToken: math.Ldexp(1, 52-max(exponent, -900))}
}

// Add counts the flows, each rounded down to a unit.
func (m *Meter) Add(flows []float64) {
	for len(flows) > 0 {
		var units int64
		some := flows[:min(len(flows), 1<<10)] // their sum fits
		for _, y := range some {
			units += int64(math.Abs(y) * m.PerToken)
		}
		m.AddUnits(uint64(units))
		flows = flows[len(some):]
	}
}

// AddUnits counts a number of units.
func (m *Meter) AddUnits(units uint64) {
	var carry uint64
	m.low, carry = bits.Add64(m.low, units, 0)
	m.high += carry
}

// AddTokens counts whole tokens.
func (m *Meter) AddTokens(tokens uint64) {
	high, low := bits.Mul64(tokens, uint64(m.PerToken))
	m.high += high
	m.AddUnits(low)
}

// Merge adds what another Meter of the same round has counted.
func (m *Meter) Merge(other *Meter) {
	m.AddUnits(other.low)
	m.high += other.high
}

// Tokens returns the sum.
func (m *Meter) Tokens() float64 {
	const lowBits = 52 // both parts convert exactly, so the sum is rounded once
	upper, lower := m.high<<(64-lowBits)|m.low>>lowBits, m.low&(1<<lowBits-1)
	return (float64(float64(upper)*(1<<lowBits)) + float64(lower)) / m.PerToken
}
