package state

import (
	"math"
	"math/bits"

	"slosh/engine/internal/kernel/simd"
)

// Meter adds up |y| over edges. It counts in whole units, the smallest in which the
// largest flow fits 52 bits. So the order makes no difference, and whole tokens are exact.
type Meter struct {
	PerToken  float64
	high, low uint64
	sizer     simd.Sizer
	_         [64]byte // keeps the workers on separate cache lines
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
		m.addUnits(uint64(units))
		flows = flows[len(some):]
	}
}

func (m *Meter) addUnits(units uint64) {
	var carry uint64
	m.low, carry = bits.Add64(m.low, units, 0)
	m.high += carry
}

// Merge adds what another Meter of the same round has counted.
func (m *Meter) Merge(other *Meter) {
	m.addUnits(other.low)
	m.high += other.high
}

// Tokens returns the sum.
func (m *Meter) Tokens() float64 {
	const lowBits = 52 // both parts convert exactly, so the sum is rounded once
	upper, lower := m.high<<(64-lowBits)|m.low>>lowBits, m.low&(1<<lowBits-1)
	return (float64(float64(upper)*(1<<lowBits)) + float64(lower)) / m.PerToken
}

// MeterRow is Add on vectors. With outflows, it leaves out the negative flows.
func MeterRow[T simd.Flow](m *Meter, set *simd.Set, flows []T, outflows bool) {
	_, inUnits := any(flows).([]float64)
	for len(flows) > 0 {
		some := flows[:min(len(flows), simd.MostSizes)]
		sum := simd.Sum(&m.sizer, set, some, outflows, m.PerToken)
		if !inUnits {
			var high uint64
			high, sum = bits.Mul64(sum, uint64(m.PerToken))
			m.high += high
		}
		m.addUnits(sum)
		flows = flows[len(some):]
	}
}

// MeterArcs is the Metering of a state that stores each flow at both ends.
func MeterArcs[T simd.Flow](meters []Meter, set *simd.Set, flows *[]T) Phase {
	return InTasks(len(*flows), 1<<15, func(worker, first, end int) { MeterRow(&meters[worker], set, (*flows)[first:end], true) })
}

func (n *Network) Metering(meters []Meter) Phase {
	return n.ByEdge(func(worker, first, end int) { meters[worker].Add(n.Flow[first:end]) })
}
