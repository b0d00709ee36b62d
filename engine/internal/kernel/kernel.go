package kernel

import (
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/pool"
)

// Kernel runs a process in the fastest form that is exact for it.
type Kernel struct {
	process state.Process
	menu    Menu
	choice  choice // for the process's present scheme
	pool    *pool.Pool
	target  state.Target
	rule    state.Rule
	stats   state.Stats
	fastest float64 // of the speeds

	form    *state.Form
	current state.State
	guide   state.Layer                 // of the current state, or nil
	states  map[*state.Form]state.State // each made when first needed

	turnover *turnover     // nil if no tokens come or go
	meters   []state.Meter // per worker
	metering state.Phase
	metered  *state.Form // whose phase that is
}

// New returns an empty Kernel. Reset, Restore or Import must come next.
func New(p state.Process, menu Menu, workers *pool.Pool) *Kernel {
	return newKernel(p, menu, workers, nil)
}

// Twin returns an empty Kernel for the same process without rounding. It must step
// right after k, whose arrivals and departures it repeats.
func (k *Kernel) Twin() *Kernel {
	ideal := k.process
	ideal.Rounding = state.Idealized
	return newKernel(ideal, k.menu, k.pool, k)
}

func newKernel(p state.Process, menu Menu, workers *pool.Pool, leader *Kernel) *Kernel {
	if p.Colours == nil {
		p.Colours = state.NewColouring(p.Graph)
	}
	k := &Kernel{process: p, menu: menu, choice: menu.choose(&p), pool: workers, states: map[*state.Form]state.State{}}
	if k.fastest = 1; p.Speeds != nil {
		k.fastest = slices.Max(p.Speeds)
	}
	if p.Turnover.Any() {
		k.prepareTurnover(leader)
	}
	return k
}

// Colours returns how many rounds it takes exchange to use every edge.
func (k *Kernel) Colours() int { return k.process.Colours.Count() }

// Stats describes the present loads.
func (k *Kernel) Stats() state.Stats { return k.stats }

// Tokens returns the total load that was put in.
func (k *Kernel) Tokens() float64 { return k.target.Total }

// Reset starts over from the given loads, with no flows.
func (k *Kernel) Reset(loads []float64) {
	k.target.Set(&k.process, state.Sum(loads))
	k.use(k.formForLoads(loads))
	k.current.Arrays().Clear()
	for _, layer := range state.Layers(k.current) {
		layer.SetLoads(0, loads)
	}
	clear(k.gains())
	k.stats = state.Stats{}
	k.remeasure()
	k.stats.MinTransient = k.stats.MinLoad
}

// Add puts tokens on a node.
func (k *Kernel) Add(node int, tokens float64) {
	loads := make([]float64, k.process.Graph.Nodes())
	k.current.Loads(0, loads)
	loads[node] += tokens
	if guide := k.guide; guide != nil {
		held := []float64{0}
		guide.Loads(node, held)
		guide.SetLoads(node, []float64{held[0] + tokens})
	}
	k.target.Set(&k.process, k.target.Total+tokens)
	if k.form.Narrow && k.formForLoads(loads) != k.form {
		k.moveTo(k.choice.wideFor(&k.process, simd.Short, nil))
	}
	k.current.SetLoads(0, loads) // all of them, as narrow ones count from the centre, which has moved
	k.remeasure()
}

func (k *Kernel) remeasure() {
	all := k.current.Measure()
	all.Transient, all.Traffic = k.stats.MinTransient, k.stats.Traffic
	k.stats = k.target.Stats(all, k.process.Graph.Nodes())
}

// Step runs the round with the given number.
func (k *Kernel) Step(round int, scheme state.Scheme, beta float64) {
	if scheme != k.process.Scheme {
		k.process.Scheme = scheme
		k.choice = k.menu.choose(&k.process)
	}
	k.rule.Set(&k.process, round, beta)
	if form := k.formForRound(); form != k.form {
		k.moveTo(form)
	}
	k.stats = k.target.Stats(k.current.Step(&k.rule), k.process.Graph.Nodes())
	if k.turnover != nil {
		k.turnOver(round)
	}
}

// Preview returns what Step would send on a node's edges.
func (k *Kernel) Preview(node, round int, scheme state.Scheme, beta float64) []state.EdgeFlow {
	process, rule := k.process, new(state.Rule)
	process.Scheme = scheme
	rule.Set(&process, round, beta)
	return state.Preview(k.current, rule, &k.target, node)
}

// Loads copies the loads of a run of nodes.
func (k *Kernel) Loads(first int, dst []float64) { k.current.Loads(first, dst) }

// Shares copies the fair shares of a run of nodes.
func (k *Kernel) Shares(first int, dst []float64) {
	if shares := k.target.Shares; shares != nil {
		copy(dst, shares[first:])
		return
	}
	for i := range dst {
		dst[i] = k.target.Centre + k.target.Offset
	}
}

// Excesses copies load − share for a run of nodes.
func (k *Kernel) Excesses(first int, dst []float64) {
	k.current.Loads(first, dst)
	if shares := k.target.Shares; shares != nil {
		for i, share := range shares[first : first+len(dst)] {
			dst[i] -= share
		}
		return
	}
	centre, offset := k.target.Centre, k.target.Offset
	for i, load := range dst {
		dst[i] = load - centre - offset
	}
}

// Transients copies what a run of nodes held, in the last round, after sending
// and before receiving.
func (k *Kernel) Transients(first int, dst []float64) {
	k.current.Loads(first, dst)
	var flows []float64
	for i := range dst {
		flows = k.flows(k.current, first+i, flows)
		_, in := traffic(flows)
		if gains := k.gains(); gains != nil {
			dst[i] -= gains[first+i]
		}
		dst[i] -= in
	}
}
