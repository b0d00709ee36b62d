package palette

import (
	"image/color"
	"math"
	"slices"

	"slosh/themes"
	"slosh/tui/internal/term/screen"
)

// The least difference in some channel that is taken to show: between two of the
// terminal's own colours, and between shades of a smooth map.
const (
	minIndexedDistance = 20
	minDirectDistance  = 10
)

// The hues that a side takes on if the theme does not tell it from the other.
var (
	cool = color.RGBA{0x20, 0x60, 0xe0, 0xff}
	warm = color.RGBA{0xe0, 0x60, 0x10, 0xff}
)

// fitShades chooses the colours of the scale, such that no shade of one side looks
// like the fair share or like any shade of the other side.
//
// It goes from the ends inwards, and a shade that would fail repeats the one before.
// So each side starts with a step, which is as small as the terminal allows.
func (p *Palette) fitShades() {
	if !p.Colored() {
		return
	}
	wanted := p.wantedShades()
	fair, least := wanted(0), minIndexedDistance
	if p.depth == TrueColor {
		least = minDirectDistance
	}
	p.shades[levels] = fair.Signed(0)
	avoided := map[int][]screen.Color{-1: {fair}, 1: {fair}}
	for level := levels; level > 0; level-- {
		for _, sign := range []int{1, -1} {
			distinct := func(c screen.Color) bool {
				return !slices.ContainsFunc(avoided[sign], func(other screen.Color) bool { return c.Distance(other) < least })
			}
			shade := wanted(float64(sign*level) / levels)
			if level == levels && !distinct(shade) {
				shade = nearestIndexed(shade.RGBA(), p.entries(), distinct)
			} else if level < levels {
				// A small palette has a grey for every faint colour, and a grey has no sign.
				outer := p.shades[levels+sign*(level+1)]
				if !distinct(shade) || p.depth != TrueColor && isGrey(shade) && !isGrey(outer) {
					shade = outer
				}
			}
			p.shades[levels+sign*level] = shade.Signed(sign)
			avoided[-sign] = append(avoided[-sign], shade)
		}
	}
}

// wantedShades returns the theme's map in the terminal's colours.
func (p *Palette) wantedShades() func(t float64) screen.Color {
	if ramp, picked := pickedRamp(p.Theme, p.depth); picked {
		return ramp.at
	}
	theme, alike := p.Theme, true
	for _, t := range []float64{0.25, 0.5, 0.75, 1} {
		alike = alike && screen.Direct(theme.Shade(t)).Distance(screen.Direct(theme.Shade(-t))) < 2*minIndexedDistance
	}
	hue := cool
	if c := theme.Shade(-0.5); int(c.B)-int(c.R) > 2*minIndexedDistance {
		hue = warm
	}
	return func(t float64) screen.Color {
		c := theme.Shade(t)
		if alike && (t < 0) == (hue == cool) { // as in the paper, whose figures show only the distance from balance
			c = themes.Blend(c, hue, 0.3*min(6*math.Abs(t), 1))
		}
		return p.fit(c)
	}
}

func isGrey(c screen.Color) bool {
	rgba := c.RGBA()
	return rgba.R == rgba.G && rgba.G == rgba.B
}

// Mark returns the style of a small mark that stands for the shade t on the
// background, against which the faintest shades would be invisible.
func (p *Palette) Mark(t float64) screen.Style {
	const faintest, legible = 0.35, 2.5
	style, level := p.Muted, step(t, levels)
	if level == 0 || !p.Colored() {
		return style
	}
	sign, best := level/max(level, -level), 0.0
	for level = step(faintest+(1-faintest)*math.Abs(t), levels); level <= levels && best < legible; level++ {
		if shade := p.shades[levels+sign*level]; contrast(shade, style.Bg) > best {
			style.Fg, best = shade, contrast(shade, style.Bg)
		}
	}
	return style
}

// contrast returns the ratio that WCAG defines, from 1 to 21.
func contrast(a, b screen.Color) float64 {
	luminance := func(c color.RGBA) float64 {
		linear := func(v uint8) float64 {
			if v <= 10 {
				return float64(v) / 255 / 12.92
			}
			return math.Pow((float64(v)/255+0.055)/1.055, 2.4)
		}
		return 0.2126*linear(c.R) + 0.7152*linear(c.G) + 0.0722*linear(c.B) + 0.05
	}
	x, y := luminance(a.RGBA()), luminance(b.RGBA())
	return max(x, y) / min(x, y)
}

// Disc returns the mark of a drawn node with the shade t. At its fair share it is a ring.
func (p *Palette) Disc(t float64) screen.Cell {
	cell := screen.Cell{Rune: '●', Style: p.Mark(t)}
	quarter := min(max(int(2*t+2), 0), 3)
	switch level := step(t, levels); {
	case level == 0 && p.ASCII:
		cell.Rune = 'o'
	case level == 0:
		cell.Rune = '○'
	case p.ASCII:
		cell.Rune, cell.Bold = rune("Vv+#"[quarter]), true
	case !p.Colored():
		cell.Rune = []rune("▼▽△▲")[quarter]
	}
	return cell
}
