package columns

import (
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

// Choice is what the user has said of a table of nodes. Empty values are left open.
type Choice struct {
	Node, Value string
	Separator   byte
	// Shared says that Node was given for several tables, so that one without
	// such a column to spare may pass over it.
	Shared bool
}

// Nodes is the reading of a table with a row for each node of a graph.
type Nodes struct {
	sheet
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

	// keys are the columns that may name the nodes, the likeliest first. Without
	// any, the rows are in node order.
	keys []*key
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
	t.findKeys(node)
	return t, err
}

// These stand for the column of nodes where there is none, or it is still open.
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
	var numbers []int
	named := node != openColumn
	for column := range min(t.width, mostCompared) {
		switch rank := t.rank(column); {
		case column == node || rank == index:
		case rank >= titledKey || !t.numeric(column):
			named = named || rank >= titledKey || t.matches(column) > 0
		default:
			numbers = append(numbers, column)
		}
	}
	// Unless another column has the nodes, the first that matches them does.
	at := slices.IndexFunc(numbers, func(column int) bool {
		return !named && 2*t.matches(column) > len(t.body) && (column == 0 || t.namesNodes(column))
	})
	switch {
	case len(numbers) == 1:
		return node, numbers[0], nil
	case len(numbers) == 2 && named && t.header == nil && numbers[0] == 0 && t.counts(0):
		return node, numbers[1], nil
	case len(numbers) == 2 && at >= 0 && t.matches(numbers[at]) == len(t.body):
		return numbers[at], numbers[1-at], nil
	case len(numbers) == 2 && !named && t.width == 2:
		return 0, 1, nil
	case t.width == 2 && len(numbers) == 0: // reading the rows will show what is wrong with them
		return node, count(node != 1 && t.rank(1) < titledKey), nil
	case len(numbers) == 0:
		return 0, 0, t.refuse("no column holds numbers that could be the " + kind.Noun + ", unless " + kind.Flag + " names it")
	}
	if others := slices.DeleteFunc(slices.Clone(numbers), t.namesNodes); at >= 0 && len(others) > 0 {
		numbers = others
	}
	return 0, 0, t.refuseValues(kind, "the row has "+text.Plural(int64(t.width), "column")+", and no header calls one the "+kind.Noun, numbers)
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
	if slices.ContainsFunc(found, t.numeric) {
		found = slices.DeleteFunc(found, func(column int) bool { return !t.numeric(column) })
	}
	// "Load data" is a title, though it is as wide as the rows.
	if t.width == 2 && slices.Equal(found, []int{0}) && t.rank(1) == untitled && t.numeric(1) && t.namesNodes(0) && !t.namesNodes(1) {
		return nil
	}
	return found
}

func (t *Nodes) refuseValues(kind Kind, doubt string, columns []int) error {
	return t.refuse(doubt, each(columns, func(column int) string { return kind.Flag + " " + t.values(column) })...)
}

// ForCoordinates reads the start of a table of positions.
func ForCoordinates(src *text.Source, network Network, choice Choice) (*Nodes, error) {
	t := &Nodes{network: network, noun: "position", partial: true}
	if err := t.open(src, choice); err != nil {
		return nil, err
	}
	t.findTitledAxes()
	node, err := t.chosenNode(choice, max(len(t.Values), 2))
	if err != nil {
		return nil, err
	}
	if t.Values == nil {
		node = t.findAxes(node)
	}
	if len(t.Values) < 2 || len(t.Values) > 3 || slices.Contains(t.Values, node) {
		return nil, t.refuse(`expected "x y", "x y z" or a node before them, or a header with x and y, but the row has ` + text.Plural(int64(t.width), "column"))
	}
	t.findKeys(node)
	return t, nil
}

func (t *Nodes) findTitledAxes() {
	if t.header == nil {
		return
	}
	for _, axes := range [][]Kind{{longitude, latitude}, {axisX, axisY, axisZ}} {
		var columns []int
		var roles []string
		for _, axis := range axes {
			found := axis.columns(t.header.Fields)
			if found == nil {
				break
			}
			columns, roles = append(columns, found[0]), append(roles, axis.Noun)
		}
		if len(columns) >= 2 {
			t.Values, t.roles, t.Geographic = columns, roles, roles[0] == longitude.Noun
			return
		}
	}
}

// findAxes takes the columns after the node for x, y and z, and returns that of the node.
func (t *Nodes) findAxes(node int) int {
	first := 0
	for t.isIndex(first) {
		first++
	}
	switch rest := t.width - first; {
	case node != openColumn:
	case t.width == 4 && string(t.body[0].Fields[0]) == "v": // DIMACS
		node = 1
	case rest > 3 && t.textual(first+1) && t.counts(first):
		node = first + 1
	case rest == 3 && !t.namesNodes(first) && t.matches(first+2) == len(t.body) && (t.textual(first+2) || t.fractional(first) && !t.counts(first+2)):
		node = first + 2
	case rest > 3 || !isNumber(t.body[0].Field(first)) || rest == 3 && (t.namesNodes(first) || t.rank(first) >= titledKey):
		node = first
	case first == 0:
		node = noColumn
	}
	if node >= first && t.width-node > 2 {
		first = node + 1
	}
	for column := first; column < t.width; column++ {
		if column != node {
			t.Values = append(t.Values, column)
		}
	}
	t.roles = []string{axisX.Noun, axisY.Noun, axisZ.Noun}[:min(len(t.Values), 3)]
	return node
}

// report returns the columns used, and remarks on them if others are left over.
func (t *Nodes) report(k *key) Use {
	roles, columns := t.roles, t.Values
	if k != nil {
		roles, columns = slices.Concat([]string{"node"}, roles), slices.Concat([]int{k.column}, columns)
	}
	use := t.use(t.width+t.optional, roles, columns)
	if use.Unused > 0 || k != nil && k.column > t.Values[0] && t.rank(k.column) == untitled {
		var parts []string
		for i, column := range columns {
			parts = append(parts, t.describe(column)+" for the "+roles[i])
		}
		if k == nil {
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
