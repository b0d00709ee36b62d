package screen

import (
	"strings"
	"unicode"

	"github.com/charmbracelet/lipgloss"
	"github.com/mattn/go-runewidth"
)

// Span is a piece of text in one style.
type Span struct {
	Text  string
	Style Style
}

// Line is a row of spans.
type Line []Span

// Of returns the text in this style.
func (s Style) Of(text string) Span { return Span{text, s} }

// Strong returns the style in bold, unless it is in the basic black, which many
// terminals would then show grey.
func (s Style) Strong() Style {
	s.Bold = s.Fg != Indexed(0)
	return s
}

var spelledOut = strings.NewReplacer(
	"β", "beta", "λ", "lambda", "α", "alpha", "Υ", "Upsilon", "Δ", "Delta", "√n", "sqrt(n)", "√", "sqrt", "±", "+-", "−", "-", "–", "-",
	"×", "x", "·", "*", "…", "..", "≤", "<=", "≥", ">=", "≈", "~", "→", ">", "←", "<", "↑", "^", "↓", "v",
	"▶", ">", "‖", "=", "●", "*", "○", "o", "▲", "^", "▼", "v", "│", "|", "┤", "|", "─", "-", "━", "=", "┊", ":",
	"╌", "-", "•", "*", "►", ">", "└", "+", "┬", "+", "█", "#", "░", ".", "σ", "sigma", "²", "^2", "¾", "(3/4)", "Σ", "sum", "÷", "/",
)

// widths ignores the locale of the process, which need not be the viewer's.
var widths = runewidth.Condition{StrictEmojiNeutral: true}

// Plain returns text as the canvas shows it. Nothing that could steer a terminal is left.
func (c *Canvas) Plain(text string) string {
	if c.ASCII {
		text = spelledOut.Replace(text)
	}
	return strings.Map(func(r rune) rune {
		switch {
		case r >= ' ' && r <= '~':
		case c.ASCII || !unicode.IsGraphic(r):
			return '?'
		case widths.RuneWidth(r) == 0:
			return -1
		}
		return r
	}, text)
}

// Width returns how many cells the spans take.
func (c *Canvas) Width(spans ...Span) (total int) {
	for _, span := range spans {
		for _, r := range c.Plain(span.Text) {
			total += widths.RuneWidth(r)
		}
	}
	return total
}

// Text draws spans from (x, y), cut off after limit cells, and returns the next column.
func (c *Canvas) Text(x, y, limit int, spans ...Span) int {
	end := min(x+limit, c.width)
	for _, span := range spans {
		for _, r := range c.Plain(span.Text) {
			width := widths.RuneWidth(r)
			if x+width > end {
				return x
			}
			c.Set(x, y, Cell{Rune: r, Style: span.Style})
			if width == 2 && c.Bounds().Contains(x, y) {
				c.Set(x+1, y, Cell{Rune: covered, Style: span.Style})
			}
			x += width
		}
	}
	return x
}

// TextRight draws spans at the right end of the area's first row, if they fit.
func (c *Canvas) TextRight(area Rect, spans ...Span) {
	if width := c.Width(spans...); width <= area.W && area.H > 0 {
		c.Text(area.X+area.W-width, area.Y, width, spans...)
	}
}

// Lines draws as many lines as the area holds.
func (c *Canvas) Lines(area Rect, lines ...Line) {
	for i, line := range lines[:max(min(len(lines), area.H), 0)] {
		c.Clip(area.X, area.Y+i, area.W, line...)
	}
}

// Wrap breaks a span into lines of at most width cells, between words where it can.
// lipgloss would also break it after a minus sign, and inside a flag.
func (c *Canvas) Wrap(span Span, width int) []Line {
	var lines []Line
	var line []rune
	used, space := 0, -1
	for _, r := range c.Plain(span.Text) {
		cells := widths.RuneWidth(r)
		if r == ' ' {
			space = len(line)
		}
		if used+cells > width && len(line) > 0 {
			rest := []rune(nil)
			if space > 0 {
				line, rest = line[:space], line[min(space+1, len(line)):]
			}
			lines = append(lines, Line{span.Style.Of(string(line))})
			line, used, space = rest, widths.StringWidth(string(rest)), -1
			if r == ' ' {
				continue
			}
		}
		line, used = append(line, r), used+cells
	}
	return append(lines, Line{span.Style.Of(string(line))})
}

// Box clears an area, frames it, sets a title and a value into the top edge, and
// returns the inside. The title gives way to the value.
func (c *Canvas) Box(area Rect, style Style, title, value Line) Rect {
	if area.W < 2 || area.H < 2 {
		return Rect{}
	}
	border := lipgloss.RoundedBorder()
	if c.ASCII {
		border = lipgloss.ASCIIBorder()
	}
	row := func(y int, left, middle, right string) {
		c.Text(area.X, y, area.W, style.Of(left+strings.Repeat(middle, area.W-2)+right))
	}
	row(area.Y, border.TopLeft, border.Top, border.TopRight)
	for y := area.Y + 1; y < area.Y+area.H-1; y++ {
		row(y, border.Left, " ", border.Right)
	}
	row(area.Y+area.H-1, border.BottomLeft, border.Bottom, border.BottomRight)

	padded := func(line Line) Line { return append(append(Line{style.Of(" ")}, line...), style.Of(" ")) }
	edge := area.Inset(1, 0)
	if len(value) > 0 && c.Width(value...)+2 <= edge.W {
		c.TextRight(edge, padded(value)...)
		edge.W -= c.Width(value...) + 2
	}
	if len(title) > 0 {
		c.Text(edge.X, edge.Y, edge.W, padded(c.Shorten(edge.W-2, title...))...)
	}
	return area.Inset(1, 1)
}
