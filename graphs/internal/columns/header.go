package columns

import (
	"bytes"
	"slices"

	"slosh/graphs/internal/text"
)

// This file finds the header of an edge list. Any row of words could be an
// edge, so a header must differ from the rows below it.

// findHeader splits the sample into titles, the header and the body.
func (g *Graph) findHeader() {
	sample := g.Rows.Sample
	top := sample[:min(len(sample), mostTitleRows)]
	start := 0
	for start < len(top) && filled(top[start]) < 2 && !isInteger(top[start].Fields[len(top[start].Fields)-1]) {
		start++
	}
	if at, found := titledHeader(sample, len(top), start); found {
		g.takeHeader(at, at+1)
	} else if at, below, found := wordsAboveNumbers(sample, len(top), start); found {
		g.takeHeader(at, below)
	} else if g.tentative = start < len(top) && likelyHeader(sample[start], sample[start+1:]); g.tentative {
		g.takeHeader(start, start+1)
	} else {
		g.body = sample[start:]
	}
}

// takeHeader makes a row of the sample the header, and those from below on the body.
func (g *Graph) takeHeader(at, below int) {
	g.header = g.Rows.Sample[at]
	g.body = slices.DeleteFunc(slices.Clone(g.Rows.Sample[below:]), g.repeatsHeader)
}

// titledHeader finds a row among the first few whose titles show that it is no edge.
func titledHeader(sample []*text.Row, few, start int) (at int, found bool) {
	for i, row := range sample[:few] {
		below := sample[i+1:]
		if isIndexedNumbering(row, below) || isNumbering(row.Fields) && i == start && numbersNoColumn(row, below) {
			return i, true
		}
		// An edge has no empty end, but a header has an empty corner.
		corner := len(row.Fields[0]) == 0 && filled(row) > 1 && len(below) > 0 && len(below[0].Fields[0]) > 0
		data := filled(row) > 1 && (isInteger(row.Field(0)) && isInteger(row.Field(1)) || sharesNames(row, below))
		underlined := row.Underlined && !data && len(below) > 0 && filled(row) > 1 && len(row.Fields)+1 >= len(below[0].Fields)
		if underlined || corner && (i == start && !data || !slices.ContainsFunc(row.Fields, isNumber) && slices.ContainsFunc(below[0].Fields, isNumber)) {
			return i, true
		}
		// A pair beyond the columns is part of a sentence, such as "links from A to B".
		if pairs := titledPairs(row.Fields); len(pairs) > 0 && (len(below) == 0 || slices.Max(pairs[0].pair[:]) < len(below[0].Fields)) {
			underTitle := i > start && len(sample[i-1].Fields) != len(row.Fields)
			alone := len(below) == 0 && pairs[0].pair != pair{0, 1} && !slices.ContainsFunc(row.Fields, isNumber)
			if f := pairs[0].force; f == certain || f == naming && (alone || underTitle && !data && !resembles(row, below) || i == start && overNumbers(row, below)) {
				return i, true
			}
		}
		if data {
			break
		}
	}
	return 0, false
}

// wordsAboveNumbers finds rows of words above a body of numbers. The header is
// the last of them, whatever it says, unless that is a row of units.
func wordsAboveNumbers(sample []*text.Row, few, start int) (header, body int, found bool) {
	body = start
	for body < few && !isWhole(sample[body].Field(0)) && !sharesNames(sample[body], sample[body+1:]) {
		body++
	}
	if body == start || body == len(sample) {
		return 0, 0, false
	}
	header = body - 1
	last := sample[header]
	if header > start && len(sample[header-1].Fields) == len(sample[body].Fields) && namesEnds(sample[header-1], directed) && !namesEnds(last, alike) {
		header--
	}
	numbers := all(sample[body:], func(row *text.Row) bool { return isWhole(row.Fields[0]) || row.Repeats(last) })
	return header, body, numbers && !isNumber(last.Field(0)) && (!isInteger(last.Field(1)) || len(last.Fields[0]) == 0)
}

// overNumbers reports whether a row has a word over a further column of numbers.
func overNumbers(row *text.Row, below []*text.Row) bool {
	for column := 2; column < min(len(row.Fields), mostCompared) && len(below) > 1; column++ {
		title := row.Fields[column]
		if len(title) > 0 && !isNumber(title) && !IsGap(title) && all(below, func(other *text.Row) bool { return isNumber(other.Field(column)) }) {
			return true
		}
	}
	return false
}

// numbersNoColumn reports whether a row of 0, 1, 2… stands over a column that
// holds no such numbers.
func numbersNoColumn(row *text.Row, below []*text.Row) bool {
	const enough = 8 // so many weights without an integer are no accident
	if len(below) == 0 || len(row.Fields) < 2 {
		return false
	}
	for column := range row.Fields {
		unlike := all(below, func(other *text.Row) bool { return len(other.Field(column)) > 0 && !isInteger(other.Field(column)) })
		if unlike && (!sharesNames(row, below) || column > 1 && (len(below) >= enough || !isNumber(below[0].Field(column)))) {
			return true
		}
	}
	return false
}

// likelyHeader judges a first row whose names the sample does not repeat. As an
// edge it would be cut off from the rest, so modest evidence is enough.
func likelyHeader(row *text.Row, below []*text.Row) bool {
	if len(below) == 0 || len(row.Fields[0]) == 0 || isNumber(row.Fields[0]) || sharesNames(row, below) {
		return false
	}
	if stem(row.Fields[0]) == stem(below[0].Field(0)) {
		return false
	}
	shift := count(row.Quoted(0) && len(below[0].Fields) == len(row.Fields)+1)
	for column, title := range row.Fields {
		titlesNumbers := isNumber(below[0].Field(column+shift)) && (column > 1 || all(below, func(other *text.Row) bool { return isNumber(other.Field(column + shift)) }))
		titlesSeries := len(row.Fields) > 2 && len(below) >= fewestTelling && !hasDigit(title) && all(below, func(other *text.Row) bool { return hasDigit(other.Field(column + shift)) })
		if !isNumber(title) && (titlesNumbers || titlesSeries || column > 1 && column >= len(below[0].Fields)) {
			return true
		}
	}
	if first, second := plain(row.Field(0)), plain(row.Field(1)); endTitle.MatchString(first) && endTitle.MatchString(second) {
		return true
	}
	if pairs := titledPairs(row.Fields); len(pairs) > 0 {
		return !resembles(&text.Row{Fields: [][]byte{row.Fields[pairs[0].pair[0]]}}, below)
	}
	return len(row.Fields) > 1 && (all(row.Fields[:2], isAutomatic) || len(row.Fields[0]) > 1 && isNodeTitle(row.Fields[0]) && slices.ContainsFunc(row.Fields[1:], isNodeTitle)) && !resembles(row, below)
}

// stem is what a name has in common with others of its series: sw1 with sw2,
// and a with b.
func stem(name []byte) string { return string(bytes.TrimRight(name, "0123456789")) }

// resembles reports whether other rows have names of the same series as the first field.
func resembles(row *text.Row, others []*text.Row) bool {
	first := row.Fields[0]
	return slices.ContainsFunc(others, func(other *text.Row) bool {
		return !other.Repeats(row) && slices.ContainsFunc(other.Fields, func(name []byte) bool {
			return stem(name) == stem(first) && !bytes.Equal(name, first) || len(first) == 1 && len(name) == 1 && !isNumber(name)
		})
	})
}

func filled(row *text.Row) (n int) {
	for _, field := range row.Fields {
		n += min(len(field), 1)
	}
	return n
}

// sharesNames reports whether one of the first two fields of a row is also
// among those of a different row.
func sharesNames(row *text.Row, others []*text.Row) bool {
	for _, other := range others {
		if other.Repeats(row) {
			continue
		}
		for _, name := range row.Fields[:min(len(row.Fields), 2)] {
			if len(name) > 0 && (bytes.Equal(name, other.Field(0)) || bytes.Equal(name, other.Field(1))) {
				return true
			}
		}
	}
	return false
}

// alignHeader decides whether a header that is one field short leaves out the
// title of row names, or that of the last column.
func (g *Graph) alignHeader() {
	if !g.lacksFirstTitle() {
		return
	}
	unshifted, shifted := pair{0, 1}, pair{1, 2}
	possible := len(g.header.Fields) > 2 || g.numeric(1) == g.numeric(2) && !g.fractional(2)
	switch {
	case !possible || g.textual(0) && g.meet(unshifted):
	case g.setsRowNamesApart() || g.allWhole(0) && g.textual(1) && g.textual(2):
		g.addFirstTitle()
	case len(g.body) > 2 && g.countsFrom(0, 1) && !g.countsFrom(1, 2) && (len(g.header.Fields) > 2 || g.loops(shifted) <= g.loops(unshifted)):
		g.addFirstTitle()
		g.doubtRowNames()
	default:
		g.doubtIndex(0, g.loops(unshifted) > 0)
	}
}

// namesEnds reports whether a header, which may be nil, has a pair of titles of at least this force.
func namesEnds(header *text.Row, least force) bool {
	if header == nil {
		return false
	}
	pairs := titledPairs(header.Fields)
	return len(pairs) > 0 && pairs[0].force >= least
}
