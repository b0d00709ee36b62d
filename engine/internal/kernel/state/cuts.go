package state

import (
	"cmp"
	"slices"
)

// Arc is an edge as one of its ends sees it.
type Arc struct{ Node, Neighbour int32 }

// Cuts lists the edges that are down until they are mended: both arcs of each, in
// ascending order. It is never changed in place, so runs and snapshots can share it.
type Cuts []Arc

func (c Cuts) find(i, j int32) (place int, found bool) {
	return slices.BinarySearchFunc(c, Arc{i, j}, func(a, b Arc) int {
		return cmp.Or(cmp.Compare(a.Node, b.Node), cmp.Compare(a.Neighbour, b.Neighbour))
	})
}

// Has reports whether an edge is cut.
func (c Cuts) Has(i, j int32) bool {
	_, found := c.find(i, j)
	return found
}

// From returns the arcs of the nodes from first up to end.
func (c Cuts) From(first, end int) Cuts {
	from, _ := c.find(int32(first), 0)
	to, _ := c.find(int32(end), 0)
	return c[from:to]
}

// Toggled returns a copy with an edge cut if it was not, and mended if it was.
func (c Cuts) Toggled(i, j int32) Cuts {
	next := slices.Clone(c)
	for _, arc := range [...]Arc{{i, j}, {j, i}} {
		if place, found := next.find(arc.Node, arc.Neighbour); found {
			next = slices.Delete(next, place, place+1)
		} else {
			next = slices.Insert(next, place, arc)
		}
	}
	return next
}

// Same reports, without reading them, whether two lists are one and the same.
func (c Cuts) Same(other Cuts) bool {
	return len(c) == len(other) && (len(c) == 0 || &c[0] == &other[0])
}
