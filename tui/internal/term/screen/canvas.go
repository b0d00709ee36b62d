package screen

import (
	"slices"

	"github.com/charmbracelet/x/ansi"
)

// Style is how a cell is drawn.
type Style struct {
	Fg, Bg        Color
	Bold, Reverse bool
}

// Cell is one character position.
type Cell struct {
	Rune rune
	Style
	// Picture marks a cell that may be sent with approximate colours, or late,
	// when bandwidth is short. Text never is.
	Picture bool
}

const (
	upperHalf = '▀'
	lowerHalf = '▄'
	covered   = 0  // the second cell of a double-width character
	unknown   = -1 // a cell that may show anything
	skipped   = -2 // a cell under an image, left as the terminal has it
)

// Pixels returns a picture cell that shows one colour above another.
func Pixels(top, bottom Color) Cell {
	if top == bottom {
		return Cell{Rune: ' ', Style: Style{Bg: top}, Picture: true}
	}
	return Cell{Rune: upperHalf, Style: Style{Fg: top, Bg: bottom}, Picture: true}
}

// Canvas is a grid of cells. Drawing outside it does nothing.
type Canvas struct {
	// ASCII makes Text spell out or replace all other characters.
	ASCII bool

	width, height int
	cells         []Cell
	blank         Style
	imageAreas    []ImageArea
	showsImage    []bool // by cell: it is in an image area, with nothing drawn on it
	styled        []byte // kept for the next call of Styled
}

// Reset gives the canvas a size and fills it with blanks.
func (c *Canvas) Reset(width, height int, style Style) {
	c.width, c.height, c.blank = width, height, style
	c.cells = slices.Grow(c.cells[:0], width*height)[:width*height]
	for i := range c.cells {
		c.cells[i] = Cell{Rune: ' ', Style: style}
	}
	c.imageAreas, c.showsImage = nil, slices.Grow(c.showsImage[:0], len(c.cells))[:len(c.cells)]
	clear(c.showsImage)
}

// Bounds returns the whole area.
func (c *Canvas) Bounds() Rect { return Rect{W: c.width, H: c.height} }

// At returns a cell, or the zero Cell outside the canvas.
func (c *Canvas) At(x, y int) Cell {
	if !c.Bounds().Contains(x, y) {
		return Cell{}
	}
	return c.cells[y*c.width+x]
}

// Set replaces a cell, blanking the other half of a wide character that was there.
func (c *Canvas) Set(x, y int, cell Cell) {
	if !c.Bounds().Contains(x, y) {
		return
	}
	i := y*c.width + x
	if c.cells[i].Rune == covered {
		c.cells[i-1].Rune = ' '
	} else if x+1 < c.width && c.cells[i+1].Rune == covered {
		c.cells[i+1].Rune = ' '
	}
	c.cells[i], c.showsImage[i] = cell, false
}

// Clear blanks an area.
func (c *Canvas) Clear(area Rect) {
	for y := area.Y; y < area.Y+area.H; y++ {
		for x := area.X; x < area.X+area.W; x++ {
			c.Set(x, y, Cell{Rune: ' ', Style: c.blank})
		}
	}
}

// String returns the characters without their styles, a line per row.
func (c *Canvas) String() string { return ansi.Strip(c.Styled()) + "\n" }
