package formats

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strings"

	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// partitionForm is what a partition's file holds apart from the parts, for writing another like it.
type partitionForm struct {
	// prefix and suffix are the text before and after the rows.
	prefix, suffix string
	separator      byte
	// cells has the header and the rows. A cell is its marks, its text and a 0,
	// which no text holds.
	cells  []byte
	nodeOf []int32 // by row; nil if they are in node order
}

// The marks of a cell.
const (
	quotedCell = 1 << iota
	partCell
	lastCell
)

func newPartitionForm(t *columns.Nodes) partitionForm {
	f := partitionForm{separator: t.Rows.Separator}
	if header := t.Header(); header != nil {
		if header = header.Clone(); f.separator == ' ' && len(header.Fields[0]) == 0 && len(header.Fields) > 1 {
			header.Fields = header.Fields[1:] // R gives its row names no title
		}
		f.add(header, -1)
	}
	return f
}

func (f *partitionForm) add(row *text.Row, partColumn int) {
	for column, field := range row.Fields {
		var marks byte
		if row.Quoted(column) {
			marks |= quotedCell
		}
		if column == partColumn {
			marks, field = marks|partCell, nil
		}
		if column == len(row.Fields)-1 {
			marks |= lastCell
		}
		f.cells = append(append(append(f.cells, marks), field...), 0)
	}
}

// Write writes another division into the same parts, counted as in Of, in the form
// of the file that p was read from: with its header, separator, rows and further
// columns, in plain UTF-8. If protect is set, all text but numbers goes through it.
func (p *Partition) Write(w io.Writer, of []int32, protect func(string) string) error {
	if len(of) != len(p.Of) || slices.Min(of) < 0 || int(slices.Max(of)) >= p.Parts {
		return fmt.Errorf("a partition must give each of the %d nodes one of the %d parts", len(p.Of), p.Parts)
	}
	out, f := bufio.NewWriterSize(w, 64<<10), &p.form // out keeps its first error until Flush
	_, _ = out.WriteString(f.prefix)
	names := make([][]byte, p.Parts)
	for part := range names {
		names[part] = protected([]byte(p.naming.Name(part)), protect)
	}
	for row, rest := 0, f.cells; len(rest) > 0; {
		marks := rest[0]
		var text []byte
		if text, rest, _ = bytes.Cut(rest[1:], []byte{0}); marks&partCell == 0 {
			text = protected(text, protect)
		} else {
			text, row = names[of[f.node(row)]], row+1
		}
		_, _ = out.Write(f.appendCell(out.AvailableBuffer(), text, marks))
	}
	_, _ = out.WriteString(f.suffix)
	return out.Flush()
}

func (f *partitionForm) node(row int) int {
	if f.nodeOf == nil {
		return row
	}
	return int(f.nodeOf[row])
}

func protected(text []byte, protect func(string) string) []byte {
	if protect == nil || number.Valid(text) || number.Read(text).Any() {
		return text
	}
	return []byte(protect(string(text)))
}

func (f *partitionForm) appendCell(out, text []byte, marks byte) []byte {
	if marks&quotedCell != 0 || f.needsQuotes(text, marks&partCell != 0) {
		out = append(append(append(out, '"'), bytes.ReplaceAll(text, []byte(`"`), []byte(`""`))...), '"')
	} else {
		out = append(out, text...)
	}
	if marks&lastCell != 0 {
		return append(out, '\n')
	}
	return append(out, f.separator)
}

// needsQuotes reports whether text would be misread bare. A part's name may come
// from a row that had it in quotes.
func (f *partitionForm) needsQuotes(content []byte, isPart bool) bool {
	if len(content) == 0 {
		return f.separator == ' '
	}
	if number.Valid(content) {
		return false
	}
	return bytes.IndexByte(content, f.separator) >= 0 || bytes.ContainsAny(content, "\"\n") ||
		isPart && (bytes.ContainsAny(content, ",;|#\t") || len(bytes.Trim(content, text.Spaces)) < len(content) || strings.ContainsRune("%/", rune(content[0])))
}
