package columns

import (
	"bytes"
	"slices"

	"slosh/graphs/internal/text"
)

// Each visits the rows of data. Each has a slot, which counts from 0 and stays
// below the number of nodes. The result has the node of each slot.
func (t *Nodes) Each(visit func(slot int, row *text.Row) error) ([]int32, Use, error) {
	slots := 0
	take := func(row *text.Row) error {
		if err := t.checkRow(row, slots); err != nil {
			return err
		}
		slots++
		return visit(slots-1, row)
	}
	t.Rows.SkipTo(t.body[0])
	for row := t.Rows.Next(); row != nil; row = t.Rows.Next() {
		if row.Comment || t.repeatsHeader(row) {
			continue
		}
		if err := take(row); err != nil {
			return nil, Use{}, err
		}
	}
	if err := t.Rows.Err(); err != nil {
		return nil, Use{}, err
	}
	late := t.numbering != nil && !t.isCompleteWith(slots)
	if late {
		if err := take(t.numbering); err != nil {
			return nil, Use{}, err
		}
	} else if t.numbering != nil {
		t.remark("took line %d for the header that pandas writes", t.numbering.Line)
	}
	return t.nodesOf(slots, late)
}

// LacksPosition reports whether a row names a node only to say that its position is not known.
func (t *Nodes) LacksPosition(row *text.Row) bool {
	blank := func(column int) bool { return len(row.Field(column)) == 0 || IsMissing(row.Field(column)) }
	return t.partial && t.hasNodeColumn() && blank(t.Values[0]) && blank(t.Values[1])
}

// hasNodeColumn reports whether the rows name their nodes.
func (t *Nodes) hasNodeColumn() bool { return t.node != noColumn }

func (t *Nodes) checkRow(row *text.Row, slot int) error {
	switch {
	case len(row.Fields) > t.width+t.optional:
		return t.src.ErrorAt(row.Line, "expected %s, but found %d: %s", text.Plural(int64(t.width), "column"), len(row.Fields), text.Quote(bytes.Join(row.Fields, []byte{t.Rows.Separator})))
	case t.hasNodeColumn():
		return t.match(row)
	case slot == t.network.Nodes() && t.parts:
		return t.tooManyRows(row)
	case slot == t.network.Nodes():
		return t.src.ErrorAt(row.Line, "there are more %ss than the graph's %d nodes", t.noun, slot)
	}
	return nil
}

// isCompleteWith reports whether so many rows leave no node for the numbering.
func (t *Nodes) isCompleteWith(rows int) bool {
	if !t.partial || !t.hasNodeColumn() {
		return rows == t.network.Nodes()
	}
	node, known := t.network.Find(string(t.numbering.Field(t.node)))
	return !known || t.lines[node] != 0
}

// nodesOf returns the node of each slot. If late, the first row has the last slot.
func (t *Nodes) nodesOf(slots int, late bool) ([]int32, Use, error) {
	if !t.hasNodeColumn() {
		if slots < t.network.Nodes() {
			return nil, Use{}, t.missing(slots, slots)
		}
		nodes := make([]int32, slots)
		for slot := range nodes {
			nodes[slot] = int32((slot + count(late)) % slots)
		}
		return nodes, t.report(), nil
	}
	if node := slices.Index(t.lines, 0); node >= 0 && !t.partial {
		if name := t.network.Name(node); t.header != nil && string(t.header.Field(t.node)) == name {
			return nil, Use{}, t.src.ErrorAt(t.header.Line, "the %s of node %s is not a number", t.noun, text.Quote(name))
		}
		return nil, Use{}, t.missing(node, slots)
	}
	return t.nodes, t.report(), nil
}

func (t *Nodes) missing(node, given int) error {
	return t.src.Errorf("node %s is missing: the file has a %s for %d of the %d nodes", text.Quote(t.network.Name(node)), t.noun, given, t.network.Nodes())
}
