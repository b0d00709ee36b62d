package screen

import (
	"math"
	"slices"
)

// The sequences that take over a terminal and give it back: the alternate screen,
// the cursor, line wrapping, mouse reports and bracketed paste.
//
// Both clear the screen for terminals without an alternate one, such as GNU screen by
// default: Enter in the way that keeps the shell's text in the scrollback, and Leave
// from the far corner, which does not add the map to it.
const (
	Enter       = "\x1b[?1049h\x1b[2J\x1b[?25l\x1b[?7l\x1b[?2004h"
	ReportMouse = "\x1b[?1002h\x1b[?1006h"
	Leave       = "\x1b[0m\x1b[999;9999H\x1b[1J\x1b[H\x1b[?2004l\x1b[?1006l\x1b[?1002l\x1b[?7h\x1b[?25h\x1b[?1049l"
)

// Unlimited is the budget of a link without a bandwidth cap.
const Unlimited = math.MaxInt

// tolerances are the colour errors, in rising order, that a picture may accept to fit its budget.
var tolerances = []int{0, 6, 12, 20, 30, 42, 56, 72, 96, 136, 180}

// A picture that stands still is sharpened as far as stillFrames budgets allow, so
// that output soon ends after a pause; but at least to the tolerance of index
// coarsestStill, which is hard to see.
const (
	stillFrames   = 2.5
	coarsestStill = 4
)

// Encoder remembers what a terminal shows and encodes the changes to it.
type Encoder struct {
	width, height int
	shown         []Cell
	trial         []Cell // what would be shown after the encoding being tried
	wanted        []Cell // the last canvas whose picture was sent within a budget
	pen           pen
	step          int // the index of the tolerance that last fitted
	still         int // and of the one that wanted is sharpened to, or -1

	// A picture that did not fit goes on from where it stopped, or its end would never be sent.
	resume, stopped int
}

// Forget makes the next encoding draw everything.
func (e *Encoder) Forget() { e.width, e.height = 0, 0 }

// Knows reports whether the next encoding of a canvas builds on what is shown.
func (e *Encoder) Knows(c *Canvas) bool { return c.width == e.width && c.height == e.height }

// Damage makes the next encoding draw an area, which something else has written to.
func (e *Encoder) Damage(area Rect) {
	for x, y := range area.Cells() {
		if x < e.width && y < e.height {
			e.shown[y*e.width+x] = Cell{Rune: unknown}
		}
	}
}

// Encode returns the bytes that make the terminal show the canvas. They are valid
// until the next call.
//
// Text is always sent. If picture cells would exceed the budget, they are sent
// with the smallest colour error that fits, and done is false; further calls with
// the same picture then spend their budget on sharpening it.
func (e *Encoder) Encode(c *Canvas, budget int) (out []byte, done bool) {
	if !e.Knows(c) {
		e.width, e.height = c.width, c.height
		e.shown = slices.Repeat([]Cell{{Rune: unknown}}, len(c.cells))
	}
	switch {
	case budget == Unlimited:
		done = e.try(c, 0, budget)
	case samePicture(c.cells, e.wanted):
		if e.still < 0 && budget > 0 {
			e.still = e.fit(c, 0, coarsestStill, int(stillFrames*float64(budget)))
		}
		done = e.try(c, tolerances[max(e.still, 0)], budget)
	case budget <= 0:
		done = e.try(c, 0, budget)
	default:
		// Frames resemble each other, so the search starts just below the last fit.
		e.step = e.fit(c, max(e.step-2, 0), len(tolerances)-1, budget)
		e.wanted, e.still = append(e.wanted[:0], c.cells...), -1
		done = e.step == 0
	}
	e.shown, e.trial, e.resume = e.trial, e.shown, e.stopped
	return e.pen.out, done
}

// fit tries the tolerances from first to last, and stops at the first that fits the budget.
func (e *Encoder) fit(c *Canvas, first, last, budget int) int {
	for !e.try(c, tolerances[first], budget) && first < last {
		first++
	}
	return first
}

func samePicture(now, before []Cell) bool {
	return slices.EqualFunc(now, before, func(x, y Cell) bool { return x == y || x.Rune == skipped || !x.Picture && !y.Picture })
}

// try encodes the text and then the picture, and reports whether all of it fitted.
func (e *Encoder) try(c *Canvas, tolerance, budget int) bool {
	e.trial = append(e.trial[:0], e.shown...)
	e.pen = pen{out: e.pen.out[:0], x: -1, y: -1}
	for _, picture := range []bool{false, true} {
		first := 0
		if picture && e.resume < len(c.cells) {
			first = e.resume
		}
		for n := range c.cells {
			i := first + n
			if i >= len(c.cells) {
				i -= len(c.cells)
			}
			cell := c.cells[i]
			if cell.Picture != picture || cell == e.trial[i] || resembles(cell, e.trial[i], tolerance) {
				continue
			}
			if picture && len(e.pen.out)+longestCell > budget {
				e.stopped = i
				return false
			}
			if cell.Rune != covered && cell.Rune != skipped {
				e.pen.moveTo(i%c.width, i/c.width)
				cell = e.pen.draw(cell, tolerance)
			}
			e.trial[i] = cell
		}
	}
	e.stopped = 0
	return true
}

// longestCell bounds the bytes of one cell: a move, a reset, two colours and a character.
const longestCell = 60

// resembles reports whether what is shown can stand in for a picture cell.
func resembles(cell, shown Cell, tolerance int) bool {
	if !cell.Picture || !shown.Picture || tolerance == 0 {
		return false
	}
	top, bottom, ok := cell.pixels()
	shownTop, shownBottom, shownOK := shown.pixels()
	if !ok || !shownOK {
		return cell.Bg != 0 && near(cell.Bg, shown.Bg, tolerance) && near(cell.Fg, shown.Fg, tolerance) && ok == shownOK
	}
	return near(top, shownTop, tolerance) && near(bottom, shownBottom, tolerance)
}

// pixels undoes [Pixels]; ok is false for other cells.
func (c Cell) pixels() (top, bottom Color, ok bool) {
	if c.Rune == upperHalf {
		return c.Fg, c.Bg, c.Picture
	}
	return c.Bg, c.Bg, c.Picture && c.Rune == ' ' && c.Fg == 0 && c.Bg != 0
}
