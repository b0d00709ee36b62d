package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// wide is a lattice in float64.
type wide struct {
	lattice[float64]
	gauge
	past[*layer[float64]]
	pairing

	staged        state.Scheme     // the one that the stages are for
	before, after *plane[float64]  // the heights: those scheduled from, and those measured
	fineParts     []plane[int32]   // per axis
	sent          []plane[float64] // per slot, or nil without senders
	benches       []bench          // per worker
}

// bench is a worker's further room in float64.
type bench struct {
	sender
	parts    slotRows[int32]
	sent     slotRows[float64]
	degrees  edging[int32]
	divisors edging[float64]
	shifts   []edging[int32] // per slot, the offsets
	_        [64]byte
}

func newWide(setup state.Setup) state.State {
	w := &wide{lattice: newLattice(setup, wideBlock, new(float64), func(set *simd.Set) *simd.Rows[float64] { return &set.Wide })}
	w.gauge = newGauge(setup, w.tallies)
	w.past = newPast(w.Process, w.layer, func(ownLoads bool) *layer[float64] {
		if ownLoads {
			return newLayer(w.shape, w.Set, w.origin, lasting[float64](w.pipeline.tiling))
		}
		return newLayer(w.shape, w.Set, w.origin, w.load)
	})
	w.stage()
	return w
}

// stagesFor returns the scheme whose stages a process takes: the kinds of diffusion share theirs.
func stagesFor(p *state.Process) state.Scheme {
	if p.Diffuses() {
		return state.SOS
	}
	return p.Scheme
}

// stage makes the stages for the present scheme. The loads and flows stay where they are.
func (w *wide) stage() {
	w.staged, w.benches, w.sent, w.pairing = stagesFor(w.Process), nil, nil, pairing{}
	for worker := range w.tallies {
		w.benches, w.rooms[worker].ahead = append(w.benches, w.newBench(worker)), new(simd.Ahead)
	}
	stages := append(w.flowStages(), stage{w.move, backward}, stage{w.measure, backward})
	w.round = w.roundPhases(stages)
	w.measuring = w.pipeline.phases(w.Set, stage{w.renew, backward}, stage{w.measure, backward})
	if w.after = &w.load; w.Speeds != nil {
		w.after = &passing[float64](&w.pipeline, 1, len(stages)-1)[0]
	}
}

// flowStages returns the stages that find a round's flows, and makes the planes between them.
func (w *wide) flowStages() (stages []stage) {
	if w.InLanes() {
		stages = w.inLanes()
		stages[1].work = func(worker int, at run) {
			w.lookAhead(worker, at)
			w.drawInLanes(worker, at)
		}
		return stages
	}
	p := &w.pipeline
	if w.before = &w.scheduled.load; needsSchedule(w.Process) {
		if w.Speeds != nil || w.Scheme == state.Matching {
			stages = append(stages, stage{w.prepare, backward})
		}
		if w.Speeds != nil {
			w.before = &passing[float64](p, 1, len(stages))[0]
		}
		w.pairing = w.newPairing(len(stages))
		stages = append(stages, stage{w.schedule, forward})
	}
	switch {
	case needsSenders(w.Process):
		w.sent = passing[float64](p, len(w.slots), len(stages)+1)
		return append(stages, stage{w.send, backward}, stage{w.net, forward})
	case w.Scatters():
		w.fineParts, w.extras = passing[int32](p, len(w.axes), len(stages)), passing[int16](p, len(w.slots), len(stages)+1)
		return append(stages, stage{w.draw, backward}, stage{w.addExtras, forward})
	default:
		return stages
	}
}

func (w *wide) newBench(worker int) bench {
	length, rule := w.pipeline.rowLength(), new(state.Rule)
	rule.Set(w.Process, 0, 1)
	b := bench{
		parts: newSlotRows[int32](w.shape, length), sent: newSlotRows[float64](w.shape, 0),
		degrees: newEdging(int32(len(w.slots)), length), divisors: newEdging(rule.Divisor(), length),
	}
	b.sender = newSender(w, worker, len(w.slots)*simd.Count(needsSenders(w.Process)), length)
	for _, s := range w.slots {
		b.shifts = append(b.shifts, newEdging(int32(w.axes[s.axis].step(s.direction)), length))
	}
	return b
}

func wideFootprint(p *state.Process, _ *simd.Set, threads int) int64 {
	s := newShape(p.Graph)
	pipeline, axes := newPipeline(&s, wideBlock, threads), len(s.axes)
	guides, layers := pastLayers(p)
	lasting, passing, room := 8*(1+guides+axes*(1+layers)), 0, 48+48*axes+senderBytes // bytes per node of each
	switch {
	case needsSenders(p):
		passing, room = 16*axes, room+2*axes*slotBytes
	case p.Scatters():
		passing = 8 * axes
	}
	if p.Speeds != nil {
		lasting += 2 * 8 // the shares, and the speeds if they had to be scaled
		passing += 8 * (1 + simd.Count(needsSchedule(p)) + simd.Count(p.Pairs()))
	}
	lasting, passing = lasting+4*simd.Count(p.Scheme == state.Exchange), passing+4*simd.Count(p.Scheme == state.Matching)
	return pipeline.footprint(lasting, passing, 4, threads*room) + 16*int64(s.nodes/p.Span())
}

func (w *wide) Step(r *state.Rule) simd.Totals {
	if stagesFor(w.Process) != w.staged {
		w.stage()
	}
	w.rule = r
	w.follow(r)
	return w.totals(w.round)
}

func (w *wide) Measure() simd.Totals { return w.totals(w.measuring) }

func (w *wide) Arrays() state.Arrays {
	all := w.layer.Arrays()
	if w.guide != nil {
		all.Wide = append(all.Wide, w.guide.load.data)
	}
	for _, l := range w.layers {
		all.Wide = append(all.Wide, l.flowRows()...)
	}
	return all
}

// weigh divides by the speeds, which have no padding to run into.
func (w *wide) weigh(heights *plane[float64], load []float64, at run) {
	height, speeds, vectors := heights.own(at), w.Speeds[at.first:], at.count-at.count%8
	at.set.Stored.Heights(height[:vectors], load, speeds)
	simd.Twins.Stored.Heights(height[vectors:], load[vectors:], speeds[vectors:])
	heights.seal(at, w.wraps)
}

// prepare finds what the schedule needs of each node besides its load.
func (w *wide) prepare(worker int, at run) {
	if w.Speeds != nil {
		w.weigh(w.before, w.scheduled.load.own(at), at)
	}
	if w.slowness != nil {
		w.weigh(w.slowness, w.ones, at)
	}
	if w.choices != nil {
		w.benches[worker].choose(w.rule, at, w.choices.own(at), len(w.slots))
	}
}

// renew brings up to date what derives from the loads.
func (w *wide) renew(_ int, at run) {
	if w.load.seal(at, w.wraps); w.Speeds != nil {
		w.weigh(w.after, w.load.own(at), at)
	}
}

// schedule finds what each edge should carry, and rounds that as far as the edge can alone.
func (w *wide) schedule(worker int, at run) {
	b := &w.benches[worker]
	for a := range w.axes {
		e := edges{slot: w.axes[a].forth, flow: w.flows[a].own(at), scheduled: w.scheduled.flows[a].own(at)}
		switch wanted := w.want(worker, a, at, &e); {
		case w.sent != nil:
			e.propose(at, wanted)
		case w.Scatters():
			at.set.Floats.SplitFine(e.flow, w.fineParts[a].own(at), wanted)
		default:
			b.roundApart(w.rule, at, e.slot, e.flow, wanted)
			w.finish(a, at)
		}
	}
}

// want schedules the edges along an axis, and returns what they should carry.
func (w *wide) want(worker, along int, at run, e *edges) []float64 {
	if !w.Pairs() {
		e.divisors = w.divisors(worker, e.slot, at)
	} else if !w.pair(worker, along, at, e) {
		return e.rest()
	}
	if w.debt != nil {
		e.debt = w.debt.flows[along].own(at)
	}
	e.here, e.there = w.before.own(at), w.before.beside(&w.axes[along], forward, w.wraps, at, w.rooms[worker].row)
	return w.benches[worker].schedule(&w.scheduling, at, e)
}

// finish follows once the flows along an axis are final. It takes them off the debts, if there are any.
func (w *wide) finish(axis int, at run) {
	if w.flows[axis].seal(at, w.wraps); w.debt != nil {
		at.set.Floats.Pay(w.debt.flows[axis].own(at), w.flows[axis].own(at), w.MostDebt())
	}
}

// lookAhead lists the rows that the sweep comes to next.
func (w *wide) lookAhead(worker int, at run) *simd.Ahead {
	ahead, block := w.rooms[worker].ahead, min(at.block+3*w.pipeline.reach+1, w.pipeline.blocks-1)
	start, first := w.load.starts[block], block*w.load.size
	for k := range ahead {
		ahead[k] = &w.flows[min(k, len(w.flows)-1)].data[start]
	}
	if ahead[4] = &w.load.data[start]; w.Speeds != nil {
		ahead[2], ahead[3] = &w.Speeds[first], &w.Target.Shares[first]
	}
	return ahead
}

func (w *wide) draw(worker int, at run) {
	extras, parts := w.rooms[worker].extras.ofSlots(w.extras, at), w.benches[worker].parts.ofEdges(w.fineParts, at)
	drawFine(w.rule, at, extras, parts, w.degrees(worker, at), w.lookAhead(worker, at))
}

func (w *wide) send(worker int, at run) {
	b, load := &w.benches[worker], w.load.own(at)
	var flows []simd.Slot[float64]
	switch {
	case w.Spills():
		load = w.surplus(b.surplus, load, at)
		flows = b.spill(w.rule, at, load)
		for a := 0; w.memory != nil && a < len(w.axes); a++ {
			clear(w.memory.flows[a].own(at))
		}
	case w.Rounding != state.Excess:
		flows = w.rooms[worker].flows.ofEdges(w.flows, at)
	}
	b.ahead = w.lookAhead(worker, at)
	b.send(w.rule, at, load, b.sent.ofSlots(w.sent, at), flows, w.degrees(worker, at))
}

// net makes each edge's flow the difference of what its ends send.
func (w *wide) net(worker int, at run) {
	for a := range w.axes {
		axis := &w.axes[a]
		against := w.sent[axis.back].around(axis, forward, at, w.rooms[worker].row)
		at.set.Floats.Combine(w.flows[a].own(at), w.sent[axis.forth].own(at), against, -1)
		w.finish(a, at)
	}
}

func (w *wide) move(worker int, at run) {
	w.apply(worker, at, w.layer, &w.tallies[worker])
	if w.Speeds != nil && !w.Turnover.Any() {
		w.weigh(w.after, w.load.own(at), at)
	}
	if w.guide != nil {
		w.apply(worker, at, w.guide, &w.ignored[worker])
	}
}

func (w *wide) measure(worker int, at run) {
	for span := at.first / w.span; span < len(w.spans); span++ {
		first, end := span*w.span, min((span+1)*w.span, w.nodes)
		if end > at.first+at.count {
			break // a span goes with its last node
		}
		if w.load.padded {
			w.measureSpan(worker, span, w.load.view(at.set, first, w.rooms[worker].row[:end-first]))
		} else {
			w.measureSpan(worker, span, w.load.from(first)[:end-first])
		}
	}
	w.measureGaps(worker, at, w.after)
}

func (w *wide) offsets(worker, slot int, at run) []int32 {
	e, direction, a := &w.benches[worker].shifts[slot], w.slots[slot].direction, &w.axes[w.slots[slot].axis]
	e.add(int32(a.turn(direction)*simd.Count(w.wraps)-a.step(direction)), a, direction, at)
	return e.take()
}

func (w *wide) degrees(worker int, at run) []int32 {
	e := &w.benches[worker].degrees
	if !w.wraps {
		for _, s := range w.slots {
			e.add(-1, &w.axes[s.axis], s.direction, at)
		}
	}
	return e.take()
}

// divisors are 1 less along a grid's border, unless the grid is so thin that it has nothing else.
func (w *wide) divisors(worker, slot int, at run) []float64 {
	e, along := &w.benches[worker].divisors, w.slots[slot].axis
	for a := range w.axes {
		if axis := &w.axes[a]; !w.wraps && w.Alpha == 0 && a != along && axis.period > 2*axis.stride {
			e.add(-1, axis, backward, at)
			e.add(-1, axis, forward, at)
		}
	}
	return e.take()
}
