package figure

import (
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

const (
	legendSize vg.Length = 8.5
	legendLine vg.Length = 12
	swatch     vg.Length = 16
	nameLines            = 4
)

// legend is a chart's title and keys. They stand above the axes, where they
// can never cover data.
type legend struct {
	title string
	keys  []key
	lines int
}

type key struct {
	series Series
	name   []string // in lines
	left   vg.Length
	line   int
}

func newLegend(c Chart, width vg.Length) legend {
	l := legend{title: fit(textStyle(10), c.Title, width)}
	left := width
	for _, s := range c.Series {
		if s.Name == "" {
			continue
		}
		name := wrap(textStyle(legendSize), s.Name, width-swatch-4, nameLines)
		needed := swatch + 4 + textStyle(legendSize).Width(name[0])
		if len(name) > 1 {
			needed = width
		}
		if left+needed > width {
			l.lines, left = l.lines+1, 0
		}
		l.keys = append(l.keys, key{s, name, left, l.lines - 1})
		l.lines, left = l.lines+len(name)-1, left+needed+12
	}
	return l
}

func (l legend) keysHeight() vg.Length { return vg.Length(l.lines) * legendLine }

func (l legend) height() vg.Length {
	height := l.keysHeight() + 4
	if l.title != "" {
		height += legendLine + 2
	}
	return height
}

// draw puts the legend above the data area c.
func (l legend) draw(c draw.Canvas) {
	top := c.Max.Y + 4 + l.keysHeight()
	c.FillText(textStyle(10), vg.Point{X: c.Min.X, Y: top + 3}, l.title)
	for _, k := range l.keys {
		x, y := c.Min.X+k.left, top-vg.Length(k.line+1)*legendLine+2
		if k.series.Style == Bars {
			fill(c, k.series.pen().Color, vg.Rectangle{Min: vg.Point{X: x + 4, Y: y + 1}, Max: vg.Point{X: x + swatch, Y: y + 8}})
		} else if k.series.Style != Dots && (k.series.Style != Intervals || k.series.Fit != nil) {
			c.StrokeLine2(k.series.pen(), x, y+3, x+swatch, y+3)
		}
		if k.series.Style == Dots || k.series.hasMarkers() {
			k.series.drawMarker(c, vg.Point{X: x + swatch/2, Y: y + 3}, markerSize)
		}
		for i, line := range k.name {
			c.FillText(textStyle(legendSize), vg.Point{X: x + swatch + 4, Y: y - vg.Length(i)*legendLine}, line)
		}
	}
}
