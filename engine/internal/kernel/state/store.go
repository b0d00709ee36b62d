// Package store has what the kernels share in keeping loads and flows and in
// sweeping over them. Nothing in it affects a result.
package state

// Layer is a set of loads and flows. A node's flows are its outflows, in the
// order of the graph's neighbours.
type Layer interface {
	Loads(first int, dst []float64)
	SetLoads(first int, src []float64)
	Flows(node int, dst []float64)
	// SetFlows sets the flows to higher neighbours, at both ends of their edges,
	// and ignores the rest of src. It may run for several nodes at once.
	SetFlows(node int, src []float64)
}

// Arrays lists the memory that holds a state, without what derives from it.
type Arrays struct {
	Wide   [][]float64
	Lean   [][]int32
	Narrow [][]int16
}

// Clear zeroes the arrays.
func (a Arrays) Clear() {
	for _, array := range a.Wide {
		clear(array)
	}
	for _, array := range a.Lean {
		clear(array)
	}
	for _, array := range a.Narrow {
		clear(array)
	}
}

// CountUp returns the numbers below count, in order.
func CountUp(count int) []int32 {
	numbers := make([]int32, count)
	for k := range numbers {
		numbers[k] = int32(k)
	}
	return numbers
}
