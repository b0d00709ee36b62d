package columns

import (
	"slices"

	"slosh/graphs/internal/text"
)

// ForCoordinates reads the start of a table of positions.
func ForCoordinates(src *text.Source, network Network, choice Choice) (*Nodes, error) {
	t := &Nodes{network: network, noun: "position", partial: true}
	if err := t.open(src, choice); err != nil {
		return nil, err
	}
	t.findTitledAxes()
	if choice.LabelFirst && t.width > 2 {
		t.findAxes(0)
	}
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
	t.findNodeColumn(node)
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
	case rest == 3 && !t.namesNodes(first) && t.matches(first+2) == len(t.body) && (t.textual(first+2) || t.fractional(first) && !t.numbersRows(first+2)):
		node = first + 2
	case rest > 3 || !isNumber(t.body[0].Field(first)) || rest == 3 && (t.namesNodes(first) || t.role(first) >= nodeLike):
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
