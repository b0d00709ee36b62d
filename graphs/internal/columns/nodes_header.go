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
	sample := t.Rows.Sample
	// pandas aligns the title of an index on a line of its own, below the others.
	if len(sample) > 2 && sample[0].Indented && len(sample[1].Fields) == 1 && len(sample[2].Fields) == len(sample[0].Fields)+1 {
		t.header, t.body, t.width = sample[0], sample[2:], len(sample[2].Fields)
		t.header.Fields = slices.Insert(t.header.Fields, 0, sample[1].Fields[0])
		return nil
	}
	if len(sample) > 1 && (isIndexedNumbering(sample[0], sample[1:]) || isNumbering(sample[0].Fields) && (choice.Node == "0" || choice.Value == "0")) {
		t.body, t.width = sample[1:], len(sample[1].Fields)
		t.takeHeader(sample[0])
		return nil
	}
	start := slices.IndexFunc(sample, t.holdsData)
	if last := len(sample) - 1; t.parts && last >= 0 && !slices.ContainsFunc(sample[last/2:], t.holdsData) {
		start = slices.IndexFunc(sample, func(row *text.Row) bool { return t.holdsName(row, sample[last]) })
	}
	if start < 0 {
		// The rows are wrong. Reading one will say how.
		if start = slices.IndexFunc(sample, endsInNumber); start < 0 {
			start = 1
		}
	}
	if start >= len(sample) {
		return src.Errorf("the file holds no %ss", t.noun)
	}
	t.width = len(sample[start].Fields)
	header := t.titledRow(sample[:start])
	// A row that looks like data but is not valid is an error, not a title.
	for ; start > header+1; start-- {
		row := sample[start-1]
		sameShape := len(row.Fields) == t.width && (endsInNumber(row) || t.parts && header >= 0)
		underHeader := header >= 0 && (t.width == 1 || t.isNode(row.Fields[0]) || slices.ContainsFunc(row.Fields, isNumber))
		if !sameShape && !underHeader {
			break
		}
		t.width = max(t.width, min(len(row.Fields), len(sample[max(header, 0)].Fields)))
	}
	if t.body = sample[start:]; header < 0 {
		header = start - 1
	}
	if header >= 0 {
		t.takeHeader(sample[header])
	} else if len(t.body) > 1 && isNumbering(t.body[0].Fields) && !t.parts { // a row too many must not pass for it
		t.numbering, t.body = t.body[0], t.body[1:]
	}
	return nil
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
	if t.header = above; t.lacksFirstTitle() && (t.setsRowNamesApart() || above.Indented || len(t.body) > 2 && t.countsFrom(0, 1)) {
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

func endsInNumber(row *text.Row) bool {
	return len(row.Fields[0]) > 0 && isNumber(row.Fields[len(row.Fields)-1])
}

// holdsData reports whether a row is all numbers, or has a node and a number.
func (t *Nodes) holdsData(row *text.Row) bool {
	if all(row.Fields, isNumber) {
		return true
	}
	for i, field := range row.Fields[:min(len(row.Fields), mostCompared)] {
		if t.isNode(field) && (slices.ContainsFunc(row.Fields[:i], isNumber) || slices.ContainsFunc(row.Fields[i+1:], isNumber)) {
			return true
		}
	}
	return false
}
