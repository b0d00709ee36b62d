package columns

import (
	"slices"
)

// twoRows returns the sample as two long rows, and their first column after the
// index that pandas adds. Its numbering of the columns becomes the header.
func (g *Graph) twoRows() (s sample, first int, ok bool) {
	s = sample{Rows: g.Rows, src: g.src, body: g.Rows.Sample}
	if top := s.body[0]; len(s.body) == 3 && (isNumbering(top.Fields) || isIndexedNumbering(top, s.body[1:]) || g.explicit && all(top.Fields[1:], isAutomatic)) {
		s.header, s.body = top, s.body[1:]
	}
	narrowest, widest := widths(s.body)
	indexed := s.isIndex(0) || s.lacksFirstTitle() || s.countsFrom(0, 0) && s.textual(1) && s.textual(widest-1)
	return s, count(indexed), g.Rows.Complete && len(s.body) == 2 && narrowest == widest
}

func (g *Graph) takeEdgeRows() error {
	s, first, ok := g.twoRows()
	if g.sample = s; !ok {
		return g.refuse("expected two rows of equal length, with an edge in each column")
	}
	g.Shape, g.ends, g.floats = EdgeRows, pair{first, first}, g.inFloats(first)
	return nil
}

// checkNotEdgeRows refuses two rows that name the same nodes and are rather long for two edges.
func (g *Graph) checkNotEdgeRows() error {
	const minLength = 4
	s, first, ok := g.twoRows()
	if !ok || len(s.body[0].Fields)-first < minLength {
		return nil
	}
	names := mapSlice(slices.Concat(s.body[0].Fields[first:], s.body[1].Fields[first:]), func(name []byte) string { return string(name) })
	isFraction := func(name string) bool { return isNumber([]byte(name)) && !isWhole([]byte(name)) }
	// A header over one edge has no name twice.
	if slices.Sort(names); slices.ContainsFunc(names, isFraction) || len(slices.Compact(slices.Clone(names))) == len(names) {
		return nil
	}
	return s.refuse("the two rows could be two edges, or hold an edge in each column", asEdgeRows, s.edgeFlag(pair{first, first + 1}))
}

// TwoRows returns the fields of EdgeRows.
func (g *Graph) TwoRows() (from, to [][]byte) {
	return g.body[0].Fields[g.ends[0]:], g.body[1].Fields[g.ends[0]:]
}
