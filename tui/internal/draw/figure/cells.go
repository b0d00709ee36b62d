package figure

import (
	"image"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"slosh/tui/internal/term/screen"
)

// Cells is an area of a terminal's screen. A slide typesets its words, each where the
// screen has it, and draws its arrows, lines and blocks as shapes.
type Cells struct {
	Canvas *screen.Canvas
	Area   screen.Rect
	// Ground is the background that needs no drawing, and Frame the colour of the frame round a page, which is left out.
	Ground, Frame screen.Color
}

// grid places cells on the page.
type grid struct {
	corner      vg.Point // the upper left
	column, row vg.Length
}

func (g grid) cell(x, y, width int) vg.Rectangle {
	low := g.corner.Add(vg.Point{X: g.column * vg.Length(x), Y: -g.row * vg.Length(y+1)})
	return vg.Rectangle{Min: low, Max: low.Add(vg.Point{X: g.column * vg.Length(width), Y: g.row})}
}

const (
	// sizePerColumn is the size of the type whose digits are nearly a column wide.
	sizePerColumn = 1.72
	// widestColumn keeps text below the size of a heading.
	widestColumn vg.Length = 5.4
)

// word is text without a wide gap, in pieces of one style. An arrow is a piece of its own.
type word []piece

type piece struct {
	text string
	screen.Style
}

// arrows point east, south-east and so on round, in each of three sets.
var arrows = []rune("→↘↓↙←↖↑↗" + "►◢▼◣◄◤▲◥" + "▶◢▼◣◀◤▲◥")

func (p piece) arrow() int {
	r, _ := utf8.DecodeRuneInString(p.text)
	return slices.Index(arrows, r)
}

func (p piece) width(column vg.Length) vg.Length {
	if p.arrow() >= 0 {
		return 1.25 * column
	}
	return textStyle(sizePerColumn * column).Width(printable(p.text))
}

func (w word) width(column vg.Length) (width vg.Length) {
	for _, p := range w {
		width += p.width(column)
	}
	return width
}

// draw sets the word from the middle of its left side.
func (w word) draw(c draw.Canvas, at vg.Point, column vg.Length) {
	for _, p := range w {
		style := textStyle(sizePerColumn * column)
		style.Color, style.YAlign = p.Fg.RGBA(), draw.YCenter
		if i := p.arrow(); i < 0 {
			c.FillText(style, at.Add(vg.Point{Y: 0.1 * column}), printable(p.text))
		} else {
			sin, cos := math.Sincos(-math.Pi / 4 * float64(i%8))
			point := func(along, aside float64) vg.Point {
				return at.Add(vg.Point{X: vg.Length(0.625 + along*cos - aside*sin), Y: vg.Length(along*sin + aside*cos)}.Scale(column))
			}
			c.StrokeLines(draw.LineStyle{Color: style.Color, Width: 0.16 * column}, []vg.Point{point(-0.55, 0), point(0.1, 0)})
			c.FillPolygon(style.Color, []vg.Point{point(0.58, 0), point(-0.05, 0.4), point(-0.05, -0.4)})
		}
		at.X += p.width(column)
	}
}

// words calls shape for each cell with a line or a block, and write for each word with its
// cells. Cells that show an image are passed over, and a word ends where its background does,
// or at a space before one of the stops.
func (s Cells) words(stops map[int]bool, shape func(x, y int, cell screen.Cell), write func(x, y, width int, w word)) {
	for y := range s.Area.H {
		var w word
		first, end := 0, 0
		flush := func() {
			if w != nil {
				write(first, y, end-first, w)
			}
			w = nil
		}
		for x := range s.Area.W {
			cell := s.Canvas.At(s.Area.X+x, s.Area.Y+y)
			switch {
			case s.Canvas.ShowsImage(s.Area.X+x, s.Area.Y+y):
				flush()
			case cell.Rune == ' ':
			case cell.Rune <= 0: // the second half of a wide character
				end = x + 1
			case cell.Rune >= '─' && cell.Rune <= '▟':
				flush()
				shape(x, y, cell)
			default:
				if w != nil && (x > end+1 || cell.Bg != w[0].Bg || x > end && stops[x] && cell.Style != w[len(w)-1].Style) {
					flush()
				}
				next := piece{string(cell.Rune), cell.Style}
				if w == nil {
					first = x
				} else if x > end {
					w = w.with(piece{" ", w[len(w)-1].Style})
				}
				w, end = w.with(next), x+1
			}
		}
		flush()
	}
}

func (w word) with(next piece) word {
	if last := len(w) - 1; last >= 0 && w[last].Style == next.Style && w[last].arrow() < 0 && next.arrow() < 0 {
		w[last].text += next.text
		return w
	}
	return append(w, next)
}

// drawLabels sets what stands on a map, each word in the middle of its cells.
func (s Cells) drawLabels(c draw.Canvas, g grid) {
	column := min(g.column, widestColumn)
	s.words(nil, func(x, y int, cell screen.Cell) { drawShape(c, g.cell(x, y, 1), cell) }, func(x, y, width int, w word) {
		cells, half := g.cell(x, y, width), vg.Point{X: w.width(column)/2 + 0.15*column, Y: 0.84 * column}
		middle := cells.Min.Add(cells.Size().Scale(0.5))
		fill(c, w[0].Bg.RGBA(), vg.Rectangle{Min: middle.Sub(half), Max: middle.Add(half)})
		w.draw(c, vg.Point{X: middle.X - w.width(column)/2, Y: middle.Y}, column)
	})
}

// drawText sets the rows that have anything, as large as fits an area. Numbers, and the
// short words above and below them, end where they do on the screen.
func (s Cells) drawText(c draw.Canvas) {
	const leading, shortWord = 2.3, 12
	var used screen.Rect
	stops, numberEnds := map[int]bool{}, map[image.Point]bool{}
	s.words(nil, func(int, int, screen.Cell) {}, func(x, y, width int, w word) {
		if used.H == 0 {
			used.Y = y
		}
		used.H, stops[x] = y+1-used.Y, true
		numberEnds[image.Pt(x+width, y-used.Y)] = number.MatchString(w[0].text) && len(w) == 1
	})
	s.Area.Y, s.Area.H = s.Area.Y+used.Y, used.H
	column := min(c.Size().X/vg.Length(s.Area.W), c.Size().Y/leading/vg.Length(max(used.H, 1)), widestColumn)
	g := grid{vg.Point{X: c.Min.X, Y: c.Max.Y}, column, leading * column}
	for x, y := range s.Area.Cells() {
		if cell := s.Canvas.At(x, y); cell.Bg != s.Ground && (x == s.Area.X || s.Canvas.At(x-1, y).Bg != cell.Bg) {
			width := 1
			for x+width < s.Area.X+s.Area.W && s.Canvas.At(x+width, y).Bg == cell.Bg {
				width++
			}
			fill(c, cell.Bg.RGBA(), g.cell(x-s.Area.X, y-s.Area.Y, width))
		}
	}
	s.words(stops, func(x, y int, cell screen.Cell) {
		if onFrame := strings.ContainsRune("╭╰", s.Canvas.At(0, s.Area.Y+y).Rune); cell.Fg != s.Frame || !onFrame {
			drawShape(c, g.cell(x, y, 1), cell)
		}
	}, func(x, y, width int, w word) {
		cells, end := g.cell(x, y, width), x+width
		at := vg.Point{X: cells.Min.X, Y: cells.Min.Y + g.row/2}
		if x > 0 && width <= shortWord && (numberEnds[image.Pt(end, y-1)] || numberEnds[image.Pt(end, y+1)]) || numberEnds[image.Pt(end, y)] {
			at.X = cells.Max.X - w.width(column)
		}
		w.draw(c, at, column)
	})
}

var number = regexp.MustCompile(`^[-+]?\d[-+\d.,e]*[%\pL]?$`)

// lineCharacters lists those with an arm to the left, right, top and bottom.
var lineCharacters = [4]string{"─━═┓┛┐┘╮╯┤┼╸┬┴", "─━═┏┗┌└╭╰├┼╺┬┴", "│┃║┗┛└┘╰╯├┤┼╹┴┊", "│┃║┏┓┌┐╭╮├┤┼╻┬┊"}

// drawShape draws a box-drawing character or a block.
func drawShape(c draw.Canvas, r vg.Rectangle, cell screen.Cell) {
	size, shade := r.Size(), cell.Fg.RGBA()
	if cell.Rune < '▀' {
		middle, half := r.Min.Add(size.Scale(0.5)), size.X/20
		if strings.ContainsRune("━═┃║┏┓┗┛╸╺╹╻", cell.Rune) {
			half *= 3
		}
		core := vg.Rectangle{Min: middle.Sub(vg.Point{X: half, Y: half}), Max: middle.Add(vg.Point{X: half, Y: half})}
		arms := [4]vg.Rectangle{core, core, core, core}
		const overlap = 0.1 // hides the seams between cells
		arms[0].Min.X, arms[1].Max.X, arms[2].Max.Y, arms[3].Min.Y = r.Min.X-overlap, r.Max.X+overlap, r.Max.Y+overlap, r.Min.Y-overlap
		for side, arm := range arms {
			if strings.ContainsRune(lineCharacters[side], cell.Rune) {
				fill(c, shade, arm)
			}
		}
		return
	}
	switch eighths := vg.Length('▐'-cell.Rune) / 8; {
	case cell.Rune >= '█' && cell.Rune <= '▏':
		r.Max.X = r.Min.X + eighths*size.X + 0.2
	case cell.Rune == '▐':
		r.Min.X += size.X / 2
	case cell.Rune == '▕':
		r.Min.X += size.X * 7 / 8
	}
	r.Min.Y, r.Max.Y = r.Min.Y+size.Y/6, r.Max.Y-size.Y/6 // bars in adjacent rows stay apart
	fill(c, shade, r)
}
