package readers

import (
	"slices"

	"slosh/graphs/internal/columns"
)

// tableReader fills a builder from a table whose columns have been chosen.
type tableReader struct {
	*Builder
	layout *columns.Graph
	room   [20]byte // for a name that is spelled anew
}

// TableReader returns the reader of tables of a shape, which may be left open.
func TableReader(shape columns.Shape) func(*Builder) error {
	return func(b *Builder) error { return readTable(b, shape) }
}

func readTable(b *Builder, shape columns.Shape) error {
	twoMode, given := isTwoMode(b.Source), shape
	if twoMode && shape == columns.AnyShape {
		given = columns.EdgeList
	}
	layout, err := columns.ForGraph(b.Source, given, b.EdgeColumns, b.Separator)
	if err != nil {
		return err
	}
	r := tableReader{Builder: b, layout: layout}
	switch layout.Shape {
	case columns.Matrix:
		err = r.readMatrix()
	case columns.Lists:
		err = r.readLists()
	case columns.EdgeRows:
		err = r.readEdgeRows()
	default:
		err = (&edgeList{tableReader: r, twoMode: twoMode}).read()
	}
	for _, remark := range layout.Remarks() {
		b.Remark("%s", remark)
	}
	return err
}

func (r *tableReader) node(field []byte) (int32, error) {
	return r.Node(r.layout.Name(field, r.room[:0]))
}

// inOrder returns all nodes as they first appeared, but with these in front.
func (r *tableReader) inOrder(front ...int32) []int32 {
	order := make([]int32, 0, r.Nodes)
	for _, node := range front {
		if !slices.Contains(order, node) {
			order = append(order, node)
		}
	}
	for node := range int32(r.Nodes) {
		if !slices.Contains(front, node) {
			order = append(order, node)
		}
	}
	return order
}

// halveListed counts each edge once where the format lists it from both ends, so
// that the note does not report repeats.
func (r *tableReader) halveListed() { r.Listed = r.Loops + (r.Listed-r.Loops)/2 }

func (r *tableReader) readEdgeRows() error {
	from, to := r.layout.TwoRows()
	for i := range from {
		var ends [2]int32
		for end, field := range [][]byte{from[i], to[i]} {
			if len(field) == 0 || columns.IsMissing(field) {
				return r.Errorf("an edge needs two nodes, but one is missing in edge %d", i+1)
			}
			var err error
			if ends[end], err = r.node(field); err != nil {
				return err
			}
		}
		if err := r.Edge(ends[0], ends[1]); err != nil {
			return err
		}
	}
	r.Renumber(sortIfNumbers(r.Builder, r.inOrder()))
	return nil
}
