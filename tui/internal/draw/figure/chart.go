package figure

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

var (
	paper    = color.Gray{0xff}
	ink      = color.Gray{0x20}
	faintInk = color.Gray{0x68}
	gridInk  = color.Gray{0xe6}
)

// plot builds the chart for about a width, leaving headroom above the data for the legend.
// gonum/plot sees linear axes only: its logarithmic ones panic at zero.
func (c Chart) plot(headroom, width vg.Length) *plot.Plot {
	x, y := c.scales(width)
	data := content{Chart: c, x: x, y: y.padded(0.04)}
	if slices.ContainsFunc(c.Series, Series.hasMarkers) {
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

func (c Chart) scales(width vg.Length) (x, y scale) {
	var xs, ys extent
	for _, v := range c.X.Reach {
		xs.add(v)
	}
	for _, v := range c.Y.Reach {
		ys.add(v)
	}
	var ends []float64 // of the intervals
	for _, s := range c.Series {
		for _, p := range s.Points {
			xs.add(p.X)
			ys.add(p.Y)
			if p.Margin > 0 {
				ends = append(ends, p.Y-p.Margin, p.Y+p.Margin)
			}
		}
		if s.Fit != nil {
			for _, x := range []float64{s.Fit.from, s.Fit.to} { // a very wide band is cut off, or the data would shrink to nothing
				low, high := s.Fit.interval(x)
				ends = append(ends, max(low, s.Fit.at(x)/2), min(high, s.Fit.at(x)*2))
			}
		}
	}
	// The values alone decide on a logarithmic axis. An interval that reaches zero is cut off there.
	c.Y.Log, c.Y.ForceLog = false, c.Y.logarithmic(ys)
	positive, floor := ys.low > 0 && c.Y.ForceLog, ys.low/2
	for _, end := range ends {
		if end > 0 || !positive {
			ys.add(end)
		} else {
			ys.add(floor)
		}
	}
	return newScale(c.X, xs).wrapped(c.X.Wrap).within(width), newScale(c.Y, ys)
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
	for _, s := range d.Series {
		s.shade(c, place)
	}
	for _, s := range slices.Backward(d.Series) { // the first lies on top
		if s.Style == Bars {
			s.drawBars(c, place, !d.Y.ForceLog)
		} else {
			s.draw(c, place)
		}
	}
	d.drawMarks(c, toX)
	for _, note := range d.Notes {
		style := textStyle(7.5 * vg.Length(cmp.Or(note.Size, 1)))
		style.Color, style.XAlign, style.YAlign = palette[note.Color%Colors], draw.XCenter, draw.YCenter
		middle, half := place(note.X, note.Y).Add(vg.Point{Y: 5.5}), vg.Point{X: style.Width(printable(note.Text))/2 + 1, Y: 4}
		if note.Size == 0 { // a value, which no line should cross
			fill(c, paper, vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)})
		}
		c.FillText(style, middle, printable(note.Text))
	}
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
