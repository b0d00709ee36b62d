// Package nodes finds and sorts nodes: by their names and labels, as a person would,
// and the first few of very many by any value, without sorting them all.
package nodes

import (
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/unicode/norm"
)

// foldCase returns text in one form for all ways to write it in capitals or with combining marks.
func foldCase(text string) string {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return norm.NFD.String(cases.Fold().String(norm.NFD.String(text)))
		}
	}
	return strings.ToLower(text)
}

// unaccented is foldCase without accents, which not every keyboard has.
func unaccented(text string) string {
	return strings.Map(func(r rune) rune {
		if r >= 0x300 && r <= 0x36f { // the marks of other scripts make other letters
			return -1
		}
		return r
	}, foldCase(text))
}

func isDigit(c byte) bool { return '0' <= c && c <= '9' }

// compareNaturally orders texts with each run of digits taken as a number, so that n2 comes before n10.
func compareNaturally(a, b string) int {
	for a != "" && b != "" {
		if !isDigit(a[0]) || !isDigit(b[0]) {
			if a[0] != b[0] {
				return cmp.Compare(a[0], b[0])
			}
			a, b = a[1:], b[1:]
			continue
		}
		var m, n string
		m, a = cutNumber(a)
		n, b = cutNumber(b)
		if order := cmp.Or(len(m)-len(n), strings.Compare(m, n)); order != 0 {
			return order
		}
	}
	return len(a) - len(b)
}

// cutNumber splits off the leading digits, less their zeros.
func cutNumber(text string) (digits, rest string) {
	end := 0
	for end < len(text) && isDigit(text[end]) {
		end++
	}
	return strings.TrimLeft(text[:end], "0"), text[end:]
}

// beginsAWord reports whether part is the start of a later word of text.
func beginsAWord(text, part string) bool {
	for from := 1; from < len(text); {
		i := strings.Index(text[from:], part)
		if i < 0 {
			break
		}
		if before, _ := utf8.DecodeLastRuneInString(text[:from+i]); !unicode.IsLetter(before) && !unicode.IsDigit(before) {
			return true
		}
		from += i + 1
	}
	return false
}
