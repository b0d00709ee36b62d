package kernel

import (
	"math"

	"slosh/engine/internal/lanes"
)

func (a *anyGraph) measureNodes(worker, task int) {
	first, end := a.nodesOf(task)
	t := &a.tallies[worker]
	for ; first < end; first += a.span {
		var squares, total [8]float64
		for k, load := range a.load[first:min(first+a.span, end)] {
			excess := load - a.target.centreOf(first+k)
			squares[k&7] += float64(excess * excess)
			total[k&7] += load
			if excess > t.High {
				t.High = excess
			}
			if load < t.Low {
				t.Low = load
			}
			t.Negative += lanes.Count(load < 0)
		}
		a.spans[first/a.span] = lanes.Sums{Squares: lanes.Fold(&squares), Total: lanes.Fold(&total)}
	}
}

func (a *anyGraph) measureEdges(worker, task int) {
	first, end := a.edgesOf(task)
	widest, height := a.tallies[worker].Gap, a.height
	for _, ends := range a.ends[first:end] {
		if gap := math.Abs(height[ends[0]] - height[ends[1]]); gap > widest {
			widest = gap
		}
	}
	a.tallies[worker].Gap = widest
}
