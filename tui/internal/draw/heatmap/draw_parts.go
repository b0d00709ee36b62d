package heatmap

import (
	"math"
	"slices"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/term/screen"
)

// parts draws the surface of a mesh.
func (p painter) parts() {
	p.surface()
	p.lines()
	p.canvas.MarkImageArea(p.area)
	p.captions()
}

// pixel returns the colour of a pixel of a surface.
func (p painter) pixel(x, y int) screen.Color {
	v := p.At(x, y)
	switch {
	case math.IsNaN(v):
		return p.colors.Text.Bg
	case p.Projection.cellSize() >= borderedNode && p.onGrid(x, y):
		if p.colors.Shade(0).Distance(p.colors.Text.Bg) == 0 { // a gap would not show between balanced nodes
			return p.colors.Border.Fg
		}
		return p.colors.Text.Bg
	case !p.bordered(y*p.Projection.x.size + x):
	case p.marks(p.part(x, y), p.part(x+1, y), p.part(x, y+1)):
		return p.colors.Good.Fg
	case p.divides(x, y) || math.Abs(p.shade(v)) < faint: // else the rim shows against the background
		return p.colors.PartBorder(p.shade(v))
	}
	if p.hasMoved(x, y) {
		return MovedMark(p.colors).Style.Fg
	}
	return p.colors.Shade(p.shade(v))
}

// marks reports whether the cursor is on one of the parts.
func (p painter) marks(parts ...int32) bool {
	return p.marked >= 0 && slices.Contains(parts, int32(p.marked))
}

// Lines by the sides that they reach: 1 up, 2 down, 4 left and 8 right.
var (
	thinLines  = []rune(" ╵╷│╴╯╮┤╶╰╭├─┴┬┼")
	heavyLines = []rune(" ╹╻┃╸┛┓┫╺┗┏┣━┻┳╋")
	asciiLines = []rune(` |||_/\|_\/|_+++`)
)

// lines draws the borders between parts with characters, where a cell is one pixel.
func (p painter) lines() {
	if p.depth == nil || p.colors.HalfBlocks() {
		return
	}
	part := func(x, row int) int32 {
		if x >= p.area.W || row >= p.area.H {
			return none
		}
		return p.part(x, p.deeper(x, row))
	}
	for row := range p.area.H {
		for x := range p.area.W {
			// The line in a cell runs through its lower right corner.
			a, b, c, d := part(x, row), part(x+1, row), part(x, row+1), part(x+1, row+1)
			sides := 0
			for bit, differ := range [...]bool{a != b, c != d, a != c, b != d} {
				if differ {
					sides |= 1 << bit
				}
			}
			cell := screen.Cell{Rune: thinLines[sides], Style: p.colors.Muted}
			if p.marks(a, b, c, d) {
				cell = screen.Cell{Rune: heavyLines[sides], Style: p.colors.Text.Strong()}
			}
			if p.colors.ASCII {
				cell.Rune = asciiLines[sides]
			}
			if sides != 0 {
				p.canvas.Set(p.area.X+x, p.area.Y+row, cell)
			}
		}
	}
}

// captions writes in each part its name and, below that, its value, as far as they fit.
func (p painter) captions() {
	for _, n := range p.labels {
		middle := int(p.middles[n.node])
		x, row := middle%p.Projection.x.size, middle/p.Projection.x.size/2
		style := p.colors.OnShade(p.shade(n.shade))
		name, value := style.Strong().Of(p.Projection.Geometry.Caption(n.node)), style.Of(chart.Number(n.value, 3))
		if !p.colors.HalfBlocks() { // a shade's dashes would read as a sign
			name.Text, value.Text = " "+name.Text+" ", " "+value.Text+" "
		}
		if n.node == p.marked {
			name.Style = p.colors.Badge(p.colors.Text)
		}
		_ = p.caption(n.node, x, row-1, name, value) || p.caption(n.node, x, row, name, value) || p.caption(n.node, x, row, name)
	}
}

// caption writes spans below each other, if they all fit inside a part.
func (p painter) caption(part, x, top int, spans ...screen.Span) bool {
	lefts := make([]int, len(spans))
	for i, span := range spans {
		var fits bool
		if lefts[i], fits = p.room(part, x, top+i, span); !fits {
			return false
		}
	}
	for i, span := range spans {
		p.write(lefts[i], top+i, span)
	}
	return true
}

// room returns where a span can start near a column, so that it lies inside a part.
func (p painter) room(part, x, row int, span screen.Span) (left int, fits bool) {
	inside := func(x int) bool {
		for y := 2 * row; y <= 2*row+1; y++ {
			if x >= p.area.W || row >= p.area.H || int(p.part(x, y)) != part || p.divides(x, y) {
				return false
			}
		}
		return true
	}
	if !inside(x) {
		return 0, false
	}
	left, right, width := x, x+1, p.canvas.Width(span)
	for right-left < width {
		switch leftFirst := x-left < right-x; {
		case inside(left-1) && (leftFirst || !inside(right)):
			left--
		case inside(right):
			right++
		default:
			return 0, false
		}
	}
	return left, true
}
