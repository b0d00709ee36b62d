package columns

import (
	"bytes"
	"slices"
	"strings"

	"slosh/graphs/internal/text"
)

// ByOrder is the value of --node-column for rows that are in node order.
const ByOrder = "none"

const nodeFlag = "--node-column"

// Network is the graph that a table of nodes is for.
type Network interface {
	Nodes() int
	Name(node int) string
	// Lookup finds a name as it is spelled, and Find also allows for what
	// spreadsheets and editors do to it.
	Lookup(name string) (node int, ok bool)
	Find(name string) (node int, ok bool)
}

// Choice is what the user has said of a table of nodes. Empty values are found from the table.
type Choice struct {
	Node, Value string
	Separator   byte
	// Shared says that Node was given for several tables, so that it is ignored
	// for one that has no columns to choose among.
	Shared bool
	// LabelFirst says that the format puts a node before the coordinates, even if Node is ByOrder.
	LabelFirst bool
}

// Nodes says how to read a table with a row for each node of a graph.
type Nodes struct {
	sample
	// Values are the columns of the value, or of the axes.
	Values []int
	// Geographic says that the axes are longitude and latitude.
	Geographic bool

	network Network
	noun    string   // what a row gives
	roles   []string // of Values
	partial bool     // nodes may be left out
	parts   bool     // the values are parts, which may be words

	width    int
	optional int // further columns that the header has
	// numbering is a first row of 0, 1, 2…: the header that pandas writes for
	// unnamed columns if the table is complete without it, and else data.
	numbering *text.Row

	// node is the column that names the nodes, or noColumn if the rows are in node order.
	node int
	// mustAgree are other columns that may name them. The table is refused if one names another node.
	mustAgree []int
	nodes     []int32 // of the rows so far
	lines     []int32 // where each node's row is, or 0
}

// ForValues reads the start of a table of one value for each node.
func ForValues(src *text.Source, network Network, kind Kind, choice Choice) (*Nodes, error) {
	t := &Nodes{network: network, noun: kind.Noun, roles: []string{kind.Noun}, parts: kind.Noun == part.Noun}
	if err := t.open(src, choice); err != nil {
		return nil, err
	}
	node, err := t.chosenNode(choice, 1)
	if err != nil {
		return nil, err
	}
	value := 0
	switch {
	case choice.Value != "":
		value, err = t.chosen(kind.Flag, choice.Value, t.width+t.optional)
	case t.width > 1:
		node, value, err = t.findValue(kind, node)
	}
	if err == nil && node == value {
		err = t.refuse(t.describe(node) + " cannot be both the node and its " + kind.Noun)
	}
	t.Values = []int{value}
	if !t.parts && choice.Value == "" {
		t.warnOfOtherKind(kind)
	}
	t.findNodeColumn(node)
	return t, err
}

// warnOfOtherKind warns if loads come from a column titled speed, or the reverse.
func (t *Nodes) warnOfOtherKind(kind Kind) {
	var title [][]byte
	if above := slices.Index(t.Rows.Sample, t.body[0]) - 1; t.header != nil {
		title = [][]byte{t.header.Field(t.Values[0])}
	} else if t.width == 1 && above >= 0 { // a title of several words
		title = [][]byte{bytes.Join(t.Rows.Sample[above].Fields, []byte(" "))}
	}
	for _, other := range []Kind{Load, Speed} {
		if exact, partial := titledAs(title, other.Titles); len(exact)+len(partial) > 0 && kind.columns(title) == nil {
			t.remark("warning: took the %ss from the column titled %s, which suggests %ss", kind.Noun, text.Quote(title[0]), other.Noun)
		}
	}
}

// These replace the column of nodes where there is none, or it is not yet chosen.
const (
	noColumn   = -1
	openColumn = -2
)

// chosenNode follows --node-column, in a table that needs so many other columns.
func (t *Nodes) chosenNode(choice Choice, values int) (int, error) {
	switch {
	case choice.Node == "" || choice.Shared && t.width <= values:
		return openColumn, nil
	case choice.Node == ByOrder:
		return noColumn, nil
	}
	column, err := t.chosen(nodeFlag, choice.Node, t.width)
	if choice.Shared && t.width == values+1 && (err != nil || !t.namesNodes(column)) {
		return openColumn, nil
	}
	return column, err
}

// findValue returns the column of values, and that of nodes if it follows from it.
func (t *Nodes) findValue(kind Kind, node int) (_, value int, err error) {
	if found := t.titledValues(kind, node); len(found) == 1 {
		return node, found[0], nil
	} else if len(found) > 1 {
		return 0, 0, t.refuseValues(kind, "more than one column could be the "+kind.Noun, found)
	}
	if t.parts {
		value, err = t.findPart(node)
		return node, value, err
	}
	var candidates []int
	hasNodes := node != openColumn
	for column := range min(t.width, maxCompared) {
		switch role := t.role(column); {
		case column == node || role == rowIndex:
		case role >= nodeLike || !t.measures(column) || !t.numeric(column) && t.namesNodes(column):
			hasNodes = hasNodes || role >= nodeLike || t.matches(column) > 0
		default:
			candidates = append(candidates, column)
		}
	}
	// Unless another column has the nodes, the first that matches them does.
	at := slices.IndexFunc(candidates, func(column int) bool {
		return !hasNodes && 2*t.matches(column) > len(t.body) && (column == 0 || t.namesNodes(column))
	})
	if others := slices.DeleteFunc(slices.Clone(candidates), t.namesNodes); len(candidates) > 2 && at >= 0 && len(others) > 0 {
		return 0, 0, t.refuseUntitled(kind, others)
	}
	switch {
	case len(candidates) == 1:
		return node, candidates[0], nil
	case len(candidates) == 2 && at >= 0 && t.matches(candidates[at]) == len(t.body):
		return candidates[at], candidates[1-at], nil
	case len(candidates) == 2 && t.width == 2:
		return 0, 1, nil
	case t.width == 2: // reading the rows will show what is wrong with them
		return node, count(node != 1 && t.role(1) < nodeLike), nil
	case len(candidates) == 0:
		return 0, 0, t.refuse("no column holds numbers that could be the " + kind.Noun + ", unless " + kind.Flag + " names it")
	}
	return 0, 0, t.refuseUntitled(kind, candidates)
}

func (t *Nodes) refuseUntitled(kind Kind, candidates []int) error {
	return t.refuseValues(kind, "the row has "+text.Plural(int64(t.width), "column")+", and no header calls one the "+kind.Noun, candidates)
}

// titledValues returns the columns that the header gives to a kind.
func (t *Nodes) titledValues(kind Kind, node int) []int {
	if t.header == nil {
		return nil
	}
	found := slices.DeleteFunc(kind.columns(t.header.Fields), func(column int) bool { return column == node })
	if t.parts {
		return found
	}
	if slices.ContainsFunc(found, t.measures) {
		found = slices.DeleteFunc(found, func(column int) bool { return !t.measures(column) })
	}
	// "Load data" is a title, though it is as wide as the rows.
	if t.width == 2 && slices.Equal(found, []int{0}) && t.role(1) == untitled && t.numeric(1) && t.namesNodes(0) && !t.namesNodes(1) {
		return nil
	}
	return found
}

func (t *Nodes) refuseValues(kind Kind, reason string, columns []int) error {
	return t.refuse(reason, mapSlice(columns, func(column int) string { return kind.Flag + " " + t.flagValue(column) })...)
}

// report returns the columns used, and remarks on them if others are left over.
func (t *Nodes) report() Use {
	roles, columns := t.roles, t.Values
	if t.hasNodeColumn() {
		roles, columns = slices.Concat([]string{"node"}, roles), slices.Concat([]int{t.node}, columns)
	}
	use := t.use(t.width+t.optional, roles, columns)
	if use.Unused > 0 || t.hasNodeColumn() && t.node > t.Values[0] && t.role(t.node) == untitled {
		var parts []string
		for i, column := range columns {
			parts = append(parts, t.describe(column)+" for the "+roles[i])
		}
		if !t.hasNodeColumn() {
			parts = append(parts, "the rows in node order")
		}
		last := len(parts) - 1
		if use.Unused > 0 {
			t.remark("ignored further columns")
		}
		t.remark("took %s and %s", strings.Join(parts[:last], ", "), parts[last])
	}
	return use
}
