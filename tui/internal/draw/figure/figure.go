package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Figure is one page: charts in reading order under an optional title.
type Figure struct {
	Title   string
	Charts  []Chart
	Columns int // 0 means 1
}

// Chart is one pair of axes.
type Chart struct {
	Title  string
	X, Y   Axis
	Series []Series
	Marks  []Mark
}

// Axis describes an axis; its range comes from the data.
type Axis struct {
	Label string
	Log   bool     // logarithmic, if the data span enough to gain from it
	Names []string // if set, the axis shows these names at 0, 1, 2...
}

// Series is one curve. It is in the legend if it has a name.
type Series struct {
	Name   string
	Points []Point
	Style  Style
	Color  int // which of the [Colors] distinct colours
}

// Point is a value. Margin is the half-width of its interval, for [Intervals].
// A point whose Y is NaN is not drawn, but the x axis reaches it.
type Point struct{ X, Y, Margin float64 }

// Style says how a series is drawn.
type Style int

// The styles of a series.
const (
	Line Style = iota
	Dashed
	Dots
	Intervals // markers with error bars, joined unless the x axis has names
)

// Mark is a labelled vertical line, such as a switch of scheme.
type Mark struct {
	X     float64
	Label string
}

// Page geometry, in points. One chart alone suits a page's text width.
const (
	margin      vg.Length = 10
	titleHeight vg.Length = 22
	footerSize  vg.Length = 6.5
	footerLines           = 6
)

// page is a figure laid out for drawing.
type page struct {
	Figure
	rows          int
	width, height vg.Length
	footer        []string
}

func layOut(f Figure, provenance string) page {
	f.Columns = max(1, min(f.Columns, len(f.Charts)))
	p := page{Figure: f, rows: (len(f.Charts) + f.Columns - 1) / f.Columns}
	p.width = 500
	rowHeight := vg.Length(290)
	if f.Columns > 1 {
		p.width, rowHeight = 360*vg.Length(f.Columns), 250
	} else if p.rows > 1 {
		rowHeight = 185
	}
	p.footer = wrap(textStyle(footerSize), provenance, p.width-2*margin, footerLines)
	p.height = rowHeight*vg.Length(p.rows) + p.footerHeight() + 2*margin
	if f.Title != "" {
		p.height += titleHeight
	}
	return p
}

func (p page) footerHeight() vg.Length { return vg.Length(len(p.footer))*footerSize*1.3 + 6 }

func (p page) draw(canvas vg.Canvas) {
	c := draw.NewCanvas(canvas, p.width, p.height)
	c.SetColor(paper)
	c.Fill(c.Path())
	c = draw.Crop(c, margin, -margin, margin, -margin)

	small := textStyle(footerSize)
	small.Color = faintInk
	for i, line := range p.footer {
		above := vg.Length(len(p.footer) - 1 - i)
		c.FillText(small, vg.Point{X: c.Min.X, Y: c.Min.Y + above*footerSize*1.3}, line)
	}
	c.Min.Y += p.footerHeight()
	if p.Title != "" {
		heading := textStyle(12)
		c.FillText(heading, vg.Point{X: c.Min.X, Y: c.Max.Y - 11}, fit(heading, p.Title, c.Size().X))
		c.Max.Y -= titleHeight
	}

	plots := make([][]*plot.Plot, p.rows)
	for row := range plots {
		plots[row] = make([]*plot.Plot, p.Columns)
	}
	tiles := draw.Tiles{Rows: p.rows, Cols: p.Columns, PadX: 18, PadY: 10}
	legends := make([]legend, len(p.Charts))
	for i, chart := range p.Charts {
		legends[i] = newLegend(chart, c.Size().X/vg.Length(p.Columns)-70)
		plots[i/p.Columns][i%p.Columns] = chart.plot(legends[i].height())
	}
	areas := plot.Align(plots, tiles, c)
	for i := range p.Charts {
		chart, area := plots[i/p.Columns][i%p.Columns], areas[i/p.Columns][i%p.Columns]
		chart.Draw(area)
		legends[i].draw(chart.DataCanvas(area))
	}
}
