package readers

import (
	"fmt"

	"slosh/graphs/internal/network"
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// metisReader reads a header, "nodes edges [fmt [ncon]]", and then a line of
// neighbours for each vertex.
type metisReader struct {
	rows
	chaco bool

	headerLine, headerWidth int
	// prefixed is the hundreds digit of fmt: each line starts with the size of
	// its vertex or, in Chaco, with its number.
	prefixed      bool
	vertexWeights int
	edgeWeights   bool
}

// ReadMETIS reads a graph file of METIS.
func ReadMETIS(b *Builder) error {
	m := metisReader{rows: rows{lines: lines{b}}}
	err := m.read()
	if err != nil && m.prefixed {
		return fmt.Errorf("%w (the hundreds digit of fmt was read as METIS vertex sizes; for Chaco's vertex numbers use --graph-format chaco)", err)
	}
	return err
}

// ReadChaco reads a graph file of Chaco.
func ReadChaco(b *Builder) error {
	return (&metisReader{rows: rows{lines: lines{b}}, chaco: true}).read()
}

func (m *metisReader) read() error {
	if err := m.readHeader(); err != nil {
		return err
	}
	if err := m.readRows(); err != nil {
		return err
	}
	// If the last vertex is isolated, its line is blank, and an editor may have dropped it.
	if int64(len(m.starts)) == m.nodes-1 && m.leadingNumbers() == 0 {
		if err := m.startVertex(); err != nil {
			return err
		}
	}
	if int64(len(m.starts)) < m.nodes {
		return m.Errorf("the file ends after %d of the %d vertices that its header declares", len(m.starts), m.nodes)
	}
	if err := m.store(); err != nil {
		return err
	}
	return m.checkEdgeCount()
}

// nextLine skips comments, but not blank lines: those are isolated vertices.
func (m *metisReader) nextLine() (line []byte, ok bool) {
	for {
		line, ok = m.NextLine()
		if first, _ := text.Word(line); len(first) == 0 || first[0] != '%' && first[0] != '#' {
			return line, ok
		}
	}
}

func (m *metisReader) readHeader() error {
	line, ok := m.nextLine()
	for ; ok && isBlank(line); line, ok = m.nextLine() {
	}
	counts, err := m.counts(line, 2, 4, `the header "nodes edges [fmt [ncon]]"`)
	if err != nil {
		return err
	}
	m.headerLine, m.headerWidth, m.Details.FirstNumber = m.Line, len(counts), 1
	counts = append(counts, 0, 0)
	code, constraints := counts[2], counts[3]
	if !areFlags(code) {
		return m.Errorf("fmt is %d, but must be up to three digits, each 0 or 1", code)
	}
	m.nodes, m.edges, m.prefixed, m.edgeWeights = counts[0], counts[1], code >= 100, code%10 == 1
	if code/10%10 == 1 {
		m.vertexWeights = int(min(max(constraints, 1), network.MaxNodes))
	} else if constraints > 1 {
		return m.Errorf("ncon is %d, but fmt %03d says that there are no vertex weights", constraints, code)
	}
	if m.prefixed && !m.chaco {
		m.Ignore("vertex sizes (or Chaco's vertex numbers)")
	}
	if m.vertexWeights > 1 {
		m.Ignore("all vertex weights but the first")
	}
	if m.edgeWeights {
		m.UseWeights()
	}
	return m.CheckCounts(m.nodes, m.edges)
}

func isBlank(line []byte) bool {
	word, _ := text.Word(line)
	return len(word) == 0
}

// leadingNumbers counts the numbers before the neighbours on a line.
func (m *metisReader) leadingNumbers() int {
	if m.prefixed {
		return m.vertexWeights + 1
	}
	return m.vertexWeights
}

func (m *metisReader) readRows() error {
	for line, ok := m.nextLine(); ok; line, ok = m.nextLine() {
		done := int64(len(m.starts)) == m.nodes
		if (done || m.leadingNumbers() > 0) && isBlank(line) {
			continue
		}
		first, rest := text.Word(line)
		var err error
		if vertex, _ := number.Count(first); m.chaco && m.prefixed && vertex > 0 && vertex == int64(len(m.starts)) {
			err = m.readNeighbours(rest) // Chaco may spread a vertex over several lines
		} else if done {
			err = m.Errorf("there are more vertex lines than the %d that the header declares (a blank line is a vertex too)", m.nodes)
		} else {
			err = m.readVertex(line)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
