package columns

import (
	"bytes"
	"slices"
	"strconv"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

const (
	// mostTitleRows is how far down a header is looked for.
	mostTitleRows = 20
	// mostCompared is how many columns are compared by their values.
	mostCompared = 32
	// fewestTelling is how many rows it takes for numbers to agree by more than chance.
	fewestTelling = 4
)

// sheet is the start of a table, which is the evidence for its readings.
type sheet struct {
	// Rows yields the whole table, with its titles and header.
	Rows *text.Table

	src      *text.Source
	header   *text.Row   // nil if there is none
	body     []*text.Row // the sample below the header
	profiles map[int]*profile
	remarks  []string
}

// profile sums up the sampled values of a column.
type profile struct {
	values                 map[string]bool
	filled, numbers, whole int
}

func (s *sheet) profile(column int) *profile {
	if p := s.profiles[column]; p != nil {
		return p
	}
	p := &profile{values: map[string]bool{}}
	for _, row := range s.body {
		if field := row.Field(column); len(field) > 0 {
			p.values[string(field)] = true
			p.filled++
			p.numbers += count(isNumber(field))
			p.whole += count(isWhole(field))
		}
	}
	if s.profiles == nil {
		s.profiles = map[int]*profile{}
	}
	s.profiles[column] = p
	return p
}

func (s *sheet) title(column int) string {
	if s.header == nil {
		return ""
	}
	return plain(s.header.Field(column))
}

// repeatsHeader reports whether a row is the header again, as where files were
// joined. One of numbers is data.
func (s *sheet) repeatsHeader(row *text.Row) bool {
	return row.Repeats(s.header) && !isNumber(row.Fields[0])
}

// isIndex reports whether the header marks a column as row names.
func (s *sheet) isIndex(column int) bool {
	const mostIndexes = 3 // one for each time that the table was saved
	return s.header != nil && column < min(len(s.header.Fields), mostIndexes) && indexTitle.MatchString(s.title(column)) && (column == 0 || s.isIndex(column-1))
}

func (s *sheet) allWhole(column int) bool { return s.profile(column).whole == len(s.body) }

func (s *sheet) numeric(column int) bool {
	return 2*s.profile(column).numbers > s.profile(column).filled
}

func (s *sheet) textual(column int) bool {
	return !s.numeric(column) && 2*s.profile(column).filled > len(s.body)
}

func (s *sheet) fractional(column int) bool {
	return s.numeric(column) && s.profile(column).whole < s.profile(column).numbers
}

func (s *sheet) variety(column int) int { return len(s.profile(column).values) }

func (s *sheet) distinct(column int) bool { return s.variety(column) == len(s.body) }

// countsFrom reports whether a column numbers the rows in order.
func (s *sheet) countsFrom(column, first int) bool {
	for i, row := range s.body {
		if n, ok := whole(row.Field(column)); !ok || n != int64(first+i) {
			return false
		}
	}
	return true
}

func (s *sheet) counts(column int) bool { return s.countsFrom(column, 0) || s.countsFrom(column, 1) }

// lacksFirstTitle reports whether the header is one field short, over a first
// column that could be row names. R and pandas write such tables.
func (s *sheet) lacksFirstTitle() bool {
	narrowest, widest := widths(s.body)
	return s.header != nil && narrowest == widest && widest == len(s.header.Fields)+1 && s.distinct(0)
}

// setsRowNamesApart reports whether row names are marked as those programs mark
// them: R with quotes, and pandas by indenting the header.
func (s *sheet) setsRowNamesApart() bool {
	return s.header.Quoted(0) && s.body[0].Quoted(0) || s.header.Indented && !s.body[0].Indented
}

// addFirstTitle lines a short header up with its rows.
func (s *sheet) addFirstTitle() {
	if !s.setsRowNamesApart() {
		s.remark("took column 1 for row names, as the header is one field short")
	}
	s.header.Fields = slices.Insert(s.header.Fields, 0, nil)
}

// isNumbering reports whether fields are 0, 1, 2…, as pandas calls unnamed columns.
func isNumbering(fields [][]byte) bool {
	for i, field := range fields {
		if string(field) != strconv.Itoa(i) {
			return false
		}
	}
	return len(fields) > 0
}

// isIndexedNumbering reports whether a row is such a header after the title of
// an index, or indented to leave room for one.
func isIndexedNumbering(row *text.Row, below []*text.Row) bool {
	first := slices.IndexFunc(row.Fields, func(title []byte) bool { return !indexTitle.MatchString(plain(title)) })
	if first < 0 || len(below) == 0 || !isNumbering(row.Fields[first:]) {
		return false
	}
	return first > 0 || row.Indented && len(below[0].Fields) == len(row.Fields)+1
}

func widths(rows []*text.Row) (narrowest, widest int) {
	for i, row := range rows {
		if i == 0 || len(row.Fields) < narrowest {
			narrowest = len(row.Fields)
		}
		widest = max(widest, len(row.Fields))
	}
	return narrowest, widest
}

func count(holds bool) int {
	if holds {
		return 1
	}
	return 0
}

func all[T any](items []T, holds func(T) bool) bool {
	return !slices.ContainsFunc(items, func(item T) bool { return !holds(item) })
}

func each[T, U any](items []T, convert func(T) U) (converted []U) {
	for _, item := range items {
		converted = append(converted, convert(item))
	}
	return converted
}

func isInteger(field []byte) bool {
	_, ok := number.Integer(field)
	return ok
}

func isNumber(field []byte) bool {
	return number.Valid(field) || hasDigit(field) && number.Read(field).Any()
}

func hasDigit(field []byte) bool { return bytes.ContainsAny(field, "0123456789") }

// whole parses an integer that may be spelled as a float, such as 7.0 or 7,0.
func whole(field []byte) (int64, bool) {
	if n, ok := number.Integer(bytes.TrimSuffix(field, []byte(",0"))); ok {
		return n, true
	}
	return number.Whole(field)
}

func isWhole(field []byte) bool {
	_, ok := whole(field)
	return ok
}
