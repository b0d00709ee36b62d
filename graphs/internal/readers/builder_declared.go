package readers

import "slosh/graphs/internal/text"

// Declarations track the nodes of formats in which every node must be declared, though
// perhaps after an edge has used it.
type Declarations struct {
	*Builder
	order []int32
	// lines has the line of each node's declaration or, negated, of its first use.
	lines []int
}

// Use returns the node that an edge names.
func (d *Declarations) Use(id []byte) (int32, error) {
	node, err := d.Node(id)
	if err == nil && int(node) == len(d.lines) {
		d.lines = append(d.lines, -d.Line)
	}
	return node, err
}

// Declare returns the place of a new node in the final order.
func (d *Declarations) Declare(id []byte) (int, error) {
	node, err := d.Use(id)
	if err != nil {
		return 0, err
	}
	if d.lines[node] > 0 {
		return 0, d.Errorf("the node %s is declared again, after line %d", text.Quote(id), d.lines[node])
	}
	d.lines[node], d.order = d.Line, append(d.order, node)
	return len(d.order) - 1, nil
}

// Close numbers the nodes in the order of their declarations.
func (d *Declarations) Close() error {
	for node, line := range d.lines {
		if line < 0 {
			return d.ErrorAt(-line, "an edge ends at %s, but no node has that id", text.Quote(d.Details.Names.At(node)))
		}
	}
	d.Renumber(d.order)
	return nil
}
