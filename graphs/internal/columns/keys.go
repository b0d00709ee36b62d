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

// rank is the claim of a column's title to stand over the nodes.
type rank int

const (
	otherValue rank = iota // "speed" in a table read for its loads
	index                  // none, over the row names of pandas or R
	untitled               // or a title that says nothing
	titledKey              // "host", "id" or "rank"
	nodeKey                // "node"
)

func (t *Nodes) rank(column int) rank {
	switch title := t.title(column); {
	case t.isIndex(column):
		return index
	case nodeTitle.MatchString(title) && nodeWord.MatchString(title):
		return nodeKey
	case nodeTitle.MatchString(title):
		return titledKey
	case slices.ContainsFunc(kinds, func(k Kind) bool { return slices.Contains(k.Titles, title) }):
		return otherValue
	}
	return untitled
}

// key is a column that may name the nodes.
type key struct {
	column int
	rank   rank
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
	const mostKeys = 6
	if node != openColumn {
		if node != noColumn {
			t.keys = []*key{{column: node, rank: nodeKey}}
		}
		return
	}
	var suspect *key // names something, if not the graph's nodes
	for column := range t.width {
		k := &key{column: column, rank: t.rank(column)}
		if k.rank == otherValue || slices.Contains(t.Values, column) || column >= mostCompared && k.rank < titledKey {
			continue
		}
		leads := column < slices.Min(t.Values)
		if k.rank == index || k.rank >= titledKey && (t.distinct(column) || k.rank == nodeKey) || t.namesNodes(column) && (leads || !t.partial || t.textual(column)) {
			t.keys = append(t.keys, k)
		} else if suspect == nil && (leads || k.rank >= titledKey || !t.partial && (t.distinct(column) || t.matches(column) > 0)) {
			suspect = k
		}
	}
	if t.keys == nil && suspect != nil {
		t.keys = []*key{suspect}
	}
	// Of two indexes, the one that only counts the rows is the later addition.
	fresh := func(k *key) int { return count(k.rank == index && t.counts(k.column)) }
	slices.SortStableFunc(t.keys, func(a, b *key) int { return cmp.Or(int(b.rank-a.rank), fresh(a)-fresh(b)) })
	t.keys = t.keys[:min(len(t.keys), mostKeys)]
}

// match looks a row's node up by each key. It fails once no key is without fault.
func (t *Nodes) match(row *text.Row) error {
	sound := false
	for _, k := range t.keys {
		if t.nearly(k) {
			t.matchBy(k, row)
		}
		sound = sound || k.err == nil
	}
	if sound {
		return nil
	}
	likeliest := max(slices.IndexFunc(t.keys, func(k *key) bool { return t.matches(k.column) > 0 }), 0)
	return t.withHint(t.keys[likeliest])
}

// nearly reports whether a key has so few faults that they look like slips.
func (t *Nodes) nearly(k *key) bool { return k.faults <= max(t.network.Nodes()/5, 1) }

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
	for column := range min(t.width, mostCompared) {
		sound := !slices.ContainsFunc(t.keys, func(other *key) bool { return other.column == column && other.err != nil })
		if sound && t.matches(column) == len(t.body) && (!slices.Contains(t.Values, column) || t.rank(column) == untitled) {
			return fmt.Errorf("%w (if the nodes are in %s, add %s %s)", k.err, t.describe(column), nodeFlag, t.values(column))
		}
	}
	oneTitle := t.header == nil || len(t.header.Fields) == 1
	switch {
	case t.Rows.Separator == ',' && t.width == 2 && oneTitle && !t.namesNodes(0) && isInteger(t.body[0].Fields[0]) && !t.counts(0):
		return fmt.Errorf("%w (rows were read as node,%s; if the commas are decimal, write points)", k.err, t.noun)
	case k.rank <= untitled && (t.counts(k.column) || t.matches(k.column) == 0):
		return fmt.Errorf("%w (if the rows are in node order, add %s %s)", k.err, nodeFlag, ByOrder)
	}
	return k.err
}

// chooseKey decides among the keys once all rows are in.
func (t *Nodes) chooseKey() (*key, error) {
	best := t.keys[slices.IndexFunc(t.keys, func(k *key) bool { return k.err == nil })]
	// A column that counts the rows matches any graph whose nodes are numbers.
	byChance := t.counts(best.column)
	for _, k := range t.keys {
		switch {
		case k == best || k.err == nil && slices.Equal(k.nodes, best.nodes):
		case k.err != nil:
			slipped := t.nearly(k) && t.namesNodes(k.column) && k.rank >= best.rank && best.rank < nodeKey && (byChance || best.rank == index && k.rank >= titledKey)
			if slipped || best.rank == index && t.allWhole(best.column) && (k.rank == nodeKey || k.rank == titledKey && byChance) {
				return nil, t.withHint(k)
			}
		case k.rank == index && (best.rank > untitled || t.counts(k.column)):
		case best.rank == nodeKey && k.rank < nodeKey, best.rank == titledKey && k.rank == untitled && !byChance:
		default:
			return nil, t.refuse("more than one column names the graph's nodes", nodeFlag+" "+t.values(best.column), nodeFlag+" "+t.values(k.column))
		}
	}
	return best, nil
}
