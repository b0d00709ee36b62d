package figure

import (
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Colors is the number of distinct series colours.
const Colors = len(palette)

// palette is Okabe and Ito's, which colour-blind readers can tell apart, with
// its yellow, too pale on white, replaced by a grey.
var palette = [...]color.RGBA{
	{0x00, 0x72, 0xb2, 0xff}, {0xd5, 0x5e, 0x00, 0xff}, {0x00, 0x9e, 0x73, 0xff}, {0xe6, 0x9f, 0x00, 0xff},
	{0xcc, 0x79, 0xa7, 0xff}, {0x56, 0xb4, 0xe9, 0xff}, {0x22, 0x22, 0x22, 0xff}, {0x90, 0x90, 0x90, 0xff},
}

var (
	paper    = color.Gray{0xff}
	ink      = color.Gray{0x20}
	faintInk = color.Gray{0x68}
	gridInk  = color.Gray{0xe6}
)

// plot builds the chart, leaving headroom above the data for the legend.
// gonum/plot sees linear axes only: its logarithmic ones panic at zero.
func (c Chart) plot(headroom vg.Length) *plot.Plot {
	var xs, ys extent
	for _, s := range c.Series {
		for _, p := range s.Points {
			xs.add(p.X)
			ys.add(p.Y)
			ys.add(p.Y - p.Margin)
			ys.add(p.Y + p.Margin)
		}
	}
	data := content{Chart: c, x: newScale(c.X, xs), y: newScale(c.Y, ys).padded(0.04)}
	if len(c.Series) > 0 && c.Series[0].Style == Intervals {
		data.x = data.x.padded(0.04)
	}
	p := plot.New()
	p.BackgroundColor = nil
	p.Title.Text, p.Title.TextStyle, p.Title.Padding = " ", textStyle(1), headroom
	data.x.apply(&p.X, c.X.Label)
	data.y.apply(&p.Y, c.Y.Label)
	p.Add(data)
	return p
}

func finite(v float64) bool { return !math.IsNaN(v) && !math.IsInf(v, 0) }

// content draws all that lies between a chart's axes.
type content struct {
	Chart
	x, y scale
}

func (d content) Plot(c draw.Canvas, p *plot.Plot) {
	toX, toY := p.Transforms(&c)
	grid := draw.LineStyle{Color: gridInk, Width: 0.4}
	for _, tick := range d.y.ticks {
		if !tick.IsMinor() {
			c.StrokeLine2(grid, c.Min.X, toY(tick.Value), c.Max.X, toY(tick.Value))
		}
	}
	place := func(x, y float64) vg.Point { return vg.Point{X: toX(d.x.at(x)), Y: toY(d.y.at(y))} }
	for _, s := range slices.Backward(d.Series) { // the first lies on top
		s.draw(c, place, d.X.Names == nil)
	}
	d.drawMarks(c, toX)
}

func (d content) drawMarks(c draw.Canvas, toX func(float64) vg.Length) {
	label := textStyle(7.5)
	label.Color = faintInk
	free, lastLine := c.Min.X, c.Min.X-2
	for _, mark := range d.Marks {
		x := toX(d.x.at(mark.X))
		if !c.ContainsX(x) || x < lastLine+1 {
			continue
		}
		lastLine = x
		c.StrokeLine2(draw.LineStyle{Color: faintInk, Width: 0.6, Dashes: []vg.Length{1.5, 2}}, x, c.Min.Y, x, c.Max.Y)
		name := printable(mark.Label)
		left, width := x+3, label.Width(name)
		if left+width > c.Max.X {
			left = x - 3 - width
		}
		if left >= free {
			c.FillText(label, vg.Point{X: left, Y: c.Max.Y - 8}, name)
			free = left + width + 4
		}
	}
}

func (s Series) pen() draw.LineStyle {
	pen := draw.LineStyle{Color: palette[s.Color%Colors], Width: 1}
	if s.Style == Dashed {
		pen.Dashes = []vg.Length{4, 2.5}
	}
	return pen
}

func (s Series) marker(radius vg.Length) draw.GlyphStyle {
	return draw.GlyphStyle{Color: s.pen().Color, Radius: radius, Shape: draw.CircleGlyph{}}
}

func (s Series) draw(c draw.Canvas, place func(x, y float64) vg.Point, joined bool) {
	var line []vg.Point
	for _, p := range s.Points {
		if !finite(p.X) || !finite(p.Y) {
			continue
		}
		line = append(line, place(p.X, p.Y))
		if s.Style == Intervals && finite(p.Margin) && p.Margin > 0 {
			low, high := place(p.X, p.Y-p.Margin), place(p.X, p.Y+p.Margin)
			serif := vg.Point{X: 2}
			c.StrokeLines(s.pen(), []vg.Point{low, high},
				[]vg.Point{low.Sub(serif), low.Add(serif)}, []vg.Point{high.Sub(serif), high.Add(serif)})
		}
	}
	if s.Style != Dots && joined && len(line) > 1 {
		c.StrokeLines(s.pen(), line)
	}
	for _, p := range line {
		switch {
		case s.Style == Intervals || len(line) == 1:
			c.DrawGlyphNoClip(s.marker(2), p)
		case s.Style == Dots:
			c.DrawGlyphNoClip(s.marker(0.9), p)
		}
	}
}
