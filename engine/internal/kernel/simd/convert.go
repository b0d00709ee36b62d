package simd

import (
	"math"

	"slosh/engine/internal/kernel/state"
)

// converters has the routines that read and write stored rows outside a round. They take
// whole vectors only.
type converters struct {
	unpack func(dst []float64, stored []int16, origin float64)
	pack   func(stored []int16, src []float64, origin float64)
	// These add up the larger of y and back·y, the first in units.
	units  func(flows []float64, back, perToken float64, sums *laneSums)
	tokens func(flows []int16, back int32, sums *laneSums)
}

type laneSums = [8]uint64

// Unpack fills dst with loads that are stored as counted from an origin. In float64 that is 0.
func Unpack[T Number](set *Set, dst []float64, stored []T, origin float64) {
	switch vectors := len(dst) &^ (Width - 1); stored := any(stored[:len(dst)]).(type) {
	case []int16:
		set.converters.unpack(dst[:vectors], stored, origin)
		unpack(dst[vectors:], stored[vectors:], origin)
	case []float64:
		Copy(set, dst, stored)
	}
}

// Pack is the inverse of Unpack.
func Pack[T Number](set *Set, stored []T, src []float64, origin float64) {
	switch vectors := len(src) &^ (Width - 1); stored := any(stored[:len(src)]).(type) {
	case []int16:
		set.converters.pack(stored[:vectors], src, origin)
		pack(stored[vectors:], src[vectors:], origin)
	case []float64:
		Copy(set, stored, src)
	}
}

// MeterRow is [state.Meter.Add] on vectors. With outflows, it leaves out the negative flows.
func MeterRow[T Flow](m *state.Meter, set *Set, flows []T, outflows bool) {
	const longest = 1 << 11 // so that the sum fits 64 bits
	_, inUnits := any(flows).([]float64)
	for len(flows) > 0 {
		some := flows[:min(len(flows), longest)]
		if sum := sumMagnitudes(&m.Lanes, set, some, outflows, m.PerToken); inUnits {
			m.AddUnits(sum)
		} else {
			m.AddTokens(sum)
		}
		flows = flows[len(some):]
	}
}

// MeterArcs is the Metering of a state that stores each flow at both ends.
func MeterArcs[T Flow](meters []state.Meter, set *Set, flows *[]T) state.Phase {
	return state.InTasks(len(*flows), 1<<15, func(worker, first, end int) { MeterRow(&meters[worker], set, (*flows)[first:end], true) })
}

// sumMagnitudes returns the sum of |y|, or with outflows that of the positive flows alone. Flows
// in float64 are each rounded down to units below 2⁵²; the others count in tokens.
func sumMagnitudes[T Flow](sums *laneSums, set *Set, flows []T, outflows bool, perToken float64) (sum uint64) {
	*sums = laneSums{}
	vectors, back := len(flows)&^(Width-1), int32(state.Count(outflows)-1)
	switch flows := any(flows).(type) {
	case []float64:
		set.converters.units(flows[:vectors], float64(back), perToken, sums)
		addUnits(flows[vectors:], float64(back), perToken, sums)
	case []int32:
		addTokens(flows, back, sums)
	case []int16:
		set.converters.tokens(flows[:vectors], back, sums)
		addTokens(flows[vectors:], back, sums)
	}
	for _, lane := range sums {
		sum += lane
	}
	return sum
}

func unpack(dst []float64, stored []int16, origin float64) {
	for k, load := range stored[:len(dst)] {
		dst[k] = float64(load) + origin
	}
}

func pack(stored []int16, src []float64, origin float64) {
	for k, load := range src[:len(stored)] {
		stored[k] = int16(load - origin)
	}
}

func addUnits(flows []float64, back, perToken float64, sums *laneSums) {
	var sum int64
	for _, y := range flows {
		sum += int64(math.Abs(y)*perToken) & -int64(state.Count(back != 0)|state.Count(y > 0))
	}
	sums[0] += uint64(sum)
}

func addTokens[T int16 | int32](flows []T, back int32, sums *laneSums) {
	var sum int64
	for _, y := range flows {
		sum += max(int64(y), int64(y)*int64(back))
	}
	sums[0] += uint64(sum)
}
