package columns

import (
	"slices"

	"slosh/graphs/internal/text"
)

// part is not one of kinds: in a table of speeds, its column names the nodes.
var part = Kind{"part", "--part-column",
	[]string{"part", "parts", "partition", "subdomain", "domain"},
	[]string{"block", "rank", "owner", "processor", "process", "proc", "pe", "cpu", "value"}}

// ForParts reads the start of a table that gives each node a part, by number or by name.
func ForParts(src *text.Source, network Network, choice Choice) (*Nodes, error) {
	t, err := ForValues(src, network, part, choice)
	if err == nil && t.width == 1 && choice.Value == "" && t.underNodeTitle() {
		return nil, t.refuse("the rows have a node, but no part")
	}
	return t, err
}

// underNodeTitle reports whether the row above the data calls its first column the nodes.
func (t *Nodes) underNodeTitle() bool {
	above := slices.Index(t.Rows.Sample, t.body[0]) - 1
	if above < 0 {
		return false
	}
	title := normalTitle(t.Rows.Sample[above].Fields[0])
	return nodeTitle.MatchString(title) && nodeWord.MatchString(title)
}

// findPart returns the column of parts where no title does. Since they may be names or numbers, the
// values cannot single it out among several.
func (t *Nodes) findPart(node int) (int, error) {
	var open []int
	for column := range min(t.width, maxCompared) {
		if role := t.role(column); column != node && role != rowIndex && role != otherValue {
			open = append(open, column)
		}
	}
	switch {
	case len(open) == 1 && t.role(open[0]) != nodeTitled:
		return open[0], nil
	case len(open) == 2 && node == openColumn:
		if t.role(open[1]) == nodeTitled && t.role(open[0]) != nodeTitled {
			return open[0], nil
		}
		return open[1], nil
	}
	open = slices.DeleteFunc(open, func(column int) bool { return t.role(column) == nodeTitled || t.namesNodes(column) })
	return 0, t.refuseValues(part, "no header calls a column the part", open)
}

// holdsName reports whether a row may give a node's part by name, in a table whose last row is given.
func (t *Nodes) holdsName(row, last *text.Row) bool {
	if len(last.Fields) > 1 {
		return len(row.Fields) == len(last.Fields) && slices.ContainsFunc(row.Fields, t.isNode)
	}
	isTitle := slices.Contains(slices.Concat(part.Titles, part.WeakTitles), normalTitle(row.Fields[0]))
	return len(row.Fields) == 1 && !isTitle
}

// Named reports whether the parts have names, as opposed to numbers.
func (t *Nodes) Named() bool { return t.textual(t.Values[0]) }

// Header returns the titles of the columns, or nil.
func (t *Nodes) Header() *text.Row { return t.header }

// tooManyRows refuses a partition in node order that is too long, at the first row too many.
func (t *Nodes) tooManyRows(first *text.Row) error {
	line, rows := first.Line, t.network.Nodes()
	for row := first; row != nil; row = t.Rows.Next() {
		rows += count(!row.Comment)
	}
	return t.src.ErrorAt(line, "the file has %d rows of parts, but the graph has %d nodes", rows, t.network.Nodes())
}
