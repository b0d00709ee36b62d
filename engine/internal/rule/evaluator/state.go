package evaluator

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/kernel/stored"
	"slosh/engine/internal/rule"
)

// Variant returns the kernel for processes whose Program is local.
func Variant(set *simd.Set) *state.Variant {
	return &state.Variant{Name: set.Name, New: set.Bind(newState), Footprint: footprint}
}

// State is a run under a rule. Plan must succeed before each Step.
type State struct {
	simd.Setup
	*layout
	vectors *routines
	workers []*worker
	rounder *stored.Rounder // nil if the rule sets send

	arrays                   catalog
	load, height, flow, sent *array
	cells                    []cell     // of memory
	cuts                     state.Cuts // those that the arrays show

	plans    map[planKey]*plan
	plan     *plan // of round
	round    round
	planned  bool // whether the arrays hold the results of plan
	mistake  *rule.Mistake
	code     []instruction // of the stage under way
	thorough bool          // it makes the checks that wait, too

	spans                               []state.Sums
	executing, moving, scaling, gauging state.Phase
}

// planKey has all that a plan depends on and that can change during a run.
type planKey struct {
	scheme      state.Scheme
	lanes, cuts bool
}

type cell struct {
	arrayKey
	*array
}

// baseArrays returns a catalog of the arrays that every plan needs.
func baseArrays(p *state.Process) (all catalog, load, height, flow, outflow *array, cells []cell) {
	all = catalog{}
	load, flow, outflow = all.get(arrayKey{loads, rule.Node, 0}), all.get(arrayKey{flows, rule.Edge, 0}), all.get(arrayKey{sent, rule.Edge, 0})
	if height = load; p.Speeds != nil {
		height = all.get(arrayKey{heights, rule.Node, 0})
		all.get(arrayKey{speeds, rule.Node, 0})
	}
	for number, scope := range memoryScopes(p) {
		key := arrayKey{memory, scope, number}
		cells = append(cells, cell{key, all.get(key)})
	}
	return all, load, height, flow, outflow, cells
}

func newState(setup simd.Setup) state.State {
	s := &State{Setup: setup, layout: newLayout(setup.Graph), vectors: newRoutines(setup.Set.Rules), plans: map[planKey]*plan{}}
	s.arrays, s.load, s.height, s.flow, s.sent, s.cells = baseArrays(s.Process)
	for index := range s.Pool.Size() {
		s.workers = append(s.workers, &worker{State: s, index: index})
	}
	if s.Program.Send == nil {
		s.rounder = stored.NewRounder(setup, largestBlock(s.Graph))
	}
	s.provide(1)
	s.spans = make([]state.Sums, state.CeilDiv(len(s.place), s.Span()))
	s.executing = s.byBlock(func(worker int, b *block) { s.workers[worker].execute(s.code, b) })
	s.moving = s.byBlock(func(worker int, b *block) { s.workers[worker].move(b) })
	s.scaling = s.byBlock(func(worker int, b *block) { s.workers[worker].updateHeights(b) })
	s.gauging = s.withSums(s.byBlock(func(worker int, b *block) { s.workers[worker].findGaps(b) }))
	return s
}

// provide makes the arrays asked for so far, and enough registers.
func (s *State) provide(registers int) {
	s.allocate()
	length := largestBlock(s.Graph) + 2*simd.Width // room for a gather's excess, which also staggers them in the cache
	for _, w := range s.workers {
		if len(w.registers) < registers {
			all := make([]float64, registers*length)
			for w.registers = nil; len(all) > 0; all = all[length:] {
				w.registers = append(w.registers, all[:length])
			}
		}
	}
}

// footprint counts the plan of the present scheme; that of another shares most of its arrays.
func footprint(p *state.Process, threads int) (own, shared int64) {
	arrays, _, _, _, _, _ := baseArrays(p)
	registers := max(planStart(p, arrays).registers, planRound(p, arrays).registers) + 2 // probes may need a few more
	nodes, arcs := int64(p.Graph.Nodes()), 2*int64(p.Graph.Edges())
	own = 16*nodes + 8*arcs // the layout
	for key := range arrays {
		own += 8 * map[rule.Scope]int64{rule.Node: nodes, rule.Edge: arcs}[key.scope]
	}
	if p.Speeds != nil {
		own += 2 * 8 * nodes // the shares, and the speeds if they had to be scaled
	}
	largest := largestBlock(p.Graph)
	if p.Program.Send == nil {
		own += stored.RounderFootprint(p, largest, threads)
	}
	return own + 8*int64(threads)*int64(registers)*int64(largest+2*simd.Width), 0
}

// Start gives the memory its values of round 0, for which r and the scheme's β must be.
func (s *State) Start(r *state.Rule, schemeBeta float64) *rule.Mistake {
	s.round, s.planned = round{*r, schemeBeta, s.Target}, false
	return s.run(planStart(&s.round.Process, s.arrays))
}

// Plan works out a round without changing the state. r has the β that the rule has set.
func (s *State) Plan(r *state.Rule, schemeBeta float64) *rule.Mistake {
	if s.planned && s.round.Round == r.Round && s.round.Scheme == r.Scheme && s.round.schemeBeta == schemeBeta {
		return s.mistake
	}
	s.followCuts()
	key := planKey{r.Scheme, r.Lanes, len(r.Cuts) > 0}
	if s.plans[key] == nil {
		process := r.Process
		s.plans[key] = planRound(&process, s.arrays)
	}
	if s.round = (round{*r, schemeBeta, s.Target}); s.rounder != nil {
		s.rounder.Prepare(r)
	}
	s.plan, s.planned = s.plans[key], true
	s.mistake = s.run(s.plan)
	return s.mistake
}

func (s *State) run(p *plan) *rule.Mistake {
	s.provide(p.registers)
	p.evaluateRun(&s.round, &s.workers[0].operands)
	// Without edges, a node's value can be lost on its way to a check of edges.
	if s.runStages(p, s.arcs == 0) == noFault {
		return nil
	}
	return p.explain(s.runStages(p, true), s.Graph, s.round.Round)
}

func (s *State) runStages(p *plan, thorough bool) fault {
	least := noFault
	s.thorough = thorough
	for _, s.code = range p.stages {
		for _, w := range s.workers {
			w.fault = least
		}
		state.Run(s.Pool, s.executing)
		for _, w := range s.workers {
			least = least.orLess(w.fault)
		}
	}
	return least
}

// Step carries out the round that Plan has worked out.
func (s *State) Step(*state.Rule) state.Totals {
	if !s.planned || s.mistake != nil {
		panic("evaluator: Step without a plan")
	}
	for _, number := range s.plan.changed {
		now := s.cells[number]
		next := s.arrays[arrayKey{nextMemory, now.scope, number}]
		now.values, next.values = next.values, now.values
	}
	if s.Turnover.Any() {
		return s.tallied(s.moving)
	}
	return s.tallied(s.moving, s.gauging)
}

// Measure is that of state.State.
func (s *State) Measure() state.Totals {
	if s.Speeds == nil {
		return s.tallied(s.gauging)
	}
	return s.tallied(s.scaling, s.gauging)
}

// tallied runs phases that change or follow a change of the loads.
func (s *State) tallied(phases ...state.Phase) state.Totals {
	s.planned = false
	for _, w := range s.workers {
		w.tally.Reset(0)
	}
	state.Run(s.Pool, phases...)
	all := state.NoTotals()
	for _, w := range s.workers {
		w.tally.MergeInto(&all)
	}
	all.Sums = state.AddSpans(s.spans)
	return all
}

// Metering is that of state.State.
func (s *State) Metering(meters []state.Meter) state.Phase {
	return simd.MeterArcs(meters, s.Set, &s.flow.values)
}

func (w *worker) move(b *block) {
	ops, arcs := w.routinesFor(b), b.size(rule.Edge)
	received := w.registers[0][:arcs]
	b.opposites.gather(ops.RuleOps, received, w.sent.values)
	ops.Settle(w.load.values[b.place:][:b.width], w.flow.values[b.arc:][:arcs], w.sent.values[b.arc:], received, address(w.sent.values[b.reach:]), &w.tally)
	w.updateHeights(b)
}

func (w *worker) updateHeights(b *block) {
	if w.Speeds != nil {
		speed := w.arrays[arrayKey{speeds, rule.Node, 0}]
		w.apply(w.routinesFor(b).Divide, w.height.values[b.place:][:b.width], w.load.values[b.place:], speed.values[b.place:])
	}
}

func (w *worker) findGaps(b *block) {
	ops, o := w.routinesFor(b), &w.operands
	o.Dst = w.registers[0][:b.size(rule.Edge)]
	b.neighbours.gather(ops.RuleOps, o.Dst, w.height.values)
	o.A, o.B = simd.Repeating(o.Dst, len(o.Dst)), simd.Repeating(w.height.values[b.place:][:b.width], len(o.Dst))
	ops.Gaps(o, &w.tally)
}

// withSums spreads the sums over the loads, which go in the graph's order, over the tasks of a phase.
func (s *State) withSums(phase state.Phase) state.Phase {
	size := s.Span()
	return state.Phase{Tasks: phase.Tasks, Job: func(worker, task int) {
		phase.Job(worker, task)
		tally, shares := &s.workers[worker].tally, s.Target.Shares
		for span := task * len(s.spans) / phase.Tasks; span < (task+1)*len(s.spans)/phase.Tasks; span++ {
			places, ops := s.place[span*size:min((span+1)*size, len(s.place))], s.Set.Stored
			if len(places)%simd.Slice != 0 {
				ops = simd.Portable.Stored
			}
			ops.Measure(places, s.load.values, shares[min(span*size, len(shares)):], s.Target.Centre, tally)
			s.spans[span] = tally.TakeSums()
		}
	}}
}
