package table

import (
	"bytes"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

// Words splits the title of a column into lower-case words and numbers:
// "FromNodeId" and "from_node (id)" both give from, node, id.
func Words(title []byte) []string {
	const longestTitle = 200
	var spaced strings.Builder
	var previous rune
	for _, r := range string(title[:min(len(title), longestTitle)]) {
		if !unicode.IsLetter(r) && !unicode.IsDigit(r) {
			r = ' '
		}
		if unicode.IsLower(previous) && unicode.IsUpper(r) || unicode.IsDigit(previous) != unicode.IsDigit(r) {
			spaced.WriteByte(' ')
		}
		spaced.WriteRune(unicode.ToLower(r))
		previous = r
	}
	return strings.Fields(spaced.String())
}

// Column returns the column of a header whose title is one of the words, or
// else begins or ends with one. Earlier words win. It is -1 if there is none.
func (r *Row) Column(words ...string) int {
	if r == nil {
		return -1
	}
	titles := make([][]string, len(r.Fields))
	for i, field := range r.Fields {
		titles[i] = Words(field)
	}
	for _, whole := range []bool{true, false} {
		for _, word := range words {
			if i := slices.IndexFunc(titles, func(t []string) bool {
				return len(t) > 0 && (len(t) == 1) == whole && (t[0] == word || t[len(t)-1] == word)
			}); i >= 0 {
				return i
			}
		}
	}
	return -1
}

// Repeats reports whether the row is a copy of other, which may be nil.
func (r *Row) Repeats(other *Row) bool {
	return other != nil && slices.EqualFunc(r.Fields, other.Fields, bytes.Equal)
}

// NameRows gives the header an empty first title if every row below it starts
// with an extra field that counts from 1, as in tables written by R.
func (r *Row) NameRows(below []*Row) {
	for i, row := range below {
		if len(row.Fields) != len(r.Fields)+1 || string(row.Fields[0]) != strconv.Itoa(i+1) {
			return
		}
	}
	if len(below) > 2 {
		r.Fields = slices.Insert(r.Fields, 0, nil)
	}
}
