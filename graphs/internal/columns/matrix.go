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
func (q *MatrixLayout) IsRowName(name []byte) bool {
	_, ok := q.nodeOf[string(name)]
	return ok
}

// NodeOf returns the node of the row that is at this place in the body.
func (q *MatrixLayout) NodeOf(row *text.Row, place int) (node int, ok bool) {
	if q.nodeOf == nil {
		return place, place < q.Size
	}
	node, ok = q.nodeOf[string(row.Fields[0])]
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
func (q *MatrixLayout) Ragged() bool { return q.labelled && q.Rows.Separator != ' ' }

// layouts lists the ways in which the sample is the start of a matrix: below
// any titles, with or without a header, and with or without row names.
func (g *Graph) layouts() (found []*MatrixLayout) {
	rows := g.Rows.Sample
	for start, row := range rows[:min(len(rows)-1, maxTitleRows)] {
		for _, layout := range []struct{ header, names bool }{{true, true}, {true, false}, {false, true}, {false, false}} {
			q := &MatrixLayout{sample: sample{Rows: g.Rows, src: g.src, body: rows[start:]}, First: count(layout.names)}
			if layout.header {
				q.header, q.body = row, q.body[1:]
			}
			if q.measure() && q.nameNodes() {
				found = append(found, q)
			}
		}
		if found != nil || all(row.Fields, isNumber) || len(row.Fields) >= len(rows[len(rows)-1].Fields) && g.Rows.Separator != ' ' {
			break
		}
	}
	return found
}

// measure finds the size, and reports whether the rows are that many numbers.
func (q *MatrixLayout) measure() bool {
	_, widest := widths(q.body)
	if q.Size = widest - q.First; q.header != nil && q.First == 1 {
		q.Size = max(q.Size, len(q.header.Fields)-1)
	}
	if widest < 2 || q.Size < 2 || len(q.body) > q.Size || q.Rows.Complete && len(q.body) < q.Size || q.First == 1 && !q.distinct(0) {
		return false
	}
	return all(q.body, func(row *text.Row) bool {
		return len(row.Fields[0]) > 0 && all(row.Fields[q.First:], func(field []byte) bool {
			_, ok := Cell(field)
			return ok
		})
	})
}

// nameNodes matches the rows to the columns, and reports whether the header and the
// row names can be those of nodes.
func (q *MatrixLayout) nameNodes() bool {
	var top [][]byte
	if q.header != nil {
		corner := len(q.header.Fields) - q.Size
		if corner < 0 || corner > q.First {
			return false
		}
		top = q.header.Fields[corner:]
	}
	columnOf := map[string]int{}
	for column, title := range top {
		columnOf[string(title)] = column
	}
	if _, blank := columnOf[""]; blank || len(columnOf) < len(top) || slices.ContainsFunc(top, isNumber) && !all(top, func(t []byte) bool { return isWhole(t) || !isNumber(t) }) {
		return false
	}
	automatic := all(top, isAutomatic)
	switch inOrder := q.First == 1 && q.numbersRows(0); {
	case q.First == 0 && top == nil:
		q.Names = numbers(0, q.Size)
	case q.First == 0:
		q.Names = top
	case all(q.body, func(row *text.Row) bool { _, ok := columnOf[string(row.Fields[0])]; return ok }) && (q.Rows.Complete || !inOrder || bytes.Equal(top[0], q.body[0].Fields[0])):
		q.Names, q.nodeOf, q.labelled = top, columnOf, !all(top, isNumber)
		// Row names that count may be an index, and only by chance the header's numbers.
		q.MustBeSymmetric = inOrder && !slices.EqualFunc(q.body, top[:len(q.body)], func(row *text.Row, title []byte) bool { return bytes.Equal(row.Fields[0], title) })
	case inOrder && !automatic || inOrder && top != nil && all(top, isNumber) && !isNumbering(top):
		q.Names = top
	case top != nil && automatic && string(bytes.TrimLeft(top[0], "VX")) == "1" && all(q.body, q.numberedWithin):
		// R keeps the numbers of the rows when it sorts them.
		q.Names, q.nodeOf, q.MustBeSymmetric = numbers(1, q.Size), map[string]int{}, !inOrder
		for node, name := range q.Names {
			q.nodeOf[string(name)] = node
		}
	default:
		q.MustBeSymmetric = !inOrder
	}
	narrowest, _ := widths(q.body)
	return narrowest == q.First+q.Size || q.Ragged()
}

func (q *MatrixLayout) numberedWithin(row *text.Row) bool {
	n, ok := number.Count(row.Fields[0])
	return ok && n >= 1 && n <= int64(q.Size)
}

func numbers(first, n int) [][]byte {
	names := make([][]byte, n)
	for i := range names {
		names[i] = strconv.AppendInt(nil, int64(first+i), 10)
	}
	return names
}

// matrixProperties describe the sampled entries.
type matrixProperties struct{ binary, zeroDiagonal, symmetric, sparse, empty bool }

func (q *MatrixLayout) properties() matrixProperties {
	l := matrixProperties{binary: true, zeroDiagonal: true, symmetric: true, empty: true}
	entry := func(row *text.Row, node int) float64 {
		value, _ := Cell(row.Field(q.First + node))
		return value
	}
	for i, row := range q.body {
		u, _ := q.NodeOf(row, i)
		l.zeroDiagonal = l.zeroDiagonal && entry(row, u) == 0
		for v := range q.Size {
			value := entry(row, v)
			l.binary, l.sparse = l.binary && (value == 0 || value == 1), l.sparse || value <= 0 && u != v
			l.empty = l.empty && value == 0
		}
		for k, other := range q.body[:i] {
			v, _ := q.NodeOf(other, k)
			l.symmetric = l.symmetric && entry(row, v) == entry(other, u)
		}
	}
	return l
}

// isAdjacency reports whether the entries are those of an adjacency matrix, not
// just numbers in a square.
func (q *MatrixLayout) isAdjacency() bool {
	l := q.properties()
	numericCorner := q.header != nil && len(q.header.Fields) > q.Size && isNumber(q.header.Fields[0])
	switch {
	case q.labelled:
		return true
	case l.empty && q.Rows.Complete:
		return false
	case numericCorner:
		return l.binary && q.nodeOf != nil && q.Size > 2
	case q.Size == 2:
		return q.nodeOf != nil && l.zeroDiagonal && l.symmetric && len(q.header.Fields) == 3
	}
	return l.binary || l.zeroDiagonal || l.symmetric && l.sparse
}

// asEdges returns the columns that an edge list would have, and whether they
// give one without a loop, a repeat or a negative id.
func (q *MatrixLayout) asEdges() (p pair, clean bool) {
	first := q.First * count(q.header != nil)
	p = pair{first, first + 1}
	negative := slices.ContainsFunc(q.body, func(row *text.Row) bool { return bytes.HasPrefix(row.Field(p[1]), []byte("-")) })
	return p, !negative && q.allWhole(p[0]) && q.allWhole(p[1]) && q.defects(p, true) == 0
}

// tryMatrix takes the table for a matrix if it looks like one, and is
// not also a short list of edges.
func (g *Graph) tryMatrix() (bool, error) {
	const widestEdge = 4 // with a weight and a time
	layouts := slices.DeleteFunc(g.layouts(), func(q *MatrixLayout) bool { return !q.labelled && namesEnds(q.header, certain) })
	if len(layouts) == 0 {
		return false, nil
	}
	best := slices.IndexFunc(layouts, (*MatrixLayout).isAdjacency)
	q := layouts[max(best, 0)]
	ends, clean := q.asEdges()
	narrow := q.Size+q.First-ends[0] <= widestEdge
	switch {
	case best >= 0 && (q.labelled || !clean || !narrow):
		g.useLayout(q)
		return true, nil
	case best >= 0 || !clean && !narrow && g.Rows.Complete && !namesEnds(q.header, weak):
		return false, q.refuse("this could be an adjacency matrix, or an edge in each row", asMatrix, q.edgeFlag(ends))
	}
	return false, nil
}

func (g *Graph) takeMatrix() error {
	layouts := g.layouts()
	if len(layouts) == 0 {
		g.body = g.Rows.Sample
		return g.refuse("expected an adjacency matrix: as many rows of numbers as columns, with or without a header and row names")
	}
	g.useLayout(layouts[max(slices.IndexFunc(layouts, (*MatrixLayout).isAdjacency), 0)])
	return nil
}

func (g *Graph) useLayout(q *MatrixLayout) {
	g.sample, g.Shape, g.MatrixLayout = q.sample, Matrix, q
	g.floats = q.First == 1 && number.Scientific(q.body[0].Fields[0])
	if q.header == nil && q.First == 0 {
		g.remark("read an adjacency matrix, and numbered its nodes from 0")
	} else if !g.explicit {
		g.remark("read an adjacency matrix")
	}
}

// NotSymmetric is the error for a matrix that must be symmetric and is not.
func (q *MatrixLayout) NotSymmetric() error {
	return q.src.ErrorAt(q.body[0].Line, "the matrix is not symmetric, so it is not clear which column belongs to the row %s: give the rows and the columns the same names", text.Quote(q.body[0].Fields[0]))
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
