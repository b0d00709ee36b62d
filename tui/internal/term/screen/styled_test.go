package screen

import (
	"image/color"
	"strings"
	"testing"
)

func TestStylesSurviveLipgloss(t *testing.T) {
	colors := []Color{Indexed(0), Indexed(7), Indexed(8), Indexed(15), Indexed(16), Indexed(255), Direct(color.RGBA{R: 1, G: 125, B: 244})}
	var c Canvas
	for i, fg := range colors {
		for j, bg := range append(colors, plain.Bg) {
			want := Style{Fg: fg, Bg: bg, Bold: i%2 == 0, Reverse: j%2 == 0}
			c.Reset(2, 1, plain)
			c.Print(c.Bounds(), c.Lipgloss(want).Render("a")+"b")
			got := c.At(0, 0).Style
			if !near(got.Fg, fg, 1) || !near(got.Bg, bg, 1) || got.Fg>>24 != fg>>24 || got.Bold != want.Bold || got.Reverse != want.Reverse {
				t.Errorf("%v became %v", want, got)
			}
			if c.At(1, 0) != (Cell{Rune: 'b', Style: plain}) {
				t.Errorf("the style went on into %v", c.At(1, 0))
			}
		}
	}
}

func TestPrintTakesNothingButStyles(t *testing.T) {
	var c Canvas
	c.Reset(8, 2, Style{})
	c.Print(Rect{W: 7, H: 1}, "\x1b[2J\x1b]0;x\ay\nz")
	if shown := c.Styled(); strings.ContainsAny(strings.ReplaceAll(shown, "\x1b[0m", ""), "\x1b\az") {
		t.Errorf("got %q", shown)
	}
}

func TestStyledLinesStandAlone(t *testing.T) {
	var c Canvas
	c.Reset(3, 2, Style{Fg: Indexed(1)})
	c.Text(0, 1, 3, Style{Fg: Indexed(1), Bold: true}.Of("東"))
	if want := "\x1b[0;31m   \x1b[0m\n\x1b[0;1;31m東\x1b[0;31m \x1b[0m"; c.Styled() != want {
		t.Errorf("got %q, want %q", c.Styled(), want)
	}
}
