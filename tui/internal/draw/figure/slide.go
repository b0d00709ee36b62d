package figure

import (
	"image"
	"image/color"
	"io"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/term/screen"
)

// Slide is a page of the explorer as a figure of 16:9. Its charts and text fill it, or
// else stand beside a single map, if that leaves room.
type Slide struct {
	Title, Subtitle string
	Maps            []Map // side by side, on one Scale
	Scale           ColorBar
	Charts          []Chart
	Columns         int      // of the charts
	Legend          []Series // of all the charts
	Text            Cells
	// Description says in the metadata what the shades mean.
	Description string
}

// Map is an image with the lines and letters that a terminal would have over it.
type Map struct {
	Title  string
	Image  *image.Paletted // of all the Cells
	Crop   image.Rectangle // the part of it that shows something
	Lines  []screen.Polyline
	Discs  float64 // the radius, in columns, of the nodes at which straight lines end
	Cells  Cells
	Remark string // stands across it if it has nothing to show
}

// The slide's geometry, in points.
const (
	slideWidth, slideHeight vg.Length = 576, 324
	slideMargin             vg.Length = 12
	slideGap                vg.Length = 16
	slideDPI                          = 320 // which makes 2560×1440 pixels
	leastBeside             vg.Length = 190 // the width of what stands beside a map
	mapTitleHeight          vg.Length = 14
)

// SaveSlide is [Save] for a slide, which has its provenance in the metadata only.
func SaveSlide(path string, s Slide, provenance string) error {
	encode, err := encoderFor(path)
	if err != nil {
		return err
	}
	whole := sheet{s.Title, s.Description, slideWidth, slideHeight, slideDPI, s.draw}
	return atomicfile.Write(path, func(w io.Writer) error { return encode(w, whole, provenance) })
}

func (s Slide) draw(canvas vg.Canvas) {
	c := draw.NewCanvas(canvas, slideWidth, slideHeight)
	c.SetColor(paper)
	c.Fill(c.Path())
	c = draw.Crop(c, slideMargin, -slideMargin, slideMargin, -slideMargin)
	heading, small := textStyle(14), textStyle(legendSize)
	if small.Color = faintInk; heading.Width(printable(s.Title)) > c.Size().X {
		heading = textStyle(11)
	}
	c.FillText(heading, vg.Point{X: c.Min.X, Y: c.Max.Y - 14}, fit(heading, s.Title, c.Size().X))
	c.FillText(small, vg.Point{X: c.Min.X, Y: c.Max.Y - 26}, fit(small, s.Subtitle, c.Size().X))
	c.Max.Y -= 34
	if len(s.Maps) > 0 {
		c = s.drawMaps(c)
	}
	if c.Size().Y <= 0 {
		return
	}
	if text := c; s.Text.Canvas != nil {
		if len(s.Charts) > 0 {
			text.Min.X = c.Max.X - leastBeside
			c.Max.X = text.Min.X - slideGap
		}
		s.Text.drawText(text)
	}
	if len(s.Charts) > 0 {
		p := layOut(Figure{Charts: s.Charts, Columns: s.Columns, Legend: s.Legend, NoFooter: true, Width: float64(c.Size().X / vg.Millimeter)}, "")
		p.drawCharts(c)
	}
}

// drawMaps draws the maps and their scale, and returns the room that is left.
func (s Slide) drawMaps(c draw.Canvas) (rest draw.Canvas) {
	crop := s.Maps[0].Crop
	aspect := vg.Length(crop.Dx()) / vg.Length(crop.Dy())
	if width := aspect * c.Size().Y; len(s.Maps) == 1 && width <= c.Size().X-leastBeside+40 {
		area := c
		area.Max.X = c.Min.X + min(width, c.Size().X-leastBeside-slideGap)
		area.Min.Y = c.Max.Y - area.Size().X/aspect
		s.Maps[0].draw(area)
		c.Min.X = area.Max.X + slideGap
		s.Scale.drawBar(c)
		c.Max.Y -= colorBarHeight
		c.Max.Y -= s.Scale.drawKeys(c) + 4
		return c
	}
	count, titles := vg.Length(len(s.Maps)), vg.Length(0)
	if s.Maps[0].Title != "" {
		titles = mapTitleHeight
	}
	below := max(colorBarHeight, legendLine*vg.Length(len(s.Scale.Keys))) + 4
	column := (c.Size().X - slideGap*(count-1)) / count
	width := min(column, aspect*(c.Size().Y-titles-below))
	top := c.Max.Y - (c.Size().Y-titles-below-width/aspect)/2
	for i, m := range s.Maps {
		area, title := c, textStyle(labelSize)
		area.Min.X += vg.Length(i)*(column+slideGap) + (column-width)/2
		area.Max.X, area.Max.Y, area.Min.Y = area.Min.X+width, top-titles, top-titles-width/aspect
		title.XAlign = draw.XCenter
		c.FillText(title, vg.Point{X: area.Center().X, Y: area.Max.Y + 3}, fit(title, m.Title, column))
		m.draw(area)
	}
	c.Max.Y = top - titles - width/aspect - 6
	bar, half := c, (c.Size().X-slideGap)/2
	if len(s.Scale.Keys) == 0 {
		bar.Min.X += (c.Size().X - half) / 2
	}
	bar.Max.X, c.Min.X = bar.Min.X+half, c.Max.X-half
	s.Scale.drawBar(bar)
	s.Scale.drawKeys(c)
	c.Max.Y = c.Min.Y
	return c
}

func (m Map) draw(c draw.Canvas) {
	cropped := image.NewPaletted(image.Rectangle{Max: m.Crop.Size()}, m.Image.Palette)
	for y := range m.Crop.Dy() {
		copy(cropped.Pix[y*cropped.Stride:][:cropped.Stride], m.Image.Pix[m.Image.PixOffset(m.Crop.Min.X, m.Crop.Min.Y+y):])
	}
	c.DrawImage(c.Rectangle, cropped)
	pixel := c.Size().X / vg.Length(m.Crop.Dx())
	column := pixel * vg.Length(m.Image.Rect.Dx()) / vg.Length(m.Cells.Area.W)
	corner := vg.Point{X: c.Min.X - pixel*vg.Length(m.Crop.Min.X), Y: c.Max.Y + pixel*vg.Length(m.Crop.Min.Y)}
	for _, line := range m.Lines {
		pen := draw.LineStyle{Color: line.Color.RGBA(), Width: column * vg.Length(line.Width)}
		if line.Dashed {
			pen.Dashes = []vg.Length{column, column}
		}
		var path []vg.Point
		for _, p := range line.Path {
			path = append(path, corner.Add(vg.Point{X: vg.Length(p.X), Y: -vg.Length(p.Y)}.Scale(column)))
		}
		way := path[1].Sub(path[0])
		switch length, disc := vg.Length(math.Hypot(float64(way.X), float64(way.Y))), vg.Length(m.Discs)*column; {
		case len(path) > 2:
			c.StrokeLines(pen, c.ClipLinesXY(path)...)
		case length < pen.Width: // a dot
			c.DrawGlyph(draw.GlyphStyle{Color: pen.Color, Radius: pen.Width / 2, Shape: draw.CircleGlyph{}}, path[0])
		case length > 2*disc:
			c.StrokeLines(pen, c.ClipLinesXY([]vg.Point{path[0].Add(way.Scale(disc / length)), path[1].Sub(way.Scale(disc / length))})...)
		}
	}
	m.Cells.drawLabels(c, grid{corner, column, 2 * column})
	c.StrokeLines(draw.LineStyle{Color: faintInk, Width: 0.4}, append(corners(c.Rectangle), c.Min))
	if remark := textStyle(labelSize); m.Remark != "" {
		text := fit(remark, m.Remark, c.Size().X-12)
		half := vg.Point{X: remark.Width(text)/2 + 4, Y: 8}
		fill(c, paper, vg.Rectangle{Min: c.Center().Sub(half), Max: c.Center().Add(half)})
		remark.XAlign, remark.YAlign = draw.XCenter, draw.YCenter
		c.FillText(remark, c.Center(), text)
	}
}

func corners(r vg.Rectangle) []vg.Point {
	return []vg.Point{r.Min, {X: r.Max.X, Y: r.Min.Y}, r.Max, {X: r.Min.X, Y: r.Max.Y}}
}

func fill(c draw.Canvas, shade color.Color, r vg.Rectangle) { c.FillPolygon(shade, corners(r)) }
