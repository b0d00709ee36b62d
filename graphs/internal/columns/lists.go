package columns

import (
	"bytes"
	"regexp"
	"slices"

	"slosh/graphs/internal/text"
)

// nodeAndColon matches the start of "a: b c" and of "a: b, c".
var nodeAndColon = regexp.MustCompile(`^([^:]+):(?: +|$)`)

// List appends the fields of a row of Lists to room: the node, then its
// neighbours. It drops the colon and brackets of "a: [b, c]".
func (g *Graph) List(row *text.Row, room [][]byte) [][]byte {
	fields := row.Fields
	if g.colons {
		if m := nodeAndColon.FindSubmatch(fields[0]); m != nil {
			room, fields = append(room, m[1]), append([][]byte{fields[0][len(m[0]):]}, fields[1:]...)
		}
	}
	for _, field := range fields {
		if g.colons {
			field = bytes.Trim(field, "[],")
		}
		// Under a header, the rows are filled up to its width.
		if len(field) > 0 && (g.header == nil || !IsMissing(field)) {
			room = append(room, field)
		}
	}
	return room
}

// takeLists reads the table as Lists.
func (g *Graph) takeLists() {
	g.Shape = Lists
	g.header, g.body = listsHeader(g.Rows.Sample)
	g.colons = all(g.body, func(row *text.Row) bool { return nodeAndColon.Match(row.Fields[0]) })
	// pandas turns the columns that have gaps into floats.
	g.floats = g.allWhole(0) && !all(g.body, func(row *text.Row) bool { return all(g.List(row, nil), isInteger) })
}

// listsHeader splits off a first row that is titles, not a node and its neighbours.
func listsHeader(sample []*text.Row) (header *text.Row, body []*text.Row) {
	top, below := sample[0], sample[1:]
	if len(below) == 0 {
		return nil, sample
	}
	recurs := slices.ContainsFunc(below, func(row *text.Row) bool {
		return slices.ContainsFunc(row.Fields, func(name []byte) bool { return bytes.Equal(name, top.Fields[0]) || bytes.Equal(name, top.Field(1)) })
	})
	overIDs := !slices.ContainsFunc(top.Fields, isNumber) && all(below, func(row *text.Row) bool { return isWhole(row.Fields[0]) })
	ofNodes := isNodeTitle(top.Fields[0]) && len(top.Fields) > 1
	if len(top.Fields[0]) == 0 || isIndexedNumbering(top, below) || !recurs && (overIDs && len(top.Fields) > 1 || ofNodes) {
		return top, below
	}
	return nil, sample
}

// tryLists takes the table for adjacency lists if each row has a colon after its
// node, or if the rows are no edges and each begins with another node. In the
// second case the reader must confirm it: see [Graph.NotLists].
func (g *Graph) tryLists() (bool, error) {
	trial := *g
	if trial.findHeader(); namesEnds(trial.header, strong) {
		return false, nil
	}
	trial.takeLists()
	if len(trial.body) < 2 || !trial.distinct(0) {
		return false, nil
	}
	var symmetry Symmetry
	var lengths []int
	hasLoop := false
	for _, row := range trial.body {
		names := mapSlice(trial.List(row, nil), func(field []byte) []byte { return trial.Name(field, nil) })
		ofOneKind := all(names, isInteger) || !slices.ContainsFunc(names, isNumber) && edgeWidth(row) == len(row.Fields)
		if len(names) == 0 || !ofOneKind {
			return false, nil
		}
		symmetry.addList(names)
		lengths = append(lengths, len(names))
		hasLoop = hasLoop || slices.ContainsFunc(names[1:], func(name []byte) bool { return bytes.Equal(name, names[0]) })
	}
	// The first row may be a title or a line of counts, so its length proves nothing.
	shortest, longest := slices.Min(lengths[1:]), slices.Max(lengths[1:])
	uneven := trial.header == nil && shortest < longest || shortest == 1
	mutual := g.Rows.Complete && symmetry.Symmetric() && !hasLoop
	if trial.explicit = trial.colons; !trial.colons && (slices.Max(lengths) <= 2 || !uneven && !mutual) {
		return false, nil
	}
	*g = trial
	g.remark("took each row for a node and its neighbours")
	return true, nil
}

// NotLists is the error for a table that does not prove to be adjacency lists,
// or nil if it is known that it is. The proof is that every node begins exactly one
// row, and that either some node stands alone or each edge is listed from both ends.
func (g *Graph) NotLists(fault string) error {
	if g.explicit {
		return nil
	}
	advice := ""
	if g.Rows.Separator == ' ' && g.textual(0) {
		advice = " (names with spaces need double quotes)"
	}
	return g.refuse("the rows differ in length like lists of neighbours, but "+fault+advice, asLists, g.edgeFlag(pair{0, 1}))
}
