package tui

import (
	"cmp"

	"slosh/tui/internal/term/screen"
)

// fact is a line with a name at its left and a value at its right.
type fact struct {
	name, short string // the latter, if set, makes room for a fuller wording
	style       screen.Style
	wordings    []string // of the value, the fullest first
}

// plainFact returns a fact that needs no shorter name and no colour.
func (s *uiState) plainFact(name string, wordings ...string) fact {
	return fact{name: name, style: s.colors.Text, wordings: wordings}
}

// drawFacts draws as many facts as an area has rows.
func (s *uiState) drawFacts(area screen.Rect, facts []fact) {
	for i, f := range facts[:min(len(facts), area.H)] {
		s.drawFact(screen.Rect{X: area.X, Y: area.Y + i, W: area.W, H: 1}, f)
	}
}

// drawFact draws the first wording that fits.
func (s *uiState) drawFact(line screen.Rect, f fact) {
	c := &s.canvas
	name := s.colors.Muted.Of(cmp.Or(f.short, f.name))
	room := line.W - c.Width(name) - 1
	value := c.Shorten(room, f.style.Of(s.fitting(room, f.wordings...)))
	if full := s.colors.Muted.Of(f.name); c.Width(full)+c.Width(value...) < line.W {
		name = full
	}
	c.Lines(line, screen.Line{name})
	c.TextRight(line, value...)
}
