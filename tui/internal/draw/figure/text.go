package figure

import (
	"fmt"
	"strings"
	"unicode"

	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/text"
	"gonum.org/v1/plot/vg"
)

const tickSize, labelSize vg.Length = 8.5, 9.5

// exponentMark starts an exponent in a label. As a control character it cannot come
// from a user's text, which passes through printable.
const exponentMark = "\x01"

var sans = font.Font{Typeface: "Liberation", Variant: "Sans"}

// textStyle is the one text style, anchored at the left of its baseline.
func textStyle(size vg.Length) text.Style { return restyle(text.Style{}, size) }

func restyle(s text.Style, size vg.Length) text.Style {
	s.Color, s.Font = ink, font.From(sans, size)
	s.Handler = exponentText{text.Plain{Fonts: font.DefaultCache}}
	return s
}

// exponentText is plain text in which what follows raise is set small and high.
type exponentText struct{ text.Plain }

const exponentSize = 0.75

func (h exponentText) Box(s string, f font.Font) (width, height, depth vg.Length) {
	base, exponent, _ := strings.Cut(s, exponentMark)
	width, height, depth = h.Plain.Box(base, f)
	extra, _, _ := h.Plain.Box(exponent, font.From(f, f.Size*exponentSize))
	return width + extra, height, depth
}

func (h exponentText) Draw(c vg.Canvas, s string, style text.Style, at vg.Point) {
	base, exponent, raised := strings.Cut(s, exponentMark)
	if !raised {
		h.Plain.Draw(c, s, style, at)
		return
	}
	at.X += vg.Length(style.XAlign) * style.Width(s)
	at.Y += vg.Length(style.YAlign) * style.Height(s)
	style.XAlign, style.YAlign = text.XLeft, text.YBottom
	h.Plain.Draw(c, base, style, at)
	at = at.Add(vg.Point{X: style.Width(base), Y: style.Font.Size * 0.42})
	style.Font.Size *= exponentSize
	h.Plain.Draw(c, exponent, style, at)
}

// printable spells out, as \u4e2d, each character that the font cannot show.
func printable(s string) string {
	face := font.DefaultCache.Lookup(sans, 10).Face
	var glyphs sfnt.Buffer
	return escape(s, func(r rune) bool {
		glyph, err := face.GlyphIndex(&glyphs, r)
		return err == nil && glyph != 0
	})
}

// escape spells out what is not printable or not accepted. Characters beyond
// 16 bits are never kept: the PDF library garbles them.
func escape(s string, accept func(rune) bool) string {
	var out strings.Builder
	for _, r := range s {
		switch {
		case r > 0xffff:
			fmt.Fprintf(&out, `\U%08x`, r)
		case unicode.IsPrint(r) && accept(r):
			out.WriteRune(r)
		default:
			fmt.Fprintf(&out, `\u%04x`, r)
		}
	}
	return out.String()
}

// fit makes s printable and shortens it to width.
func fit(style text.Style, s string, width vg.Length) string {
	runes := []rune(printable(s))
	if n := fitting(style, runes, width); n < len(runes) {
		return string(runes[:max(0, n-1)]) + "…"
	}
	return string(runes)
}

// fitting counts the leading runes that fit in width: at least one, if any.
func fitting(style text.Style, runes []rune, width vg.Length) int {
	for i, r := range runes {
		if width -= style.Width(string(r)); width < 0 {
			return max(i, 1)
		}
	}
	return len(runes)
}

// wrap breaks s into at most limit printable lines, at spaces where it can.
func wrap(style text.Style, s string, width vg.Length, limit int) []string {
	var lines []string
	for rest := []rune(printable(s)); len(rest) > 0; {
		if len(lines) == limit-1 {
			return append(lines, fit(style, string(rest), width))
		}
		line := string(rest[:fitting(style, rest, width)])
		if space := strings.LastIndexByte(line, ' '); space > 0 && len([]rune(line)) < len(rest) {
			line = line[:space+1]
		}
		lines, rest = append(lines, line), rest[len([]rune(line)):]
	}
	return lines
}
