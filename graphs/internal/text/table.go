package text

import (
	"bytes"
	"regexp"
	"slices"
)

// The sample has this many rows, or fewer if they are very wide.
const (
	sampleRows  = 200
	sampleCells = 1 << 19
)

// These bound the comments that are kept while the sample is taken.
const (
	maxHeldComments = 10_000
	longestComment  = 1000
)

// Row is a line with at least one field. Trailing empty fields are left out.
type Row struct {
	Line   int
	Fields [][]byte
	// Comment says that the line starts with #, % or //. It is split all the
	// same, because its first field may yet turn out to be a name.
	Comment bool
	// Indented says that the line starts with a space.
	Indented bool
	// Underlined says that a rule follows, as it does the header of a printed table.
	Underlined bool

	quoted uint64 // a bit for each of the first fields
}

// Quoted reports whether field i, if among the first 64, was in quotes.
func (r *Row) Quoted(i int) bool { return r.quoted>>i&1 == 1 }

// Repeats reports whether the row is a copy of other, which may be nil.
func (r *Row) Repeats(other *Row) bool {
	return other != nil && slices.EqualFunc(r.Fields, other.Fields, bytes.Equal)
}

// Field returns field i, or nothing if the row is shorter.
func (r *Row) Field(i int) []byte {
	if i >= len(r.Fields) {
		return nil
	}
	return r.Fields[i]
}

// Clone returns a row that outlasts the next call to the Table.
func (r *Row) Clone() *Row {
	c := *r
	c.Fields = make([][]byte, len(r.Fields))
	for i, field := range r.Fields {
		c.Fields[i] = bytes.Clone(field)
	}
	return &c
}

// Table reads rows of fields that are separated by commas, semicolons, tabs, bars
// or spaces, whichever the file uses. Blank rows are skipped.
type Table struct {
	// Separator is ' ' if any run of white space separates fields.
	Separator byte
	// Sample holds the first rows, without comments. Next returns them too.
	Sample []*Row
	// Caption is the last comment above the first row, without its mark.
	Caption []byte
	// Complete says that the table has no rows beyond the sample.
	Complete bool

	src     *Source
	isName  func([]byte) bool
	aligned bool  // several tabs in a row are one separator
	ruled   bool  // the table is drawn with rules
	blank   []int // columns to drop, descending
	pending []*Row
	row     Row
	quoted  []byte // the text of the row's quoted fields
	err     error
}

// TableOptions say what to expect of a table.
type TableOptions struct {
	// IsName, if set, accepts first fields that make a row no comment.
	IsName func([]byte) bool
	// Ragged says that rows of one word may stand among wider ones, so that
	// they do not count against a separator.
	Ragged bool
	// Separator is the user's choice, or 0 to detect it.
	Separator byte
}

// NewTable looks at the start of a table.
func NewTable(src *Source, o TableOptions) (*Table, error) {
	r := &Table{src: src, isName: o.IsName}
	r.chooseSeparator(o)
	for cells := 0; len(r.Sample) < sampleRows && cells < sampleCells; {
		if r.Complete = !r.read(); r.Complete {
			break
		}
		if r.row.Comment && len(r.pending) >= maxHeldComments {
			continue
		}
		row := r.row.Clone()
		r.pending = append(r.pending, row)
		if !row.Comment {
			r.Sample, cells = append(r.Sample, row), cells+len(row.Fields)
		}
	}
	r.dropBlankColumns()
	return r, r.err
}

// Next returns the next row, which lasts until the next call, or nil at the
// end or on an error.
func (r *Table) Next() *Row {
	if len(r.pending) > 0 {
		row := r.pending[0]
		r.pending = r.pending[1:]
		return row
	}
	if !r.read() {
		return nil
	}
	if r.removeBlankColumns(&r.row); r.err != nil {
		return nil
	}
	return &r.row
}

// SkipTo makes a row of the sample the next one.
func (r *Table) SkipTo(row *Row) { r.pending = r.pending[slices.Index(r.pending, row):] }

// Transpose exchanges the rows and columns of a complete table, from a row of the sample on.
func (r *Table) Transpose(first int) {
	rows := r.Sample[first:]
	r.Sample, r.blank = nil, nil
	for column := 0; slices.ContainsFunc(rows, func(row *Row) bool { return column < len(row.Fields) }); column++ {
		turned := &Row{Line: rows[len(rows)-1].Line}
		for _, row := range rows {
			turned.Fields = append(turned.Fields, row.Field(column))
		}
		r.Sample = append(r.Sample, turned)
	}
	r.pending = r.Sample
}

// Number returns the place of a column in the file, from 1. It counts the blank
// columns that rows leave out.
func (r *Table) Number(column int) int {
	for _, blank := range slices.Backward(r.blank) {
		if blank <= column {
			column++
		}
	}
	return column + 1
}

// Err returns the error that ended the rows, if any.
func (r *Table) Err() error { return r.err }

func (r *Table) read() bool {
	for r.err == nil {
		line, ok := r.src.NextLine()
		if !ok {
			break
		}
		if (r.ruled || len(r.Sample) <= maxAboveRule) && r.isDecoration(line) {
			continue
		}
		first, _ := Word(line)
		r.row.Line, r.row.Comment = r.src.Line, isComment(first)
		r.row.Indented = len(line) > 0 && line[0] == ' '
		if r.row.Comment {
			line = line[:min(len(line), longestComment)]
			if r.Sample == nil {
				r.Caption = append(r.Caption[:0], bytes.TrimLeft(line, Spaces+"#%/")...)
			}
		}
		if r.err = r.split(line); r.err == nil && len(r.row.Fields) > 0 {
			r.row.Comment = r.row.Comment && (r.isName == nil || !r.isName(r.row.Fields[0]))
			return true
		}
	}
	return false
}

// maxAboveRule is how many rows may precede the first rule of a table.
const maxAboveRule = 3

// These match what Markdown and database clients put around the rows, and the
// types below the header of R's tibbles.
var (
	rule   = regexp.MustCompile(`^[-=_+:|,;\s]*([-=_]{2}|\|\s*:?-)[-=_+:|,;\s]*$|^(\s*<(int|dbl|chr|fct|lgl)>)+\s*$`)
	footer = regexp.MustCompile(`^\s*(\(\d+ rows?( affected)?\)|\d+ rows? (in set|selected).*)\s*$`)
)

// isDecoration reports whether a line is a rule, or the count below a ruled table.
func (r *Table) isDecoration(line []byte) bool {
	if !rule.Match(line) {
		return r.ruled && footer.Match(line)
	}
	if r.ruled = true; len(r.Sample) > 0 && len(r.Sample) <= maxAboveRule {
		r.Sample[len(r.Sample)-1].Underlined = true
	}
	return true
}

// cellError matches what a spreadsheet writes for a formula that failed.
var cellError = regexp.MustCompile(`^#(N/A|DIV/0!|REF!|VALUE!|NAME\?|NUM!|NULL!)`)

func isComment(word []byte) bool {
	if len(word) == 0 || word[0] > '/' {
		return false
	}
	return word[0] == '#' && !cellError.Match(word) || word[0] == '%' || bytes.HasPrefix(word, []byte("//"))
}

// dropBlankColumns removes those of the first columns that are empty throughout
// the sample, which is how people space out a spreadsheet.
func (r *Table) dropBlankColumns() {
	if len(r.Sample) < 2 {
		return
	}
	for column := min(len(r.Sample[len(r.Sample)-1].Fields), 2) - 1; column >= 0; column-- {
		if !slices.ContainsFunc(r.Sample, func(row *Row) bool { return len(row.Field(column)) > 0 }) {
			r.blank = append(r.blank, column)
		}
	}
	for _, row := range r.pending {
		r.removeBlankColumns(row)
	}
}

func (r *Table) removeBlankColumns(row *Row) {
	for _, column := range r.blank {
		if column >= len(row.Fields) || row.Comment {
			continue
		}
		if len(row.Fields[column]) > 0 {
			r.err = r.src.ErrorAt(row.Line, "column %d has a value here, but is empty in the first %d rows", column+1, len(r.Sample))
		}
		before := uint64(1)<<column - 1
		row.quoted = row.quoted&before | row.quoted>>1&^before
		row.Fields = slices.Delete(row.Fields, column, column+1)
	}
}
