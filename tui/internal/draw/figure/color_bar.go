package figure

import (
	"image"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"slosh/tui/internal/draw/heatmap"
	shades "slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

const colorBarHeight vg.Length = 36

// ColorBar explains a map's shades and marks.
type ColorBar struct {
	heatmap.Legend
	Colors *shades.Palette
	Keys   []MapKey
}

// MapKey explains a mark, or without one is a remark.
type MapKey struct {
	Mark    screen.Span
	Meaning string
}

// drawBar draws the shades along the top of an area, with numbers and words below them.
func (b ColorBar) drawBar(c draw.Canvas) {
	const places, height = 601, 9
	strip := image.NewRGBA(image.Rect(0, 0, places, 1))
	for x := range places {
		strip.Set(x, 0, b.Colors.Shade(b.ShadeAt(x, places)).RGBA())
	}
	bar := vg.Rectangle{Min: vg.Point{X: c.Min.X, Y: c.Max.Y - height}, Max: c.Max}
	pen := draw.LineStyle{Color: faintInk, Width: 0.4}
	c.DrawImage(bar, strip)
	c.StrokeLines(pen, append(corners(bar), bar.Min))
	at := func(place int) vg.Length { return c.Min.X + c.Size().X*vg.Length(place)/(places-1) }
	var taken []vg.Rectangle
	write := func(y vg.Length, place int, text string) (fits bool) {
		style := textStyle(tickSize)
		width := style.Width(text)
		left := max(min(at(place)-width/2, c.Max.X-width), c.Min.X)
		for _, other := range taken {
			if other.Min.Y == y && left < other.Max.X+5 && other.Min.X < left+width+5 {
				return false
			}
		}
		if text != "" {
			taken = append(taken, vg.Rectangle{Min: vg.Point{X: left, Y: y}, Max: vg.Point{X: left + width}})
			c.FillText(style, vg.Point{X: left, Y: y}, text)
		}
		return true
	}
	ticks, zero := b.Ticks(places, places/8)
	for _, tick := range ticks {
		if write(bar.Min.Y-13, tick.Place, strings.Replace(tick.Label, "-", minus, 1)) {
			c.StrokeLine2(pen, at(tick.Place), bar.Min.Y, at(tick.Place), bar.Min.Y-2.5)
		}
	}
	write(bar.Min.Y-23, 0, b.Below)
	write(bar.Min.Y-23, places-1, b.Above)
	write(bar.Min.Y-23, zero, b.Middle)
}

// drawKeys lists the marks from the top of an area, and returns the height that they take.
func (b ColorBar) drawKeys(c draw.Canvas) (height vg.Length) {
	const side, column vg.Length = 10, 4
	for _, key := range b.Keys {
		style, left := textStyle(legendSize), c.Min.X
		if key.Mark.Text != "" {
			swatch := vg.Rectangle{Min: vg.Point{X: left, Y: c.Max.Y - height - side}, Max: vg.Point{X: left + 1.6*side, Y: c.Max.Y - height}}
			fill(c, key.Mark.Style.Bg.RGBA(), swatch)
			mark := word{{key.Mark.Text, key.Mark.Style}}
			mark.draw(c, vg.Point{X: left + 0.8*side - mark.width(column)/2, Y: swatch.Min.Y + side/2}, column)
			left = swatch.Max.X + 4
		}
		for _, line := range wrap(style, key.Meaning, c.Max.X-left, 2) {
			c.FillText(style, vg.Point{X: left, Y: c.Max.Y - height - side}, line)
			height += legendLine
		}
	}
	return height
}
