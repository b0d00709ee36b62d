package columns

import (
	"bytes"
	"slices"

	"slosh/graphs/internal/text"
)

// findHeader splits the sample of an edge list into titles, the header and the
// body. Any row of words could be an edge, so a header must differ from the rows below it.
func (g *Graph) findHeader() {
	rows := g.Rows.Sample
	top := rows[:min(len(rows), maxTitleRows)]
	start := 0
	for start < len(top) && filled(top[start]) < 2 && !isInteger(top[start].Fields[len(top[start].Fields)-1]) {
		start++
	}
	for i, row := range top {
		isData := filled(row) > 1 && (isInteger(row.Field(0)) && isInteger(row.Field(1)) || sharesNames(row, rows[i+1:]))
		if isMarkedHeader(row, rows[i+1:], i == start, isData) {
			g.takeHeader(i, i+1)
			return
		}
		if isData {
			break
		}
	}
	if at, below, found := wordsAboveNumbers(rows, len(top), start); found {
		g.takeHeader(at, below)
		return
	}
	// The header may follow one title of several words, which has another width.
	for i := start; i < len(top) && (i == start || i == start+1 && len(rows[start].Fields) != len(rows[i].Fields) && !sharesNames(rows[start], rows[i:])); i++ {
		if g.provisionalHeader = isLikelyHeader(rows[i], rows[i+1:]); g.provisionalHeader {
			g.takeHeader(i, i+1)
			return
		}
	}
	g.body = rows[start:]
}

// takeHeader makes a row of the sample the header, and those from below on the body.
func (g *Graph) takeHeader(at, below int) {
	g.header = g.Rows.Sample[at]
	g.body = slices.DeleteFunc(slices.Clone(g.Rows.Sample[below:]), g.repeatsHeader)
}

// isMarkedHeader reports whether a row cannot be an edge: it has titles such as
// from and to, the numbering of pandas, a rule below it or an empty first cell.
func isMarkedHeader(row *text.Row, below []*text.Row, isFirst, isData bool) bool {
	pairs := titledPairs(row.Fields)
	if len(below) == 0 {
		return len(pairs) > 0 && (pairs[0].confidence == certain || pairs[0].confidence == strong && pairs[0].pair != pair{0, 1})
	}
	// A pair beyond the columns is part of a sentence, such as "links from A to B".
	if len(pairs) > 0 && slices.Max(pairs[0].pair[:]) < len(below[0].Fields) {
		if pairs[0].confidence == certain || pairs[0].confidence == strong && isFirst && hasWordOver(row, below, 2, isNumber) {
			return true
		}
	}
	if isIndexedNumbering(row, below) || isFirst && isNumbering(row.Fields) && !isNumber(below[0].Field(0)) && !sharesNames(row, below) {
		return true
	}
	underlined := row.Underlined && len(row.Fields)+1 >= len(below[0].Fields)
	emptyCorner := len(row.Fields[0]) == 0 && len(below[0].Fields[0]) > 0 && (isFirst || slices.ContainsFunc(below[0].Fields, isNumber))
	return filled(row) > 1 && (underlined && !isData || emptyCorner && (!isData || !slices.ContainsFunc(row.Fields, isNumber)))
}

// wordsAboveNumbers finds rows of words above a body of numbers. The header is
// the last of them, whatever it says, unless that is a row of units.
func wordsAboveNumbers(rows []*text.Row, limit, start int) (header, body int, found bool) {
	body = start
	for body < limit && !isWhole(rows[body].Field(0)) && !sharesNames(rows[body], rows[body+1:]) {
		body++
	}
	if body == start || body == len(rows) {
		return 0, 0, false
	}
	header = body - 1
	last := rows[header]
	if header > start && len(rows[header-1].Fields) == len(rows[body].Fields) && namesEnds(rows[header-1], likely) && !namesEnds(last, weak) {
		header--
	}
	numbers := all(rows[body:], func(row *text.Row) bool { return isWhole(row.Fields[0]) || row.Repeats(last) })
	return header, body, numbers && !isNumber(last.Field(0)) && (!isInteger(last.Field(1)) || len(last.Fields[0]) == 0)
}

// isLikelyHeader judges a row whose names the sample does not repeat. As an
// edge it would be cut off from the rest, so modest evidence is enough.
func isLikelyHeader(row *text.Row, below []*text.Row) bool {
	if len(below) == 0 || filled(row) < 2 || slices.ContainsFunc(row.Fields, isNumber) || sharesNames(row, below) || stem(row.Fields[0]) == stem(below[0].Field(0)) {
		return false
	}
	isEndTitle := func(title []byte) bool { return endTitle.MatchString(normalTitle(title)) || isAutomatic(title) }
	return len(row.Fields) > max(len(below[0].Fields), 2) || hasWordOver(row, below, 0, isNumber) || len(row.Fields) > 2 && len(below) >= minEvidence && hasWordOver(row, below, 0, hasDigit) ||
		all(row.Fields[:2], isEndTitle) || namesEnds(row, weak) && (len(row.Fields[0]) > 1 || len(below[0].Fields[0]) > 1)
}

// hasWordOver reports whether a row has a word without digits above a column,
// from first on, in which every field is of some kind.
func hasWordOver(row *text.Row, below []*text.Row, first int, isOfKind func([]byte) bool) bool {
	for column := first; column < min(len(row.Fields), maxCompared); column++ {
		title := row.Fields[column]
		if len(title) > 0 && !isOfKind(title) && !IsMissing(title) && all(below, func(other *text.Row) bool { return isOfKind(other.Field(column)) }) {
			return true
		}
	}
	return false
}

// stem is a name without its final number: what sw1 has in common with sw2.
func stem(name []byte) string { return string(bytes.TrimRight(name, "0123456789")) }

func filled(row *text.Row) (n int) {
	for _, field := range row.Fields {
		n += min(len(field), 1)
	}
	return n
}

// sharesNames reports whether one of the first two fields of a row is also
// among those of a different row.
func sharesNames(row *text.Row, others []*text.Row) bool {
	return slices.ContainsFunc(others, func(other *text.Row) bool {
		return !other.Repeats(row) && slices.ContainsFunc(row.Fields[:min(len(row.Fields), 2)], func(name []byte) bool {
			return len(name) > 0 && (bytes.Equal(name, other.Field(0)) || bytes.Equal(name, other.Field(1)))
		})
	})
}

// alignHeader handles a header that is one field short, which lacks the title of
// either the row names or the last column. It reports whether it could tell which.
func (g *Graph) alignHeader() bool {
	switch {
	case !g.lacksFirstTitle() || g.textual(0) && g.shared(pair{0, 1}) > 0:
	case len(g.header.Fields) == 2 && (!g.sameKind(pair{1, 2}) || g.fractional(2)):
	case g.marksRowNames() || g.allWhole(0) && g.textual(1) && g.textual(2):
		g.addFirstTitle()
	default:
		return false
	}
	return true
}

// namesEnds reports whether a header, which may be nil, has a pair of titles of at least this confidence.
func namesEnds(header *text.Row, least confidence) bool {
	return header != nil && slices.ContainsFunc(titledPairs(header.Fields), func(p titledPair) bool { return p.confidence >= least })
}
