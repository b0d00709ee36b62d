package heatmap

import (
	"math"

	"slosh/tui/internal/term/screen"
)

// pen is a way to draw a route.
type pen struct {
	style  screen.Style
	width  int // in braille dots, from 1 to 3
	dashed bool
}

const blankBraille = '\u2800'

// brailleBits has the bit of each dot in a cell, by row and column.
var brailleBits = [4][2]rune{{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}}

// asciiStrokes are by width and direction.
var asciiStrokes = [...]string{1: `-\|/`, 2: `=\|/`, 3: `####`}

// stroke draws a route over all but the nodes and text that are there.
func (p painter) stroke(r route, pen pen) {
	const step, dot, dash = 0.25, 0.5, 3 // in pixels
	p.addPolyline(r, pen)
	if p.colors.ASCII {
		p.strokeASCII(r, pen)
		return
	}
	dots := map[[2]int]rune{}
	for distance, length := 0.0, r.length(); distance < length; distance += step {
		if pen.dashed && math.Mod(distance, dash) >= dash/2.0 {
			continue
		}
		at, heading := r.at(distance/length), r.heading(distance/length)
		for line := range pen.width {
			aside := dot * (float64(line) - float64(pen.width-1)/2)
			point := Point{at.X + aside*heading.Y, at.Y - aside*heading.X}
			if x, y := point.cell(); p.occupancy.area.Contains(x, y) {
				dots[[2]int{x, y}] |= blankBraille | brailleBits[int(2*point.Y)%4][int(2*point.X)%2]
			}
		}
	}
	for cell, pattern := range dots {
		p.setLineCell(cell[0], cell[1], pattern, pen.style)
	}
}

// strokeASCII puts one character in each column or row that the route crosses.
func (p painter) strokeASCII(r route, pen pen) {
	for distance, length, n := 0.0, r.length(), 0; distance < length; n++ {
		x, y := r.at(distance / length).cell()
		heading := r.heading(distance / length)
		if p.occupancy.area.Contains(x, y) && (!pen.dashed || n%2 == 0) {
			p.setLineCell(x, y, rune(asciiStrokes[pen.width][heading.octant()%4]), pen.style)
		}
		distance += 1 / max(math.Abs(heading.X), math.Abs(heading.Y)/2)
	}
}

// setLineCell sets a cell of a line. On a surface the line is black or white, as any colour could be that of the shade.
func (p painter) setLineCell(x, y int, mark rune, style screen.Style) {
	i := y*p.area.W + x
	if p.occupancy.occupied[i] {
		return
	}
	under := p.canvas.At(p.area.X+x, p.area.Y+y)
	if p.occupancy.hasLine[i] && !p.colors.ASCII {
		mark |= under.Rune
	}
	if under.Bg != p.colors.Text.Bg {
		style = p.colors.On(under.Bg)
	}
	p.occupancy.hasLine[i] = true
	p.canvas.SetUnderImage(p.area.X+x, p.area.Y+y, screen.Cell{Rune: mark, Style: style.Strong()})
}
