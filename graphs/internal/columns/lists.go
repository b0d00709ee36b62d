package columns

import (
	"bytes"
	"regexp"
	"slices"

	"slosh/graphs/internal/text"
)

// Adjacency lists look like edges with further columns. What tells them apart
// is that each node heads exactly one row.

// headed matches the start of "a: b c" and of "a: b, c".
var headed = regexp.MustCompile(`^([^:]+):(?: +|$)`)

// List appends the fields of a row of Lists to room: the node, then its
// neighbours. It drops the colon and brackets of "a: [b, c]".
func (g *Graph) List(row *text.Row, room [][]byte) [][]byte {
	fields := row.Fields
	if g.colons {
		if m := headed.FindSubmatch(fields[0]); m != nil {
			room, fields = append(room, m[1]), append([][]byte{fields[0][len(m[0]):]}, fields[1:]...)
		}
	}
	for _, field := range fields {
		if g.colons {
			field = bytes.Trim(field, "[],")
		}
		// Under a header, the rows are filled up to its width.
		if len(field) > 0 && (g.header == nil || !IsGap(field)) {
			room = append(room, field)
		}
	}
	return room
}

// takeLists sets the reading up for Lists.
func (g *Graph) takeLists() {
	g.Shape = Lists
	g.header, g.body = listsHeader(g.Rows.Sample)
	g.colons = all(g.body, func(row *text.Row) bool { return headed.Match(row.Fields[0]) })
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

// listing is what a sample shows when it is read as lists.
type listing struct {
	narrowest, widest int
	// closed says that every neighbour heads a row, and mutual that it lists the node in turn.
	closed, mutual bool
	// further counts the fields beyond the second, and named those that head a row.
	further, named int
	// lone counts the rows of one node that another row lists.
	lone int
}

// asLists reads the sample as lists. It fails if a node heads two rows, lists
// itself or another node twice, or if the fields are not all of one kind.
func (g *Graph) asLists() (l listing, ok bool) {
	heads, listed := map[string]bool{}, map[string]bool{}
	lists := make([][][]byte, len(g.body))
	for i, row := range g.body {
		if lists[i] = each(g.List(row, nil), func(field []byte) []byte { return g.Name(field, nil) }); len(lists[i]) == 0 {
			return l, false
		}
		heads[string(lists[i][0])] = true
	}
	numbers := all(lists, func(list [][]byte) bool { return isInteger(list[0]) })
	words := all(lists, func(list [][]byte) bool { return !isNumber(list[0]) })
	var both Mirror
	untidy := 0
	l.narrowest, l.closed = len(lists[0]), true
	for _, list := range lists {
		l.narrowest, l.widest = min(l.narrowest, len(list)), max(l.widest, len(list))
		inRow := map[string]bool{string(list[0]): true}
		for k, name := range list[1:] {
			if numbers && !isInteger(name) || words && isNumber(name) || name[0] == '{' {
				return l, false
			}
			inRow[string(name)], listed[string(name)] = true, true
			both.Add(hash(list[0]), hash(name))
			l.closed = l.closed && heads[string(name)]
			l.further, l.named = l.further+count(k > 0), l.named+count(k > 0 && heads[string(name)])
		}
		untidy += count(len(inRow) < len(list))
	}
	for _, list := range lists {
		l.lone += count(len(list) == 1 && listed[string(list[0])])
	}
	l.mutual = both.Symmetric()
	// A lone first row that nothing lists is a title or a count.
	titled := len(lists[0]) == 1 && !listed[string(lists[0][0])] && !slices.ContainsFunc(lists[1:], func(list [][]byte) bool { return len(list) == 1 })
	return l, len(heads) == len(lists) && l.widest > 1 && !titled && (untidy == 0 || l.narrowest == 1 || l.mutual && l.narrowest < l.widest)
}

// tryLists takes the table for adjacency lists if it cannot be edges. Unless the
// user has said so, the reader must then find a row for every node.
func (g *Graph) tryLists() (bool, error) {
	trial := *g
	trial.takeLists()
	if namesEnds(trial.header, naming) {
		return false, nil
	}
	l, ok := trial.asLists()
	if !ok || len(trial.body) < 2 {
		return false, nil
	}
	numbers, ragged := trial.allWhole(0), l.narrowest < l.widest
	// Numbers may be an optional weight, and words among commas a remark.
	unlikeEdges := l.narrowest == 1 && (l.lone > 0 || l.widest > 2) ||
		ragged && trial.header == nil && (numbers && l.widest > 3 || !numbers && g.Rows.Separator == ' ' && l.named > 0)
	complete := g.Rows.Complete
	switch {
	case trial.colons:
		trial.settled = true
	case unlikeEdges && (l.closed || !complete):
	case complete && l.closed && l.widest > 2 && (l.mutual || ragged && !numbers):
	case l.widest > 2 && !unlikeEdges && (complete && l.closed && (ragged || l.widest > 3 || !numbers) || ragged && (!numbers || l.widest > 3) && 2*l.named > l.further):
		return false, trial.refuse("each row could be an edge, or a node and its neighbours", asLists, trial.edgeFlag(pair{0, 1}))
	default:
		return false, nil
	}
	*g = trial
	g.remark("took each row for a node and its neighbours")
	return true, nil
}

// NotLists is the error for a row that breaks the rule of adjacency lists, or
// nil if it is known that they are.
func (g *Graph) NotLists(fault string) error {
	if g.settled {
		return nil
	}
	return g.refuse("the rows differ in length like lists of neighbours, but "+fault, asLists, g.edgeFlag(pair{0, 1}))
}

// doubtLists suspects a table of being adjacency lists that begin like edges, as
// those of a ring or a regular graph do. Such lists have each edge from both ends.
func (g *Graph) doubtLists(first int) {
	if first > 1 || !g.distinct(0) || g.Rows.Complete {
		return
	}
	var both Mirror
	g.doubts = append(g.doubts, doubt{
		func(row *text.Row, _, _ int32) bool {
			for _, field := range row.Fields[1:] {
				both.Add(hash(row.Fields[0]), hash(field))
			}
			return first > 0 || !g.headRepeats
		},
		func() error {
			if g.observed > 2 && both.Symmetric() {
				return g.refuse("each row could be an edge, or a node and its neighbours", asLists, g.edgeFlag(g.ends))
			}
			return nil
		},
	})
}
