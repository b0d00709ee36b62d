package simd

import "math"

// Sums are the sums over a run of nodes.
type Sums struct {
	Squares float64 // of load − centre
	Total   float64
}

// Fold adds eight lanes in the order that every kernel uses.
func Fold(v *[8]float64) float64 {
	return ((v[0] + v[4]) + (v[2] + v[6])) + ((v[1] + v[5]) + (v[3] + v[7]))
}

// Totals are the extremes and sums over any number of nodes.
type Totals struct {
	Sums
	High      float64 // the largest load − centre
	Low       float64 // the smallest load
	Gap       float64 // the largest difference across an edge
	Transient float64 // the smallest load between sending and receiving
	Traffic   float64 // the most sent or received by one node
	Negative  int
}

// NoTotals returns the totals over no nodes.
func NoTotals() Totals {
	return Totals{High: math.Inf(-1), Low: math.Inf(1), Transient: math.Inf(1)}
}

// Merge adds other's nodes, except for the sums, whose order matters.
func (t *Totals) Merge(other *Totals) {
	t.High = max(t.High, other.High)
	t.Low = min(t.Low, other.Low)
	t.Gap = max(t.Gap, other.Gap)
	t.Transient = min(t.Transient, other.Transient)
	t.Traffic = max(t.Traffic, other.Traffic)
	t.Negative += other.Negative
}

// Count returns 1 for true and 0 for false. It compiles without a branch.
func Count(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
