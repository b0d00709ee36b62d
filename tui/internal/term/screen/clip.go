package screen

import (
	"slices"
	"strings"
)

// Clip draws spans in at most limit cells. What does not fit is cut off after a word, and marked.
func (c *Canvas) Clip(x, y, limit int, spans ...Span) {
	c.Text(x, y, limit, c.Shorten(limit, spans...)...)
}

// Shorten returns what Clip draws. Only a first word that is too long by itself is cut within.
func (c *Canvas) Shorten(limit int, spans ...Span) Line {
	if c.Width(spans...) <= limit {
		return spans
	}
	line := slices.Clone(Line(spans))
	var whole []rune
	for i := range line {
		line[i].Text = c.Plain(line[i].Text)
		whole = append(whole, []rune(line[i].Text)...)
	}
	if trimmed := strings.TrimRight(string(whole), " "); c.Width(Span{Text: trimmed}) <= max(limit, 0) {
		return line.head(len([]rune(trimmed)))
	}
	room, letters, words := limit-c.Width(Span{Text: "…"}), 0, 0
	for ; widths.RuneWidth(whole[letters]) <= room; letters++ {
		room -= widths.RuneWidth(whole[letters])
		if whole[letters] != ' ' && whole[letters+1] == ' ' {
			words = letters + 1
		}
	}
	if words > 0 {
		letters = words
	}
	if line = line.head(letters); len(line) > 0 {
		line[len(line)-1].Text += "…"
	}
	return line
}

// head cuts a line, in place, to a number of runes.
func (l Line) head(runes int) Line {
	for i := range l {
		if runes == 0 {
			return l[:i]
		}
		text := []rune(l[i].Text)
		text = text[:min(len(text), runes)]
		l[i].Text, runes = string(text), runes-len(text)
	}
	return l
}
