package simd

import "math"

// readers has the steps between stored rows and the world outside a round. Each
// takes whole vectors, or nothing.
type readers struct {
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
		set.readers.unpack(dst[:vectors], stored, origin)
		unpack(dst[vectors:], stored[vectors:], origin)
	case []float64:
		Copy(set, dst, stored)
	}
}

// Pack is the inverse of Unpack.
func Pack[T Number](set *Set, stored []T, src []float64, origin float64) {
	switch vectors := len(src) &^ (Width - 1); stored := any(stored[:len(src)]).(type) {
	case []int16:
		set.readers.pack(stored[:vectors], src, origin)
		pack(stored[vectors:], src[vectors:], origin)
	case []float64:
		Copy(set, stored, src)
	}
}

// MostSizes is how many flows a Sizer takes at a time, so that their sum fits.
const MostSizes = 1 << 11

// Sizer adds up the sizes of flows.
type Sizer struct{ sums laneSums }

// Sum returns the sum of |y|, or with outflows that of the positive flows alone. In
// float64, each is rounded down to units below 2⁵²; other flows count in tokens.
func Sum[T Flow](s *Sizer, set *Set, flows []T, outflows bool, perToken float64) (sum uint64) {
	s.sums = laneSums{}
	vectors, back := len(flows)&^(Width-1), int32(Count(outflows)-1)
	switch flows := any(flows).(type) {
	case []float64:
		set.readers.units(flows[:vectors], float64(back), perToken, &s.sums)
		addUnits(flows[vectors:], float64(back), perToken, &s.sums)
	case []int32:
		addTokens(flows, back, &s.sums)
	case []int16:
		set.readers.tokens(flows[:vectors], back, &s.sums)
		addTokens(flows[vectors:], back, &s.sums)
	}
	for _, lane := range &s.sums {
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
		sum += int64(math.Abs(y)*perToken) & -int64(Count(back != 0)|Count(y > 0))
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
