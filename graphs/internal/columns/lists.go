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

// tryLists takes the table for adjacency lists if each row has a colon after its node.
// Without that they look like edges with further columns, so the user must say what they are.
func (g *Graph) tryLists() bool {
	trial := *g
	if trial.takeLists(); !trial.colons || len(trial.body) < 2 || !trial.distinct(0) {
		return false
	}
	*g = trial
	g.remark("took each row for a node and its neighbours")
	return true
}
