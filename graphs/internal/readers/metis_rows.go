package readers

import (
	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

func (m *metisReader) readVertex(line []byte) error {
	if err := m.startVertex(); err != nil {
		return err
	}
	for i := range m.leadingNumbers() {
		var word []byte
		word, line = text.Word(line)
		value, ok := number.Float(word)
		switch {
		case len(word) == 0:
			return m.Errorf("the line of vertex %d is too short: the header puts %s before its neighbours", len(m.starts), text.Plural(int64(m.leadingNumbers()), "number"))
		case !ok || value < 0:
			return m.Errorf("%s is not a vertex size or weight", text.Quote(word))
		case i == 0 && m.prefixed && m.chaco && value != float64(len(m.starts)):
			return m.Errorf("expected vertex %d, but found %s", len(m.starts), text.Quote(word))
		case i == m.leadingNumbers()-m.vertexWeights:
			m.Weights = append(m.Weights, value)
		}
	}
	return m.readNeighbours(line)
}

func (m *metisReader) readNeighbours(line []byte) error {
	vertex := int32(len(m.starts) - 1)
	for word, rest := text.Word(line); len(word) > 0 && word[0] != '%'; word, rest = text.Word(rest) {
		neighbour, err := m.index(word, m.nodes)
		if err != nil {
			return err
		}
		if m.edgeWeights {
			if word, rest = text.Word(rest); !number.Valid(word) {
				return m.Errorf("the edge to %d lacks the weight that the header's fmt announces", neighbour+1)
			}
		}
		if m.Weighted {
			if m.weight, err = m.ParseWeight(word); err != nil {
				return err
			}
		}
		if err := m.addNeighbour(vertex, neighbour); err != nil {
			return err
		}
	}
	return nil
}

// checkEdgeCount allows for the ways in which writers count loops and repeats.
func (m *metisReader) checkEdgeCount() error {
	simple := int64(m.Stored.Edges())
	switch m.edges {
	case simple, m.Listed, m.Listed - m.Loops, m.ends / 2:
		return nil
	case 2 * simple:
		return m.ErrorAt(m.headerLine, "the header declares %d edges, but must count each of the %d once", m.edges, simple)
	}
	return m.ErrorAt(m.headerLine, "the header declares %s, but the file lists %d", text.Plural(m.edges, "edge"), simple)
}
