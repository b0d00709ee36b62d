package rule

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/agnivade/levenshtein"
)

// Mistake is what is wrong with a rule, found in its text or while it runs.
type Mistake struct {
	File   string
	Line   int // from 1; 0 if it is about the whole file
	Reason string
	// Source is the line without its comment or any control character. Its characters
	// from Column on, counted from 0, are at fault. Width is 0 for the whole line.
	Source        string
	Column, Width int
}

func (m *Mistake) Error() string {
	if m.Line == 0 {
		return m.File + ": " + m.Reason
	}
	return fmt.Sprintf("%s:%d: %s", m.File, m.Line, m.Reason)
}

// Fault returns the mistake of a line that has failed while running.
func (p *Program) Fault(line *Line, reason string) *Mistake {
	return &Mistake{File: p.File, Line: line.Number, Reason: reason, Source: line.source}
}

// span is a range of characters in a line.
type span struct{ first, end int }

// printable keeps the number of characters.
func printable(line string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsPrint(r) {
			return r
		}
		return unicode.ReplacementChar
	}, line)
}

// nearest returns the first of the names that take the fewest edits to reach, whatever their case.
func nearest(written string, names []string) string {
	const enough = 64 // of a name, which bounds the time
	short := func(name string) string { return strings.ToLower(name[:min(len(name), enough)]) }
	distance := func(name string) int {
		a, b := short(written), short(name)
		edits := 2 * levenshtein.ComputeDistance(a, b)
		if len(a) == len(b) && strings.Trim(a, b) == "" && edits == 4 {
			return 2 // two letters have changed places
		}
		if a[:min(len(a), 1)] != b[:1] {
			edits++
		}
		return edits
	}
	return slices.MinFunc(names, func(a, b string) int { return distance(a) - distance(b) })
}
