package palette

import (
	"image/color"
	"math"
	"slices"

	"slosh/themes"
	"slosh/tui/internal/term/screen"
)

// The basic colours without a hue.
const (
	black  = 0
	silver = 7
	grey   = 8
	white  = 15
)

// ramp lists palette entries from the lowest load to the highest, the fair share in the middle.
type ramp []uint8

func (r ramp) at(t float64) screen.Color { return screen.Indexed(r[len(r)/2+step(t, len(r)/2)]) }

// The nearest entries to a smooth map jump between hues and greys, so the built-in
// maps have ramps picked for the small palettes.
var pickedRamps = map[string]map[Depth]ramp{
	"dark": {
		Colors256: {51, 45, 39, 33, 27, 26, 25, 18, 17, 17, 234, 52, 52, 89, 125, 161, 167, 203, 208, 214, 220},
		Colors16:  {14, 14, 6, 6, 12, 4, 4, 4, black, 1, 1, 1, 9, 3, 3, 11, 11},
	},
	"light": {
		Colors256: {19, 25, 26, 32, 68, 74, 117, 153, 195, 255, 230, 223, 222, 215, 209, 202, 166, 160, 124},
		Colors16:  {4, 4, 12, 12, 6, 6, 14, 14, white, 11, 11, 3, 3, 9, 9, 1, 1},
	},
	"colorblind": {
		Colors256: {153, 117, 75, 33, 26, 25, 18, 17, 17, 234, 58, 94, 94, 130, 172, 178, 214, 220, 227},
		Colors16:  {14, 14, 12, 12, 4, 4, 4, black, 3, 3, 3, 11, 11, white, white},
	},
	"paper": {
		Colors256: {17, 17, 60, 60, 103, 103, 146, 189, 231, 253, 250, 247, 244, 241, 238, 235, 16},
		Colors16:  {4, 12, 14, white, silver, grey, black},
	},
}

// pickedRamp finds the ramp of the built-in theme whose map this theme has.
func pickedRamp(theme themes.Theme, depth Depth) (ramp, bool) {
	for name, ramps := range pickedRamps {
		builtin, err := themes.Get(name)
		if err == nil && builtin.Fair == theme.Fair && slices.Equal(builtin.Below, theme.Below) && slices.Equal(builtin.Above, theme.Above) {
			return ramps[depth], ramps[depth] != nil
		}
	}
	return nil, false
}

// entries returns the first and last entry to choose from. Users redefine the first
// 16, so they are left alone where there are more.
func (p *Palette) entries() [2]int {
	if p.depth == Colors16 {
		return [2]int{0, 15}
	}
	return [2]int{16, 255}
}

// nearestIndexed searches the entries that are allowed.
func nearestIndexed(c color.RGBA, entries [2]int, allowed func(screen.Color) bool) screen.Color {
	best, least := screen.Color(0), math.MaxInt
	for i := entries[0]; i <= entries[1]; i++ {
		entry := screen.Indexed(uint8(i)).RGBA()
		r, g, b := int(c.R)-int(entry.R), int(c.G)-int(entry.G), int(c.B)-int(entry.B)
		if distance := 3*r*r + 4*g*g + 2*b*b; distance < least && allowed(screen.Indexed(uint8(i))) {
			best, least = screen.Indexed(uint8(i)), distance
		}
	}
	return best
}

// nearestBasic keeps a colour's hue rather than its lightness: by distance, most
// soft colours would turn grey.
func nearestBasic(c color.RGBA) screen.Color {
	high, low := int(max(c.R, c.G, c.B)), int(min(c.R, c.G, c.B))
	if high-low < 48 {
		return screen.Indexed([]uint8{black, grey, grey, silver, white}[lightness(c)*5/256])
	}
	index := uint8(0)
	for bit, channel := range []uint8{c.R, c.G, c.B} {
		if 20*(int(channel)-low) > 9*(high-low) {
			index |= 1 << bit
		}
	}
	if lightness(c) > 135 {
		index += 8
	}
	return screen.Indexed(index)
}

func lightness(c color.RGBA) int { return (299*int(c.R) + 587*int(c.G) + 114*int(c.B)) / 1000 }
