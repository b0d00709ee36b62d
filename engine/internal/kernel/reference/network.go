package reference

import "slosh/engine/internal/kernel/state"

// Variant is this kernel. It runs any process.
var Variant = &state.Variant{Name: "reference", New: newNetwork, Footprint: footprint}

// These make a task long enough to hide its overhead.
const edgesPerTask, nodesPerTask = 1024, 512

// network is the state of a run on any graph.
type network struct {
	state.Setup
	*layer
	state.History[*layer]

	// A height is a load per speed. With equal speeds, these are the slices of the loads.
	height, scheduledHeight []float64

	degrees  []int32   // per edge, the larger degree of its ends; nil if α is the same everywhere
	divisors []float64 // per edge, 1/α; nil unless each has a given α
	partners []int32   // per node, the neighbour that it would pair with
	sent     []float64 // per arc, what that end sends
	senders  []sender  // per worker

	rule             *state.Rule // of the round under way
	choosing         state.Phase
	round, measuring []state.Phase

	span   int
	spans  []state.Sums
	totals []workerTotals
}

type workerTotals struct {
	state.Totals
	_ [64]byte // keeps the workers on separate cache lines
}

func newNetwork(setup state.Setup) state.State {
	g, index := setup.Graph, newIndex(setup.Graph)
	n := &network{
		Setup: setup, layer: newLayer(index, make([]float64, g.Nodes())),
		partners: make([]int32, g.Nodes()), sent: make([]float64, 2*g.Edges()),
		span: setup.Span(), spans: make([]state.Sums, state.CeilDiv(g.Nodes(), setup.Span())), totals: make([]workerTotals, setup.Pool.Size()),
	}
	n.History = state.NewHistory(n.Process, n.layer, func(ownLoads bool) *layer {
		if ownLoads {
			return newLayer(index, make([]float64, g.Nodes()))
		}
		return newLayer(index, n.load)
	})
	n.height = n.heightsOf(n.load)
	if n.scheduledHeight = n.height; n.Ideal != nil {
		n.scheduledHeight = n.heightsOf(n.Ideal.load)
	}
	if n.Alphas != nil {
		n.divisors = make([]float64, len(n.ends))
		for node := range g.Nodes() {
			for slot, a := range n.arcsOf(node) {
				n.divisors[a.edge()] = 1 / n.Alphas.Of(node)[slot]
			}
		}
	} else if n.Alpha == 0 && g.MinDegree() != g.MaxDegree() {
		n.degrees = make([]int32, len(n.ends))
		for e, ends := range n.ends {
			n.degrees[e] = int32(max(g.Degree(int(ends[0])), g.Degree(int(ends[1]))))
		}
	}
	for range n.Pool.Size() {
		n.senders = append(n.senders, newSender(g.MaxDegree()))
	}
	n.makePhases()
	return n
}

func (n *network) heightsOf(load []float64) []float64 {
	if n.Speeds == nil {
		return load
	}
	return make([]float64, len(load))
}

func footprint(p *state.Process, threads int) (own, shared int64) {
	g, perNode, perEdge := p.Graph, 8+4+4+4, 8+8+8+16
	if p.Alphas != nil {
		perEdge += 8
	} else if g.MinDegree() != g.MaxDegree() {
		perEdge += 4
	}
	if p.Speeds != nil {
		perNode += 4 * 8
	}
	loads, flows := state.HistorySize(p)
	perNode, perEdge = perNode+8*loads, perEdge+8*flows
	return int64(perNode)*int64(g.Nodes()) + int64(perEdge)*int64(g.Edges()) + 56*int64(threads)*int64(g.MaxDegree()), 0
}

// divisor returns an edge's 1/α.
func (n *network) divisor(edge int) float64 {
	if n.divisors != nil {
		return n.divisors[edge]
	}
	if n.degrees != nil {
		return float64(n.degrees[edge] + 1)
	}
	return n.rule.Divisor
}

// byNode returns the phase that takes runs of whole spans through the sweeps.
func (n *network) byNode(sweeps ...state.Sweep) state.Phase {
	return state.InTasks(len(n.load), n.span*state.CeilDiv(nodesPerTask, n.span), sweeps...)
}

// byEdge returns the phase that takes runs of edges through the sweeps.
func (n *network) byEdge(sweeps ...state.Sweep) state.Phase {
	return state.InTasks(len(n.flow), edgesPerTask, sweeps...)
}
