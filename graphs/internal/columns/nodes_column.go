package columns

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"slosh/graphs/internal/text"
)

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

// findNodeColumn chooses the column that names the nodes, unless the user has. Among
// several, the title "node" decides, then the number of matches, then any other title.
func (t *Nodes) findNodeColumn(chosen int) {
	if t.node = chosen; chosen != openColumn {
		return
	}
	var candidates []int
	fallback := noColumn // names something, if not the graph's nodes
	for column := range t.width {
		role, leads := t.role(column), column < slices.Min(t.Values)
		switch {
		case role == otherValue || slices.Contains(t.Values, column) || column >= maxCompared && role < nodeLike:
		case role == nodeTitled || t.namesNodes(column) && (role == nodeLike || leads || !t.partial || t.textual(column)):
			candidates = append(candidates, column)
		case (fallback == noColumn || role > t.role(fallback)) && (leads || role == nodeLike || !t.partial && (t.distinct(column) || t.matches(column) > 0)):
			fallback = column
		}
	}
	// A column that counts the rows matches any graph whose nodes are numbers.
	byChance := func(column int) int { return count(t.numbersRows(column)) }
	slices.SortStableFunc(candidates, func(a, b int) int {
		return cmp.Or(count(t.role(b) == nodeTitled)-count(t.role(a) == nodeTitled), t.matches(b)-t.matches(a), int(t.role(b)-t.role(a)), byChance(a)-byChance(b))
	})
	// A title such as "rank" is a better sign than a row index, even if its values do not match.
	hasBetterTitle := fallback != noColumn && t.role(fallback) == nodeLike && t.distinct(fallback)
	if t.node = fallback; candidates == nil || hasBetterTitle && t.role(candidates[0]) == rowIndex && t.numbersRows(candidates[0]) {
		return
	}
	t.node = candidates[0]
	t.mustAgree = slices.DeleteFunc(candidates[1:], func(other int) bool { return !t.isAlternative(other) })
}

// isAlternative reports whether another column that names nodes fits as well as the chosen one.
func (t *Nodes) isAlternative(other int) bool {
	chosen, role, byChance := t.role(t.node), t.role(other), t.numbersRows(t.node)
	switch {
	case t.matches(other) < t.matches(t.node) && chosen < nodeTitled: // it may have a typing error
		return role >= chosen && (byChance || !t.numbersRows(other) && (chosen > rowIndex || role >= nodeLike))
	case role == rowIndex:
		return chosen <= untitled && !t.numbersRows(other)
	}
	return role >= chosen || chosen == nodeLike && byChance
}

// match looks up the node of a row.
func (t *Nodes) match(row *text.Row) error {
	if t.lines == nil {
		t.lines = make([]int32, t.network.Nodes())
	}
	name := row.Field(t.node)
	node, known := t.network.Find(string(name))
	for _, column := range t.mustAgree {
		if other, ok := t.network.Find(string(row.Field(column))); ok && (other != node || !known) {
			return t.refuse("more than one column names the graph's nodes", nodeFlag+" "+t.flagValue(t.node), nodeFlag+" "+t.flagValue(column))
		}
	}
	switch {
	case !known:
		return t.withHint(t.src.ErrorAt(row.Line, "unknown node %s: the graph has nodes such as %s", text.Quote(name), text.Quote(t.network.Name(0))))
	case t.lines[node] != 0:
		return t.withHint(t.src.ErrorAt(row.Line, "node %s is repeated: it has a %s in line %d", text.Quote(name), t.noun, t.lines[node]))
	}
	t.lines[node], t.nodes = int32(min(row.Line, math.MaxInt32)), append(t.nodes, int32(node))
	return nil
}

// withHint adds to an error the likeliest way in which the column of nodes is the wrong one.
func (t *Nodes) withHint(err error) error {
	for column := range min(t.width, maxCompared) {
		if column != t.node && t.matches(column) == len(t.body) && (!slices.Contains(t.Values, column) || t.role(column) == untitled) {
			return fmt.Errorf("%w (if the nodes are in %s, add %s %s)", err, t.describe(column), nodeFlag, t.flagValue(column))
		}
	}
	oneTitle := t.header == nil || len(t.header.Fields) == 1
	switch {
	case t.Rows.Separator == ',' && t.width == 2 && oneTitle && !t.namesNodes(0) && isInteger(t.body[0].Fields[0]) && !t.numbersRows(0):
		return fmt.Errorf("%w (rows were read as node,%s; if the commas are decimal, write points)", err, t.noun)
	case t.role(t.node) <= untitled && (t.numbersRows(t.node) || t.matches(t.node) == 0):
		return fmt.Errorf("%w (if the rows are in node order, add %s %s)", err, nodeFlag, ByOrder)
	}
	return err
}
