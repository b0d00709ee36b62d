package columns

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"

	"slosh/graphs/internal/text"
)

// edges is the state of an edge list while it is read.
type edges struct {
	// Find, which the reader provides, looks up a node among those read.
	Find func(name []byte) (int32, bool)

	ends   pair
	arrows bool // rows read "a -> b"
	// width is that of the widest row in the sample, and widest among all rows so far.
	width, widest int
	// titled says that the header is more than a numbering of the columns.
	titled bool
	// provisionalHeader says that the header is an edge after all if its names recur.
	provisionalHeader bool
	// firstRowIsolated says that the first edge is words that no other row has.
	firstRowIsolated bool
	aliases          []aliasColumns
	// mayBeLists says that symmetry follows the rows as if they were adjacency lists.
	mayBeLists bool
	symmetry   Symmetry
	// fault is the first row that contradicts the reading. It is reported at the
	// end, when the reader may know a better explanation.
	fault error

	// The rest serves ends that were chosen by position.
	byPosition  bool
	firstColumn int   // after any row index
	candidates  []int // the columns that may hold nodes
	rows        int
	seenAt      [][2]bool // by node and end

	firstRepeats, endsOverlap, hasLoop bool
}

// aliasColumns are a second pair with titles for ends. They may be ignored if each
// node always comes with the same value there, as an id does with its name.
type aliasColumns struct {
	pair
	hashes []uint64 // by node
}

// edgeWidth counts the fields of a row before the {attributes} that NetworkX writes.
func edgeWidth(row *text.Row) int {
	for i := 2; i < len(row.Fields); i++ {
		if bytes.HasPrefix(row.Fields[i], []byte("{")) {
			return i
		}
	}
	return len(row.Fields)
}

// Ends returns the two fields of a row of an edge list.
func (g *Graph) Ends(row *text.Row) (ends [2][]byte, err error) {
	from, to := row.Field(g.ends[0]), row.Field(g.ends[1])
	if len(from) == 0 || len(to) == 0 || to[0] == '{' && (string(to) == "{}" || bytes.HasPrefix(to, []byte("{'"))) {
		return ends, g.src.ErrorAt(row.Line, "an edge needs two nodes, but the row has only %s%s", text.Quote(bytes.Join(row.Fields, []byte(" "))), g.listsHint())
	}
	return [2][]byte{from, to}, nil
}

// HasHeader reports whether a row above the edges was taken for a header.
func (g *Graph) HasHeader() bool { return g.header != nil }

// Width returns the number of fields in the widest row that was observed.
func (g *Graph) Width() int { return g.widest }

// MayBeEdge reports whether a row that starts like a comment would be an edge
// if its first field were a node.
func (g *Graph) MayBeEdge(row *text.Row) bool {
	return g.ends[0] == 0 && len(row.Field(g.ends[1])) > 0 && len(row.Fields) < 16
}

func (g *Graph) refuseAsLists() error {
	return g.refuse("each row could be an edge, or a node and its neighbours", asLists, g.edgeFlag(g.ends))
}

func (g *Graph) listsHint() string {
	if g.explicit || !g.distinct(0) {
		return ""
	}
	return "; if each row is a node and its neighbours, add " + asLists
}

func (g *Graph) isNode(field []byte) bool {
	_, known := g.Find(g.Name(field, nil))
	return known
}

// Observe records what [Graph.Conclude] needs of a row, whose ends are the nodes u and v.
func (g *Graph) Observe(row *text.Row, u, v int32) {
	g.widest = max(g.widest, len(row.Fields))
	if usual := g.body[min(1, len(g.body)-1)]; len(row.Fields) != len(usual.Fields) && !row.Comment && g.fault == nil {
		g.fault = g.checkWidth(row, usual)
	}
	for i := range g.aliases {
		if !g.aliases[i].agree(row, [2]int32{u, v}) && g.fault == nil {
			g.fault = g.refuseEnds(severalPairs, g.ends, g.aliases[i].pair)
		}
	}
	if g.mayBeLists = g.mayBeLists && u != v && (!g.firstRepeats || g.ends[0] > 0); g.mayBeLists {
		g.symmetry.addList(row.Fields)
	}
	g.rows++
	if !g.byPosition || g.firstRepeats && g.endsOverlap {
		return
	}
	for len(g.seenAt) <= int(max(u, v)) {
		g.seenAt = append(g.seenAt, [2]bool{})
	}
	g.firstRepeats = g.firstRepeats || g.seenAt[u][0]
	g.seenAt[u][0], g.seenAt[v][1] = true, true
	g.endsOverlap = g.endsOverlap || u != v && (g.seenAt[u][1] || g.seenAt[v][0])
	g.hasLoop = g.hasLoop || u == v
}

func (a *aliasColumns) agree(row *text.Row, nodes [2]int32) bool {
	for end, node := range nodes {
		for len(a.hashes) <= int(node) {
			a.hashes = append(a.hashes, 0)
		}
		alias := hash(row.Field(a.pair[end])) | 1
		if a.hashes[node] = cmp.Or(a.hashes[node], alias); a.hashes[node] != alias {
			return false
		}
	}
	return true
}

// checkWidth refuses rows of different lengths, unless the header has a title for
// every field, or the further fields are numbers that cannot be nodes.
func (g *Graph) checkWidth(wide, narrow *text.Row) error {
	if edgeWidth(wide) < edgeWidth(narrow) {
		wide, narrow = narrow, wide
	}
	last := max(g.ends[0], g.ends[1])
	isWeight := func(field []byte) bool { return isNumber(field) && (g.textual(g.ends[0]) || !isWhole(field)) }
	switch {
	case g.header != nil && (g.titled || g.explicit) && len(wide.Fields) <= len(g.header.Fields):
		return nil
	case g.explicit && (last <= 1 || g.Rows.Separator != ' '): // no space in a name can have shifted the ends
		return nil
	case edgeWidth(narrow) > last && all(wide.Fields[edgeWidth(narrow):edgeWidth(wide)], isWeight):
		return nil
	}
	advice := fmt.Sprintf("choose %s if each row is a node and its neighbours, or %s to ignore the rest", asLists, g.edgeFlag(g.ends))
	if g.Rows.Separator == ' ' && !all(wide.Fields, isNumber) {
		advice = "put names with spaces in double quotes; otherwise " + advice
	}
	return g.src.ErrorAt(wide.Line, "the row has %d fields and line %d has %d: %s", len(wide.Fields), narrow.Line, len(narrow.Fields), advice)
}

// FirstEdge decides at the end of the table whether its first row is a header. The reader
// holds back first, the first row of the body, so Find knows only the nodes of the others.
// The result is the header if that is an edge after all, and else nil.
func (g *Graph) FirstEdge(first *text.Row) (*text.Row, error) {
	from, to := first.Field(g.ends[0]), first.Field(g.ends[1])
	if g.header == nil {
		g.firstRowIsolated = !isNumber(from) && !g.isNode(from) && !g.isNode(to)
		g.remarkOnFirstEdge(first)
	}
	if !g.provisionalHeader {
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
	case max(g.ends[0], g.ends[1]) > 1 && !g.explicit:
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

// remarkOnFirstEdge reports a first row that was taken for an edge but may be a header.
func (g *Graph) remarkOnFirstEdge(first *text.Row) {
	switch {
	case len(g.body) > 1 && isNumbering(first.Fields) && first.Line == 1 && g.Rows.Separator != ' ' && !g.explicit:
		g.remark("took line 1 for an edge: if it is the header that pandas writes, add %s 0,1", endsFlag)
	case g.firstRowIsolated, len(g.body) > 1 && !isNumber(first.Field(g.ends[0])) && isInteger(g.body[1].Field(0)) && isInteger(g.body[1].Field(1)):
		g.remark("took line %d for an edge: if it is a header, start it with #", first.Line)
	}
}

// Conclude checks the reading against the whole edge list, and returns the columns used.
func (g *Graph) Conclude() (Use, error) {
	if g.fault != nil {
		return Use{}, g.fault
	}
	if g.mayBeLists && g.symmetry.Symmetric() {
		return Use{}, g.refuseAsLists()
	}
	used := g.ends[:]
	if g.weights > 0 {
		used = []int{g.ends[0], g.ends[1], g.weights - 1}
	}
	use := g.use(g.widest-count(g.arrows), []string{"from", "to", "weight"}, used)
	if use.Unused > 0 {
		g.remark("took %s and %s for the ends of the edges", g.describe(g.ends[0]), g.describe(g.ends[1]))
	}
	g.remarks = slices.Compact(g.remarks)
	return use, g.checkPosition()
}
