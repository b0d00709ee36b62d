package columns

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/text"
)

// MatrixLayout says where the entries of an adjacency matrix are. Node i is that of its column i.
type MatrixLayout struct {
	// Size is the number of nodes.
	Size int
	// First is the field of a row that holds column 0: 1 after a row name, else 0.
	First int
	// Names are those of the nodes, or nil if the row names give them in order.
	Names [][]byte
	// MustBeSymmetric says that rows were matched to columns by a guess, which only
	// a symmetric matrix confirms.
	MustBeSymmetric bool

	sample
	// nodeOf has the node for each row name, or is nil if the rows are in order.
	nodeOf map[string]int
	// labelled says that the same words stand along the top and down the side.
	labelled bool
}

// IsRowName reports whether the header announces a row of this name.
func (m *MatrixLayout) IsRowName(name []byte) bool {
	_, ok := m.nodeOf[string(name)]
	return ok
}

// NodeOf returns the node of the row that is at this place in the body.
func (m *MatrixLayout) NodeOf(row *text.Row, place int) (node int, ok bool) {
	if m.nodeOf == nil {
		return place, place < m.Size
	}
	node, ok = m.nodeOf[string(row.Fields[0])]
	return node, ok
}

// Cell parses an entry of a matrix. An empty one is 0.
func Cell(field []byte) (value float64, ok bool) {
	if n, ok := number.Count(field); ok || len(field) == 0 {
		return float64(n), true
	}
	if value, ok = number.Float(field); ok {
		return value, true
	}
	if truth := bytes.EqualFold(field, []byte("true")); truth || bytes.EqualFold(field, []byte("false")) {
		return float64(count(truth)), true
	}
	if !isNumber(field) {
		return 0, false
	}
	r := number.Read(field)
	return r.Value[count(r.Valid[number.Comma])], true
}

// Ragged reports whether rows may end early, as they do where zeros are left blank.
func (m *MatrixLayout) Ragged() bool { return m.labelled && m.Rows.Separator != ' ' }

// findMatrix returns the way in which the sample starts a square of numbers, or nil:
// below any titles, with or without a header, and with or without row names.
func (g *Graph) findMatrix() (found *MatrixLayout) {
	rows := g.Rows.Sample
	start := max(slices.IndexFunc(rows, func(row *text.Row) bool {
		return len(row.Fields) > 1 && len(row.Fields)+1 >= len(rows[len(rows)-1].Fields)
	}), 0)
	for _, has := range []struct{ header, names bool }{{true, true}, {true, false}, {false, true}, {false, false}} {
		m := &MatrixLayout{sample: sample{Rows: g.Rows, src: g.src, body: rows[start:]}, First: count(has.names)}
		if has.header {
			m.header, m.body = m.body[0], m.body[1:]
		}
		if m.measure() && m.nameNodes() && (found == nil || !found.isAdjacency() && m.isAdjacency()) {
			found = m
		}
	}
	return found
}

// measure finds the size, and reports whether the rows are that many numbers.
func (m *MatrixLayout) measure() bool {
	_, widest := widths(m.body)
	if m.Size = widest - m.First; m.header != nil && m.First == 1 {
		m.Size = max(m.Size, len(m.header.Fields)-1)
	}
	if widest < 2 || m.Size < 2 || len(m.body) > m.Size || m.Rows.Complete && len(m.body) < m.Size || m.First == 1 && !m.distinct(0) {
		return false
	}
	isCell := func(field []byte) bool { _, ok := Cell(field); return ok }
	return all(m.body, func(row *text.Row) bool { return len(row.Fields[0]) > 0 && all(row.Fields[m.First:], isCell) })
}

// nameNodes matches the rows to the columns, and reports whether the header and
// the row names can be those of nodes.
func (m *MatrixLayout) nameNodes() bool {
	var top [][]byte
	if m.header != nil {
		corner := len(m.header.Fields) - m.Size
		if corner < 0 || corner > m.First {
			return false
		}
		top = m.header.Fields[corner:]
	}
	// R calls the columns V1, V2… and the rows 1, 2…, and keeps those numbers when it sorts.
	if m.First == 1 && top != nil && all(top, isAutomatic) && string(bytes.TrimLeft(top[0], "VX")) == "1" && m.allWhole(0) && !m.profile(0).values["0"] {
		top = mapSlice(top, func(title []byte) []byte { return bytes.TrimLeft(title, "VX") })
	}
	columnOf := map[string]int{}
	for column, title := range top {
		columnOf[string(title)] = column
	}
	if _, blank := columnOf[""]; blank || len(columnOf) < len(top) || !all(top, func(t []byte) bool { return isWhole(t) || !isNumber(t) }) {
		return false
	}
	isTitle := func(row *text.Row) bool { _, ok := columnOf[string(row.Fields[0])]; return ok }
	switch inOrder := m.First == 1 && m.numbersRows(0); {
	case m.First == 0 && top == nil:
		for node := range m.Size {
			m.Names = append(m.Names, strconv.AppendInt(nil, int64(node), 10))
		}
	case m.First == 0:
		m.Names = top
	case all(m.body, isTitle) && (m.Rows.Complete || !inOrder || bytes.Equal(top[0], m.body[0].Fields[0])):
		m.Names, m.nodeOf, m.labelled = top, columnOf, !all(top, isNumber)
		// Row names that count may be an index, and only by chance the header's numbers.
		m.MustBeSymmetric = inOrder && !slices.EqualFunc(m.body, top[:len(m.body)], func(row *text.Row, title []byte) bool { return bytes.Equal(row.Fields[0], title) })
	case inOrder && (!all(top, isAutomatic) || top != nil && all(top, isNumber) && !isNumbering(top)):
		m.Names = top
	default:
		m.MustBeSymmetric = !inOrder
	}
	narrowest, _ := widths(m.body)
	return narrowest == m.First+m.Size || m.Ragged()
}

// isAdjacency reports whether the square is more than just numbers: it has names on
// both sides, a diagonal of zeros, only zeros and ones, or mostly zeros.
func (m *MatrixLayout) isAdjacency() bool {
	zeros, ones, zeroDiagonal := 0, 0, true
	for i, row := range m.body {
		u, _ := m.NodeOf(row, i)
		for v := range m.Size {
			value, _ := Cell(row.Field(m.First + v))
			zeros, ones, zeroDiagonal = zeros+count(value == 0), ones+count(value == 1), zeroDiagonal && (u != v || value == 0)
		}
	}
	cells := len(m.body) * m.Size
	if numericCorner := m.header != nil && len(m.header.Fields) > m.Size && isNumber(m.header.Fields[0]); numericCorner {
		return zeros+ones == cells && m.nodeOf != nil && m.Size > 2
	}
	return m.labelled || m.Size > 2 && (zeros < cells || !m.Rows.Complete) && (zeros+ones == cells || zeroDiagonal || 2*zeros > cells)
}

// tryMatrix takes a square of numbers for a matrix, unless it could also be a list of edges.
func (g *Graph) tryMatrix() (bool, error) {
	const widestEdge = 4 // with a weight and a time
	m := g.findMatrix()
	if m == nil || !m.labelled && namesEnds(m.header, certain) {
		return false, nil
	}
	first := m.First * count(m.header != nil)
	ends := pair{first, first + 1}
	negative := slices.ContainsFunc(m.body, func(row *text.Row) bool { return bytes.HasPrefix(row.Field(ends[1]), []byte("-")) })
	validEdges := !negative && m.allWhole(ends[0]) && m.allWhole(ends[1]) && m.defects(ends, true) == 0
	switch narrow := m.Size+m.First-first <= widestEdge; {
	case m.isAdjacency() && (m.labelled || !validEdges || !narrow):
		g.useLayout(m)
		return true, nil
	case m.isAdjacency() || !validEdges && (!narrow || negative && m.Size > 2) && g.Rows.Complete && !namesEnds(m.header, weak):
		return false, m.refuse("this could be an adjacency matrix, or an edge in each row", asMatrix, m.edgeFlag(ends))
	}
	return false, nil
}

func (g *Graph) takeMatrix() error {
	if m := g.findMatrix(); m != nil {
		g.useLayout(m)
		return nil
	}
	g.body = g.Rows.Sample
	return g.refuse("expected an adjacency matrix: as many rows of numbers as columns, with or without a header and row names")
}

func (g *Graph) useLayout(m *MatrixLayout) {
	g.sample, g.Shape, g.MatrixLayout = m.sample, Matrix, m
	g.floats = m.First == 1 && number.Scientific(m.body[0].Fields[0])
	if m.header == nil && m.First == 0 {
		g.remark("read an adjacency matrix, and numbered its nodes from 0")
	} else if !g.explicit {
		g.remark("read an adjacency matrix")
	}
}

// NotSymmetric is the error for a matrix that must be symmetric and is not.
func (m *MatrixLayout) NotSymmetric() error {
	return m.src.ErrorAt(m.body[0].Line, "the matrix is not symmetric, so it is not clear which column belongs to the row %s: give the rows and the columns the same names", text.Quote(m.body[0].Fields[0]))
}

// checkNotMatrix refuses an edge list that is mostly zeros and ones, as a matrix
// is that has a row or a column too many or too few, or a bad entry.
func (g *Graph) checkNotMatrix(first int) error {
	const minWidth = 5 // an edge with a weight and a time is narrower
	if len(g.body) < 3 || g.width-first < 3 || namesEnds(g.header, strong) && stem(g.header.Field(first)) != stem(g.header.Field(first+2)) {
		return nil
	}
	cells, zeros, bits, words := 0, 0, 0, 0
	flaw := "it needs a row for each column"
	for _, row := range g.body {
		for _, field := range row.Fields[min(first+1, len(row.Fields)):] {
			if value, ok := Cell(field); ok {
				cells, zeros, bits = cells+1, zeros+count(value == 0), bits+count(value == 0 || value == 1)
			} else if words++; words == 1 {
				flaw = fmt.Sprintf("the entry %s in line %d is not a number", text.Quote(field), row.Line)
			}
		}
	}
	wide := g.width-first >= minWidth && (2*zeros >= cells || bits == cells)
	if 3*words > cells || !wide && (bits < cells || g.distinctValues(first) > 2 || !g.numeric(first)) || !g.numeric(g.ends[1]) {
		return nil
	}
	return g.refuseEnds("this looks like an adjacency matrix, but "+flaw+" (if each row is an edge, say so)", g.ends)
}
