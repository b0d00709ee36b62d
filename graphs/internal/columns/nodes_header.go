package columns

import (
	"slices"

	"slosh/graphs/internal/text"
)

// open finds where the data starts, and its header. Skipping a row by mistake
// is safe for loads and speeds: its node would be reported missing.
func (t *Nodes) open(src *text.Source, choice Choice) (err error) {
	t.src = src
	if t.Rows, err = text.NewTable(src, text.TableOptions{IsName: t.isNode, Separator: choice.Separator}); err != nil {
		return err
	}
	t.transposeIfAcross()
	rows := t.Rows.Sample
	// pandas aligns the title of an index on a line of its own, below the others.
	if len(rows) > 2 && rows[0].Indented && len(rows[1].Fields) == 1 && len(rows[2].Fields) == len(rows[0].Fields)+1 {
		t.header, t.body, t.width = rows[0], rows[2:], len(rows[2].Fields)
		t.header.Fields = slices.Insert(t.header.Fields, 0, rows[1].Fields[0])
		return nil
	}
	if len(rows) > 1 && (isIndexedNumbering(rows[0], rows[1:]) || isNumbering(rows[0].Fields) && (choice.Node == "0" || choice.Value == "0")) {
		t.body, t.width = rows[1:], len(rows[1].Fields)
		t.takeHeader(rows[0])
		return nil
	}
	start := slices.IndexFunc(rows, t.holdsData)
	if last := len(rows) - 1; t.parts && last >= 0 && !slices.ContainsFunc(rows[last/2:], t.holdsData) {
		start = slices.IndexFunc(rows, func(row *text.Row) bool { return t.holdsName(row, rows[last]) })
	}
	if start < 0 {
		// The rows are wrong. Reading one will say how.
		if start = slices.IndexFunc(rows, t.endsInNumber); start < 0 {
			start = 1
		}
	}
	if start >= len(rows) {
		return src.Errorf("the file holds no %ss", t.noun)
	}
	t.width = len(rows[start].Fields)
	header := t.titledRow(rows[:start])
	// A row that looks like data but is not valid is an error, not a title.
	for ; start > header+1; start-- {
		row := rows[start-1]
		sameShape := len(row.Fields) == t.width && (t.endsInNumber(row) || t.parts && header >= 0)
		underHeader := header >= 0 && (t.width == 1 || t.isNode(row.Fields[0]) || slices.ContainsFunc(row.Fields, t.isValue))
		if !sameShape && !underHeader {
			break
		}
		t.width = max(t.width, min(len(row.Fields), len(rows[max(header, 0)].Fields)))
	}
	if t.body = rows[start:]; header < 0 {
		header = start - 1
	}
	if header >= 0 {
		t.takeHeader(rows[header])
	} else if len(t.body) > 1 && isNumbering(t.body[0].Fields) && !t.parts { // in a partition, this would hide a surplus row
		t.numbering, t.body = t.body[0], t.body[1:]
	}
	return nil
}

// transposeIfAcross turns a table of values that has a column for each node, and
// too few rows to have one for each.
func (t *Nodes) transposeIfAcross() {
	rows, nodes := t.Rows.Sample, t.network.Nodes()
	first := slices.IndexFunc(rows, func(row *text.Row) bool { return len(row.Fields) > max(nodes/2, 2) })
	if !t.Rows.Complete || first < 0 || len(rows)-first >= nodes || t.parts || t.partial {
		return
	}
	fields := rows[first].Fields
	names := len(slices.DeleteFunc(slices.Clone(fields), func(field []byte) bool { return !t.isNode(field) }))
	if isLast := first == len(rows)-1; isLast && len(fields) == nodes && all(fields, isNumber) || !isLast && 2*names > nodes {
		t.Rows.Transpose(first)
	}
}

// titledRow returns the row with the most familiar titles, which may have a row
// of units below it, or -1.
func (t *Nodes) titledRow(rows []*text.Row) int {
	best, most := -1, 1
	for i, row := range rows {
		familiar := count(slices.ContainsFunc(row.Fields, isNodeTitle))
		for _, kind := range kinds {
			familiar += count(kind.columns(row.Fields) != nil)
		}
		if familiar >= most && (len(row.Fields) == t.width || len(row.Fields) > 1 && t.Rows.Separator != ' ') {
			best, most = i, familiar
		}
	}
	return best
}

// takeHeader decides whether the row above the data is a header or a title.
func (t *Nodes) takeHeader(above *text.Row) {
	if t.header = above; t.lacksFirstTitle() && (t.marksRowNames() || above.Indented || len(t.body) > 2 && t.countsFrom(0, 1)) {
		t.addFirstTitle()
	}
	switch titles := len(above.Fields); {
	case titles == t.width:
	case titles > t.width && t.width > 1 && t.Rows.Separator != ' ':
		t.optional = titles - t.width
	case titles < t.width && titles > 1 && t.Rows.Separator == ',':
		t.width = titles // the rows have commas too many
	default:
		t.header = nil
	}
}

func (t *Nodes) isNode(name []byte) bool {
	_, known := t.network.Lookup(string(name))
	return known
}

func (t *Nodes) endsInNumber(row *text.Row) bool {
	return len(row.Fields[0]) > 0 && t.isValue(row.Fields[len(row.Fields)-1])
}

// holdsData reports whether a row is all numbers, or has a node and a number.
func (t *Nodes) holdsData(row *text.Row) bool {
	if all(row.Fields, t.isValue) {
		return true
	}
	for i, field := range row.Fields[:min(len(row.Fields), maxCompared)] {
		if t.isNode(field) && (slices.ContainsFunc(row.Fields[:i], t.isValue) || slices.ContainsFunc(row.Fields[i+1:], t.isValue)) {
			return true
		}
	}
	return false
}

// isValue reports whether a field is a number. A load or speed may have a unit.
func (t *Nodes) isValue(field []byte) bool {
	return isNumber(field) || !t.parts && !t.partial && isAmount(field)
}
