package columns

import (
	"cmp"
	"slices"

	"slosh/graphs/internal/text"
)

// Shape is a way in which a table holds a graph.
type Shape int

// The shapes. Each but EdgeList can be chosen with --graph-format.
const (
	AnyShape Shape = iota
	EdgeList       // an edge in each row
	EdgeRows       // an edge in each column of two long rows
	Matrix
	Lists // a node and its neighbours in each row
)

// The flags that choose a shape.
const (
	asEdgeRows = "--graph-format edgerows"
	asMatrix   = "--graph-format adjmatrix"
	asLists    = "--graph-format adjlist"
)

// Graph says how to read a table that holds a graph.
type Graph struct {
	sample
	Shape Shape
	// MatrixLayout is set for a Matrix.
	MatrixLayout *MatrixLayout

	explicit bool // the user has given the shape or the columns
	floats   bool // the ids are integers written as floats
	colons   bool // the rows of Lists read "a: b c"
	weights  int  // their column, from 1, if they are read
	edges
}

// ForGraph reads the start of a table. The shape, and for an edge list the value
// of --edge-columns, may be given or left open.
func ForGraph(src *text.Source, shape Shape, edgeColumns string, separator byte) (*Graph, error) {
	rows, err := text.NewTable(src, text.TableOptions{Ragged: true, Separator: separator})
	if err != nil {
		return nil, err
	}
	g := &Graph{sample: sample{Rows: rows, src: src}, Shape: shape, explicit: shape != AnyShape || edgeColumns != ""}
	if len(rows.Sample) == 0 {
		return nil, g.NoEdges()
	}
	if err := g.decide(edgeColumns); err != nil {
		return nil, err
	}
	if g.Shape == EdgeList {
		g.floats = g.inFloats(g.ends[0]) && g.inFloats(g.ends[1])
	}
	if titles := slices.Index(rows.Sample, cmp.Or(g.header, g.body[0])); titles > 0 {
		g.remark("skipped %s as a title, from line %d", text.Plural(int64(titles), "row"), rows.Sample[0].Line)
	}
	return g, nil
}

func (g *Graph) decide(edgeColumns string) error {
	switch {
	case g.Shape == Matrix:
		return g.takeMatrix()
	case g.Shape == Lists:
		g.takeLists()
		return nil
	case g.Shape == EdgeRows:
		return g.takeEdgeRows()
	case g.Shape == EdgeList && edgeColumns == "":
		return g.takeEnds("1,2")
	case edgeColumns != "":
		g.Shape = EdgeList
		return g.takeEnds(edgeColumns)
	}
	if isMatrix, err := g.tryMatrix(); isMatrix || err != nil || g.tryLists() {
		return err
	}
	if err := g.checkNotEdgeRows(); err != nil {
		return err
	}
	g.Shape = EdgeList
	return g.findEnds()
}

// NoEdges is the error for a table without a row of data.
func (g *Graph) NoEdges() error {
	return g.src.Errorf("the file holds no edges: each row should name two nodes")
}

// Skips reports whether a row is a title or the header.
func (g *Graph) Skips(row *text.Row) bool {
	return row.Line < g.body[0].Line || g.Shape == EdgeList && g.repeatsHeader(row)
}
