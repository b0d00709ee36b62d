package text

import (
	"bytes"
	"unicode/utf8"

	"slosh/graphs/internal/number"
)

// maxFields bounds the memory of a row.
const maxFields = 1 << 16

// split sets the row's fields. A quoted field may draw in further lines.
func (r *Table) split(line []byte) error {
	separator := r.Separator
	if separator == '\t' && bytes.IndexByte(line, '\t') < 0 {
		separator = ' '
	}
	fields := r.row.Fields[:0]
	r.quoted, r.row.quoted = r.quoted[:0], 0
	for more := true; more; {
		for len(line) > 0 && (line[0] == ' ' || line[0] == '\t' && (separator != '\t' || r.aligned)) {
			line = line[1:]
		}
		if len(line) == 0 {
			break
		}
		if len(fields) == maxFields {
			return r.src.Errorf("a row has more than the limit of %d columns", maxFields)
		}
		var field []byte
		if line[0] == '"' && !r.row.Comment {
			var err error
			if field, line, err = r.unquote(line, separator, fields); err != nil {
				return err
			}
			r.row.quoted |= 1 << len(fields)
			fields = append(fields, field)
			continue
		}
		if separator == ' ' {
			if field, line = Word(line); len(field) == 0 || field[0] == '#' && (len(field) == 1 || len(fields) >= 2) {
				break // the rest is a comment
			}
			if field = trim(field); len(field) == 0 {
				continue
			}
		} else if end := bytes.IndexByte(line, separator); end >= 0 {
			field, line = trim(line[:end]), line[end+1:]
		} else {
			field, more = withoutComment(trim(line)), false
		}
		fields = append(fields, field)
	}
	for len(fields) > 0 && len(fields[len(fields)-1]) == 0 {
		fields = fields[:len(fields)-1]
	}
	r.row.Fields = fields
	return nil
}

// trim removes white space, with the invisible kinds that pasting leaves behind.
func trim(field []byte) []byte {
	if n := len(field); n > 0 && field[0] > ' ' && field[n-1] > ' ' && field[0]|field[n-1] < utf8.RuneSelf {
		return field
	}
	return bytes.Trim(field, Spaces+"\u202f\u200b\u200e\u200f\u3000")
}

// withoutComment cuts a comment off a number. After other text, # is part of a name.
func withoutComment(field []byte) []byte {
	if i := bytes.IndexByte(field, '#'); i > 0 && field[i-1] <= ' ' && number.Valid(trim(field[:i])) {
		return trim(field[:i])
	}
	return field
}

// unquote reads the quoted field that line starts with, and returns the text
// after its separator. Before it reads another line, it saves the earlier
// fields from being overwritten.
func (r *Table) unquote(line []byte, separator byte, earlier [][]byte) (field, rest []byte, err error) {
	const longest = 1 << 20
	start := len(r.quoted)
	for rest = line[1:]; ; {
		text, after, closed := bytes.Cut(rest, []byte{'"'})
		r.quoted, rest = append(r.quoted, text...), after
		if closed && !bytes.HasPrefix(rest, []byte{'"'}) {
			break
		}
		if closed {
			r.quoted, rest = append(r.quoted, '"'), rest[1:]
			continue
		}
		if r.src.Line == r.row.Line {
			for i := range earlier {
				earlier[i] = bytes.Clone(earlier[i])
			}
		}
		var ok bool
		if rest, ok = r.src.NextLine(); !ok || len(r.quoted)-start > longest {
			return nil, nil, r.src.ErrorAt(r.row.Line, "a quote is opened and never closed")
		}
		r.quoted = append(r.quoted, '\n')
	}
	field = r.quoted[start:]
	for len(rest) > 0 && (rest[0] == ' ' || rest[0] == '\t' || rest[0] == separator) {
		if rest[0] == separator || separator == ' ' {
			return field, rest[1:], nil
		}
		rest = rest[1:]
	}
	if len(rest) > 0 {
		return nil, nil, r.src.ErrorAt(r.row.Line, "%s follows the quoted field %s: write a quote inside quotes twice", Quote(rest), Quote(field))
	}
	return field, nil, nil
}
