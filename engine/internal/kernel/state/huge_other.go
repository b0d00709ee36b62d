//go:build !linux

package state

// HugeArray returns an array that is read all over in each round.
func HugeArray[T any](length int) []T { return make([]T, length) }

// Release may give back the memory of an array whose contents no longer matter.
func Release([]float64) {}
