package nodes

import "iter"

// Batches yields the values of so many items a few at a time, each batch with its first item.
func Batches(items int, read func(first int, dst []float64)) iter.Seq2[int, []float64] {
	return func(yield func(int, []float64) bool) {
		buffer := make([]float64, min(items, 2048))
		for first := 0; first < items; first += len(buffer) {
			values := buffer[:min(len(buffer), items-first)]
			if read(first, values); !yield(first, values) {
				return
			}
		}
	}
}
