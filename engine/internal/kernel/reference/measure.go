package reference

import (
	"math"

	"slosh/engine/internal/kernel/state"
)

func (n *network) Measure() state.Totals { return n.run(n.measuring) }

// run goes through phases that measure every node and edge.
func (n *network) run(phases []state.Phase) state.Totals {
	all := state.NoTotals()
	for w := range n.totals {
		n.totals[w].Totals = all
	}
	state.Run(n.Pool, phases...)
	for w := range n.totals {
		all.Merge(&n.totals[w].Totals)
	}
	all.Sums = state.AddSpans(n.spans)
	return all
}

func (n *network) updateHeights(first, end int) {
	for node := first; node < end && n.Speeds != nil; node++ {
		if n.height[node] = n.load[node] / n.Speeds[node]; n.Ideal != nil {
			n.scheduledHeight[node] = n.Ideal.load[node] / n.Speeds[node]
		}
	}
}

// measureNodes also updates the heights. The first node must begin a span.
func (n *network) measureNodes(worker, first, end int) {
	n.updateHeights(first, end)
	for t := &n.totals[worker]; first < end; first += n.span {
		var squares, total [8]float64
		high, low, negative := t.High, t.Low, 0
		centre, shares := n.Target.Centre, n.Target.Shares
		for k, load := range n.load[first:min(first+n.span, end)] {
			if shares != nil {
				centre = shares[first+k]
			}
			excess := load - centre
			squares[k&7] += float64(excess * excess)
			total[k&7] += load
			if excess > high || load < low {
				high, low = max(high, excess), min(low, load)
			}
			negative += state.Count(load < 0)
		}
		t.High, t.Low, t.Negative = high, low, t.Negative+negative
		n.spans[first/n.span] = state.Sums{Squares: state.Fold(&squares), Total: state.Fold(&total)}
	}
}

// measureEdges finds the local difference.
func (n *network) measureEdges(worker, first, end int) {
	widest, height := n.totals[worker].Gap, n.height
	for _, ends := range n.ends[first:end] {
		if gap := math.Abs(height[ends[0]] - height[ends[1]]); gap > widest {
			widest = gap
		}
	}
	n.totals[worker].Gap = widest
}

func (n *network) Metering(meters []state.Meter) state.Phase {
	return n.byEdge(func(worker, first, end int) { meters[worker].Add(n.flow[first:end]) })
}
