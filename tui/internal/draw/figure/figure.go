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
	// Legend has keys that hold for all charts. They stand once, above the first row.
	Legend []Series
	// Width and Height are the printed size in millimetres. With 0, they follow from the charts.
	Width, Height float64
	// NoFooter keeps the provenance to the metadata, for a figure that will get a caption.
	NoFooter bool
}

// ColumnWidth is that of a journal's column, in millimetres. It holds one chart.
const ColumnWidth = 85

// Chart is one pair of axes.
type Chart struct {
	Title  string
	X, Y   Axis
	Series []Series
	Marks  []Mark
	Notes  []Note
}

// Note is text that stands on a point.
type Note struct {
	X, Y  float64
	Text  string
	Color int
	Size  float64 // relative to the usual, which is 0 too
}

// Axis describes an axis; its range comes from the data.
type Axis struct {
	Label string
	Log   bool // logarithmic, if the data span enough to gain from it
	// ForceLog makes it logarithmic however little they span.
	ForceLog bool
	Names    []string  // if set, the axis shows these names at 0, 1, 2...
	Reach    []float64 // values that it includes besides the data
	Wrap     int       // if set, its numbers are those of a ring of this length
}

// Series is one curve. It is in the legend if it has a name.
type Series struct {
	Name   string
	Points []Point
	Style  Style
	Color  int       // which of the [Colors] distinct colours, each with a marker of its own
	Fit    *PowerLaw // if set, it is drawn through the points, with its interval shaded
}

// Point is a value. Margin is the half-width of its interval, for [Intervals] and [Band].
// A point whose Y is NaN is not drawn, but the x axis reaches it.
type Point struct{ X, Y, Margin float64 }

// Style says how a series is drawn.
type Style int

// The styles of a series.
const (
	Line Style = iota
	Dashed
	Dots
	Intervals // markers with error bars
	Band      // markers on a line, with their intervals as a shaded band
	Bars      // each from one point to the next, which are in pairs; they stand on zero, or else on the axis
)

// Mark is a labelled vertical line, such as a switch of scheme.
type Mark struct {
	X     float64
	Label string
}

// Page geometry, in points. One chart alone suits a page's text width.
const (
	columnGap   vg.Length = 18
	axisRoom    vg.Length = 45 // about what an axis and its labels take
	footerSize  vg.Length = 6.5
	footerLines           = 6
)

// page is a figure laid out for drawing.
type page struct {
	Figure
	rows          int
	width, height vg.Length
	margin        vg.Length
	footer        []string
	legend        legend
	legends       []legend // of the charts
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
	p.margin = 10
	if f.Width > 0 {
		p.width, p.margin = vg.Length(f.Width)*vg.Millimeter, 3
	}
	inner := p.width - 2*p.margin
	p.legend = newLegend(Chart{Series: f.Legend}, inner-axisRoom)
	var tallest vg.Length   // of what a chart needs for its legend and slanted names
	lowest := vg.Length(50) // between a chart's axes, which must be as long as their labels
	for _, chart := range f.Charts {
		lowest = max(lowest, textStyle(labelSize).Width(axisLabel(chart.Y.Label)))
		l := newLegend(chart, p.dataWidth())
		x, _ := chart.scales(p.dataWidth())
		p.legends, tallest = append(p.legends, l), max(tallest, l.height()+x.slantHeight())
	}
	if f.Width > 0 {
		rowHeight = max(130, min(0.85*p.dataWidth(), 230), lowest+axisRoom) + tallest
	}
	if !f.NoFooter {
		p.footer = wrap(textStyle(footerSize), provenance, inner, footerLines)
	}
	others := p.footerHeight() + p.titleHeight() + p.legend.keysHeight() + 2*p.margin
	p.height = rowHeight*vg.Length(p.rows) + others
	if f.Height > 0 { // but never so low that the labels leave no room for the data
		p.height = max(vg.Length(f.Height)*vg.Millimeter, (tallest+lowest+axisRoom)*vg.Length(p.rows)+others)
	}
	return p
}

// dataWidth estimates the room between a chart's axes.
func (p page) dataWidth() vg.Length {
	return (p.width-2*p.margin+columnGap)/vg.Length(p.Columns) - columnGap - axisRoom
}

func (p page) titleHeight() vg.Length {
	if p.Title == "" {
		return 0
	}
	return 22
}

func (p page) footerHeight() vg.Length {
	if p.NoFooter {
		return 0
	}
	return vg.Length(len(p.footer))*footerSize*1.3 + 6
}

func (p page) draw(canvas vg.Canvas) {
	c := draw.NewCanvas(canvas, p.width, p.height)
	c.SetColor(paper)
	c.Fill(c.Path())
	c = draw.Crop(c, p.margin, -p.margin, p.margin, -p.margin)

	small := textStyle(footerSize)
	small.Color = faintInk
	for i, line := range p.footer {
		above := vg.Length(len(p.footer) - 1 - i)
		c.FillText(small, vg.Point{X: c.Min.X, Y: c.Min.Y + above*footerSize*1.3}, line)
	}
	c.Min.Y += p.footerHeight()
	if p.Title != "" {
		heading := textStyle(12)
		if heading.Width(printable(p.Title)) > c.Size().X {
			heading = textStyle(9.5)
		}
		c.FillText(heading, vg.Point{X: c.Min.X, Y: c.Max.Y - 11}, fit(heading, p.Title, c.Size().X))
	}
	c.Max.Y -= p.titleHeight()
	p.drawCharts(c)
}

func (p page) drawCharts(c draw.Canvas) {
	c.Max.Y -= p.legend.keysHeight()
	plots := make([][]*plot.Plot, p.rows)
	for row := range plots {
		plots[row] = make([]*plot.Plot, p.Columns)
	}
	tiles := draw.Tiles{Rows: p.rows, Cols: p.Columns, PadX: columnGap, PadY: 10}
	for i, chart := range p.Charts {
		plots[i/p.Columns][i%p.Columns] = chart.plot(p.legends[i].height(), p.dataWidth())
	}
	areas := plot.Align(plots, tiles, c)
	for i := range p.Charts {
		chart, area := plots[i/p.Columns][i%p.Columns], areas[i/p.Columns][i%p.Columns]
		chart.Draw(area)
		data := chart.DataCanvas(area)
		p.legends[i].draw(data)
		if i == 0 {
			data.Min.X, data.Max.Y = min(data.Min.X, c.Min.X+axisRoom), c.Max.Y-4
			p.legend.draw(data)
		}
	}
}
