package repartition

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// A unit is the weight that counts as 1 in the solver: multiple·10^−places.
type unit struct {
	multiple int64
	places   int
}

// times returns the weight of so many units.
func (u unit) times(count int64) float64 {
	if u.places == 0 {
		return float64(count * u.multiple)
	}
	weight, _ := strconv.ParseFloat(fmt.Sprintf("%de-%d", count*u.multiple, u.places), 64)
	return weight
}

// wholeWeights expresses the weights in their greatest common unit. Fractions
// are rounded at the 14th digit of the total, so short decimals stay exact.
func wholeWeights(weights []float64, vertices int) ([]int64, unit) {
	if weights == nil {
		return slices.Repeat([]int64{1}, vertices), unit{multiple: 1}
	}
	total, fractions := 0.0, false
	for _, weight := range weights {
		total, fractions = total+weight, fractions || weight != math.Floor(weight)
	}
	var u unit
	for ; fractions && total < 1e13; total *= 10 {
		u.places++
	}
	// For the tiniest weights a single factor would be infinite.
	first, second := math.Pow10(u.places/2), math.Pow10(u.places-u.places/2)
	whole := make([]int64, vertices)
	for v, weight := range weights {
		whole[v] = int64(math.Round(weight * first * second))
		for rest := whole[v]; rest != 0 && u.multiple != 1; {
			u.multiple, rest = rest, u.multiple%rest
		}
	}
	if u.multiple = max(u.multiple, 1); u.multiple > 1 {
		for v := range whole {
			whole[v] /= u.multiple
		}
	}
	return whole, u
}
