package columns

import (
	"slices"

	"slosh/graphs/internal/text"
)

// twoRows returns the sample as two long rows, less the numbering and the index
// that pandas adds.
func (g *Graph) twoRows() (s sheet, first int, ok bool) {
	s = sheet{Rows: g.Rows, src: g.src, body: g.Rows.Sample}
	if len(s.body) == 3 {
		top := s.body[0]
		automatic := all(top.Fields[1:], func(title []byte) bool { return isAutomatic(title) && !isNumber(title) })
		if isNumbering(top.Fields) || isIndexedNumbering(top, s.body[1:]) || automatic && len(top.Fields) > 3 {
			s.header, s.body = top, s.body[1:]
		}
	}
	narrowest, widest := widths(s.body)
	indexed := s.isIndex(0) || s.lacksFirstTitle() || s.countsFrom(0, 0) && s.textual(1) && s.textual(widest-1)
	return s, count(indexed), g.Rows.Complete && len(s.body) == 2 && narrowest == widest
}

func (g *Graph) insistOnEdgeRows() error {
	s, first, ok := g.twoRows()
	if g.sheet = s; !ok {
		return g.refuse("expected two rows of equal length, with an edge in each column")
	}
	g.Shape, g.ends, g.floats = EdgeRows, pair{first, first}, g.inFloats(first)
	return nil
}

// tryEdgeRows takes two rows for the ends of edges if they name the same nodes
// and are too long to be two edges with attributes.
func (g *Graph) tryEdgeRows() (bool, error) {
	// Two edges have up to three columns as a rule, rarely six, and hardly twelve.
	const shortest, surely, long = 4, 6, 12
	s, first, ok := g.twoRows()
	if !ok || len(s.body[0].Fields)-first < 3 {
		return false, nil
	}
	from, to := s.body[0].Fields[first:], s.body[1].Fields[first:]
	both := slices.Concat(from, to)
	ids := all(both, isWhole) || !slices.ContainsFunc(both, isNumber)
	seen := map[string]bool{}
	for _, name := range both {
		seen[string(name)] = true
	}
	turned := sheet{}
	for i := range from {
		turned.body = append(turned.body, &text.Row{Fields: [][]byte{from[i], to[i]}})
	}
	// A header over one edge has no name twice, and a connected graph has many.
	leading := pair{first, first + 1}
	twoEdges := s.simple(leading)
	fits := turned.loops(pair{0, 1}) == 0 && len(seen) <= len(from)+1
	switch {
	case !ids || len(seen) == len(both) || !fits && len(from) < long:
		return false, nil
	case twoEdges && len(from) < shortest:
		g.remark("took the two rows for two edges: if each column is one, add %s", asEdgeRows)
		return false, nil
	case !fits || len(from) < surely || twoEdges && turned.repeats(pair{0, 1}) > 0:
		return false, s.refuse("the two rows could be two edges, or hold an edge in each column", asEdgeRows, s.edgeFlag(leading))
	}
	err := g.insistOnEdgeRows()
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
