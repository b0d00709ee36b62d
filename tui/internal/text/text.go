// Package text makes users' text safe for where it goes, formats numbers, and reads
// TOML files as people save them.
package text

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Terminal spells out, as \x1b or \u202e, whatever could steer a terminal or
// break a line: control characters, direction overrides and invalid UTF-8.
func Terminal(s string) string {
	if utf8.ValidString(s) && !strings.ContainsFunc(s, isControl) {
		return s
	}
	var safe strings.Builder
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if isControl(r) || r == utf8.RuneError && size == 1 {
			quoted := strconv.QuoteToASCII(s[:size])
			safe.WriteString(quoted[1 : len(quoted)-1])
		} else {
			safe.WriteString(s[:size])
		}
		s = s[size:]
	}
	return safe.String()
}

func isControl(r rune) bool {
	return unicode.IsControl(r) || r > unicode.MaxLatin1 && unicode.In(r, unicode.Bidi_Control, unicode.Zl, unicode.Zp)
}

// Cell is Terminal, with an apostrophe before anything that a spreadsheet would
// run as a formula. Negative numbers are left alone. CSV quoting is still needed.
func Cell(s string) string {
	s = Terminal(s)
	trimmed := strings.TrimLeftFunc(s, unicode.IsSpace)
	if trimmed == "" || !strings.ContainsRune("=+-@", rune(trimmed[0])) {
		return s
	}
	if _, err := strconv.ParseFloat(s, 64); err == nil && s[0] == '-' && strings.Trim(s, "0123456789.eE+-") == "" {
		return s
	}
	return "'" + s
}

// Shell quotes s as one word of a POSIX shell.
func Shell(s string) string {
	special := func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_-+.,/:@%", r)
	}
	if s != "" && !strings.ContainsFunc(s, special) {
		return s
	}
	return "'" + strings.ReplaceAll(s, "'", `'\''`) + "'"
}
