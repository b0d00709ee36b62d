package themes

import (
	"fmt"
	"image/color"
	"math"
	"strconv"
)

// Theme is a palette and a diverging colour map.
type Theme struct {
	Name string

	Background color.RGBA
	Text       color.RGBA
	Muted      color.RGBA // labels, axes and abandoned futures
	Border     color.RGBA
	Accent     color.RGBA // keys, titles and the cursor
	Good       color.RGBA
	Alert      color.RGBA // negative load and errors

	// Series colours the curves of the four main metrics.
	Series [4]color.RGBA

	// Fair is the colour of a node that holds its fair share. Below and Above are
	// evenly spaced stops leading from there to either end of the scale.
	Fair         color.RGBA
	Below, Above []color.RGBA
}

// Shade returns the colour at t, which is clamped to [-1, 1]. NaN is shaded as 0.
func (th Theme) Shade(t float64) color.RGBA {
	stops := th.Above
	if t < 0 {
		stops, t = th.Below, -t
	}
	if len(stops) == 0 || math.IsNaN(t) {
		return th.Fair
	}
	if t >= 1 {
		return stops[len(stops)-1]
	}
	position := float64(t * float64(len(stops)))
	next := min(int(position), len(stops)-1)
	from := th.Fair
	if next > 0 {
		from = stops[next-1]
	}
	return Blend(from, stops[next], position-float64(next))
}

// Blend returns the opaque colour that lies the given fraction of the way from a to b.
func Blend(a, b color.RGBA, fraction float64) color.RGBA {
	// Whole-number weights give pictures the same bytes on every processor.
	w := uint32(math.Round(256 * min(max(fraction, 0), 1)))
	mix := func(x, y uint8) uint8 { return uint8((uint32(x)*(256-w) + uint32(y)*w + 128) >> 8) }
	return color.RGBA{mix(a.R, b.R), mix(a.G, b.G), mix(a.B, b.B), 0xff}
}

// ParseColor reads a colour written as #rrggbb.
func ParseColor(s string) (color.RGBA, error) {
	if len(s) == len("#rrggbb") && s[0] == '#' {
		if value, err := strconv.ParseUint(s[1:], 16, 24); err == nil {
			return rgb(uint32(value)), nil
		}
	}
	return color.RGBA{}, fmt.Errorf("%q is not a colour: write it as #rrggbb", s)
}

func rgb(value uint32) color.RGBA {
	return color.RGBA{uint8(value >> 16), uint8(value >> 8), uint8(value), 0xff}
}

func ramp(values ...uint32) []color.RGBA {
	stops := make([]color.RGBA, len(values))
	for i, value := range values {
		stops[i] = rgb(value)
	}
	return stops
}
