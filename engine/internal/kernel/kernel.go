package kernel

import (
	"slices"

	"slosh/engine/internal/kernel/reference"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/pool"
	"slosh/engine/internal/rule/evaluator"
)

// Kernel runs a process in the fastest variant that is exact for it.
type Kernel struct {
	process    state.Process
	candidates *Candidates
	widths     widths // of the kernel for the present scheme
	pool       *pool.Pool
	target     state.Target
	rule       state.Rule
	stats      state.Stats
	fastest    float64 // of the speeds

	variant *state.Variant
	current state.State
	layers  state.Layers                   // of the current state
	states  map[*state.Variant]state.State // each made when first needed

	runValues *evaluator.RunValues // nil without a user's rule
	turnover  *turnover            // nil if no tokens come or go
	meters    []state.Meter        // per worker
	metering  state.Phase
	metered   *state.Variant // the one that metering is for
}

// New returns an empty Kernel. Reset, Restore or Import must come next.
func New(p state.Process, candidates *Candidates, workers *pool.Pool) *Kernel {
	return newKernel(p, candidates, workers, nil)
}

// Ideal returns an empty Kernel for the same process without rounding, and without any user's rule.
// It must step right after k, whose arrivals and departures it repeats.
func (k *Kernel) Ideal() *Kernel {
	ideal := k.process
	ideal.Rounding, ideal.Program = state.Idealized, nil
	return newKernel(ideal, k.candidates, k.pool, k)
}

func newKernel(p state.Process, candidates *Candidates, workers *pool.Pool, leader *Kernel) *Kernel {
	if p.Colours == nil {
		p.Colours = state.NewColouring(p.Graph)
	}
	k := &Kernel{process: p, candidates: candidates, widths: candidates.choose(&p), pool: workers, states: map[*state.Variant]state.State{}}
	if k.fastest = 1; p.Speeds != nil {
		k.fastest = slices.Max(p.Speeds)
	}
	if p.Program != nil {
		k.runValues = evaluator.NewRunValues(&k.process)
	}
	if p.Turnover.Any() {
		k.prepareTurnover(leader)
	}
	return k
}

// Process returns what the kernel runs. The caller must not change it.
func (k *Kernel) Process() *state.Process { return &k.process }

// Stats describes the present loads.
func (k *Kernel) Stats() state.Stats { return k.stats }

// Tokens returns the total load that was put in.
func (k *Kernel) Tokens() float64 { return k.target.Total }

// Reset starts over from the given loads, with no flows.
func (k *Kernel) Reset(loads []float64) {
	k.target.Set(&k.process, state.Sum(loads))
	k.use(k.widths.narrowest(k.boundsOfLoads(loads), nil))
	clearArrays(k.arrays())
	for _, layer := range k.layers.All() {
		layer.SetLoads(0, loads)
	}
	k.stats = state.Stats{}
	k.remeasure()
	k.stats.MinTransient = k.stats.MinLoad
}

// Add puts tokens on a node.
func (k *Kernel) Add(node int, tokens float64) {
	loads := make([]float64, k.process.Graph.Nodes())
	k.layers.Run.Loads(0, loads)
	loads[node] += tokens
	if ideal := k.layers.Ideal; ideal != nil {
		held := []float64{0}
		ideal.Loads(node, held)
		ideal.SetLoads(node, []float64{held[0] + tokens})
	}
	k.target.Set(&k.process, k.target.Total+tokens)
	if k.variant.Width == state.Int16 {
		k.convertTo(k.widths.narrowest(bounds{flow: state.Int16Limit, all: k.boundsOfLoads(loads).all}, nil))
	}
	k.layers.Run.SetLoads(0, loads) // all of them, because 16-bit loads count from the centre, which has moved
	k.remeasure()
}

func (k *Kernel) remeasure() {
	all := k.current.Measure()
	all.Transient, all.Traffic = k.stats.MinTransient, k.stats.Traffic
	k.stats = k.target.Stats(all, k.process.Graph.Nodes())
}

// Step runs the round with the given number.
func (k *Kernel) Step(round int, scheme state.Scheme, beta float64) {
	k.setScheme(scheme, beta)
	k.rule.Set(&k.process, round, beta)
	k.convertTo(k.widths.narrowest(k.boundsOfRound(), k.variant))
	k.stats = k.target.Stats(k.current.Step(&k.rule), k.process.Graph.Nodes())
	if k.turnover != nil {
		k.applyTurnover(round)
	}
}

func isWide(beta float64) bool { return beta < 0 || beta > 2 }

func (k *Kernel) setScheme(scheme state.Scheme, beta float64) {
	if wide := isWide(beta); scheme != k.process.Scheme || wide != k.process.WideBeta {
		k.process.Scheme, k.process.WideBeta = scheme, wide
		k.widths = k.candidates.choose(&k.process)
	}
}

// Preview returns what Step would send on a node's edges. As for Step, Plan comes first.
func (k *Kernel) Preview(node, round int, scheme state.Scheme, beta float64) []reference.EdgeFlow {
	if e := k.evaluator(); e != nil {
		return e.Preview(node)
	}
	process, rule := k.process, new(state.Rule)
	process.Scheme, process.WideBeta = scheme, isWide(beta)
	rule.Set(&process, round, beta)
	return reference.Preview(k.layers, rule, &k.target, node)
}

// Loads copies the loads of a run of nodes.
func (k *Kernel) Loads(first int, dst []float64) { k.layers.Run.Loads(first, dst) }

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
	k.layers.Run.Loads(first, dst)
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

// LastFlows returns a node's outflows in the last round, in a buffer.
func (k *Kernel) LastFlows(node int, buffer []float64) []float64 {
	return k.flows(k.layers.Run, node, buffer)
}

// Gains copies what the last round added to the loads of a run of nodes.
func (k *Kernel) Gains(first int, dst []float64) {
	var flows []float64
	for i := range dst {
		flows = k.LastFlows(first+i, flows)
		out, in := traffic(flows)
		if dst[i] = in - out; k.gains() != nil {
			dst[i] += k.gains()[first+i]
		}
	}
}

// Transients copies what a run of nodes held, in the last round, after sending
// and before receiving.
func (k *Kernel) Transients(first int, dst []float64) {
	k.layers.Run.Loads(first, dst)
	var flows []float64
	for i := range dst {
		flows = k.flows(k.layers.Run, first+i, flows)
		_, in := traffic(flows)
		if gains := k.gains(); gains != nil {
			dst[i] -= gains[first+i]
		}
		dst[i] -= in
	}
}
