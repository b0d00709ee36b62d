package formats

import (
	"bytes"
	"slices"

	"slosh/graphs"
	"slosh/graphs/internal/source"
	"slosh/graphs/internal/table"
)

// byOrder stands for the column of nodes in a table that has none.
const byOrder = -1

var nodeTitles = []string{"node", "vertex", "name", "id", "host", "hostname", "label"}

// nodeTable is a table with a row of numbers for each node of a graph.
type nodeTable struct {
	*source.Source
	finder
	rows *table.Reader
	noun string // what a row gives

	header   *table.Row   // nil if there is none
	data     []*table.Row // the first few rows below it
	width    int
	optional int // further columns that the header has

	given int
	lines []int32 // where each node's row is, or 0
}

func newNodeTable(src *source.Source, g *graphs.Graph, noun string) (*nodeTable, error) {
	t := &nodeTable{Source: src, finder: finder{graph: g}, noun: noun}
	rows, err := table.NewReader(src, t.isNode)
	if err != nil {
		return nil, err
	}
	t.rows = rows
	sample := rows.Sample
	start := slices.IndexFunc(sample, t.holdsData)
	if start < 0 {
		// The rows are wrong. Reading one will say how.
		if start = slices.IndexFunc(sample, endsInNumber); start < 0 {
			start = min(1, len(sample)-1)
		}
	}
	if start < 0 {
		return nil, src.Errorf("the file holds no %ss", noun)
	}
	// A row that looks like data but names no node is an error, not a title.
	for start > 0 && len(sample[start-1].Fields) == len(sample[start].Fields) && endsInNumber(sample[start-1]) {
		start--
	}
	t.data, t.width = sample[start:], len(sample[start].Fields)
	if start > 0 {
		t.takeHeader(sample[start-1])
	}
	return t, nil
}

// takeHeader decides whether the row above the data is a header or a title.
func (t *nodeTable) takeHeader(above *table.Row) {
	above.NameRows(t.data)
	titles := len(above.Fields)
	switch {
	case titles == t.width:
		t.header = above
	case titles > t.width && t.width > 1 && t.rows.Separator != ' ':
		t.header, t.optional = above, titles-t.width
	case titles < t.width && titles > 1 && t.rows.Separator == ',':
		t.header, t.width = above, titles // the rows have commas too many
	}
}

func (t *nodeTable) isNode(name []byte) bool {
	_, known := t.graph.Lookup(string(name))
	return known
}

func endsInNumber(row *table.Row) bool {
	return len(row.Fields[0]) > 0 && isNumber(row.Fields[len(row.Fields)-1])
}

// holdsData reports whether a row is all numbers, or has a node and a number.
func (t *nodeTable) holdsData(row *table.Row) bool {
	if allFields(row, isNumber) {
		return true
	}
	for i, field := range row.Fields[:min(len(row.Fields), 16)] {
		if t.isNode(field) && (slices.ContainsFunc(row.Fields[:i], isNumber) || slices.ContainsFunc(row.Fields[i+1:], isNumber)) {
			return true
		}
	}
	return false
}

// namesNodes reports whether a column holds, with few exceptions, distinct nodes.
func (t *nodeTable) namesNodes(column int) bool {
	seen := map[int]bool{}
	for _, row := range t.data {
		if node, known := t.graph.Lookup(string(row.Field(column))); known {
			seen[node] = true
		}
	}
	return 4*len(seen) >= 3*len(t.data)
}

// each visits the rows with the nodes that they are for.
func (t *nodeTable) each(nodeColumn int, visit func(node int, row *table.Row) error) error {
	if nodeColumn != byOrder {
		t.lines = make([]int32, t.graph.Nodes())
	}
	for row := t.rows.Next(); row != nil; row = t.rows.Next() {
		if row.Comment || row.Line < t.data[0].Line || row.Repeats(t.header) {
			continue
		}
		if len(row.Fields) > t.width+t.optional {
			return t.ErrorAt(row.Line, "expected %s, but found %d: %s", plural(int64(t.width), "column"), len(row.Fields), source.Quote(bytes.Join(row.Fields, []byte{t.rows.Separator})))
		}
		node, err := t.nodeOf(row, nodeColumn)
		if err != nil {
			return err
		}
		if err := visit(node, row); err != nil {
			return err
		}
		t.given++
	}
	return t.rows.Err()
}

func (t *nodeTable) nodeOf(row *table.Row, column int) (int, error) {
	if column == byOrder {
		if t.given == t.graph.Nodes() {
			return 0, t.ErrorAt(row.Line, "there are more %ss than the graph's %d nodes", t.noun, t.given)
		}
		return t.given, nil
	}
	name := row.Field(column)
	node, known := t.find(string(name))
	if !known {
		return 0, t.ErrorAt(row.Line, "unknown node %s: the graph has nodes such as %s", source.Quote(name), source.Quote(t.graph.Name(0)))
	}
	if t.lines[node] != 0 {
		return 0, t.ErrorAt(row.Line, "node %s is repeated: it has a %s in line %d", source.Quote(name), t.noun, t.lines[node])
	}
	t.lines[node] = int32(min(row.Line, 1<<31-1))
	return node, nil
}

// requireAll names the first node that no row was for.
func (t *nodeTable) requireAll(nodeColumn int) error {
	missing := t.given
	if missing == t.graph.Nodes() {
		return nil
	}
	if nodeColumn != byOrder {
		missing = slices.Index(t.lines, 0)
	}
	if t.header != nil && nodeColumn != byOrder && string(t.header.Field(nodeColumn)) == t.graph.Name(missing) {
		return t.ErrorAt(t.header.Line, "the %s of node %s is not a number", t.noun, source.Quote(t.graph.Name(missing)))
	}
	return t.Errorf("node %s is missing: the file has a %s for %d of the %d nodes", source.Quote(t.graph.Name(missing)), t.noun, t.given, t.graph.Nodes())
}
