package figure

import (
	"image/color"
	"math"
	"slices"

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

// Some of the colours, by name.
const (
	Blue, Red, Green = 0, 1, 2
	Black, Grey      = 6, 7
)

// markers tell the series apart in black and white. The last four are hollow.
var markers = [Colors / 2]struct {
	corners     int
	turn, scale float64 // of the first corner, in half turns; and for equal areas
}{{20, 0, 1}, {4, 0.25, 1.25}, {3, 0.5, 1.45}, {4, 0, 1.3}}

const markerSize vg.Length = 2

// placer turns a point of the data into one on the page.
type placer func(x, y float64) vg.Point

func (s Series) hasMarkers() bool { return s.Style == Intervals || s.Style == Band }

func (s Series) pen() draw.LineStyle {
	pen := draw.LineStyle{Color: palette[s.Color%Colors], Width: 1}
	if s.Style == Dashed {
		pen.Dashes = []vg.Length{4, 2.5}
	}
	return pen
}

func (s Series) drawMarker(c draw.Canvas, at vg.Point, radius vg.Length) {
	shade := palette[s.Color%Colors]
	if !s.hasMarkers() {
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: shade, Radius: radius, Shape: draw.CircleGlyph{}}, at)
		return
	}
	shape := markers[s.Color%len(markers)]
	outline := func(radius vg.Length) (corners []vg.Point) {
		for i := range shape.corners {
			sin, cos := math.Sincos(math.Pi * (shape.turn + float64(2*i)/float64(shape.corners)))
			corners = append(corners, at.Add(vg.Point{X: vg.Length(cos), Y: vg.Length(sin)}.Scale(radius*vg.Length(shape.scale))))
		}
		return corners
	}
	if s.Color%Colors < len(markers) {
		c.FillPolygon(shade, outline(radius))
		return
	}
	c.FillPolygon(shade, outline(1.2*radius))
	c.FillPolygon(paper, outline(0.65*radius))
}

// stretches splits the points where one is missing, since a line across it would make up a value.
func (s Series) stretches() (all [][]Point) {
	start := 0
	for i := 0; i <= len(s.Points); i++ {
		if i == len(s.Points) || !finite(s.Points[i].X) || !finite(s.Points[i].Y) {
			if i > start {
				all = append(all, s.Points[start:i])
			}
			start = i + 1
		}
	}
	return all
}

// shade draws the series' bands, which go beneath all lines.
func (s Series) shade(c draw.Canvas, place placer) {
	solid := palette[s.Color%Colors]
	fill := func(lows, highs []vg.Point) {
		slices.Reverse(highs)
		c.FillPolygon(color.NRGBA{solid.R, solid.G, solid.B, 0x38}, append(lows, highs...))
	}
	if s.Fit != nil {
		var lows, highs []vg.Point
		for _, x := range s.Fit.samples() {
			low, high := s.Fit.interval(x)
			lows, highs = append(lows, place(x, low)), append(highs, place(x, high))
		}
		fill(lows, highs)
	}
	if s.Style != Band {
		return
	}
	for _, points := range s.stretches() {
		if !slices.ContainsFunc(points, func(p Point) bool { return p.Margin > 0 }) {
			continue
		}
		var lows, highs []vg.Point
		for _, p := range points {
			if !finite(p.Margin) {
				p.Margin = 0
			}
			lows, highs = append(lows, place(p.X, p.Y-p.Margin)), append(highs, place(p.X, p.Y+p.Margin))
		}
		fill(lows, highs)
	}
}

func (s Series) draw(c draw.Canvas, place placer) {
	if s.Fit != nil {
		var line []vg.Point
		for _, x := range s.Fit.samples() {
			line = append(line, place(x, s.Fit.at(x)))
		}
		c.StrokeLines(s.pen(), line)
	}
	for _, points := range s.stretches() {
		line, alone := make([]vg.Point, len(points)), len(points) == 1
		for i, p := range points {
			line[i] = place(p.X, p.Y)
			if (s.Style == Intervals || s.Style == Band && alone) && finite(p.Margin) && p.Margin > 0 {
				low, high := place(p.X, p.Y-p.Margin), place(p.X, p.Y+p.Margin)
				serif, pen := vg.Point{X: 2}, draw.LineStyle{Color: s.pen().Color, Width: 0.7}
				c.StrokeLines(pen, []vg.Point{low, high},
					[]vg.Point{low.Sub(serif), low.Add(serif)}, []vg.Point{high.Sub(serif), high.Add(serif)})
			}
		}
		if s.Style != Dots && s.Style != Intervals && !alone {
			c.StrokeLines(s.pen(), line)
		}
		const crowded = 40 // points, whose markers would hide the line
		for _, at := range line {
			switch {
			case s.Style == Dots:
				s.drawMarker(c, at, 0.9)
			case s.Style == Intervals || s.Style == Band && len(s.Points) < crowded || alone:
				s.drawMarker(c, at, markerSize)
			}
		}
	}
}

func (s Series) drawBars(c draw.Canvas, place placer, fromZero bool) {
	const thinnest vg.Length = 0.9
	base := c.Min.Y
	if fromZero {
		base = place(0, 0).Y
	}
	// Bars that touch make one outline, as a seam would show between two.
	var outline []vg.Point
	for pair := range slices.Chunk(s.Points, 2) {
		left, right := place(pair[0].X, pair[0].Y), place(pair[1].X, pair[1].Y)
		if pair[0].X == pair[1].X {
			left.X, right.X = left.X-thinnest/2, right.X+thinnest/2
		}
		if n := len(outline); n > 0 && outline[n-1].X == left.X {
			outline = outline[:n-1]
		} else {
			c.FillPolygon(s.pen().Color, outline)
			outline = []vg.Point{{X: left.X, Y: base}}
		}
		outline = append(outline, left, right, vg.Point{X: right.X, Y: base})
	}
	c.FillPolygon(s.pen().Color, outline)
}
