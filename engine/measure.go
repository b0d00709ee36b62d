package engine

import (
	"math"

	"slosh/engine/spectrum"
)

// batch is how many nodes a worker reads at a time: they stay in its first-level cache.
const batch = 1024

// measurer takes the measurements that need more than the kernel's sweep.
type measurer struct {
	analyzer *spectrum.Analyzer
	excess   []float64
	scratch  [batch]float64 // for sampling noise

	buffers [][2][batch]float64 // per worker
	extents []extent            // per task
	scan    func(worker, task int)
}

// extent is the range of some values over a part of the nodes.
type extent struct{ deviation, lowest, highest float64 }

func (e *extent) add(other extent) {
	*e = extent{max(e.deviation, other.deviation), min(e.lowest, other.lowest), max(e.highest, other.highest)}
}

// nodesPerScan is the size of one worker's task.
const nodesPerScan = 16 * batch

func (g *measurer) prepare(s *Simulation) {
	nodes := s.config.Graph.Nodes()
	if g.analyzer != nil {
		g.excess = make([]float64, nodes)
	}
	if s.ideal == nil && !s.config.Discrepancy {
		return
	}
	g.buffers, g.extents = make([][2][batch]float64, s.workers.Size()), make([]extent, (nodes+nodesPerScan-1)/nodesPerScan)
	g.scan = func(worker, task int) {
		found := extent{lowest: math.Inf(1), highest: math.Inf(-1)}
		for first := task * nodesPerScan; first < min((task+1)*nodesPerScan, nodes); first += batch {
			count := min(batch, nodes-first)
			s.scanBatch(&found, first, g.buffers[worker][0][:count], g.buffers[worker][1][:count])
		}
		g.extents[task] = found
	}
}

// scanBatch widens an extent by the nodes from first on, as many as the two buffers hold.
func (s *Simulation) scanBatch(found *extent, first int, loads, other []float64) {
	s.kernel.Loads(first, loads)
	deviation, lowest, highest := found.deviation, found.lowest, found.highest
	if s.ideal != nil {
		s.ideal.Loads(first, other)
		for i, load := range loads {
			if distance := math.Abs(load - other[i]); distance > deviation {
				deviation = distance
			}
		}
	}
	if s.config.Discrepancy {
		if s.speeds != nil { // equal shares cancel, and leave a whole number
			s.kernel.Excesses(first, loads)
		}
		for _, excess := range loads {
			if excess < lowest {
				lowest = excess
			}
			if excess > highest {
				highest = excess
			}
		}
	}
	*found = extent{deviation, lowest, highest}
}

// measure brings the metrics up to date with the kernels and the run's state.
func (s *Simulation) measure() {
	c, g, stats := &s.run, &s.measurer, s.kernel.Stats()
	s.metrics = Metrics{
		Round: c.Round, Scheme: c.LastScheme, Beta: c.LastBeta,
		MaxExcess: stats.MaxExcess, LocalDiff: stats.LocalDiff, Potential: stats.Potential,
		MinLoad: stats.MinLoad, MinTransient: stats.MinTransient, NegativeNodes: stats.Negative,
		Total: stats.Total, Drift: stats.Total - s.kernel.Tokens(),
	}
	if s.config.Traffic {
		s.metrics.Traffic, s.metrics.TrafficTotal = s.kernel.Moved(), c.Moved
	}
	if g.scan != nil {
		s.workers.Run(len(g.extents), g.scan)
		all := g.extents[0]
		for _, part := range g.extents[1:] {
			all.add(part)
		}
		if s.metrics.Deviation = all.deviation; s.config.Discrepancy {
			s.metrics.Discrepancy = all.highest - all.lowest
		}
	}
	// An impact that only served the switch is not worth its cost afterwards.
	if g.analyzer != nil && (s.config.Impact || c.SwitchRound < 0) {
		s.kernel.Excesses(0, g.excess)
		leading := g.analyzer.Leading(g.excess)
		s.metrics.Impact, s.metrics.ImpactEigenvalue, s.metrics.ImpactRank = leading.Impact, leading.Eigenvalue, leading.Rank
	}
}

// PartialImpact reports whether impacts cover only the slowest eigenspaces, as
// on large graphs without a closed form.
func (s *Simulation) PartialImpact() bool {
	return s.measurer.analyzer != nil && s.measurer.analyzer.Partial()
}
