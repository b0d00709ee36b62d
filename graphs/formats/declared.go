package formats

import (
	"bytes"
	"math"

	"slosh/graphs/internal/number"
	"slosh/graphs/internal/source"
)

// declarations serve the formats in which every node must be declared, though
// perhaps after an edge has used it.
type declarations struct {
	*builder
	order []int32
	// lines has the line of each node's declaration or, negated, of its first use.
	lines []int
}

// use returns the node that an edge names.
func (d *declarations) use(id []byte) (int32, error) {
	node, err := d.node(id)
	if err == nil && int(node) == len(d.lines) {
		d.lines = append(d.lines, -d.Line)
	}
	return node, err
}

// declare returns the place of a new node in the final order.
func (d *declarations) declare(id []byte) (int, error) {
	node, err := d.use(id)
	if err != nil {
		return 0, err
	}
	if d.lines[node] > 0 {
		return 0, d.Errorf("the node %s is declared again, after line %d", source.Quote(id), d.lines[node])
	}
	d.lines[node], d.order = d.Line, append(d.order, node)
	return len(d.order) - 1, nil
}

// close numbers the nodes in the order of their declarations.
func (d *declarations) close() error {
	for node, line := range d.lines {
		if line < 0 {
			return d.ErrorAt(-line, "an edge ends at %s, but no node has that id", source.Quote(d.details.Names.At(node)))
		}
	}
	d.renumber(d.order)
	return nil
}

// axis is the coordinate that an attribute holds.
type axis int

const (
	noAxis axis = iota
	axisX
	axisY
	longitude
	latitude
)

var axes = map[string]axis{
	"x": axisX, "y": axisY,
	"longitude": longitude, "long": longitude, "lon": longitude, "lng": longitude,
	"latitude": latitude, "lat": latitude,
}

func axisCalled(name []byte) axis { return axes[string(bytes.ToLower(name))] }

// position collects the coordinates among a node's attributes.
type position [latitude + 1]float64

func unknownPosition() position {
	nan := math.NaN()
	return position{nan, nan, nan, nan, nan}
}

// set ignores a value that is no number: the node then has no position.
func (p *position) set(a axis, value []byte) {
	if x, ok := number.Float(bytes.TrimSpace(value)); ok {
		p[a] = x
	}
}

// setOnScreen takes a coordinate from a drawing, whose y runs downwards.
func (p *position) setOnScreen(a axis, value []byte) {
	if x, ok := number.Float(value); ok && a == axisY {
		p[a] = -x
	} else if ok && a == axisX {
		p[a] = x
	}
}

func (b *builder) placeAt(node int, p position) {
	if !math.IsNaN(p[longitude] + p[latitude]) {
		b.place(node, p[longitude], p[latitude], true)
	} else if !math.IsNaN(p[axisX] + p[axisY]) {
		b.place(node, p[axisX], p[axisY], false)
	}
}
