package state

import (
	"math"

	"slosh/engine/internal/kernel/simd"
)

// Span returns how many consecutive nodes are summed together. Floating-point
// sums depend on their order, so every kernel groups them the same way.
func (p *Process) Span() int {
	if _, columns, ok := p.TorusSides(); ok {
		return columns
	}
	return 512
}

func (n *Network) renewHeights(_, first, end int) {
	if n.Speeds != nil {
		load, height := n.Load[first:end], n.Height[first:end]
		for k, speed := range n.Speeds[first:end] {
			height[k] = load[k] / speed
		}
	}
}

// MeasureNodes also renews the heights. Its nodes start with a span.
func (n *Network) MeasureNodes(worker, first, end int) {
	n.renewHeights(worker, first, end)
	for t := &n.totals[worker]; first < end; first += n.span {
		var squares, total [8]float64
		high, low, negative := t.High, t.Low, 0
		centre, shares := n.Target.Centre, n.Target.Shares
		for k, load := range n.Load[first:min(first+n.span, end)] {
			if shares != nil {
				centre = shares[first+k]
			}
			excess := load - centre
			squares[k&7] += float64(excess * excess)
			total[k&7] += load
			if excess > high || load < low {
				high, low = max(high, excess), min(low, load)
			}
			negative += simd.Count(load < 0)
		}
		t.High, t.Low, t.Negative = high, low, t.Negative+negative
		n.spans[first/n.span] = simd.Sums{Squares: simd.Fold(&squares), Total: simd.Fold(&total)}
	}
}

// MeasureEdges finds the local difference.
func (n *Network) MeasureEdges(worker, first, end int) {
	widest, height := n.totals[worker].Gap, n.Height
	for _, ends := range n.Ends[first:end] {
		if gap := math.Abs(height[ends[0]] - height[ends[1]]); gap > widest {
			widest = gap
		}
	}
	n.totals[worker].Gap = widest
}

// AddSpans adds the spans' sums in order.
func AddSpans(spans []simd.Sums) simd.Sums {
	var squares, total sum
	for _, span := range spans {
		squares.add(span.Squares)
		total.add(span.Total)
	}
	return simd.Sums{Squares: squares.value(), Total: total.value()}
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
