// Package output writes rows of metrics as CSV or JSON Lines, and continues such a file.
package output

import (
	"bufio"
	"bytes"
	"hash/crc64"
	"io"
	"slices"
	"strconv"
	"strings"

	"slosh/engine"
	"slosh/tui/internal/text"
)

// Format is CSV or JSONL.
type Format string

// The formats.
const (
	CSV   Format = "csv"
	JSONL Format = "jsonl"
)

// Writer writes a table. It passes on whole rows only, so output that is cut
// short never ends in half a number.
type Writer struct {
	out     *bufio.Writer
	format  Format
	columns []string
	values  []func(engine.Metrics) float64 // nil for the scheme
	line    []byte
	sum     Sum
}

// NewWriter returns a Writer of columns that come from Columns. Flush it at the end.
func NewWriter(w io.Writer, format Format, columns []string) *Writer {
	return Continue(w, format, columns, Sum{})
}

// Continue is NewWriter for a table whose beginning, with this sum, is written already.
func Continue(w io.Writer, format Format, columns []string, beginning Sum) *Writer {
	t := &Writer{out: bufio.NewWriterSize(w, 1<<15), format: format, columns: columns, sum: beginning}
	for _, name := range columns {
		value, err := engine.Column(name)
		if err != nil && name != "scheme" {
			panic(err)
		}
		t.values = append(t.values, value)
	}
	if format == CSV && beginning.Bytes == 0 {
		_ = t.writeLine([]byte(strings.Join(columns, ",") + "\n")) // a failure is reported by the next write
	}
	return t
}

// Write adds a row.
func (t *Writer) Write(m engine.Metrics) error { return t.writeLine(t.Line(m)) }

// Line spells a row out, with its line feed. The result is valid until the next call.
func (t *Writer) Line(m engine.Metrics) []byte {
	line, quote := t.line[:0], ""
	if t.format == JSONL {
		line, quote = append(line, '{'), `"`
	}
	for k, value := range t.values {
		if k > 0 {
			line = append(line, ',')
		}
		if t.format == JSONL {
			line = append(append(append(line, '"'), t.columns[k]...), `":`...)
		}
		if value == nil {
			line = append(append(append(line, quote...), m.Scheme.String()...), quote...)
		} else {
			line = text.AppendNumber(line, value(m))
		}
	}
	if t.format == JSONL {
		line = append(line, '}')
	}
	t.line = append(line, '\n')
	return t.line
}

func (t *Writer) writeLine(line []byte) error {
	if t.out.Available() < len(line) {
		if err := t.out.Flush(); err != nil {
			return err
		}
	}
	_, _ = t.sum.Write(line)
	_, err := t.out.Write(line)
	return err
}

// Sum returns that of all the table so far.
func (t *Writer) Sum() Sum { return t.sum }

// Sum identifies the beginning of a table by its content.
type Sum struct {
	Bytes int64  `json:"bytes"`
	CRC   uint64 `json:"crc64,string"`
}

var crcTable = crc64.MakeTable(crc64.ECMA)

// Write extends the sum, and never fails.
func (s *Sum) Write(data []byte) (int, error) {
	s.Bytes, s.CRC = s.Bytes+int64(len(data)), crc64.Update(s.CRC, crcTable, data)
	return len(data), nil
}

// Begins reports whether r begins with what was summed.
func (s Sum) Begins(r io.ReaderAt) bool {
	var found Sum
	_, err := io.Copy(&found, io.NewSectionReader(r, 0, s.Bytes))
	return err == nil && found == s
}

// IsFirstLine reports whether a table of metrics, with any columns, may begin so.
func IsFirstLine(line string) bool {
	return strings.HasPrefix(line, strings.Join(Columns(), ",")) || strings.HasPrefix(line, `{"round":`)
}

// RoundOf returns the round of a line in either format, unless that is no row.
func RoundOf(line []byte) (round int, isRow bool) {
	digits, _, _ := bytes.Cut(bytes.TrimPrefix(line, []byte(`{"round":`)), []byte(","))
	round, err := strconv.Atoi(string(digits))
	return round, err == nil
}

// Matches reports whether a table that starts with this line has the Writer's format and columns.
func (t *Writer) Matches(line string) bool {
	if t.format == CSV {
		return line == strings.Join(t.columns, ",")
	}
	return strings.Count(line, `":`) == len(t.columns) &&
		!slices.ContainsFunc(t.columns, func(name string) bool { return !strings.Contains(line, `"`+name+`":`) })
}

// Flush passes on the rows written so far.
func (t *Writer) Flush() error { return t.out.Flush() }
