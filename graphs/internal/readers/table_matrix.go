package readers

import (
	"strconv"

	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/text"
)

// matrix reads a square of numbers, in which every entry but 0 is an edge.
type matrix struct {
	tableReader
	*columns.MatrixLayout
	lines    []int // where each node's row is, or 0
	rows     int
	symmetry columns.Symmetry
}

func (r *tableReader) readMatrix() error {
	m := matrix{tableReader: *r, MatrixLayout: r.layout.MatrixLayout, lines: make([]int, r.layout.MatrixLayout.Size)}
	for _, name := range m.Names {
		if err := m.declare(name); err != nil {
			return err
		}
	}
	rows := r.layout.Rows
	for row := rows.Next(); row != nil; row = rows.Next() {
		if r.layout.Skips(row) || row.Comment && !m.IsRowName(row.Fields[0]) {
			continue
		}
		if err := m.readRow(row); err != nil {
			return err
		}
	}
	switch symmetric := m.symmetry.Symmetric(); {
	case rows.Err() != nil:
		return rows.Err()
	case m.rows < m.Size:
		return r.Errorf("the matrix ends after %d of its %d rows", m.rows, m.Size)
	case symmetric:
		r.halveListed()
	case m.MustBeSymmetric:
		return m.NotSymmetric()
	default:
		r.Ignore(Direction)
	}
	return nil
}

func (m *matrix) declare(name []byte) error {
	known := m.Nodes
	if _, err := m.node(name); err != nil || m.Nodes > known && len(name) > 0 {
		return err
	}
	return m.Errorf("each node of the matrix needs a name of its own, but one is called %s", text.Quote(name))
}

func (m *matrix) readRow(row *text.Row) error {
	u, ok := m.NodeOf(row, m.rows)
	switch entries := len(row.Fields) - m.First; {
	case m.rows == m.Size:
		return m.ErrorAt(row.Line, "the matrix has more rows than its %d columns; if each row is an edge, add --edge-columns 1,2", m.Size)
	case !ok:
		return m.ErrorAt(row.Line, "the matrix has no column for the row %s", text.Quote(row.Fields[0]))
	case m.lines[u] != 0:
		return m.ErrorAt(row.Line, "the row %s is repeated, after line %d", text.Quote(row.Fields[0]), m.lines[u])
	case entries > m.Size || entries < m.Size && !m.Ragged():
		return m.ErrorAt(row.Line, "the row has %d entries, but the matrix has %d columns", entries, m.Size)
	}
	m.lines[u], m.rows = row.Line, m.rows+1
	if m.Names == nil {
		if err := m.declare(row.Fields[0]); err != nil {
			return err
		}
	}
	for v, field := range row.Fields[m.First:] {
		value, ok := columns.Cell(field)
		if !ok {
			return m.ErrorAt(row.Line, "the entry %s is not a number", text.Quote(field))
		}
		if value == 0 {
			continue
		}
		var weight []byte
		if m.StrictWeights {
			weight = strconv.AppendFloat(m.room[:0], value, 'g', -1, 64)
		} else if value != 1 {
			m.Ignore(EdgeWeights)
		}
		m.symmetry.Add(uint64(u), uint64(v))
		if err := m.weightedEdgeAt(row.Line, int32(u), int32(v), weight); err != nil {
			return err
		}
	}
	return nil
}
