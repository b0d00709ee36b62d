package columns

import (
	"bytes"
	"slices"
	"strconv"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

const (
	// maxTitleRows is how far down a header is looked for.
	maxTitleRows = 20
	// maxCompared is how many columns are compared by their values.
	maxCompared = 32
	// minEvidence is how many rows it takes for values to agree by more than chance.
	minEvidence = 4
)

// sample is the first rows of a table, from which its columns are chosen.
type sample struct {
	// Rows yields the whole table, with its titles and header.
	Rows *text.Table

	src      *text.Source
	header   *text.Row   // nil if there is none
	body     []*text.Row // the rows below the header
	profiles map[int]*profile
	remarks  []string
}

// profile sums up the sampled values of a column.
type profile struct {
	values                 map[string]bool
	filled, numbers, whole int
}

func (s *sample) profile(column int) *profile {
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

func (s *sample) title(column int) string {
	if s.header == nil {
		return ""
	}
	return normalTitle(s.header.Field(column))
}

// repeatsHeader reports whether a row is the header again, as where files were
// joined. One of numbers is data.
func (s *sample) repeatsHeader(row *text.Row) bool {
	return row.Repeats(s.header) && !isNumber(row.Fields[0])
}

// isIndex reports whether the header marks a column as row names.
func (s *sample) isIndex(column int) bool {
	const maxIndexes = 3 // one for each time that the table was saved
	return s.header != nil && column < min(len(s.header.Fields), maxIndexes) && indexTitle.MatchString(s.title(column)) && (column == 0 || s.isIndex(column-1))
}

func (s *sample) allWhole(column int) bool { return s.profile(column).whole == len(s.body) }

func (s *sample) numeric(column int) bool {
	return 2*s.profile(column).numbers > s.profile(column).filled
}

func (s *sample) textual(column int) bool {
	return !s.numeric(column) && 2*s.profile(column).filled > len(s.body)
}

func (s *sample) fractional(column int) bool {
	return s.numeric(column) && s.profile(column).whole < s.profile(column).numbers
}

func (s *sample) distinctValues(column int) int { return len(s.profile(column).values) }

func (s *sample) distinct(column int) bool { return s.distinctValues(column) == len(s.body) }

// countsFrom reports whether a column numbers the rows in order.
func (s *sample) countsFrom(column, first int) bool {
	for i, row := range s.body {
		if n, ok := whole(row.Field(column)); !ok || n != int64(first+i) {
			return false
		}
	}
	return true
}

func (s *sample) numbersRows(column int) bool {
	return s.countsFrom(column, 0) || s.countsFrom(column, 1)
}

// lacksFirstTitle reports whether the header is one field short, over a first
// column that could be row names. R and pandas write such tables.
func (s *sample) lacksFirstTitle() bool {
	narrowest, widest := widths(s.body)
	return s.header != nil && narrowest == widest && widest == len(s.header.Fields)+1 && s.distinct(0)
}

// marksRowNames reports whether row names are marked as those programs mark
// them: R with quotes, and pandas by indenting the header.
func (s *sample) marksRowNames() bool {
	return s.header.Quoted(0) && s.body[0].Quoted(0) || s.header.Indented && !s.body[0].Indented
}

// addFirstTitle lines a short header up with its rows.
func (s *sample) addFirstTitle() {
	if !s.marksRowNames() {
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
	first := slices.IndexFunc(row.Fields, func(title []byte) bool { return !indexTitle.MatchString(normalTitle(title)) })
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

func mapSlice[T, U any](items []T, convert func(T) U) (converted []U) {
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
