package lattice

import (
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// float64Hypercube is a hypercube in float64. No two even blocks share an edge, nor
// do two odd ones, so each kind can round its flows in place while the other waits.
type float64Hypercube struct {
	simd.Setup
	*cubeLayer
	measurer
	rule     *state.Rule
	frontier *frontier

	state.History[*cubeLayer]
	before, after []float64 // the heights: those scheduled from, and those measured
	choices       []int32   // per node, its dimension in a matching; made when needed, like inverseSpeeds
	inverseSpeeds []float64 // 1/speed

	divisor          []float64 // a broadcast row, like degrees
	degrees          []int32
	flips            [][2][]int32  // per dimension, the offsets from where its bit is 0, and 1
	scratch          []cubeBuffers // per worker
	round, measuring []state.Phase
	choosing         state.Phase
}

type cubeBuffers struct {
	sender
	flows, sent matrix[float64]
	row         []float64
	against     []int16
}

func newFloat64Hypercube(setup simd.Setup) state.State {
	nodes, degree, rule := setup.Graph.Nodes(), setup.Graph.MaxDegree(), new(state.Rule)
	rule.Set(setup.Process, 0, 1)
	h := &float64Hypercube{
		Setup: setup, cubeLayer: newCubeLayer(degree, state.HugeArray[float64](nodes)), measurer: newMeasurer(setup, make([]simd.Tally, setup.Pool.Size())),
		divisor: simd.Broadcast(rule.Divisor), degrees: simd.Broadcast(int32(degree)),
	}
	h.History = state.NewHistory(h.Process, h.cubeLayer, func(ownLoads bool) *cubeLayer {
		if ownLoads {
			return newCubeLayer(degree, state.HugeArray[float64](nodes))
		}
		return newCubeLayer(degree, h.load)
	})
	if h.before, h.after = h.Scheduled.load, h.load; h.Speeds != nil {
		h.after = state.HugeArray[float64](nodes)
		if h.before = h.after; h.Ideal != nil {
			h.before = state.HugeArray[float64](nodes)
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
		h.scratch = append(h.scratch, cubeBuffers{
			newSender(h, worker, degree, block), newMatrix[float64](degree, 0), newMatrix[float64](degree, block),
			make([]float64, block), make([]int16, block),
		})
	}
	h.frontier = newFrontier(nodes / block)
	send, move := h.frontier.only(h.send), h.frontier.only(h.move)
	h.round = []state.Phase{h.byBlock(false, send), h.byBlock(true, send, move, h.updateHeights), h.byBlock(false, move, h.updateHeights, h.measure)}
	if h.Turnover.Any() {
		h.round = []state.Phase{h.round[0], h.byBlock(true, send, move), h.byBlock(false, move)}
	}
	h.choosing = state.InTasks(nodes, 8*block, h.choose)
	h.measuring = []state.Phase{h.byBlock(true, h.markReached, h.updateHeights), h.byBlock(false, h.markReached, h.updateHeights, h.measure)}
	return h
}

func float64HypercubeFootprint(p *state.Process, threads int) int64 {
	degree := p.Graph.MaxDegree()
	flows := 4 * (inner + degree)
	ideals, layers := state.HistorySize(p)
	perNode := 8 + flows + 16*ideals + layers*flows + 4*state.Count(p.Scheme == state.Matching)
	if p.Speeds != nil {
		perNode += 8 * (3 + state.Count(p.Pairs()))
	}
	return int64(perNode)*int64(p.Graph.Nodes()) + int64(threads*(senderBytes+(slotBytes+8)*degree)*block)
}

// byBlock returns the phase that takes the odd blocks, or the even ones, through steps.
func (h *float64Hypercube) byBlock(odd bool, steps ...work) state.Phase {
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

func (h *float64Hypercube) Step(r *state.Rule) state.Totals {
	h.rule = r
	if h.SetRule(r); r.Pairs() {
		h.preparePairs()
	}
	if r.MovesSurplus() && h.Target.Total < 0 { // even an empty node may have a surplus
		h.frontier.reachAll()
	}
	someIdle := h.frontier.advance()
	all := h.totals(h.round)
	if someIdle {
		all.Transient = min(all.Transient, 0)
	}
	return all
}

func (h *float64Hypercube) Measure() state.Totals { return h.totals(h.measuring) }

func (h *float64Hypercube) Metering(meters []state.Meter) state.Phase {
	return state.InTasks(len(h.load), 8*block, func(worker, first, end int) {
		for ; first < end; first += block {
			for d := range h.owned(first) {
				simd.MeterRow(&meters[worker], h.Set, h.slot(first, d).Row, d < inner)
			}
		}
	})
}

func (h *float64Hypercube) divisors(int, int, run) []float64 { return h.divisor }

func (h *float64Hypercube) offsets(_, slot int, at run) []int32 {
	return h.flips[slot][at.first>>slot&1]
}

// across returns the values at a block's neighbours across a dimension.
func (h *float64Hypercube) across(worker int, values []float64, first, dimension int) []float64 {
	if dimension >= inner {
		return values[first^1<<dimension:][:block]
	}
	row := h.scratch[worker].row
	h.Set.Floats.Swap(row, values[first:][:block], 1<<dimension)
	return row
}

// owned returns how many of a block's dimensions are stored with it.
func (h *float64Hypercube) owned(first int) int {
	if isOdd(first) {
		return inner
	}
	return h.degree
}

func (h *float64Hypercube) schedule(worker int, at run) {
	// A block's rows are short, so a round that needs only the formula skips the general code.
	if r := &h.Scheduling; h.Extra == nil && !at.anyFailed(r) && !r.Pairs() {
		for d, formula := 0, at.set.ScheduleFor(r); d < h.owned(at.first); d++ {
			formula(h.slot(at.first, d).Row, h.before[at.first:], h.across(worker, h.before, at.first, d), h.divisor, &r.Coefficients)
		}
		return
	}
	for d := range h.owned(at.first) {
		e := edges{slot: d, flow: h.slot(at.first, d).Row, scheduled: h.Scheduled.slot(at.first, d).Row, divisors: h.divisor}
		if h.Pairs() && !h.pair(worker, at, &e) {
			e.setIdle()
			continue
		}
		if h.Debt != nil {
			e.debt = h.Debt.slot(at.first, d).Row
		}
		e.here, e.there = h.before[at.first:], h.across(worker, h.before, at.first, d)
		e.storeWanted(at, h.scratch[worker].schedule(&h.Scheduling, at, &e))
	}
}

// send leaves the flows of a block's inner edges, and its own end's share in the others.
func (h *float64Hypercube) send(worker int, at run) {
	b, f, load := &h.scratch[worker], &at.set.Floats, h.load[at.first:][:block]
	if needsSchedule(h.Process) {
		h.schedule(worker, at)
	}
	switch {
	case h.MovesSurplus():
		load = h.surplus(b.surplus, load, at)
		b.send(h.rule, at, load, b.sent, b.surplusFlows(h.rule, at, load), h.degrees)
		for d := 0; h.Memory != nil && d < h.owned(at.first); d++ {
			clear(h.Memory.slot(at.first, d).Row)
		}
	case !h.Cap && h.Rounding == state.Idealized:
		return
	case !h.Cap && h.RoundsJointly():
		h.roundJointly(worker, at)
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

// roundJointly is the rest of send for the paper's roundings without a cap. It splits
// the flows in place, except those that an odd block has yet to see.
func (h *float64Hypercube) roundJointly(worker int, at run) {
	b := &h.scratch[worker]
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
			at.set.Blocks.Swap(b.against, extras, 1<<d)
			at.set.Float64.AddExtras(flow.Row, extras, b.against)
		case d < final:
			at.set.Float64.AddExtras(flow.Row, b.noExtras, extras)
		default:
			at.set.Float64.AddExtras(b.sent[d].Row, extras, b.noExtras)
			at.set.Floats.Deposit(flow.Row, b.sent[d].Row, 1)
		}
	}
}

func (h *float64Hypercube) move(worker int, at run) {
	b := &h.scratch[worker]
	at.set.Float64.Apply(h.load[at.first:][:block], h.slots(at.first, b.flows), &h.counted[worker])
	if h.Ideal != nil {
		at.set.Float64.Apply(h.Ideal.load[at.first:][:block], h.Ideal.slots(at.first, b.flows), &h.ignored[worker])
	}
	for d := 0; h.Debt != nil && d < h.owned(at.first); d++ {
		at.set.Floats.Pay(h.Debt.slot(at.first, d).Row, h.slot(at.first, d).Row, h.MaxDebt())
	}
}

// updateHeights updates a block's heights, and measures the gaps of the edges stored with it.
func (h *float64Hypercube) updateHeights(worker int, at run) {
	heights := h.after[at.first:][:block]
	if h.Speeds != nil {
		if at.set.Stored.Heights(heights, h.load[at.first:], h.Speeds[at.first:]); h.Ideal != nil {
			at.set.Stored.Heights(h.before[at.first:][:block], h.Scheduled.load[at.first:], h.Speeds[at.first:])
		}
	}
	for d := range h.owned(at.first) {
		at.set.Float64.Gaps(heights, h.across(worker, h.after, at.first, d), &h.counted[worker])
	}
}

// markReached finds out whether anything has reached a block.
func (h *float64Hypercube) markReached(_ int, at run) {
	h.frontier.reached[at.block] = !h.isEmpty(at.first) || slices.ContainsFunc(h.Extra, func(l *cubeLayer) bool { return !l.isEmpty(at.first) })
}

// measure takes an even block, and the odd one that completes its span.
func (h *float64Hypercube) measure(worker int, at run) {
	first := at.first &^ block
	h.measureSpan(worker, first/h.span, h.load[first:][:h.span])
}
