package session

import (
	"slosh/engine"
	"slosh/graphs"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/nodes"
)

// Quantity is something that a table can say of each node.
type Quantity int

// The quantities. The first two are texts, and all others numbers.
const (
	NameColumn Quantity = iota
	LabelColumn
	DegreeColumn
	DifferenceColumn // the first run's load less the last one's
	LoadColumn
	ExcessColumn
	ShareColumn
	SpeedColumn
	TransientColumn
	DeviationColumn
)

var fields = map[Quantity]engine.Field{
	LoadColumn: engine.LoadField, ExcessColumn: engine.ExcessField, ShareColumn: engine.ShareField,
	SpeedColumn: engine.SpeedField, TransientColumn: engine.TransientField, DeviationColumn: engine.DeviationField,
}

// Column is a quantity in one of the runs, counted from the left.
type Column struct {
	Quantity Quantity
	Run      int
}

// TableView asks for some rows of the sorted nodes.
type TableView struct {
	Sort       Column
	Descending bool
	Rows       int // 0 for no table
	// First is the place of the first row, counted from the top or, if Pinned, from that of the Node.
	First  int
	Pinned bool
	Node   int
}

// Table is the rows that a view asked for.
type Table struct {
	First  int
	Nodes  []int
	Values map[Column][]float64 // of those nodes
}

// nameOrder has each node's rank in the order of names or of labels. It is nil while that is being found.
type nameOrder map[Quantity][]int32

// quickSort is as many names as can be sorted between two frames.
const quickSort = 5000

// table returns nil until the nodes can be sorted as the view asks.
func (s *Session) table(w *runSet, view TableView) *Table {
	count := w.geometry.Graph.Nodes()
	keys := nodes.Keys{Items: count, Read: w.column(view.Sort)}
	if view.Sort.Quantity <= LabelColumn {
		if keys.Read = s.alphabetical(w, view.Sort.Quantity); keys.Read == nil {
			return nil
		}
	}
	if read := keys.Read; view.Descending {
		keys.Read = func(first int, dst []float64) {
			read(first, dst)
			for i := range dst {
				dst[i] = -dst[i]
			}
		}
	}
	if view.Pinned && view.Node < count {
		view.First += keys.Place(view.Node)
	}
	rows := min(view.Rows, count)
	t := &Table{First: min(max(view.First, 0), count-rows), Values: map[Column][]float64{}}
	t.Nodes = keys.Window(t.First, rows)
	for run := range w.runs {
		for quantity := DegreeColumn; quantity <= DeviationColumn; quantity++ {
			column := Column{quantity, run}
			read, values := w.column(column), make([]float64, rows)
			for i, node := range t.Nodes {
				read(node, values[i:i+1])
			}
			t.Values[column] = values
		}
	}
	return t
}

// column returns the reader of a column of numbers.
func (w *runSet) column(c Column) heatmap.Reader {
	runs := w.shown()
	read := func(run int, field engine.Field) heatmap.Reader {
		return heatmap.Read(runs[min(run, len(runs)-1)].line.Simulation(), field)
	}
	switch c.Quantity {
	case DegreeColumn:
		return eachNode(w.geometry.Graph.Degree)
	case DifferenceColumn:
		left, right, theirs := read(0, engine.LoadField), read(1, engine.LoadField), []float64(nil)
		return func(first int, dst []float64) {
			theirs = append(theirs[:0], dst...)
			left(first, dst)
			right(first, theirs)
			for i := range dst {
				dst[i] -= theirs[i]
			}
		}
	}
	return read(c.Run, fields[c.Quantity])
}

func eachNode(value func(node int) int) heatmap.Reader {
	return func(first int, dst []float64) {
		for i := range dst {
			dst[i] = float64(value(first + i))
		}
	}
}

// alphabetical returns the reader of the nodes' places by name or label, or nil while
// many are sorted in the background. That is done once, as they never change.
func (s *Session) alphabetical(w *runSet, by Quantity) heatmap.Reader {
	g := w.geometry.Graph
	text := g.Label
	if by == NameColumn {
		if text = g.Name; g.Kind() != graphs.General { // generated nodes are named by their numbers
			return eachNode(func(node int) int { return node })
		}
	}
	if w.nameOrder == nil {
		w.nameOrder = nameOrder{}
	}
	if _, begun := w.nameOrder[by]; !begun && g.Nodes() <= quickSort {
		w.nameOrder[by] = nodes.Ranks(g.Nodes(), text)
	} else if !begun {
		w.nameOrder[by] = nil
		s.background(func() func() {
			places := nodes.Ranks(g.Nodes(), text)
			return func() { w.nameOrder[by] = places }
		})
	}
	places := w.nameOrder[by]
	if places == nil {
		return nil
	}
	return eachNode(func(node int) int { return int(places[node]) })
}
