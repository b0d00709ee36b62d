package columns

import (
	"cmp"
	"fmt"
	"slices"

	"slosh/graphs/internal/text"
)

// This file finds the column that names the nodes. Every column that might is
// matched against the graph to the table's end, since a row index, an id and a
// rank can all begin alike.

// role is what a column's title says about it, in rising order of how well it suits nodes.
type role int

const (
	otherValue role = iota // "speed" in a table read for its loads
	rowIndex               // the row names of pandas or R
	untitled               // or a title that says nothing
	nodeLike               // "host", "id" or "rank"
	nodeTitled             // "node" or "vertex"
)

func (t *Nodes) role(column int) role {
	switch title := t.title(column); {
	case t.isIndex(column):
		return rowIndex
	case nodeTitle.MatchString(title) && nodeWord.MatchString(title):
		return nodeTitled
	case nodeTitle.MatchString(title):
		return nodeLike
	case slices.ContainsFunc(kinds, func(k Kind) bool { return slices.Contains(k.Titles, title) }):
		return otherValue
	}
	return untitled
}

// key is a column that may name the nodes.
type key struct {
	column int
	role   role
	nodes  []int32 // of the rows so far, until the first fault
	lines  []int32 // where each node's row is, or 0
	// faults counts the rows whose node is unknown or repeated, and err is the first.
	faults int
	err    error
}

// matches counts the different nodes that a column names in the sample.
func (t *Nodes) matches(column int) int {
	seen := map[int]bool{}
	for name := range t.profile(column).values {
		if node, known := t.network.Find(name); known {
			seen[node] = true
		}
	}
	return len(seen)
}

// namesNodes reports whether a column holds, with few exceptions, distinct nodes.
func (t *Nodes) namesNodes(column int) bool { return 4*t.matches(column) >= 3*len(t.body) }

// findKeys lists the columns that may name the nodes, unless that is settled.
func (t *Nodes) findKeys(node int) {
	const maxKeys = 6
	if node != openColumn {
		if node != noColumn {
			t.keys = []*key{{column: node, role: nodeTitled}}
		}
		return
	}
	var fallback *key // names something, if not the graph's nodes
	for column := range t.width {
		k := &key{column: column, role: t.role(column)}
		if k.role == otherValue || slices.Contains(t.Values, column) || column >= maxCompared && k.role < nodeLike {
			continue
		}
		leads := column < slices.Min(t.Values)
		if k.role == rowIndex || k.role >= nodeLike && (t.distinct(column) || k.role == nodeTitled) || t.namesNodes(column) && (leads || !t.partial || t.textual(column)) {
			t.keys = append(t.keys, k)
		} else if fallback == nil && (leads || k.role >= nodeLike || !t.partial && (t.distinct(column) || t.matches(column) > 0)) {
			fallback = k
		}
	}
	if t.keys == nil && fallback != nil {
		t.keys = []*key{fallback}
	}
	// Of two indexes, the one that only counts the rows is the later addition.
	countsRows := func(k *key) int { return count(k.role == rowIndex && t.numbersRows(k.column)) }
	slices.SortStableFunc(t.keys, func(a, b *key) int { return cmp.Or(int(b.role-a.role), countsRows(a)-countsRows(b)) })
	t.keys = t.keys[:min(len(t.keys), maxKeys)]
}

// match looks a row's node up by each key. It fails once no key is without fault.
func (t *Nodes) match(row *text.Row) error {
	faultless := false
	for _, k := range t.keys {
		if t.hasFewFaults(k) {
			t.matchBy(k, row)
		}
		faultless = faultless || k.err == nil
	}
	if faultless {
		return nil
	}
	likeliest := max(slices.IndexFunc(t.keys, func(k *key) bool { return t.matches(k.column) > 0 }), 0)
	return t.withHint(t.keys[likeliest])
}

// hasFewFaults reports whether a key has so few faults that they look like typing errors.
func (t *Nodes) hasFewFaults(k *key) bool { return k.faults <= max(t.network.Nodes()/5, 1) }

func (t *Nodes) matchBy(k *key, row *text.Row) {
	if k.lines == nil {
		k.lines = make([]int32, t.network.Nodes())
	}
	name := row.Field(k.column)
	node, known := t.network.Find(string(name))
	if known && k.lines[node] == 0 {
		if k.lines[node] = int32(min(row.Line, 1<<31-1)); k.err == nil {
			k.nodes = append(k.nodes, int32(node))
		}
		return
	}
	if k.faults++; k.err != nil {
		return
	}
	if known {
		k.err = t.src.ErrorAt(row.Line, "node %s is repeated: it has a %s in line %d", text.Quote(name), t.noun, k.lines[node])
	} else {
		k.err = t.src.ErrorAt(row.Line, "unknown node %s: the graph has nodes such as %s", text.Quote(name), text.Quote(t.network.Name(0)))
	}
}

// withHint adds to a key's fault the likeliest way in which it is the wrong column.
func (t *Nodes) withHint(k *key) error {
	for column := range min(t.width, maxCompared) {
		faultless := !slices.ContainsFunc(t.keys, func(other *key) bool { return other.column == column && other.err != nil })
		if faultless && t.matches(column) == len(t.body) && (!slices.Contains(t.Values, column) || t.role(column) == untitled) {
			return fmt.Errorf("%w (if the nodes are in %s, add %s %s)", k.err, t.describe(column), nodeFlag, t.flagValue(column))
		}
	}
	oneTitle := t.header == nil || len(t.header.Fields) == 1
	switch {
	case t.Rows.Separator == ',' && t.width == 2 && oneTitle && !t.namesNodes(0) && isInteger(t.body[0].Fields[0]) && !t.numbersRows(0):
		return fmt.Errorf("%w (rows were read as node,%s; if the commas are decimal, write points)", k.err, t.noun)
	case k.role <= untitled && (t.numbersRows(k.column) || t.matches(k.column) == 0):
		return fmt.Errorf("%w (if the rows are in node order, add %s %s)", k.err, nodeFlag, ByOrder)
	}
	return k.err
}

// chooseKey decides among the keys once all rows are in.
func (t *Nodes) chooseKey() (*key, error) {
	best := t.keys[slices.IndexFunc(t.keys, func(k *key) bool { return k.err == nil })]
	// A column that counts the rows matches any graph whose nodes are numbers.
	byChance := t.numbersRows(best.column)
	for _, k := range t.keys {
		switch {
		case k == best || k.err == nil && slices.Equal(k.nodes, best.nodes):
		case k.err != nil:
			mistyped := t.hasFewFaults(k) && t.namesNodes(k.column) && k.role >= best.role && best.role < nodeTitled && (byChance || best.role == rowIndex && k.role >= nodeLike)
			if mistyped || best.role == rowIndex && t.allWhole(best.column) && (k.role == nodeTitled || k.role == nodeLike && byChance) {
				return nil, t.withHint(k)
			}
		case k.role == rowIndex && (best.role > untitled || t.numbersRows(k.column)):
		case best.role == nodeTitled && k.role < nodeTitled, best.role == nodeLike && k.role == untitled && !byChance:
		default:
			return nil, t.refuse("more than one column names the graph's nodes", nodeFlag+" "+t.flagValue(best.column), nodeFlag+" "+t.flagValue(k.column))
		}
	}
	return best, nil
}
