package heatmap

import (
	"cmp"
	"math"
	"slices"

	"slosh/tui/internal/term/palette"
)

// Scale turns values into shades from -1 to 1. With only its Limit set, it is linear.
type Scale struct {
	// Limit is the magnitude that gets the deepest shade.
	Limit float64

	knee float64 // the scale is logarithmic beyond this magnitude
	high float64 // all but the top few pixels are within this magnitude

	floor float64 // if negative, the lower end; the shades then follow the square root

	keepSigns   bool
	dimmed      bool
	largestFlow float64 // the tokens of the largest arrow, or 0 if there are none
}

// Picture is a [Map] or a [Profile].
type Picture interface {
	LargestFlow() float64
	// magnitudes returns the largest shade in view, and a sample of all.
	magnitudes() (peak float64, sample []float64)
}

// dimShade is the deepest shade of a dimmed scale.
const dimShade = 0.5

// highShade is the shade that all but the top few pixels are stretched towards, so
// that a few extreme nodes do not leave the rest of the picture dull.
const highShade = 0.75

// AdaptiveScale returns one scale that suits all the pictures. It ends at their peak and
// bends near their typical value, so that a billion tokens on one node and the
// ripples around it are both visible. resolution is the least difference that means
// anything: 1 for whole tokens, or 0.
func AdaptiveScale[P Picture](resolution float64, pictures ...P) Scale {
	var s Scale
	var sample []float64
	for _, p := range pictures {
		peak, some := p.magnitudes()
		s.Limit, sample = max(s.Limit, peak), append(sample, some...)
	}
	if s.Limit = max(s.Limit, 3*resolution); s.Limit < 1e-30 {
		return Scale{Limit: 1}
	}
	// Two figures keep the legend still and its numbers short.
	unit := math.Pow10(int(math.Floor(math.Log10(s.Limit))) - 1)
	if s.Limit = math.Ceil(s.Limit/unit-1e-9) * unit; len(sample) == 0 {
		return s
	}
	slices.Sort(sample)
	s.knee = max(2*sample[len(sample)/2], 3*resolution, s.Limit*1e-7)
	s.high = max(sample[len(sample)*98/100], 2*resolution)
	return s
}

// AtLeast returns a scale that is stretched over no less than a magnitude, so that smaller values stay faint.
func (s Scale) AtLeast(floor float64) Scale {
	if s.Limit <= floor {
		return Scale{Limit: math.Ceil(floor)}
	}
	if s.knee > 0 {
		s.knee, s.high = max(s.knee, floor), max(s.high, highShade*floor)
	}
	return s
}

// Dimmed returns a scale whose shades leave the strongest contrast to what is drawn over them.
func (s Scale) Dimmed() Scale {
	s.dimmed = true
	return s
}

// WithArrows returns a scale on which a flow of so many tokens has the largest arrow.
func (s Scale) WithArrows(largest float64) Scale {
	s.largestFlow = largest
	return s
}

// LargestFlow returns the tokens of the largest arrow.
func (s Scale) LargestFlow() float64 { return s.largestFlow }

func (m *Map) magnitudes() (peak float64, sample []float64) {
	if m.fine != nil {
		return m.extent.peak(), m.fine
	}
	return m.extent.peak(), m.sample(m.At)
}

// sample returns the magnitudes at a few thousand of the map's pixels.
func (m *Map) sample(at func(x, y int) float64) (magnitudes []float64) {
	width := m.Projection.x.size
	pixels := width * m.Projection.y.size
	for i := 0; i < pixels; i += pixels/3000*2 + 1 {
		if v := at(i%width, i/width); !math.IsNaN(v) {
			magnitudes = append(magnitudes, math.Abs(v))
		}
	}
	return magnitudes
}

// MinMaxScale returns the scale from a map's lowest value to its highest, which is what
// --shading adaptive promises. Unlike [AdaptiveScale]'s it needs no legend: its two ends
// describe it. The square root keeps the waves around a peak visible.
func MinMaxScale(m *Map) Scale {
	const least = 1e-6 // the last bits of a balanced idealized run are no pattern
	return Scale{Limit: max(m.extent.high, least), floor: min(m.extent.low, -least)}
}

// Ends returns the values, below and above zero, that get the deepest shades.
func (s Scale) Ends() (low, high float64) { return cmp.Or(s.floor, -s.Limit), s.Limit }

// Curve names the way in which the shades deepen.
func (s Scale) Curve() string {
	switch {
	case s.floor < 0:
		return "square-root"
	case s.knee > 0:
		return "roughly logarithmic"
	}
	return "linear"
}

// Shader returns the function from values to shades. Only zero gets the neutral one,
// so that an empty node is not taken for a balanced one beside a peak.
func (s Scale) Shader() func(float64) float64 {
	warp, noise := s.warp(), s.noise()
	return func(v float64) float64 {
		t := warp(v)
		if math.Abs(t) < palette.Faintest && math.Abs(v) >= noise {
			return math.Copysign(palette.Faintest, v)
		}
		return t
	}
}

// noise is the magnitude below which a value may be an error of floating point.
func (s Scale) noise() float64 { return min(1e-9*s.Limit, 0.5) }

// KeepingSigns returns a scale with which [Map.Paint] keeps the neutral shade for
// zero too, as cells do. Otherwise it picks the nearest shade.
func (s Scale) KeepingSigns() Scale {
	s.keepSigns = true
	return s
}

// warp returns the function from values to their places on the scale.
func (s Scale) warp() func(float64) float64 {
	ends, bend := s.endsBySign(), s.bend()
	return func(v float64) float64 { return math.Copysign(bend(ends.share(v)), v) }
}

// quantize turns values into whole shades from 0 to 2·steps, and NaN into the number after.
func (s Scale) quantize(dst []uint8, values []float32, steps int) {
	ends, bend, noise := s.endsBySign(), s.bend(), s.noise()
	for i, v := range values {
		switch {
		case i > 0 && v == values[i-1]: // as on all the nodes that no wave has reached
			dst[i] = dst[i-1]
		case math.IsNaN(float64(v)):
			dst[i] = uint8(2*steps + 1)
		default:
			depth, sign := int(float64(bend(ends.share(float64(v)))*float64(steps))+0.5), 1-2*int(math.Float32bits(v)>>31)
			if s.keepSigns && depth == 0 && math.Abs(float64(v)) >= noise {
				depth = 1
			}
			dst[i] = uint8(steps + sign*depth)
		}
	}
}

// ends are a scale's upper and lower end. The sign bit picks one: on noisy loads
// a branch would guess wrong every other time.
type ends [2]float64

func (s Scale) endsBySign() *ends {
	low, high := s.Ends()
	return &ends{high, low}
}

// share returns how far v is on the way to its end, from 0 to 1.
func (e *ends) share(v float64) float64 {
	share := v / e[math.Float64bits(v)>>63]
	if share > 1 {
		return 1
	}
	return share
}

// bend returns the function from a share of the way to the depth of its shade.
func (s Scale) bend() func(float64) float64 {
	switch {
	case s.dimmed:
		s.dimmed = false
		full := s.bend()
		return func(share float64) float64 { return dimShade * full(share) }
	case s.floor < 0:
		return math.Sqrt
	case s.knee == 0:
		return func(share float64) float64 { return share }
	}
	knees := s.Limit / s.knee
	end := math.Asinh(knees)
	from := math.Asinh(s.high/s.knee) / end
	to := max(min(2*from, highShade), from)
	return func(share float64) float64 {
		switch t := math.Asinh(share*knees) / end; {
		case t >= 1:
			return 1
		case t < from:
			return t * to / from
		default:
			return to + (t-from)*(1-to)/(1-from)
		}
	}
}
