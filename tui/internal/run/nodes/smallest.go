package nodes

import "slices"

// Smallest keeps the first Size of the values that it is given, in little memory.
type Smallest[T any] struct {
	Size    int
	Compare func(a, b T) int

	kept   []T
	pruned bool // the first Size of kept are sorted, so the last of them is the one to beat
}

// Add offers a value.
func (l *Smallest[T]) Add(value T) {
	if l.pruned && l.Compare(value, l.kept[l.Size-1]) >= 0 {
		return
	}
	if l.kept = append(l.kept, value); len(l.kept) == 2*l.Size {
		l.kept, l.pruned = l.Sorted(), true
	}
}

// Sorted returns what has been kept.
func (l *Smallest[T]) Sorted() []T {
	slices.SortFunc(l.kept, l.Compare)
	return l.kept[:min(len(l.kept), l.Size)]
}
