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
	axis, left, right := chart.Axis{Low: -l.Limit, High: l.Limit, Log: l.knee > 0, Knee: l.knee, Warp: l.warp()}, -1.0, 1.0
	if l.NoAbove {
		axis.High, right = 0, 0
	}
	if l.NoBelow {
		axis.Low, left = 0, 0
	}
	for x := range area.W {
		shade := left + (right-left)*float64(x)/float64(area.W-1)
		if l.dimmed {
			shade *= dimShade
		}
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
	for _, tick := range axis.Ticks(area.W, 7, axis.High, axis.Low, 0) {
		label, style := chart.Signed(tick.Value, 2), colors.Muted
		if l.Neutral != 0 {
			label = chart.Number(tick.Value+l.Neutral, 3)
		}
		if tick.Value == 0 || tick.Value == axis.High || tick.Value == axis.Low {
			style = colors.Text
		}
		write(1, tick.Place, style.Of(label))
	}
	write(2, 0, colors.Muted.Of(l.Below))
	write(2, area.W-1, colors.Muted.Of(l.Above))
	write(2, axis.Place(0, area.W), colors.Muted.Of(l.Middle))
}
