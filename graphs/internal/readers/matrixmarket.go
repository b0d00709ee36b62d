package readers

import (
	"bytes"
	"regexp"
	"slices"
	"strings"

	"slosh/graphs/internal/text"
)

// Banner matches the start of a Matrix Market file.
var Banner = regexp.MustCompile(`(?i)^\s*%+\s*MatrixMarket`)

// valuesPerEntry has the kinds of number that a matrix may hold.
var valuesPerEntry = map[string]int{"pattern": 0, "real": 1, "double": 1, "integer": 1, "unsigned-integer": 1, "complex": 2}

type matrixReader struct {
	lines
	array    bool // else only some entries are stored, with their coordinates
	values   int  // in an entry
	symmetry string

	nodes, entries int64
	sizeLine       int
}

// ReadMatrixMarket makes an edge of every entry off the diagonal that a sparse
// matrix stores, even if it is zero, and of every one of an array that is not.
func ReadMatrixMarket(b *Builder) error {
	m := matrixReader{lines: lines{b}}
	if err := m.readBanner(); err != nil {
		return err
	}
	first, err := m.readSize()
	if err != nil {
		return err
	}
	if m.array {
		err = m.readArray()
	} else {
		err = m.readCoordinates(first)
	}
	if err != nil {
		return err
	}
	return b.AcceptDeclared(m.nodes, m.sizeLine)
}

func (m *matrixReader) readBanner() error {
	const form = `"%%MatrixMarket matrix coordinate FIELD SYMMETRY"`
	m.SkipSpace()
	line, _ := m.NextLine()
	start := Banner.Find(line)
	words := strings.Fields(strings.ToLower(string(line[len(start):])))
	if start == nil || len(words) < 3 || words[0] != "matrix" {
		return m.Errorf("expected the banner %s, but found %s", form, text.Quote(bytes.TrimSpace(line)))
	}
	if m.array = words[1] == "array"; !m.array && words[1] != "coordinate" {
		return m.Errorf("the matrix is stored as %s: expected coordinate or array", text.Quote(words[1]))
	}
	var known bool
	if m.values, known = valuesPerEntry[words[2]]; !known {
		return m.Errorf("unknown field %s: expected pattern, real, integer or complex", text.Quote(words[2]))
	}
	if len(words) > 3 {
		m.symmetry = words[3]
	}
	if m.array && (m.values == 0 || !slices.Contains([]string{"general", "symmetric", "hermitian", "skew-symmetric"}, m.symmetry)) {
		return m.Errorf("an array must have values, and be general, symmetric, hermitian or skew-symmetric")
	}
	if slices.Contains(words, "general") {
		m.Ignore(Direction)
	}
	if m.values > 1 || m.values == 1 && !m.StrictWeights {
		m.Ignore("the values of entries")
	}
	return nil
}

// readSize returns the first entry, if that stands where the size should be:
// some collections turn the size into a comment.
func (m *matrixReader) readSize() (first []byte, err error) {
	line, ok := m.NextLine()
	for ; ok && !holdsData(line); line, ok = m.NextLine() {
		if size, err := m.counts(bytes.TrimLeft(line, "% \t"), 3, 3, ""); err == nil && size[0] == size[1] {
			m.nodes, m.entries, m.sizeLine = size[0], size[2], m.Line
		}
	}
	form, width := `the size "rows columns entries"`, 3
	if m.array {
		form, width = `the size "rows columns"`, 2
	}
	size, err := m.counts(line, width, width, form)
	switch {
	case err == nil && size[0] == size[1]:
		m.nodes, m.entries, m.sizeLine = size[0], 0, m.Line
		if !m.array {
			m.entries = size[2]
		}
	case m.sizeLine > 0 && !m.array && (err != nil || m.values == 1 && max(size[0], size[1]) <= m.nodes):
		m.Remark("took the size from the comment in line %d", m.sizeLine)
		first = line
	case err != nil:
		return nil, err
	default:
		return nil, m.Errorf("the matrix is rectangular, %d by %d: only a square one is a graph", size[0], size[1])
	}
	return first, m.CheckCounts(m.nodes, m.entries)
}

func (m *matrixReader) readCoordinates(first []byte) error {
	line, ok := first, true
	if first == nil {
		line, ok = m.nextData()
	}
	for ; ok; line, ok = m.nextData() {
		if m.Listed == m.entries {
			return m.Errorf("there are more entries than the %d that line %d declares", m.entries, m.sizeLine)
		}
		rest, err := m.numberedEdge(line, m.nodes, m.values%2) // a complex number is no weight
		if err != nil {
			return err
		}
		if found, err := m.skipValues(rest); err != nil {
			return err
		} else if found < m.values {
			return m.Errorf("the banner announces %s for each entry, but this one has %d", text.Plural(int64(m.values), "value"), found)
		}
	}
	if m.Listed < m.entries {
		return m.Errorf("the file ends after %d of the %d entries that line %d declares", m.Listed, m.entries, m.sizeLine)
	}
	return nil
}

// readArray reads the lower triangle by columns as the upper one by rows, which
// is the same graph.
func (m *matrixReader) readArray() error {
	matrix := dense{lines: m.lines, rows: m.nodes, columns: m.nodes, parts: m.values, triangle: m.symmetry != "general"}
	if m.symmetry == "skew-symmetric" {
		matrix.skip = 1
	}
	for line, ok := m.nextData(); ok; line, ok = m.nextData() {
		if err := matrix.readLine(line); err != nil {
			return err
		}
	}
	return matrix.checkComplete()
}
