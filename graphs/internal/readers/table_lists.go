package readers

import (
	"slosh/graphs/internal/columns"
)

// readLists reads rows of a node and its neighbours.
func (r *tableReader) readLists() error {
	var symmetry columns.Symmetry
	var fields [][]byte
	rows := r.layout.Rows
	for row := rows.Next(); row != nil; row = rows.Next() {
		if row.Comment || r.layout.Skips(row) {
			continue
		}
		if fields = r.layout.List(row, fields[:0]); len(fields) == 0 || len(row.Fields[0]) == 0 {
			return r.ErrorAt(row.Line, "the row does not begin with a node")
		}
		u, err := r.node(fields[0])
		for i := 1; i < len(fields) && err == nil; i++ {
			var v int32
			if v, err = r.node(fields[i]); err == nil {
				symmetry.Add(uint64(u), uint64(v))
				err = r.Edge(u, v)
			}
		}
		if err != nil {
			return err
		}
	}
	if symmetry.Symmetric() {
		r.halveListed()
	}
	r.Renumber(sortIfNumbers(r.Builder, r.inOrder()))
	return rows.Err()
}
