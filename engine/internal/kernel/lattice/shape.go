package lattice

import (
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/graphs"
)

// The directions along an axis. They are also the signs of its flows, as a node sees them.
const (
	backward = -1
	forward  = 1
)

// shape is the geometry of a lattice. A grid is a torus whose edges around the
// ends carry nothing.
type shape struct {
	nodes int
	wraps bool
	axes  []axis // the slowest first
	slots []slot // in the order of the neighbours
}

// slot is the edge that leaves each node along an axis in one direction.
type slot struct{ axis, direction int }

type axis struct {
	stride, period int // of the node numbers; the period is the stride times the side
	back, forth    int // its slots
}

func newShape(g *graphs.Graph) shape {
	s := shape{nodes: g.Nodes(), wraps: g.Kind() == graphs.Torus || g.Kind() == graphs.Ring}
	period := s.nodes
	for _, side := range g.Sides() {
		if side > 1 {
			s.axes = append(s.axes, axis{stride: period / side, period: period})
			period /= side
		}
	}
	for a := range s.axes {
		// A grid's neighbours ascend, so the faster axes come between the ends of the slower.
		place := map[bool]int{true: 2 * a, false: a}[s.wraps]
		s.slots = slices.Insert(s.slots, place, slot{a, backward}, slot{a, forward})
	}
	for a := range s.axes {
		s.axes[a].back, s.axes[a].forth = slices.Index(s.slots, slot{a, backward}), slices.Index(s.slots, slot{a, forward})
	}
	return s
}

// step leads from a node to its neighbour, and turn does so from the end of the axis.
func (a *axis) step(direction int) int { return direction * a.stride }
func (a *axis) turn(direction int) int { return direction * (a.stride - a.period) }

// nextEnd returns where the nodes at the end of the axis next begin, counted from
// a node. They come stride at a time, so this is 0 or less if the node is among them.
func (a *axis) nextEnd(direction, node int) int {
	start := -int(uint32(node) % uint32(a.period))
	if direction == forward {
		start += a.period - a.stride
	} else if start+a.stride <= 0 {
		start += a.period
	}
	return start
}

// borderRow makes rows of a value that differs only at the ends of axes.
type borderRow[T int32 | float64] struct {
	usual, row []T
	changed    bool
}

func newBorderRow[T int32 | float64](usual T, length int) borderRow[T] {
	return borderRow[T]{usual: slices.Repeat([]T{usual}, length), row: make([]T, length)}
}

// add changes the value at the nodes of a run that lie at one end of an axis.
func (e *borderRow[T]) add(change T, a *axis, direction int, at run) {
	for start := a.nextEnd(direction, at.first); start < at.count; start += a.period {
		if !e.changed {
			e.changed = true
			simd.Copy(at.set, e.row, e.usual)
		}
		for k := max(start, 0); k < min(start+a.stride, at.count); k++ {
			e.row[k] += change
		}
	}
}

// take returns the row, or a broadcast row if nothing was added, and starts over.
func (e *borderRow[T]) take() []T {
	if e.changed {
		e.changed = false
		return e.row
	}
	return e.usual[:width]
}
