package columns

import (
	"bytes"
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

// tryEdgeRows takes two rows for the ends of edges if they name the same nodes
// and are too long to be two edges with attributes.
func (g *Graph) tryEdgeRows() (bool, error) {
	const ambiguousLength, certainLength = 4, 6
	s, first, ok := g.twoRows()
	if !ok || len(s.body[0].Fields)-first < ambiguousLength {
		return false, nil
	}
	from, to := s.body[0].Fields[first:], s.body[1].Fields[first:]
	both, nodes, hasLoop := slices.Concat(from, to), map[string]bool{}, false
	for i := range from {
		nodes[string(from[i])], nodes[string(to[i])], hasLoop = true, true, hasLoop || bytes.Equal(from[i], to[i])
	}
	// A header over one edge has no name twice.
	if len(nodes) == len(both) || !all(both, isWhole) && slices.ContainsFunc(both, isNumber) {
		return false, nil
	}
	if len(from) < certainLength || hasLoop || len(nodes) > len(from)+1 {
		return false, s.refuse("the two rows could be two edges, or hold an edge in each column", asEdgeRows, s.edgeFlag(pair{first, first + 1}))
	}
	err := g.takeEdgeRows()
	g.remark("took each column of the two rows for an edge")
	if s.header == nil && first == 0 && s.Rows.Separator != ' ' && s.countsFrom(0, 0) {
		g.remark("if the first column is the index that pandas writes, remove it")
	}
	return true, err
}

// TwoRows returns the fields of EdgeRows.
func (g *Graph) TwoRows() (from, to [][]byte) {
	return g.body[0].Fields[g.ends[0]:], g.body[1].Fields[g.ends[0]:]
}
