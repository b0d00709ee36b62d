package formats

import (
	"slices"

	"slosh/graphs"
	"slosh/graphs/internal/source"
	"slosh/graphs/internal/table"
)

// newNodeTable finds where the data starts, and its header. Skipping a row by
// mistake is safe for loads and speeds: its node would be reported missing.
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
			start = 1
		}
	}
	if start >= len(sample) {
		return nil, src.Errorf("the file holds no %ss", noun)
	}
	t.width = len(sample[start].Fields)
	header := t.titledRow(sample[:start])
	// A row that looks like data but is not valid is an error, not a title.
	for ; start > header+1; start-- {
		row := sample[start-1]
		sameShape := len(row.Fields) == t.width && endsInNumber(row)
		underHeader := header >= 0 && (t.width == 1 || t.isNode(row.Fields[0]) || slices.ContainsFunc(row.Fields, isNumber))
		if !sameShape && !underHeader {
			break
		}
		t.width = max(t.width, min(len(row.Fields), len(sample[max(header, 0)].Fields)))
	}
	if t.data = sample[start:]; header < 0 {
		header = start - 1
	}
	if header >= 0 {
		t.takeHeader(sample[header])
	}
	return t, nil
}

// titledRow returns the row with the most familiar titles, which may have a row
// of units below it, or -1.
func (t *nodeTable) titledRow(rows []*table.Row) int {
	best, most := -1, 1
	for i, row := range rows {
		count := 0
		for _, titles := range [][]string{nodeTitles, Loads.titles(), Speeds.titles(), {"x"}, latitudeTitles} {
			if row.Column(titles...) >= 0 {
				count++
			}
		}
		if count >= most && (len(row.Fields) == t.width || len(row.Fields) > 1 && t.rows.Separator != ' ') {
			best, most = i, count
		}
	}
	return best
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
