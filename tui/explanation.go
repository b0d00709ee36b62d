package tui

import (
	"regexp"
	"strings"

	"slosh/keymap"
	"slosh/tui/internal/term/screen"
)

// explainer is a panel that can explain itself. The help opens with what the front panel has to say.
type explainer interface {
	// Explain is asked only once there is a run, and what it says must be true of that run.
	Explain() explanation
}

// explanation says in plain words what a panel shows.
type explanation struct {
	title string // such as "The map"
	intro prose
	terms []term
}

// term explains a label, which is written as it is on the screen.
type term struct {
	label   string
	meaning prose
}

// prose is sentences in which an action's name in braces, such as {switch}, stands for the user's key.
// A sentence is left out if it needs an action that has no key, or that the viewer may not use.
type prose string

// when returns words that hold only under a condition.
func when(condition bool, words prose) prose { return either(condition, words, "") }

func either(condition bool, then, otherwise prose) prose {
	if condition {
		return then
	}
	return otherwise
}

var keyInProse = regexp.MustCompile(`\{[a-z_]+\}`)

// word is text that stays on one line. A key and the comma after it are two spans.
type word = screen.Line

// words returns prose with the user's keys in it.
func (s *uiState) words(text prose, style screen.Style) (words []word) {
	sentence, possible := []word(nil), true
	for field := range strings.FieldsSeq(string(text)) {
		var w word
		rest := field
		for at := keyInProse.FindStringIndex(rest); at != nil; at = keyInProse.FindStringIndex(rest) {
			if !s.keys.isAction(rest[at[0]+1 : at[1]-1]) { // a scene's sentence may have braces of its own
				w, rest = append(w, style.Of(rest[:at[1]])), rest[at[1]:]
				continue
			}
			action := keymap.Action(rest[at[0]+1 : at[1]-1])
			key := s.keys.name(action)
			w, rest = append(w, style.Of(rest[:at[0]]), s.colors.Accent.Strong().Of(key)), rest[at[1]:]
			possible = possible && key != "" && s.may(action)
		}
		sentence = append(sentence, append(w, style.Of(rest)))
		if strings.HasSuffix(field, ".") {
			if possible {
				words = append(words, sentence...)
			}
			sentence, possible = nil, true
		}
	}
	if possible {
		words = append(words, sentence...)
	}
	return words
}

// paragraph breaks prose into lines of at most width cells.
func (s *uiState) paragraph(text prose, style screen.Style, width int) (lines []screen.Line) {
	used := 0
	for _, w := range s.words(text, style) {
		if size := s.canvas.Width(w...); len(lines) == 0 || used+1+size > width {
			lines, used = append(lines, w), size
		} else {
			last := &lines[len(lines)-1]
			*last, used = append(append(*last, style.Of(" ")), w...), used+1+size
		}
	}
	return lines
}

// explanationBlocks sets an explanation to a width, as blocks of lines that belong together.
func (s *uiState) explanationBlocks(l explanation, width int) (blocks [][]screen.Line) {
	colors, indent := s.colors, 0
	heading := []screen.Line{{colors.Accent.Strong().Of(l.title)}}
	if l.intro != "" {
		heading = append(append(heading, s.paragraph(l.intro, colors.Text, width)...), nil)
	}
	blocks = append(blocks, heading)
	for _, t := range l.terms {
		if size := s.canvas.Width(colors.Text.Of(t.label)) + 2; size <= min(width/3, 19) {
			indent = max(indent, size)
		}
	}
	if width < 50 {
		indent = 2
	}
	for _, t := range l.terms {
		var block []screen.Line
		margin := colors.Series[0].Strong().Of(t.label)
		if s.canvas.Width(margin) >= indent { // it needs a line of its own
			block, margin.Text = append(block, screen.Line{margin}), ""
		}
		for _, line := range s.paragraph(t.meaning, colors.Text, width-indent) {
			padding := colors.Text.Of(strings.Repeat(" ", indent-s.canvas.Width(margin)))
			block, margin.Text = append(block, append(screen.Line{margin, padding}, line...)), ""
		}
		if t.meaning != "" {
			blocks = append(blocks, block)
		}
	}
	return blocks
}
