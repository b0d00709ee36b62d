package state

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

// AddSpans adds the spans' sums in order.
func AddSpans(spans []Sums) Sums {
	var squares, total sum
	for _, span := range spans {
		squares.add(span.Squares)
		total.add(span.Total)
	}
	return Sums{Squares: squares.value(), Total: total.value()}
}

// sum is Neumaier's compensated sum. Over whole numbers it is the exact sum,
// rounded once, and so agrees with the 16-bit states, which add integers.
type sum struct{ rounded, lost float64 }

func (s *sum) add(v float64) {
	next := s.rounded + v
	if math.Abs(s.rounded) >= math.Abs(v) {
		s.lost += s.rounded - next + v
	} else {
		s.lost += v - next + s.rounded
	}
	s.rounded = next
}

func (s *sum) value() float64 { return s.rounded + s.lost }

// Sum adds values up without accumulating error.
func Sum(values []float64) float64 {
	var s sum
	for _, v := range values {
		s.add(v)
	}
	return s.value()
}
