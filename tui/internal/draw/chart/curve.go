package chart

import (
	"image"
	"iter"
	"math"

	"slosh/tui/internal/term/screen"
)

// Point is the range of a curve's values at or just after X.
type Point struct{ X, Low, High float64 }

// Curve is a line through points in order of X.
type Curve struct {
	Points iter.Seq[Point]
	Style  screen.Style
	// Fill, if set, fills the area between the curve and zero. It returns a style at
	// some strength from 0 to 1, which grows with the distance from zero.
	Fill func(style screen.Style, strength float64) screen.Style
	// Negative, if set, is the style of the parts below zero.
	Negative *screen.Style
	// Dashed breaks the line, which sets it apart even without colour.
	Dashed bool
	// Shares makes it take only every other cell of those that an earlier such curve has, since a cell has one colour.
	Shares bool
}

// column is what a curve does within one column of dots.
type column struct {
	x         int
	low, high float64
}

// bin returns the curve's range in each column that has finite values.
func (curve Curve) bin(axis Axis, width int) []column {
	var columns []column
	for p := range curve.Points {
		if p.X < axis.Low || p.X > axis.High || math.IsNaN(p.High-p.Low) || math.IsInf(p.High-p.Low, 0) {
			continue
		}
		x := axis.Place(p.X, width)
		if last := len(columns) - 1; last >= 0 && columns[last].x == x {
			columns[last].low, columns[last].high = min(columns[last].low, p.Low), max(columns[last].high, p.High)
		} else {
			columns = append(columns, column{x, p.Low, p.High})
		}
	}
	return columns
}

func (curve Curve) draw(c *screen.Canvas, area screen.Rect, columns []column, axis Axis, shared map[image.Point]bool) {
	line := NewDots(area)
	row := func(v float64) int { return line.Height - 1 - axis.Place(v, line.Height) }
	zero := row(0)
	negative := make([]bool, area.W)
	var taken []image.Point
	stroke := func(x, top, bottom int, below bool) {
		if negative[x/2] = negative[x/2] || below; curve.Fill != nil {
			top, bottom = min(top, zero), max(bottom, zero)
		}
		for y := top; y <= bottom && (!curve.Dashed || x%4 < 2); y++ {
			cell := image.Pt(x/2, y/4)
			if curve.Shares && shared[cell] {
				if (cell.X+cell.Y)%2 == 0 {
					continue
				}
				c.Set(area.X+cell.X, area.Y+cell.Y, screen.Cell{Rune: ' ', Style: curve.Style}) // or the other's dots would take this colour
			} else if curve.Shares {
				taken = append(taken, cell)
			}
			line.Set(x, y)
		}
	}
	for i, here := range columns {
		top, bottom := row(here.high), row(here.low)
		if i > 0 {
			// Join the nearest ends of this column's range and the last one's.
			before := columns[i-1]
			from := min(max(top, row(before.high)), row(before.low))
			to := min(max(from, top), bottom)
			at := func(x int) int { return from + (to-from)*(x-before.x)/(here.x-before.x) }
			for x := before.x + 1; x < here.x; x++ {
				stroke(x, min(at(x-1), at(x)), max(at(x-1), at(x)), at(x) > zero)
			}
			top, bottom = min(top, at(here.x-1)), max(bottom, at(here.x-1))
		}
		stroke(here.x, top, bottom, here.low < 0)
	}
	for _, cell := range taken {
		shared[cell] = true
	}
	line.Draw(c, func(column, row int) screen.Style {
		style := curve.Style
		if curve.Negative != nil && negative[column] {
			style = *curve.Negative
		}
		if curve.Fill != nil {
			reach := max(zero/4, area.H-1-zero/4)
			return curve.Fill(style, float64(max(row-zero/4, zero/4-row)+1)/float64(reach+1))
		}
		return style
	})
}
