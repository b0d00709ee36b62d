package formats

import (
	"strings"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// numberReader reads the numbers of one table. A spelling such as 1,234 is
// resolved at the end, by the decimal mark that the others show.
type numberReader struct {
	*text.Source
	semicolons bool
	noun       string
	fault      func(float64) string // may be nil

	markSeen   [2]bool // by mark: some number is valid only with it
	hasInteger bool    // some number has no mark at all
	ambiguous  []ambiguousNumber
}

type ambiguousNumber struct {
	into     *float64
	readings number.Readings
	text     string
	line     int
	written  number.Mark
}

func (n *numberReader) read(into *float64, field []byte, line int) error {
	r := number.Read(field)
	switch {
	case len(field) == 0:
		return n.ErrorAt(line, "the %s is missing", n.noun)
	case !r.Any():
		return n.ErrorAt(line, "the %s %s is not a finite number", n.noun, text.Quote(field))
	case r.Ambiguous():
		written := number.Comma
		if number.Valid(field) {
			written = number.Point
		}
		n.ambiguous = append(n.ambiguous, ambiguousNumber{into, r, string(field), line, written})
		return nil
	}
	mark := number.Point
	if !r.Valid[mark] {
		mark = number.Comma
	}
	n.markSeen[mark] = n.markSeen[mark] || !r.Valid[1-mark]
	n.hasInteger = n.hasInteger || r.Valid[1-mark]
	*into = r.Value[mark]
	if fault := n.faultOf(*into); fault != "" {
		return n.ErrorAt(line, "the %s %s %s", n.noun, text.Quote(field), fault)
	}
	return nil
}

func (n *numberReader) faultOf(value float64) string {
	if n.fault == nil {
		return ""
	}
	return n.fault(value)
}

// resolveMarks reads the ambiguous numbers. Where no other number shows the mark, it
// is a comma among semicolons and a point elsewhere, and the other is refused.
func (n *numberReader) resolveMarks() error {
	mark, known := number.Point, n.markSeen[number.Point] != n.markSeen[number.Comma]
	if known && n.markSeen[number.Comma] || !known && n.semicolons {
		mark = number.Comma
	}
	for _, d := range n.ambiguous {
		// Beside plain integers, 2.000 may well mean two thousand.
		if !known && (d.written != mark || n.hasInteger && strings.HasSuffix(d.text, "000")) {
			small, large := d.readings.Value[d.written], d.readings.Value[1-d.written]
			return n.ErrorAt(d.line, "%s could mean %v or %v: write it without a thousands separator, or with a fourth decimal", text.Quote(d.text), small, large)
		}
		*d.into = d.readings.Value[mark]
		if fault := n.faultOf(*d.into); fault != "" {
			return n.ErrorAt(d.line, "the %s %s %s", n.noun, text.Quote(d.text), fault)
		}
	}
	return nil
}

// readPlain reads a number of the current line in a format that has only decimal points.
func (n *numberReader) readPlain(into *float64, field []byte) error {
	value, ok := number.Float(field)
	fault := n.faultOf(value)
	if !ok {
		fault = "is not a finite number"
	}
	if *into = value; fault != "" {
		return n.Errorf("the %s %s %s", n.noun, text.Quote(field), fault)
	}
	return nil
}
