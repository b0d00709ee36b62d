package chart

import (
	"image"
	"math"
	"slices"
	"strings"
	"unicode"

	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// Mark is a vertical line at a value of X.
type Mark struct {
	X     float64
	Label string
	Style screen.Style
}

// Cursor is a solid line at a value of X, with its label on the axis.
type Cursor struct {
	Mark
	Line screen.Style
}

// Plot is a line chart. Its vertical axis fits the data; later curves cover earlier ones.
type Plot struct {
	X      Axis
	LogY   bool
	Curves []Curve
	Marks  []Mark
	Cursor *Cursor // may be nil
	Whole  bool    // X takes whole values only
}

const markLine, cursorLine = "┊", "│"

// labelWidth is the room for a value beside the vertical axis.
const labelWidth = 7

// Spark draws the curves and marks alone, over the whole area.
func (p Plot) Spark(c *screen.Canvas, area screen.Rect) { p.draw(c, area) }

// Draw draws the chart with its axes, or without them where they leave no room.
func (p Plot) Draw(c *screen.Canvas, area screen.Rect, colors *palette.Palette) {
	inside, ok := insideAxes(area)
	p.Marks = slices.DeleteFunc(slices.Clone(p.Marks), func(m Mark) bool { return !p.X.covers(m.X) })
	if p.Cursor != nil && !p.X.covers(p.Cursor.X) {
		p.Cursor = nil
	}
	y := p.draw(c, inside)
	if !ok {
		return
	}
	drawAxes(c, inside, colors, p.X, y, p.Whole)
	p.drawLabels(c, inside)
	if p.Cursor != nil {
		label := p.Cursor.Style.Of(p.Cursor.Label)
		width, row := c.Width(label), inside.Y+inside.H
		x := inside.X + max(min(p.X.Column(p.Cursor.X, inside.W)-width/2, inside.W-width), 0)
		c.Text(x, row, inside.W, label)
	}
}

// drawLabels sets each mark's label beside its line, in the highest row where it
// hides nothing; or else only other lines; or else in none.
func (p Plot) drawLabels(c *screen.Canvas, inside screen.Rect) {
	for _, mark := range slices.Backward(p.Marks) { // the latest matter most
		label := mark.Style.Of(mark.Label)
		x, width := inside.X+p.X.Column(mark.X, inside.W)+1, c.Width(label)
		if x+width > inside.X+inside.W {
			x -= width + 1
		}
		best, fewest := -1, width
		for y := inside.Y; y < inside.Y+inside.H && x >= inside.X; y++ {
			if lines, free := linesUnder(c, x, y, width); free && lines < fewest {
				best, fewest = y, lines
			}
		}
		if best >= 0 {
			c.Text(x, best, width, label)
		}
	}
}

// linesUnder counts the upright lines in some cells of a row, and reports whether
// these and the one after them are free of curves and labels.
func linesUnder(c *screen.Canvas, x, y, width int) (lines int, free bool) {
	upright := c.Plain(markLine + cursorLine)
	for i := range width + 1 {
		switch r := c.At(x+i, y).Rune; {
		case strings.ContainsRune(upright, r) && i < width:
			lines++
		case r != ' ' && (i < width || unicode.IsLetter(r) || unicode.IsDigit(r) || r == '+'):
			return 0, false
		}
	}
	return lines, true
}

func (p Plot) draw(c *screen.Canvas, area screen.Rect) Axis {
	y := Axis{Low: math.Inf(1), High: math.Inf(-1), Log: p.LogY}
	if area.Empty() {
		return y
	}
	binned := make([][]column, len(p.Curves))
	for i, curve := range p.Curves {
		binned[i] = curve.bin(p.X, 2*area.W)
		for _, column := range binned[i] {
			y.Low, y.High = min(y.Low, column.low), max(y.High, column.high)
		}
	}
	if y.Low > y.High {
		y.Low, y.High = 0, 0
	}
	for _, mark := range p.Marks {
		for row := range area.H {
			c.Text(area.X+p.X.Column(mark.X, area.W), area.Y+row, 1, mark.Style.Of(markLine))
		}
	}
	for row := 0; p.Cursor != nil && row < area.H; row++ {
		c.Text(area.X+p.X.Column(p.Cursor.X, area.W), area.Y+row, 1, p.Cursor.Line.Of(cursorLine))
	}
	shared := map[image.Point]bool{}
	for i, curve := range p.Curves {
		curve.draw(c, area, binned[i], y, shared)
	}
	return y
}

// Inside returns where Draw puts the curves.
func Inside(area screen.Rect) screen.Rect {
	inside, _ := insideAxes(area)
	return inside
}

// insideAxes returns what is left of an area beside the axes, if there is room for them.
func insideAxes(area screen.Rect) (screen.Rect, bool) {
	if area.W < 2*labelWidth+4 || area.H < 5 {
		return area, false
	}
	return screen.Rect{X: area.X + labelWidth, Y: area.Y, W: area.W - labelWidth, H: area.H - 2}, true
}

func drawAxes(c *screen.Canvas, inside screen.Rect, colors *palette.Palette, x, y Axis, whole bool) {
	left, bottom := inside.X-1, inside.Y+inside.H
	for row := range inside.H {
		c.Text(left, inside.Y+row, 1, colors.Border.Of("│"))
	}
	for _, tick := range y.Ticks(4*inside.H, min(4+inside.H/2, 12)) {
		row := bottom - 1 - tick.Place/4
		c.TextRight(screen.Rect{X: inside.X - labelWidth, Y: row, W: labelWidth, H: 1},
			colors.Muted.Of(tickLabel(tick.Value, y, 1)), colors.Border.Of("┤"))
	}
	c.Text(left, bottom, 1, colors.Border.Of("└"))
	for column := range inside.W {
		c.Text(inside.X+column, bottom, 1, colors.Border.Of("─"))
	}
	for _, tick := range x.Ticks(2*inside.W, 18) {
		if whole && tick.Value != math.Trunc(tick.Value) {
			continue
		}
		label := colors.Muted.Of(tickLabel(tick.Value, x, 3))
		column, width := inside.X+tick.Place/2, c.Width(label)
		c.Text(column, bottom, 1, colors.Border.Of("┬"))
		c.Text(min(column-width/2, inside.X+inside.W-width), bottom+1, width, label)
	}
}

// tickLabel uses as many digits as it takes to tell the axis's values apart.
func tickLabel(v float64, axis Axis, digits int) string {
	if span := axis.High - axis.Low; span > 0 && v != 0 && axis.evenTicks() {
		digits = max(digits, min(int(math.Log10(math.Abs(v)/span)+3), 6))
	} else if span == 0 {
		digits = 3
	}
	return Number(v, digits)
}
