package screen

import (
	"fmt"
	"image/color"
	"io"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/charmbracelet/x/ansi"
	"github.com/charmbracelet/x/cellbuf"
	"github.com/muesli/termenv"
)

// renderer is tied to no terminal, so it can ask none. It passes all colours
// through, since each viewer's palette has fitted them to that viewer already.
var renderer = lipgloss.NewRenderer(io.Discard)

func init() { renderer.SetColorProfile(termenv.TrueColor) }

// Lipgloss returns a style for lipgloss and bubbles. Give them text that is [Canvas.Plain],
// so that they measure what is shown, and draw the result with [Canvas.Print].
func (c *Canvas) Lipgloss(s Style) lipgloss.Style {
	if s.Bg == c.blank.Bg {
		s.Bg = 0 // lipgloss can be off by one in a channel, which would show as blotches
	}
	return renderer.NewStyle().Foreground(s.Fg.lipglossColor()).Background(s.Bg.lipglossColor()).Bold(s.Bold).Reverse(s.Reverse)
}

func (c Color) lipglossColor() lipgloss.TerminalColor {
	switch {
	case c == 0:
		return lipgloss.NoColor{}
	case c&indexedColor != 0:
		return lipgloss.ANSIColor(uint8(c))
	}
	return lipgloss.Color(fmt.Sprintf("#%06x", uint32(c&0xffffff)))
}

// Print fills an area with as much as it holds of what lipgloss has rendered. Only
// characters and their styles are taken from it.
func (c *Canvas) Print(area Rect, styled string) {
	if area.Empty() {
		return
	}
	cells := cellbuf.NewBuffer(area.W, area.H)
	cellbuf.SetContent(cells, styled)
	for y, line := range cells.Lines {
		x := area.X
		for i := range line {
			cell := line.At(i)
			style := Style{
				Fg: colorOf(cell.Style.Fg, c.blank.Fg), Bg: colorOf(cell.Style.Bg, c.blank.Bg),
				Bold: cell.Style.Attrs.Contains(cellbuf.BoldAttr), Reverse: cell.Style.Attrs.Contains(cellbuf.ReverseAttr),
			}
			x = c.Text(x, area.Y+y, area.X+area.W-x, style.Of(cell.String()))
		}
	}
}

func colorOf(c ansi.Color, otherwise Color) Color {
	switch c := c.(type) {
	case ansi.BasicColor:
		return Indexed(uint8(c))
	case ansi.IndexedColor:
		return Indexed(uint8(c))
	case color.RGBA:
		return Direct(c)
	}
	return otherwise
}

// Styled returns the canvas as lines of text with SGR sequences, each complete in itself.
func (c *Canvas) Styled() string {
	p := pen{out: c.styled[:0]}
	for i, cell := range c.cells {
		if cell.Rune != covered {
			p.put(cell.Rune, cell.Style)
		}
		if (i+1)%c.width == 0 {
			p = pen{out: append(p.out, "\x1b[0m\n"...)}
		}
	}
	c.styled = p.out
	return strings.TrimSuffix(string(p.out), "\n")
}
