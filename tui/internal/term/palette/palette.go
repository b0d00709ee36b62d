package palette

import (
	"image/color"
	"math"

	"slosh/themes"
	"slosh/tui/internal/term/screen"
)

// levels is the number of shades on either side of the fair share. More could not
// be told apart, and would break up runs of one colour.
const levels = 48

// Faintest is the least shade that is told from the fair share, at every depth.
const Faintest = 1.0 / levels

// Palette is a theme's styles on one terminal.
type Palette struct {
	Theme themes.Theme
	ASCII bool

	Text, Muted, Border, Accent, Good, Alert screen.Style
	Series                                   [4]screen.Style

	depth       Depth
	shades      [2*levels + 1]screen.Color
	partBorders [2*levels + 1]screen.Color
}

// New fits the theme to a depth other than Auto.
func New(theme themes.Theme, depth Depth, ascii bool) *Palette {
	p := &Palette{Theme: theme, ASCII: ascii, depth: depth}
	p.Text, p.Muted, p.Border = p.textStyle(theme.Text), p.textStyle(theme.Muted), p.textStyle(theme.Border)
	p.Accent, p.Good, p.Alert = p.textStyle(theme.Accent), p.textStyle(theme.Good), p.textStyle(theme.Alert).Strong()
	for i, c := range theme.Series {
		p.Series[i] = p.textStyle(c)
	}
	if depth == Colors16 {
		p.Text, p.Muted = p.readable(p.Text), p.readable(p.Muted)
		if p.Border.Fg == screen.Indexed(silver) && p.Border.Bg == screen.Indexed(white) {
			p.Border.Fg = screen.Indexed(grey) // footnotes are written in it
		}
	}
	p.fitShades()
	for i, shade := range p.shades {
		p.partBorders[i] = p.partBorder(shade)
	}
	return p
}

// partBorder returns the colour of a border over a shade: it fades into the background, unless the shade is close to that.
func (p *Palette) partBorder(shade screen.Color) screen.Color {
	const near = 24
	c := shade.RGBA()
	switch lighter := lightness(c) - lightness(p.Text.Bg.RGBA()); {
	case max(lighter, -lighter) < near && shade.Distance(p.Border.Fg) > 0:
		return p.Border.Fg
	case p.depth == TrueColor:
		return screen.Direct(themes.Blend(c, p.Theme.Background, 0.7))
	}
	return p.Text.Bg
}

func (p *Palette) fit(c color.RGBA) screen.Color {
	switch p.depth {
	case NoColor:
		return 0
	case Colors16:
		return nearestBasic(c)
	case Colors256:
		return nearestIndexed(c, p.entries(), func(screen.Color) bool { return true })
	}
	return screen.Direct(c)
}

// textStyle returns the style of text in a colour, which must not vanish into the background.
func (p *Palette) textStyle(c color.RGBA) screen.Style {
	style := screen.Style{Fg: p.fit(c), Bg: p.fit(p.Theme.Background)}
	if style.Fg == style.Bg && p.depth != NoColor {
		style.Fg = screen.Indexed(grey)
	}
	return style
}

// readable replaces a basic colour that words cannot be read in. On black, that
// includes the dark grey, which many terminals show far darker than xterm does.
func (p *Palette) readable(style screen.Style) screen.Style {
	onBlack := style.Bg == screen.Indexed(black)
	switch faint := contrast(style.Fg, style.Bg) < 3; {
	case onBlack && (faint || style.Fg == screen.Indexed(grey)):
		style.Fg = screen.Indexed(silver)
	case faint && contrast(screen.Indexed(black), style.Bg) > contrast(screen.Indexed(white), style.Bg):
		style.Fg = screen.Indexed(black)
	case faint:
		style.Fg = screen.Indexed(white)
	}
	return style
}

// Colored reports whether the terminal shows colours at all.
func (p *Palette) Colored() bool { return p.depth != NoColor }

// HalfBlocks reports whether a cell can show two pixels.
func (p *Palette) HalfBlocks() bool { return p.Colored() && !p.ASCII }

// Faint returns a dimmer form of a style, for what lies behind a curve or in its future.
func (p *Palette) Faint(style screen.Style) screen.Style {
	if p.depth != TrueColor {
		return p.Border
	}
	return p.textStyle(themes.Blend(p.Theme.Background, style.Fg.RGBA(), 0.36))
}

// Fade returns a style at a strength from 0 to 1, where the terminal has the shades for it.
func (p *Palette) Fade(style screen.Style, strength float64) screen.Style {
	if p.depth != TrueColor {
		return style
	}
	return p.textStyle(themes.Blend(p.Theme.Background, style.Fg.RGBA(), 0.45+0.55*strength))
}

// Badge returns the style with its colours swapped.
func (p *Palette) Badge(style screen.Style) screen.Style {
	return screen.Style{Fg: style.Bg, Bg: style.Fg, Reverse: !p.Colored()}.Strong()
}

// Shade returns the colour at t in [-1, 1] on the diverging scale.
func (p *Palette) Shade(t float64) screen.Color { return p.shades[levels+step(t, levels)] }

// PartBorder returns the colour of a border that runs over the shade t.
func (p *Palette) PartBorder(t float64) screen.Color { return p.partBorders[levels+step(t, levels)] }

// OnShade returns a style for text that stands on the shade t.
func (p *Palette) OnShade(t float64) screen.Style { return p.On(p.Shade(t)) }

// On returns a style for text that stands on a colour.
func (p *Palette) On(bg screen.Color) screen.Style {
	if !p.Colored() {
		return screen.Style{}
	}
	if lightness(bg.RGBA()) > 135 {
		return screen.Style{Fg: p.greyText(0x10), Bg: bg}
	}
	return screen.Style{Fg: p.greyText(0xee), Bg: bg}
}

func (p *Palette) greyText(level uint8) screen.Color {
	switch {
	case p.depth == TrueColor:
		return screen.Direct(color.RGBA{level, level, level, 0xff})
	case level < 0x80:
		return screen.Indexed(black)
	}
	return screen.Indexed(white)
}

// The characters that stand for shades, from the lowest load to the highest.
var (
	asciiGlyphs   = []rune("WXx=~- .:+*#@")
	unicodeGlyphs = []rune("≡=-· ░▒▓█")
)

// Glyph returns a picture cell that shows the shade t by its character, for
// terminals without half blocks or colour.
func (p *Palette) Glyph(t float64) screen.Cell {
	glyphs := unicodeGlyphs
	if p.ASCII {
		glyphs = asciiGlyphs
	}
	side := len(glyphs) / 2
	i := step(t, side)
	if i == 0 { // only the fair share is blank
		i = min(max(step(t, levels), -1), 1)
	}
	return screen.Cell{Rune: glyphs[side+i], Style: p.OnShade(float64(i) / float64(side)), Picture: true}
}

// step rounds t in [-1, 1] to a whole number in [-steps, steps].
func step(t float64, steps int) int {
	if math.IsNaN(t) {
		return 0
	}
	return int(math.Round(min(max(t, -1), 1) * float64(steps)))
}
