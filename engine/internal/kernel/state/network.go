package state

import (
	"slosh/engine/internal/kernel/simd"
)

// EdgesPerTask makes a task long enough to hide its overhead.
const EdgesPerTask = 1024

// Network is the State of any graph. Its maker fills in Round.
type Network struct {
	Setup
	Edges
	Height  []float64 // load per speed; the same slice as Load when speeds are equal
	Degrees []int32   // per edge, the larger degree of its ends; nil if α is the same everywhere

	memory  []float64 // per edge, what SOS remembers; the same slice as Flow unless that is Ŷ
	choices []int32   // per node, where the scheme pairs them

	Rule             *Rule // of the round under way
	Round, Measuring []Phase

	span   int
	spans  []simd.Sums
	totals []workerTotals
}

type workerTotals struct {
	simd.Totals
	_ [64]byte // keeps the workers on separate cache lines
}

// NewNetwork returns an empty Network.
func NewNetwork(setup Setup) *Network {
	g := setup.Graph
	n := newNetwork(setup, NewIndex(g))
	if n.Alpha == 0 && g.MinDegree() != g.MaxDegree() {
		n.Degrees = make([]int32, len(n.Ends))
		for e, ends := range n.Ends {
			n.Degrees[e] = int32(max(len(n.Arcs(int(ends[0]))), len(n.Arcs(int(ends[1])))))
		}
	}
	n.Measuring = []Phase{n.ByNode(n.MeasureNodes), n.ByEdge(n.MeasureEdges)}
	return n
}

func newNetwork(setup Setup, index Index) *Network {
	n := &Network{Setup: setup, Edges: NewEdges(index), span: setup.Span(), totals: make([]workerTotals, setup.Pool.Size())}
	n.spans, n.Height = make([]simd.Sums, CeilDiv(len(n.Load), n.span)), n.Load
	n.memory = n.Flow
	if n.Speeds != nil {
		n.Height = make([]float64, len(n.Load))
	}
	return n
}

// footprint estimates the bytes of this package's State.
func footprint(p *Process, threads int) int64 {
	g, perNode, perEdge := p.Graph, int64(8+4+4+4), int64(8+8+8+16)
	if g.MinDegree() != g.MaxDegree() {
		perEdge += 4
	}
	if p.Speeds != nil {
		perNode += 4 * 8
	}
	if p.Rounding == Cumulative {
		perNode, perEdge = perNode+8, perEdge+8
	}
	perEdge += 8 * int64(simd.Count(p.HasDebts())+simd.Count(p.HasMemory()))
	return perNode*int64(g.Nodes()) + perEdge*int64(g.Edges()) + 56*int64(threads)*int64(g.MaxDegree())
}

// Divisor returns an edge's 1/α.
func (n *Network) Divisor(edge int) float64 {
	if n.Degrees != nil {
		return float64(n.Degrees[edge] + 1)
	}
	return n.Rule.Divisor()
}

// ByNode returns the phase that takes runs of whole spans through the sweeps.
func (n *Network) ByNode(sweeps ...Sweep) Phase {
	return InTasks(len(n.Load), n.span*CeilDiv(512, n.span), sweeps...)
}

// ByEdge returns the phase that takes runs of edges through the sweeps.
func (n *Network) ByEdge(sweeps ...Sweep) Phase {
	return InTasks(len(n.Flow), EdgesPerTask, sweeps...)
}

func (n *Network) Step(r *Rule) simd.Totals {
	n.Rule = r
	return n.run(n.Round)
}

func (n *Network) Measure() simd.Totals { return n.run(n.Measuring) }

func (n *Network) run(phases []Phase) simd.Totals {
	all := simd.NoTotals()
	for w := range n.totals {
		n.totals[w].Totals = all
	}
	Run(n.Pool, phases...)
	for w := range n.totals {
		all.Merge(&n.totals[w].Totals)
	}
	all.Sums = AddSpans(n.spans)
	return all
}
