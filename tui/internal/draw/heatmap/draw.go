package heatmap

import (
	"math"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// painter draws one map into an area, and nothing outside it.
type painter struct {
	*Map
	canvas    *screen.Canvas
	area      screen.Rect
	colors    *palette.Palette
	shade     func(float64) float64
	marked    int // the cursor's node, or -1
	occupancy *occupancy
	earlier   *Tiling // of another partition, if moved vertices are marked
}

func (m *Map) painter(c *screen.Canvas, area screen.Rect, colors *palette.Palette, scale Scale, cursor int) painter {
	area.W, area.H = min(area.W, m.Projection.x.size), min(area.H, m.Projection.y.size/2)
	return painter{Map: m, canvas: c, area: area, colors: colors, shade: scale.Shader(), marked: cursor, occupancy: newOccupancy(area)}
}

// Draw draws the map from the corner of an area. cursor is a node to mark, or -1, and the flows are its edges.
func (m *Map) Draw(c *screen.Canvas, area screen.Rect, colors *palette.Palette, scale Scale, cursor int, flows ...Flow) {
	paint := m.painter(c, area, colors, scale, cursor)
	switch {
	case m.Diagram != nil:
		paint.diagram()
	case m.Projection.Geometry.Mesh != nil:
		paint.parts()
	default:
		paint.surface()
		c.MarkImageArea(paint.area)
		paint.numbers()
		paint.drawDebts()
	}
	paint.drawAlphas()
	paint.drawCuts(flows)
	paint.drawLinks()
	if cursor >= 0 && paint.needsCursor(cursor) {
		paint.cursor(cursor)
	}
	paint.flows(cursor, flows)
	paint.drawArrows(scale.largestFlow)
	if m.Diagram != nil {
		paint.ring()
		paint.labelDiscs()
	}
}

// needsCursor is false for a part that is marked by its border, or lies nowhere.
func (p painter) needsCursor(node int) bool {
	geometry := p.Projection.Geometry
	if geometry.Mesh == nil {
		return true
	}
	outlined := p.depth != nil && p.middles[node] != none && p.depth[p.middles[node]] > 1
	return !outlined && !geometry.isEmptyPart(node)
}

func (p painter) surface() {
	for row := range p.area.H {
		for x := range p.area.W {
			if p.colors.HalfBlocks() {
				p.canvas.Set(p.area.X+x, p.area.Y+row, screen.Pixels(p.pixel(x, 2*row), p.pixel(x, 2*row+1)))
				continue
			}
			if p.Projection.cellSize() >= labelledNode && (p.onGrid(x, 2*row) || p.onGrid(x, 2*row+1)) {
				continue // a gap is the border
			}
			if v := p.At(x, p.deeper(x, row)); !math.IsNaN(v) {
				cell := p.colors.Glyph(p.shade(v))
				if len(p.arrows) > 0 { // which could not be told from it
					cell.Rune = ' '
				} else if p.hasMoved(x, p.deeper(x, row)) {
					cell = screen.Cell{Rune: 'o', Style: p.colors.Good}
				}
				p.canvas.Set(p.area.X+x, p.area.Y+row, cell)
			}
		}
	}
}

// deeper returns which of its two pixels a cell shows, if it can show only one.
func (p painter) deeper(x, row int) (y int) {
	if top := p.At(x, 2*row); math.IsNaN(top) || math.Abs(p.At(x, 2*row+1)) > math.Abs(top) {
		return 2*row + 1
	}
	return 2 * row
}

// numbers prints the values of a raster's nodes, and their names where there is room.
func (p painter) numbers() {
	for _, n := range p.labels {
		cells, _ := p.Projection.Cells(n.node)
		style := p.colors.OnShade(p.shade(n.shade))
		middle := cells.Y + cells.H/2
		value := style.Strong().Of(fitNumber(n.value, cells.W-2))
		if n.inDebt {
			value.Style = p.colors.Badge(p.colors.Alert)
		}
		p.centered(cells, middle, value)
		if name := style.Of("#" + p.Projection.Geometry.Caption(n.node)); cells.H >= 6 && p.canvas.Width(name) < cells.W {
			p.centered(cells, middle-1, name)
		}
	}
}

// centered prints a span in the middle of some cells, unless it would be cut off
// and so read as another number.
func (p painter) centered(cells screen.Rect, row int, span screen.Span) {
	width := p.canvas.Width(span)
	x := cells.X + (cells.W-width)/2
	if x >= 0 && x+width <= p.area.W && row >= 0 && row < p.area.H {
		p.write(x, row, span)
	}
}

// fitNumber writes v with as many digits as there is room for.
func fitNumber(v float64, width int) string {
	for digits := min(width, 9); digits > 1; digits-- {
		if text := chart.Number(v, digits); len(text) <= width {
			return text
		}
	}
	return chart.Number(v, 1)
}

// cursor frames a large node and brackets a small one.
func (p painter) cursor(node int) {
	cells, _ := p.Projection.Cells(node)
	set := p.canvas.Set
	if p.Diagram != nil { // an image has a ring instead
		set = p.canvas.SetUnderImage
	}
	mark := func(x, y int, r, ascii rune) {
		if p.colors.ASCII {
			r = ascii
		}
		if p.occupancy.area.Contains(x, y) {
			if !p.framed() { // the flows' tags stand on a frame
				p.occupancy.occupy(x, y, 1)
			}
			x, y = p.area.X+x, p.area.Y+y
			set(x, y, screen.Cell{Rune: r, Style: p.colors.On(p.canvas.At(x, y).Bg).Strong()})
		}
	}
	left, right, top, bottom := cells.X, cells.X+cells.W-1, cells.Y, cells.Y+cells.H-1
	if cells.W < labelledNode || cells.H < 3 {
		p.occupancy.occupy(left, (top+bottom)/2, cells.W)
		mark(left-1, (top+bottom)/2, '[', '[')
		mark(right+1, (top+bottom)/2, ']', ']')
		if p.Diagram == nil {
			mark((left+right)/2, top-1, '╻', '|')
			mark((left+right)/2, bottom+1, '╹', '|')
		}
		return
	}
	for x := left; x <= right; x++ {
		mark(x, top, '━', '-')
		mark(x, bottom, '━', '-')
	}
	for y := top; y <= bottom; y++ {
		mark(left, y, '┃', '|')
		mark(right, y, '┃', '|')
	}
	mark(left, top, '┏', '+')
	mark(right, top, '┓', '+')
	mark(left, bottom, '┗', '+')
	mark(right, bottom, '┛', '+')
}
