package readers

import (
	"fmt"
	"slices"

	"slosh/graphs/internal/columns"
	"slosh/graphs/internal/text"
)

// lists reads rows of a node and its neighbours.
type lists struct {
	tableReader
	heads    []bool // by node: it has a row
	symmetry columns.Symmetry
	// hasLoneNode says that some row has no neighbours, and so cannot be an edge.
	hasLoneNode bool
}

func (r *tableReader) readLists() error {
	l := lists{tableReader: *r}
	var fields [][]byte
	rows := r.layout.Rows
	for row := rows.Next(); row != nil; row = rows.Next() {
		if row.Comment || r.layout.Skips(row) {
			continue
		}
		if fields = r.layout.List(row, fields[:0]); len(fields) == 0 || len(row.Fields[0]) == 0 {
			return r.ErrorAt(row.Line, "the row does not begin with a node")
		}
		if err := l.readRow(fields, row.Line); err != nil {
			return err
		}
	}
	if rows.Err() != nil {
		return rows.Err()
	}
	if node := slices.Index(l.heads, false); node >= 0 {
		if err := r.layout.NotLists(text.Quote(r.Details.Names.At(node)) + " has no row of its own"); err != nil {
			return err
		}
	}
	if l.symmetry.Symmetric() {
		r.countOnce()
	} else if !l.hasLoneNode {
		if err := r.layout.NotLists("not every edge is listed from both ends"); err != nil {
			return err
		}
	}
	r.Renumber(sortIfNumbers(r.Builder, r.inOrder()))
	return nil
}

func (l *lists) readRow(fields [][]byte, line int) error {
	u, err := l.listed(fields[0])
	if err != nil {
		return err
	}
	if l.heads[u] {
		if err := l.layout.NotLists(fmt.Sprintf("%s has a second row in line %d", text.Quote(fields[0]), line)); err != nil {
			return err
		}
	}
	l.heads[u], l.hasLoneNode = true, l.hasLoneNode || len(fields) == 1
	for _, field := range fields[1:] {
		v, err := l.listed(field)
		if err != nil {
			return err
		}
		l.symmetry.Add(uint64(u), uint64(v))
		if err := l.Edge(u, v); err != nil {
			return err
		}
	}
	return nil
}

func (l *lists) listed(field []byte) (int32, error) {
	node, err := l.node(field)
	if err == nil && int(node) == len(l.heads) {
		l.heads = append(l.heads, false)
	}
	return node, err
}
