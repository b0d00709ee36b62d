package lattice

import (
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// wideHypercube is a hypercube in float64. No two even blocks share an edge, nor
// do two odd ones, so each kind can round its flows in place while the other waits.
type wideHypercube struct {
	state.Setup
	*cubeLayer
	gauge
	rule  *state.Rule
	front *front

	past[*cubeLayer]
	before, after []float64 // the heights: those scheduled from, and those measured
	choices       []int32   // per node, its dimension in a matching; made when needed, like slowness
	slowness      []float64 // 1/speed

	divisor          []float64 // a pattern, like degrees
	degrees          []int32
	flips            [][2][]int32 // per dimension, the offsets from where its bit is 0, and 1
	benches          []cubeBench  // per worker
	round, measuring []state.Phase
	choosing         state.Phase
}

type cubeBench struct {
	sender
	flows, sent matrix[float64]
	row         []float64
	against     []int16
}

func newWideHypercube(setup state.Setup) state.State {
	nodes, degree, rule := setup.Graph.Nodes(), setup.Graph.MaxDegree(), new(state.Rule)
	rule.Set(setup.Process, 0, 1)
	h := &wideHypercube{
		Setup: setup, cubeLayer: newCubeLayer(degree, state.Large[float64](nodes)), gauge: newGauge(setup, make([]simd.Tally, setup.Pool.Size())),
		divisor: simd.Same(rule.Divisor()), degrees: simd.Same(int32(degree)),
	}
	h.past = newPast(h.Process, h.cubeLayer, func(ownLoads bool) *cubeLayer {
		if ownLoads {
			return newCubeLayer(degree, state.Large[float64](nodes))
		}
		return newCubeLayer(degree, h.load)
	})
	if h.before, h.after = h.scheduled.load, h.load; h.Speeds != nil {
		h.after = state.Large[float64](nodes)
		if h.before = h.after; h.guide != nil {
			h.before = state.Large[float64](nodes)
		}
	}
	for d := range degree {
		var flips [2][]int32
		for node := range block {
			flips[0], flips[1] = append(flips[0], int32(node^1<<d-node)), append(flips[1], -1<<d)
		}
		h.flips = append(h.flips, flips)
	}
	for worker := range setup.Pool.Size() {
		h.benches = append(h.benches, cubeBench{
			newSender(h, worker, degree, block), newMatrix[float64](degree, 0), newMatrix[float64](degree, block),
			make([]float64, block), make([]int16, block),
		})
	}
	h.front = newFront(nodes / block)
	send, move := h.front.only(h.send), h.front.only(h.move)
	h.round = []state.Phase{h.byBlock(false, send), h.byBlock(true, send, move, h.weigh), h.byBlock(false, move, h.weigh, h.measure)}
	if h.Turnover.Any() {
		h.round = []state.Phase{h.round[0], h.byBlock(true, send, move), h.byBlock(false, move)}
	}
	h.choosing = state.InTasks(nodes, 8*block, h.choose)
	h.measuring = []state.Phase{h.byBlock(true, h.survey, h.weigh), h.byBlock(false, h.survey, h.weigh, h.measure)}
	return h
}

func wideHypercubeFootprint(p *state.Process, _ *simd.Set, threads int) int64 {
	degree := p.Graph.MaxDegree()
	flows := 4 * (inner + degree)
	guides, layers := pastLayers(p)
	perNode := 8 + flows + 16*guides + layers*flows + 4*simd.Count(p.Scheme == state.Matching)
	if p.Speeds != nil {
		perNode += 8 * (3 + simd.Count(p.Pairs()))
	}
	return int64(perNode)*int64(p.Graph.Nodes()) + int64(threads*(senderBytes+(slotBytes+8)*degree)*block)
}

// byBlock returns the phase that takes the odd blocks, or the even ones, through steps.
func (h *wideHypercube) byBlock(odd bool, steps ...work) state.Phase {
	return state.InTasks(len(h.load), 8*block, func(worker, first, end int) {
		for ; first < end; first += block {
			for _, s := range steps {
				if isOdd(first) == odd {
					s(worker, run{first, block, first / block, h.Set})
				}
			}
		}
	})
}

func (h *wideHypercube) Step(r *state.Rule) simd.Totals {
	h.rule = r
	if h.follow(r); r.Pairs() {
		h.preparePairs()
	}
	if r.Spills() && h.Target.Total < 0 { // even an empty node may have a surplus
		h.front.reachAll()
	}
	someIdle := h.front.advance()
	all := h.totals(h.round)
	if someIdle {
		all.Transient = min(all.Transient, 0)
	}
	return all
}

func (h *wideHypercube) Measure() simd.Totals { return h.totals(h.measuring) }

func (h *wideHypercube) Arrays() state.Arrays {
	rows := [][]float64{h.load, h.flow}
	if h.guide != nil {
		rows = append(rows, h.guide.load)
	}
	for _, l := range h.layers {
		rows = append(rows, l.flow)
	}
	return arrays(rows...)
}

func (h *wideHypercube) Metering(meters []state.Meter) state.Phase {
	return state.InTasks(len(h.load), 8*block, func(worker, first, end int) {
		for ; first < end; first += block {
			for d := range h.owned(first) {
				state.MeterRow(&meters[worker], h.Set, h.slot(first, d).Row, d < inner)
			}
		}
	})
}

func (h *wideHypercube) divisors(int, int, run) []float64 { return h.divisor }

func (h *wideHypercube) offsets(_, slot int, at run) []int32 { return h.flips[slot][at.first>>slot&1] }

// across returns the values at a block's neighbours across a dimension.
func (h *wideHypercube) across(worker int, values []float64, first, dimension int) []float64 {
	if dimension >= inner {
		return values[first^1<<dimension:][:block]
	}
	row := h.benches[worker].row
	h.Set.Floats.Swap(row, values[first:][:block], 1<<dimension)
	return row
}

// owned returns how many of a block's dimensions are stored with it.
func (h *wideHypercube) owned(first int) int {
	if isOdd(first) {
		return inner
	}
	return h.degree
}

func (h *wideHypercube) schedule(worker int, at run) {
	// A block's rows are short, so a round that needs the formula alone spares them the rest.
	if r := &h.scheduling; h.layers == nil && r.DownBelow == 0 && !r.Pairs() {
		for d, formula := 0, r.Routine(at.set); d < h.owned(at.first); d++ {
			formula(h.slot(at.first, d).Row, h.before[at.first:], h.across(worker, h.before, at.first, d), h.divisor, &r.Coefficients)
		}
		return
	}
	for d := range h.owned(at.first) {
		e := edges{slot: d, flow: h.slot(at.first, d).Row, scheduled: h.scheduled.slot(at.first, d).Row, divisors: h.divisor}
		if h.Pairs() && !h.pair(worker, at, &e) {
			e.rest()
			continue
		}
		if h.debt != nil {
			e.debt = h.debt.slot(at.first, d).Row
		}
		e.here, e.there = h.before[at.first:], h.across(worker, h.before, at.first, d)
		e.propose(at, h.benches[worker].schedule(&h.scheduling, at, &e))
	}
}

// send leaves the flows of a block's inner edges, and its own end's share in the others.
func (h *wideHypercube) send(worker int, at run) {
	b, f, load := &h.benches[worker], &at.set.Floats, h.load[at.first:][:block]
	if needsSchedule(h.Process) {
		h.schedule(worker, at)
	}
	switch {
	case h.Spills():
		load = h.surplus(b.surplus, load, at)
		b.send(h.rule, at, load, b.sent, b.spill(h.rule, at, load), h.degrees)
		for d := 0; h.memory != nil && d < h.owned(at.first); d++ {
			clear(h.memory.slot(at.first, d).Row)
		}
	case !h.Cap && h.Rounding == state.Idealized:
		return
	case !h.Cap && h.Scatters():
		h.scatter(worker, at)
		return
	default:
		b.send(h.rule, at, load, b.sent, h.slots(at.first, b.flows), h.degrees)
	}
	bothSend := fromLoadsAlone(h.Process)
	for d, sent := range b.sent {
		switch flow := h.slot(at.first, d); {
		case d < inner:
			f.Combine(flow.Row, sent.Row, h.across(worker, sent.Row, 0, d), -1)
		case !bothSend: // the row also holds what is scheduled the other way
			f.Deposit(flow.Row, sent.Row, flow.Sign)
		case isOdd(at.first):
			f.Combine(flow.Row, flow.Row, sent.Row, -1)
		default:
			copy(flow.Row, sent.Row)
		}
	}
}

// scatter is the rest of send for the paper's roundings without a cap. It splits
// the flows in place, except those that an odd block has yet to see.
func (h *wideHypercube) scatter(worker int, at run) {
	b := &h.benches[worker]
	flows, final := h.slots(at.first, b.flows), inner
	if isOdd(at.first) {
		final = h.degree
	}
	for d, flow := range flows {
		if d < final {
			b.split(h.rule, at, d, flow.Row, flow)
		} else {
			b.split(h.rule, at, d, b.sent[d].Row, flow)
		}
	}
	b.draw(h.rule, at, h.degrees)
	for d, flow := range flows {
		switch extras := b.extras[d].Row; {
		case d < inner:
			at.set.Slots.Swap(b.against, extras, 1<<d)
			at.set.Wide.AddExtras(flow.Row, extras, b.against)
		case d < final:
			at.set.Wide.AddExtras(flow.Row, b.noExtras, extras)
		default:
			at.set.Wide.AddExtras(b.sent[d].Row, extras, b.noExtras)
			at.set.Floats.Deposit(flow.Row, b.sent[d].Row, 1)
		}
	}
}

func (h *wideHypercube) move(worker int, at run) {
	b := &h.benches[worker]
	at.set.Wide.Apply(h.load[at.first:][:block], h.slots(at.first, b.flows), &h.counted[worker])
	if h.guide != nil {
		at.set.Wide.Apply(h.guide.load[at.first:][:block], h.guide.slots(at.first, b.flows), &h.ignored[worker])
	}
	for d := 0; h.debt != nil && d < h.owned(at.first); d++ {
		at.set.Floats.Pay(h.debt.slot(at.first, d).Row, h.slot(at.first, d).Row, h.MostDebt())
	}
}

// weigh renews a block's heights, and measures the gaps of the edges stored with it.
func (h *wideHypercube) weigh(worker int, at run) {
	heights := h.after[at.first:][:block]
	if h.Speeds != nil {
		if at.set.Stored.Heights(heights, h.load[at.first:], h.Speeds[at.first:]); h.guide != nil {
			at.set.Stored.Heights(h.before[at.first:][:block], h.scheduled.load[at.first:], h.Speeds[at.first:])
		}
	}
	for d := range h.owned(at.first) {
		at.set.Wide.Gaps(heights, h.across(worker, h.after, at.first, d), &h.counted[worker])
	}
}

// survey finds out whether anything has reached a block.
func (h *wideHypercube) survey(_ int, at run) {
	h.front.reached[at.block] = !h.isEmpty(at.first) || slices.ContainsFunc(h.layers, func(l *cubeLayer) bool { return !l.isEmpty(at.first) })
}

// measure takes an even block, and the odd one that completes its span.
func (h *wideHypercube) measure(worker int, at run) {
	first := at.first &^ block
	h.measureSpan(worker, first/h.span, h.load[first:][:h.span])
}
