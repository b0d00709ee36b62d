package chart

import (
	"math"
	"slices"
)

// Axis maps values from Low to High onto [0, 1].
type Axis struct {
	Low, High float64
	// Log makes the axis logarithmic. If it reaches zero or below, it is
	// logarithmic in both directions and linear within about Knee of zero.
	Log  bool
	Knee float64 // 1 if not set
	// Warp, if set, is a rising function that spaces the values instead.
	Warp func(float64) float64
}

func (a Axis) knee() float64 {
	if a.Knee > 0 {
		return a.Knee
	}
	return 1
}

func (a Axis) warp(v float64) float64 {
	switch {
	case a.Warp != nil:
		return a.Warp(v)
	case !a.Log:
		return v
	case a.Low > 0:
		return math.Log(max(v, a.Low))
	}
	return math.Asinh(v / a.knee())
}

// Fraction returns the place of v, clamped to [0, 1]. An axis of one value puts it in the middle.
func (a Axis) Fraction(v float64) float64 {
	low := a.warp(a.Low)
	fraction := (a.warp(v) - low) / (a.warp(a.High) - low)
	if math.IsNaN(fraction) {
		return 0.5
	}
	return min(max(fraction, 0), 1)
}

// Place returns which of n positions is nearest to v.
func (a Axis) Place(v float64, n int) int { return int(math.Round(a.Fraction(v) * float64(n-1))) }

// Column returns the column of v in a chart whose cells are two dots wide.
func (a Axis) Column(v float64, cells int) int { return a.Place(v, 2*cells) / 2 }

func (a Axis) covers(v float64) bool { return v >= a.Low && v <= a.High }

// Tick is a round value and its position.
type Tick struct {
	Value float64
	Place int
}

// Ticks returns round values for an axis of n positions, at least gap positions
// apart. The required values come first, in their order.
func (a Axis) Ticks(n, gap int, required ...float64) []Tick {
	var ticks []Tick
	for _, v := range append(required, a.roundValues(max(n/gap, 1))...) {
		place := a.Place(v, n)
		crowded := slices.ContainsFunc(ticks, func(t Tick) bool { return max(t.Place-place, place-t.Place) < gap })
		if a.covers(v) && !crowded {
			ticks = append(ticks, Tick{v, place})
		}
	}
	return ticks
}

// evenTicks reports whether ticks go in equal steps: decades are too few on a short logarithmic axis.
func (a Axis) evenTicks() bool { return !a.Log || a.Low > 0 && a.High < 5*a.Low }

// roundValues proposes ticks, the best first, for an axis with room for about count.
func (a Axis) roundValues(count int) []float64 {
	span := a.High - a.Low
	if !(span > 0) || math.IsInf(span, 0) {
		return []float64{a.Low}
	}
	if a.evenTicks() {
		step := RoundStep(span / float64(count))
		values := make([]float64, count+1)
		for i := range values {
			values[i] = (math.Ceil(a.Low/step) + float64(i)) * step
		}
		return values
	}
	smallest, sides := a.Low, 1
	if a.Low <= 0 {
		smallest = max(a.knee()/3, min(a.knee(), 1))
	}
	if a.Low < 0 && a.High > 0 {
		sides = 2
	}
	first, last := int(math.Floor(math.Log10(smallest))), int(math.Floor(math.Log10(max(a.High, -a.Low))))
	stride := max(((last-first)*sides+count-1)/count, 1)
	if a.Warp != nil { // it may stretch any decade
		stride, count = 1, math.MaxInt
	}
	values := []float64{0}
	for _, mantissa := range []float64{1, 5, 2} {
		for exponent := last; exponent >= first; exponent-- {
			if v := mantissa * math.Pow10(exponent); exponent%stride == 0 && v >= smallest {
				values = append(values, v, -v)
			}
		}
		if (last-first)*sides*2 > count {
			break
		}
	}
	return values
}

// RoundStep returns the least of 1, 2 and 5 times a power of ten that is at least v.
func RoundStep(v float64) float64 {
	power := math.Pow10(int(math.Floor(math.Log10(v))))
	for _, mantissa := range []float64{1, 2, 5} {
		if mantissa*power >= v*(1-1e-9) {
			return mantissa * power
		}
	}
	return 10 * power
}
