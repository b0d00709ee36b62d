package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// float64Lattice is a lattice in float64.
type float64Lattice struct {
	lattice[float64]
	measurer
	state.History[*layer[float64]]
	pairing

	staged        state.Scheme     // the one that the stages are for
	before, after *plane[float64]  // the heights: those scheduled from, and those measured
	fineParts     []plane[int32]   // per axis
	sent          []plane[float64] // per slot, or nil unless needsSenders
	scratch       []float64Buffers // per worker
}

// float64Buffers has a worker's further buffers in float64.
type float64Buffers struct {
	sender
	parts    slotRows[int32]
	sent     slotRows[float64]
	degrees  borderRow[int32]
	divisors borderRow[float64]
	shifts   []borderRow[int32] // per slot, the offsets
	_        [64]byte
}

func newFloat64Lattice(setup simd.Setup) state.State {
	w := &float64Lattice{lattice: newLattice(setup, float64Block, new(float64), func(set *simd.Set) *simd.Rows[float64] { return &set.Float64 })}
	w.measurer = newMeasurer(setup, w.tallies)
	w.History = state.NewHistory(w.Process, w.layer, func(ownLoads bool) *layer[float64] {
		if ownLoads {
			return newLayer(w.shape, w.Set, w.origin, persistent[float64](w.pipeline.tiling))
		}
		return newLayer(w.shape, w.Set, w.origin, w.load)
	})
	w.stage()
	return w
}

// stagesFor returns the scheme whose stages a process takes. All kinds of diffusion
// share those of SOS in lane arithmetic, and those of FOS in fine arithmetic.
func stagesFor(p *state.Process) state.Scheme {
	switch {
	case p.LaneArithmetic():
		return state.SOS
	case p.Diffuses():
		return state.FOS
	}
	return p.Scheme
}

// stage makes the stages for the present scheme. The loads and flows stay where they are.
func (w *float64Lattice) stage() {
	w.staged, w.scratch, w.sent, w.pairing = stagesFor(w.Process), nil, nil, pairing{}
	for worker := range w.tallies {
		w.scratch, w.buffers[worker].prefetch = append(w.scratch, w.newBuffers(worker)), new(simd.Prefetch)
	}
	stages := append(w.flowStages(), stage{w.move, backward}, stage{w.measure, backward})
	w.round = w.roundPhases(stages)
	w.measuring = w.pipeline.phases(w.Set, stage{w.refresh, backward}, stage{w.measure, backward})
	if w.after = &w.load; w.Speeds != nil {
		w.after = &temporary[float64](&w.pipeline, 1, len(stages)-1)[0]
	}
}

// flowStages returns the stages that find a round's flows, and makes the planes between them.
func (w *float64Lattice) flowStages() (stages []stage) {
	if w.LaneArithmetic() {
		stages = w.inLanes()
		stages[1].work = func(worker int, at run) {
			w.nextRows(worker, at)
			w.drawInLanes(worker, at)
		}
		return stages
	}
	p := &w.pipeline
	if w.before = &w.Scheduled.load; needsSchedule(w.Process) {
		if w.Speeds != nil || w.Scheme == state.Matching {
			stages = append(stages, stage{w.prepare, backward})
		}
		if w.Speeds != nil {
			w.before = &temporary[float64](p, 1, len(stages))[0]
		}
		w.pairing = w.newPairing(len(stages))
		stages = append(stages, stage{w.schedule, forward})
	}
	switch {
	case needsSenders(w.Process):
		w.sent = temporary[float64](p, len(w.slots), len(stages)+1)
		return append(stages, stage{w.send, backward}, stage{w.net, forward})
	case w.RoundsJointly():
		w.fineParts, w.extras = temporary[int32](p, len(w.axes), len(stages)), temporary[int16](p, len(w.slots), len(stages)+1)
		return append(stages, stage{w.draw, backward}, stage{w.addExtras, forward})
	default:
		return stages
	}
}

func (w *float64Lattice) newBuffers(worker int) float64Buffers {
	length, rule := w.pipeline.rowLength(), new(state.Rule)
	rule.Set(w.Process, 0, 1)
	b := float64Buffers{
		parts: newSlotRows[int32](w.shape, length), sent: newSlotRows[float64](w.shape, 0),
		degrees: newBorderRow(int32(len(w.slots)), length), divisors: newBorderRow(rule.Divisor, length),
	}
	b.sender = newSender(w, worker, len(w.slots)*state.Count(needsSenders(w.Process)), length)
	for _, s := range w.slots {
		b.shifts = append(b.shifts, newBorderRow(int32(w.axes[s.axis].step(s.direction)), length))
	}
	return b
}

func float64Footprint(p *state.Process, threads int) int64 {
	s := newShape(p.Graph)
	pipeline, axes := newPipeline(&s, float64Block, threads), len(s.axes)
	ideals, layers := state.HistorySize(p)
	persistent, temporary, buffer := 8*(1+ideals+axes*(1+layers)), 0, 48+48*axes+senderBytes // bytes per node of each
	switch {
	case needsSenders(p):
		temporary, buffer = 16*axes, buffer+2*axes*slotBytes
	case p.RoundsJointly():
		temporary = 8 * axes
	}
	if p.Speeds != nil {
		persistent += 2 * 8 // the shares, and the speeds if they had to be scaled
		temporary += 8 * (1 + state.Count(needsSchedule(p)) + state.Count(p.Pairs()))
	}
	persistent, temporary = persistent+4*state.Count(p.Scheme == state.Exchange), temporary+4*state.Count(p.Scheme == state.Matching)
	return pipeline.footprint(persistent, temporary, 4, threads*buffer) + 16*int64(s.nodes/p.Span())
}

func (w *float64Lattice) Step(r *state.Rule) state.Totals {
	if stagesFor(w.Process) != w.staged {
		w.stage()
	}
	w.rule = r
	w.SetRule(r)
	return w.totals(w.round)
}

func (w *float64Lattice) Measure() state.Totals { return w.totals(w.measuring) }

// divideBySpeeds ends in scalar code, because the speeds have no padding.
func (w *float64Lattice) divideBySpeeds(heights *plane[float64], load []float64, at run) {
	height, speeds, vectors := heights.own(at), w.Speeds[at.first:], at.count-at.count%8
	at.set.Stored.Heights(height[:vectors], load, speeds)
	simd.Scalar.Stored.Heights(height[vectors:], load[vectors:], speeds[vectors:])
	heights.pad(at, w.wraps)
}

// prepare finds what the schedule needs of each node besides its load.
func (w *float64Lattice) prepare(worker int, at run) {
	if w.Speeds != nil {
		w.divideBySpeeds(w.before, w.Scheduled.load.own(at), at)
	}
	if w.inverseSpeeds != nil {
		w.divideBySpeeds(w.inverseSpeeds, w.ones, at)
	}
	if w.choices != nil {
		w.scratch[worker].choose(w.rule, at, w.choices.own(at), len(w.slots))
	}
}

// refresh brings up to date what derives from the loads.
func (w *float64Lattice) refresh(_ int, at run) {
	if w.load.pad(at, w.wraps); w.Speeds != nil {
		w.divideBySpeeds(w.after, w.load.own(at), at)
	}
}

// schedule finds what each edge should carry, and rounds that as far as the edge can alone.
func (w *float64Lattice) schedule(worker int, at run) {
	b := &w.scratch[worker]
	for a := range w.axes {
		e := edges{slot: w.axes[a].forth, flow: w.flows[a].own(at), scheduled: w.Scheduled.flows[a].own(at)}
		switch wanted := w.want(worker, a, at, &e); {
		case w.sent != nil:
			e.storeWanted(at, wanted)
		case w.RoundsJointly():
			at.set.Floats.SplitFine(e.flow, w.fineParts[a].own(at), wanted)
		default:
			b.roundEach(w.rule, at, e.slot, e.flow, wanted)
			w.finish(a, at)
		}
	}
}

// want schedules the edges along an axis, and returns what they should carry.
func (w *float64Lattice) want(worker, along int, at run, e *edges) []float64 {
	if !w.Pairs() {
		e.divisors = w.divisors(worker, e.slot, at)
	} else if !w.pair(worker, along, at, e) {
		return e.setIdle()
	}
	if w.Debt != nil {
		e.debt = w.Debt.flows[along].own(at)
	}
	e.here, e.there = w.before.own(at), w.before.beside(&w.axes[along], forward, w.wraps, at, w.buffers[worker].row)
	return w.scratch[worker].schedule(&w.Scheduling, at, e)
}

// finish is called once the flows along an axis are final. It takes them off the debts, if there are any.
func (w *float64Lattice) finish(axis int, at run) {
	if w.flows[axis].pad(at, w.wraps); w.Debt != nil {
		at.set.Floats.Pay(w.Debt.flows[axis].own(at), w.flows[axis].own(at), w.MaxDebt())
	}
}

// nextRows lists the rows that the sweep comes to next, for prefetching.
func (w *float64Lattice) nextRows(worker int, at run) *simd.Prefetch {
	prefetch, block := w.buffers[worker].prefetch, min(at.block+3*w.pipeline.reach+1, w.pipeline.blocks-1)
	start, first := w.load.starts[block], block*w.load.size
	for k := range prefetch {
		prefetch[k] = &w.flows[min(k, len(w.flows)-1)].data[start]
	}
	if prefetch[4] = &w.load.data[start]; w.Speeds != nil {
		prefetch[2], prefetch[3] = &w.Speeds[first], &w.Target.Shares[first]
	}
	return prefetch
}

func (w *float64Lattice) draw(worker int, at run) {
	extras, parts := w.buffers[worker].extras.ofSlots(w.extras, at), w.scratch[worker].parts.ofEdges(w.fineParts, at)
	drawFine(w.rule, at, extras, parts, w.degrees(worker, at), w.nextRows(worker, at))
}

func (w *float64Lattice) send(worker int, at run) {
	b, load := &w.scratch[worker], w.load.own(at)
	var flows []simd.Slot[float64]
	switch {
	case w.MovesSurplus():
		load = w.surplus(b.surplus, load, at)
		flows = b.surplusFlows(w.rule, at, load)
		for a := 0; w.Memory != nil && a < len(w.axes); a++ {
			clear(w.Memory.flows[a].own(at))
		}
	case !w.SplitsLoad():
		flows = w.buffers[worker].flows.ofEdges(w.flows, at)
	}
	b.prefetch = w.nextRows(worker, at)
	b.send(w.rule, at, load, b.sent.ofSlots(w.sent, at), flows, w.degrees(worker, at))
}

// net makes each edge's flow the difference of what its ends send.
func (w *float64Lattice) net(worker int, at run) {
	for a := range w.axes {
		axis := &w.axes[a]
		against := w.sent[axis.back].around(axis, forward, at, w.buffers[worker].row)
		at.set.Floats.Combine(w.flows[a].own(at), w.sent[axis.forth].own(at), against, -1)
		w.finish(a, at)
	}
}

func (w *float64Lattice) move(worker int, at run) {
	w.apply(worker, at, w.layer, &w.tallies[worker])
	if w.Speeds != nil && !w.Turnover.Any() {
		w.divideBySpeeds(w.after, w.load.own(at), at)
	}
	if w.Ideal != nil {
		w.apply(worker, at, w.Ideal, &w.ignored[worker])
	}
}

func (w *float64Lattice) measure(worker int, at run) {
	for span := at.first / w.span; span < len(w.spans); span++ {
		first, end := span*w.span, min((span+1)*w.span, w.nodes)
		if end > at.first+at.count {
			break // a span goes with its last node
		}
		if w.load.padded {
			w.measureSpan(worker, span, w.load.view(at.set, first, w.buffers[worker].row[:end-first]))
		} else {
			w.measureSpan(worker, span, w.load.from(first)[:end-first])
		}
	}
	w.measureGaps(worker, at, w.after)
}

func (w *float64Lattice) offsets(worker, slot int, at run) []int32 {
	e, direction, a := &w.scratch[worker].shifts[slot], w.slots[slot].direction, &w.axes[w.slots[slot].axis]
	e.add(int32(a.turn(direction)*state.Count(w.wraps)-a.step(direction)), a, direction, at)
	return e.take()
}

func (w *float64Lattice) degrees(worker int, at run) []int32 {
	e := &w.scratch[worker].degrees
	if !w.wraps {
		for _, s := range w.slots {
			e.add(-1, &w.axes[s.axis], s.direction, at)
		}
	}
	return e.take()
}

// divisors are 1 less along a grid's border, unless the grid is so thin that it is all border.
func (w *float64Lattice) divisors(worker, slot int, at run) []float64 {
	e, along := &w.scratch[worker].divisors, w.slots[slot].axis
	for a := range w.axes {
		if axis := &w.axes[a]; !w.wraps && w.Alpha == 0 && a != along && axis.period > 2*axis.stride {
			e.add(-1, axis, backward, at)
			e.add(-1, axis, forward, at)
		}
	}
	return e.take()
}
