package heatmap

import (
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// LegendHeight is the number of rows that a legend takes: a colour bar, numbers and words.
const LegendHeight = 3

// Legend explains a scale.
type Legend struct {
	Scale
	// Below, Middle and Above say in a word or two what the ends and zero stand for.
	Below, Middle, Above string
	// NoAbove and NoBelow leave out a half of the scale that cannot occur.
	NoAbove, NoBelow bool
	// Neutral, if not zero, is the true value at the scale's zero.
	Neutral float64
	// Heights is the range of the profiles, and Level names the line that they have at the neutral shade, if any.
	Heights Heights
	Level   string
}

// Draw draws the legend across an area, in as many of its rows as fit.
func (l Legend) Draw(c *screen.Canvas, area screen.Rect, colors *palette.Palette) {
	if area.W < 3 || area.H < 1 {
		return
	}
	area.W -= 1 - area.W%2 // an odd width has a column for zero
	for x := range area.W {
		shade := l.ShadeAt(x, area.W)
		cell := screen.Pixels(colors.Shade(shade), colors.Shade(shade))
		if !colors.HalfBlocks() {
			cell = colors.Glyph(shade)
		}
		cell.Picture = false // a legend must be exact
		c.Set(area.X+x, area.Y, cell)
	}
	// write centres text under a column of the bar, unless it would touch other text.
	taken := newOccupancy(area)
	write := func(row, column int, text screen.Span) {
		width := c.Width(text)
		if x := max(min(column-width/2, area.W-width), 0); width > 0 && x+width <= area.W && taken.reserve(x, row, width) {
			c.Text(area.X+x, area.Y+row, width, text)
		}
	}
	ticks, zero := l.Ticks(area.W, 7)
	for _, tick := range ticks {
		style := colors.Muted
		if tick.Major {
			style = colors.Text
		}
		write(1, tick.Place, style.Of(tick.Label))
	}
	write(2, 0, colors.Muted.Of(l.Below))
	write(2, area.W-1, colors.Muted.Of(l.Above))
	write(2, zero, colors.Muted.Of(l.Middle))
}

// ShadeAt returns the shade at one of so many places along the bar.
func (l Legend) ShadeAt(place, places int) float64 {
	left, right := -1.0, 1.0
	if l.NoAbove {
		right = 0
	}
	if l.NoBelow {
		left = 0
	}
	shade := left + (right-left)*float64(place)/float64(places-1)
	if l.dimmed {
		return shade * dimShade
	}
	return shade
}

// LegendTick is a number along the bar.
type LegendTick struct {
	Place int
	Label string
	Major bool // it is an end, or zero
}

// Ticks returns numbers that are at least gap places apart, the most important first, and the place of zero.
func (l Legend) Ticks(places, gap int) (ticks []LegendTick, zero int) {
	axis := chart.Axis{Low: -l.Limit, High: l.Limit, Log: l.knee > 0, Knee: l.knee, Warp: l.warp()}
	if l.NoAbove {
		axis.High = 0
	}
	if l.NoBelow {
		axis.Low = 0
	}
	for _, tick := range axis.Ticks(places, gap, axis.High, axis.Low, 0) {
		label := chart.Signed(tick.Value, 2)
		if l.Neutral != 0 {
			label = chart.Number(tick.Value+l.Neutral, 3)
		}
		ticks = append(ticks, LegendTick{tick.Place, label, tick.Value == 0 || tick.Value == axis.High || tick.Value == axis.Low})
	}
	return ticks, axis.Place(0, places)
}
