package columns

import (
	"bytes"
	"slices"

	"slosh/graphs/internal/text"
)

// edges is the state of an edge list's reading.
type edges struct {
	ends   pair
	arrows bool // rows read "a -> b"
	// width is that of the widest row in the sample, and observed among those read.
	width, observed int
	// titled says that the header is more than a numbering of the columns.
	titled bool
	// tentative says that the header is an edge after all if its names recur.
	tentative bool

	doubts []doubt
	tally
}

// Ends returns the two fields of a row of an edge list.
func (g *Graph) Ends(row *text.Row) (ends [2][]byte, err error) {
	from, to := row.Field(g.ends[0]), row.Field(g.ends[1])
	if len(from) == 0 || len(to) == 0 || to[0] == '{' && (string(to) == "{}" || bytes.HasPrefix(to, []byte("{'"))) { // attributes
		return ends, g.src.ErrorAt(row.Line, "an edge needs two nodes, but the row has only %s%s", text.Quote(bytes.Join(row.Fields, []byte(" "))), g.listsHint())
	}
	if usual := g.body[min(1, len(g.body)-1)]; len(row.Fields) != len(usual.Fields) && !row.Comment {
		err = g.checkWidth(row, usual)
	}
	return [2][]byte{from, to}, err
}

// HasHeader reports whether a row above the edges was taken for a header.
func (g *Graph) HasHeader() bool { return g.header != nil }

// Width returns the number of fields in the widest row that was observed.
func (g *Graph) Width() int { return g.observed }

// MayBeEdge reports whether a row that starts like a comment would be an edge
// if its first field were a node.
func (g *Graph) MayBeEdge(row *text.Row) bool {
	return g.ends[0] == 0 && len(row.Field(g.ends[1])) > 0 && len(row.Fields) < 16
}

func (g *Graph) listsHint() string {
	if g.settled || !g.distinct(0) {
		return ""
	}
	return "; if each row is a node and its neighbours, add " + asLists
}

// checkWidth refuses a row of unusual width if that suggests that two of its
// fields do not tell the whole story.
func (g *Graph) checkWidth(row, usual *text.Row) error {
	wide, narrow := row, usual
	if len(wide.Fields) < len(narrow.Fields) {
		wide, narrow = narrow, wide
	}
	if len(narrow.Fields) < 2 {
		return nil
	}
	third, titled := wide.Fields[2], g.header != nil && len(g.header.Fields) > 2
	switch last := max(g.ends[0], g.ends[1]); {
	case !titled && !g.settled && len(wide.Fields) > 3 && all(wide.Fields, isInteger):
		return g.src.ErrorAt(wide.Line, "the row has %d numbers and line %d has %d: choose %s if each row is a node and its neighbours, or else %s",
			len(wide.Fields), narrow.Line, len(narrow.Fields), asLists, g.edgeFlag(g.ends))
	case g.Rows.Separator != ' ' || all(wide.Fields[:min(last+1, len(wide.Fields))], isNumber):
		return nil
	case last > 1 && !g.arrows && titled:
		// A space in any field up to the ends would shift them.
		if len(wide.Fields) <= len(g.header.Fields) {
			return nil
		}
	case titled && (!isNumber(narrow.Field(2)) || isNumber(third)):
		return nil
	case g.settled || bytes.HasPrefix(third, []byte("{")) || isInteger(wide.Fields[0]) || isNumber(third):
		return nil
	}
	return g.src.ErrorAt(wide.Line, "the row has %d words and line %d has %d: put names with spaces in double quotes%s", len(wide.Fields), narrow.Line, len(narrow.Fields), g.listsHint())
}

// FirstEdge settles what only the whole table shows of its top. The reader holds
// back first, the first row of the body, so Find knows only the nodes of the others.
// The result is the header if that is an edge after all, and else nil.
func (g *Graph) FirstEdge(first *text.Row) (*text.Row, error) {
	from, to := first.Field(g.ends[0]), first.Field(g.ends[1])
	if g.header == nil {
		g.remarkOnFirstEdge(first, g.isNode(from) || g.isNode(to))
		return nil, nil
	}
	if !g.tentative {
		return nil, nil
	}
	recurs := slices.ContainsFunc(g.ends[:], func(column int) bool {
		title := g.header.Field(column)
		return g.isNode(title) || bytes.Equal(title, from) || bytes.Equal(title, to)
	})
	switch {
	case !recurs:
		g.remark("took line %d for a header", g.header.Line)
		return nil, nil
	case max(g.ends[0], g.ends[1]) > 1 && !g.settled:
		return nil, g.refuse("the first row could be a header or an edge, as its names come again", g.edgeFlag(g.ends), endsFlag+" 1,2")
	}
	edge := g.header
	g.header = nil
	return edge, nil
}

// TitlesAsNodes returns the first two titles if they may be names of nodes, as
// node1 and node2 may. Such nodes first appear in the header.
func (g *Graph) TitlesAsNodes() [][]byte {
	if g.header == nil || g.ends != (pair{0, 1}) || namesEnds(g.header, certain) {
		return nil
	}
	return [][]byte{g.header.Field(0), g.header.Field(1)}
}

// remarkOnFirstEdge tells of a first row that was taken for an edge but may be a header.
func (g *Graph) remarkOnFirstEdge(first *text.Row, recurs bool) {
	from, to := first.Field(g.ends[0]), first.Field(g.ends[1])
	switch {
	case len(g.body) > 1 && isNumbering(first.Fields) && first.Line == 1 && g.Rows.Separator != ' ' && !g.settled:
		again := slices.ContainsFunc(g.body[1:], func(row *text.Row) bool {
			return bytes.Equal(row.Field(0), from) && bytes.Equal(row.Field(1), to) || bytes.Equal(row.Field(0), to) && bytes.Equal(row.Field(1), from)
		})
		if !again {
			g.remark("took line 1 for an edge: if it is the header that pandas writes, add %s 0,1", endsFlag)
		}
	case !isNumber(from) && (len(g.body) < 2 || !recurs || isInteger(g.body[1].Field(0)) && isInteger(g.body[1].Field(1))):
		g.remark("took line %d for an edge: if it is a header, start it with #", first.Line)
	}
}

// Conclude judges the doubts that have outlasted an edge list, and returns the
// columns used.
func (g *Graph) Conclude() (Use, error) {
	earlier := len(g.remarks)
	for _, d := range g.doubts {
		if err := d.resolve(); err != nil {
			return Use{}, err
		}
	}
	used := g.ends[:]
	if g.weights > 0 {
		used = []int{g.ends[0], g.ends[1], g.weights - 1}
	}
	use := g.use(g.observed-count(g.arrows), []string{"from", "to", "weight"}, used)
	if use.Unused > 0 {
		g.remarks = slices.Insert(g.remarks, earlier, "took "+g.describe(g.ends[0])+" and "+g.describe(g.ends[1])+" for the ends of the edges")
	}
	g.remarks = slices.Compact(g.remarks)
	return use, nil
}
