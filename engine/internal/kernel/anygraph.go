package kernel

import (
	"slosh/engine/internal/lanes"
	"slosh/engine/internal/pool"
)

// edgesPerTask makes a task long enough to hide its overhead.
const edgesPerTask = 4096

// anyGraph is the state that runs every process on every graph.
type anyGraph struct {
	*network
	process *Process
	target  *target
	pool    *pool.Pool
	rule    *rule

	load   []float64
	height []float64 // load per speed; the same slice as load when speeds are equal
	flow   []float64 // per edge, from its lower end

	part []int32   // random rounding: per edge, the signed fractional part
	sent []float64 // capped and excess runs: per arc, what that end sends

	// Cumulative rounding follows guide, an idealized run. The flow of debt is
	// how far each edge's total lags behind the guide's.
	guide, debt *anyGraph
	guideRule   rule

	phases, measuring []phase
	span              int
	spansPerTask      int
	spans             []lanes.Sums
	tallies           []tally
	senders           []paddedSender
}

// phase is a parallel loop, with a barrier after it.
type phase struct {
	tasks int
	job   func(worker, task int)
}

type paddedSender struct {
	sender
	_ [64]byte
}

func newAnyGraph(p *Process, t *target, workers *pool.Pool, n *network) *anyGraph {
	nodes, edges := p.Graph.Nodes(), len(n.ends)
	a := &anyGraph{
		network: n, process: p, target: t, pool: workers, span: p.span(),
		load: make([]float64, nodes), flow: make([]float64, edges),
		tallies: make([]tally, workers.Size()), senders: make([]paddedSender, workers.Size()),
	}
	a.height = a.load
	if p.Speeds != nil {
		a.height = make([]float64, nodes)
	}
	a.spans = make([]lanes.Sums, ceilDiv(nodes, a.span))
	a.spansPerTask = ceilDiv(512, a.span)
	byNode, byEdge := ceilDiv(len(a.spans), a.spansPerTask), ceilDiv(edges, edgesPerTask)

	if p.Rounding == Cumulative {
		ideal := *p
		ideal.Rounding, ideal.Cap = Idealized, false
		a.guide = newAnyGraph(&ideal, t, workers, n)
		a.guide.phases = a.guide.phases[:2] // nobody reads its local difference
		a.debt = &anyGraph{network: n, process: p, load: a.load, height: a.height, flow: make([]float64, edges)}
	}
	switch {
	case p.Cap || p.Rounding == Excess:
		a.sent = make([]float64, 2*edges)
		a.phases = []phase{{byNode, a.sendFromNodes}, {byEdge, a.netEdges}}
	case p.Rounding == Random:
		a.part = make([]int32, edges)
		a.phases = []phase{{byEdge, a.splitEdges}, {byNode, a.scatterTokens}}
	default:
		a.phases = []phase{{byEdge, a.roundEdges}}
	}
	a.phases = append(a.phases, phase{byNode, a.moveTokens}, phase{byEdge, a.measureEdges})
	a.measuring = []phase{{byNode, a.measureNodes}, {byEdge, a.measureEdges}}
	for w := range a.senders {
		degree := p.Graph.MaxDegree()
		// The spare capacity keeps different workers' buffers off one cache line.
		a.senders[w].parts, a.senders[w].taken = make([]int64, 0, degree+16), make([]int32, 0, degree+32)
		if a.sent != nil {
			a.senders[w].links = make([]link, 0, degree+4)
		}
	}
	return a
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

func (a *anyGraph) step(r *rule) lanes.Totals {
	if a.guide != nil {
		a.guideRule = *r
		a.guideRule.Process = a.guide.process
		a.guide.step(&a.guideRule)
	}
	a.rule = r
	return a.run(a.phases)
}

func (a *anyGraph) measure() lanes.Totals { return a.run(a.measuring) }

func (a *anyGraph) run(phases []phase) lanes.Totals {
	for w := range a.tallies {
		a.tallies[w].Totals = lanes.NoTotals()
	}
	for _, p := range phases {
		a.pool.Run(p.tasks, p.job)
	}
	all := lanes.NoTotals()
	for w := range a.tallies {
		all.Merge(&a.tallies[w].Totals)
	}
	all.Sums = addSpans(a.spans)
	return all
}

func (a *anyGraph) nodesOf(task int) (first, end int) {
	size := a.span * a.spansPerTask
	return task * size, min((task+1)*size, len(a.load))
}

func (a *anyGraph) edgesOf(task int) (first, end int) {
	return task * edgesPerTask, min((task+1)*edgesPerTask, len(a.flow))
}

func (a *anyGraph) Loads(first int, dst []float64) { copy(dst, a.load[first:]) }

func (a *anyGraph) SetLoads(first int, src []float64) {
	for k, load := range src {
		a.load[first+k] = load
		a.height[first+k] = a.process.height(first+k, load)
	}
}

func (a *anyGraph) Flows(node int, dst []float64) {
	for k, arc := range a.arcsOf(node) {
		dst[k] = arc.sign() * a.flow[arc.edge()]
	}
}

func (a *anyGraph) SetFlows(node int, src []float64) {
	for k, arc := range a.arcsOf(node) {
		if arc&1 == 0 {
			a.flow[arc.edge()] = src[k]
		}
	}
}

func (a *anyGraph) storage() storage {
	s := storage{wide: [][]float64{a.load, a.flow}}
	if a.guide != nil {
		s.wide = append(s.wide, a.guide.load, a.guide.flow, a.debt.flow)
	}
	return s
}

func (a *anyGraph) restored() {
	if a.process.Speeds != nil {
		a.SetLoads(0, a.load)
		if a.guide != nil {
			a.guide.restored()
		}
	}
}
