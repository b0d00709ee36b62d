package kernel

import (
	"cmp"
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// turnoverSpan is how many consecutive nodes add up what departs. The order matters
// to an idealized run, whose nodes can finish part of a token.
const turnoverSpan = 4096

// turnoverRun is how many nodes go through a step at a time, within the first-level cache.
const turnoverRun = 512

// turnover applies arrivals and departures to any state, between its round and a new measuring.
type turnover struct {
	counter *counts
	leader  *Kernel   // whose turnover a twin repeats, or nil
	gained  []float64 // per node, in the last round
	spans   []turnoverSums
	rooms   []turnoverRoom // per worker

	arrived, departed float64 // in the last round
	shift             float64 // of the centre

	turning, sharing, recentring state.Phase
}

type turnoverSums struct{ arrived, departed float64 }

type turnoverRoom struct {
	loads, departed              [turnoverRun]float64
	arrivals, departures, wholes [turnoverRun]int32
	words                        [turnoverRun]uint32
	sums                         simd.Turned
}

var ones = slices.Repeat([]float64{1}, turnoverRun)

func (k *Kernel) prepareTurnover(leader *Kernel) {
	nodes := k.process.Graph.Nodes()
	t := &turnover{leader: leader, spans: make([]turnoverSums, state.CeilDiv(nodes, turnoverSpan)), rooms: make([]turnoverRoom, k.pool.Size())}
	if leader == nil {
		t.counter, t.gained = newCounts(&k.process), state.Large[float64](nodes)
	} else {
		t.gained = leader.turnover.gained
	}
	t.turning, t.sharing, t.recentring = k.inRuns(k.turn), k.inRuns(k.share), k.inRuns(k.recentre)
	k.turnover = t
}

func turnoverFootprint(p *state.Process, threads int) int64 {
	if !p.Turnover.Any() {
		return 0
	}
	bytes := 8*int64(p.Graph.Nodes()) + int64(threads)*32*turnoverRun + random.PoissonTableFootprint(p.Turnover.Arrivals)
	if p.Speeds != nil && p.Turnover.Departures > 0 {
		return bytes + random.PoissonRatesFootprint(p.Turnover.Departures, p.Speeds)
	}
	return bytes + random.PoissonTableFootprint(p.Turnover.Departures)
}

// inRuns returns the phase that takes all nodes through work, with routines that can take each run.
func (k *Kernel) inRuns(work func(room *turnoverRoom, set *simd.Set, first, end int)) state.Phase {
	set := cmp.Or(k.menu.set, simd.Twins)
	return state.InTasks(k.process.Graph.Nodes(), turnoverSpan, func(worker, first, end int) {
		room, vectors := &k.turnover.rooms[worker], end-end%simd.Width
		for ; first < vectors; first += turnoverRun {
			work(room, set, first, min(first+turnoverRun, vectors))
		}
		if vectors < end {
			work(room, simd.Twins, vectors, end)
		}
	})
}

// turnOver follows a round's flows. A narrow form has room for it, by reach.
func (k *Kernel) turnOver(round int) {
	t := k.turnover
	if t.leader == nil {
		t.counter.SetRound(round)
	}
	clear(t.spans)
	state.Run(k.pool, t.turning)
	t.arrived, t.departed = 0, 0
	for _, span := range t.spans {
		t.arrived, t.departed = t.arrived+span.arrived, t.departed+span.departed
	}
	if t.leader != nil {
		t.arrived, t.departed = t.leader.Turnover()
	}
	total, centre := k.target.Total+(t.arrived-t.departed), k.target.Centre
	if k.target.Shares != nil && k.menu.set != nil {
		k.target.Total = total
		state.Run(k.pool, t.sharing)
	} else {
		k.target.Set(&k.process, total)
	}
	if t.shift = k.target.Centre - centre; k.form.Narrow && t.shift != 0 {
		state.Run(k.pool, t.recentring)
	}
	k.remeasure()
}

func (k *Kernel) turn(room *turnoverRoom, set *simd.Set, first, end int) {
	t, loads := k.turnover, room.loads[:end-first]
	gained, sums := t.gained[first:end], &t.spans[first/turnoverSpan]
	switch k.current.Loads(first, loads); {
	case t.leader != nil:
		set.Floats.Combine(loads, loads, gained, 1)
	case k.menu.set == nil:
		for i, load := range loads {
			arrived, departed := t.counter.Draw(first+i, load)
			sums.arrived, sums.departed = sums.arrived+arrived, sums.departed+departed
			loads[i], gained[i] = load+arrived-departed, arrived-departed
		}
	default:
		k.turnInLanes(room, set, first, end, sums)
	}
	if k.current.SetLoads(first, loads); k.guide != nil {
		k.guide.Loads(first, loads)
		set.Floats.Combine(loads, loads, gained, 1)
		k.guide.SetLoads(first, loads)
	}
}

// turnInLanes adds whole tokens in any order, and the parts of an idealized run in that of the nodes.
func (k *Kernel) turnInLanes(room *turnoverRoom, set *simd.Set, first, end int, sums *turnoverSums) {
	t, count := k.turnover, end-first
	t.counter.arrivals(set, room.arrivals[:count], room.words[:count], first)
	t.counter.departures(set, room.departures[:count], room.wholes[:], room.words[:count], first)
	room.sums = simd.Turned{}
	set.Turnover.Turn(room.loads[:count], t.gained[first:], room.departed[:], room.arrivals[:], room.departures[:], &room.sums)
	departed := sums.departed
	if k.process.Rounding == state.Idealized && t.counter.Departures > 0 {
		for _, tokens := range room.departed[:count] {
			departed += tokens
		}
	} else {
		departed += simd.Fold(&room.sums.Departed)
	}
	sums.arrived, sums.departed = sums.arrived+simd.Fold(&room.sums.Arrived), departed
}

// share is Target.Set for unequal speeds.
func (k *Kernel) share(_ *turnoverRoom, set *simd.Set, first, end int) {
	set.Turnover.Share(k.target.Shares[first:end], k.process.Speeds[first:], k.target.Total, k.target.AllSpeeds)
}

// recentre puts back the loads that have moved with the centre, as narrow ones count from it.
func (k *Kernel) recentre(room *turnoverRoom, set *simd.Set, first, end int) {
	loads := room.loads[:end-first]
	k.current.Loads(first, loads)
	set.Floats.Combine(loads, loads, ones, -k.turnover.shift)
	k.current.SetLoads(first, loads)
}

// Turnover returns the tokens that came and went in the round just run.
func (k *Kernel) Turnover() (arrived, departed float64) {
	if k.turnover == nil {
		return 0, 0
	}
	return k.turnover.arrived, k.turnover.departed
}

// PreviewTurnover returns what would come to a node, and go, if a round's flows left it with load.
func (k *Kernel) PreviewTurnover(node, round int, load float64) (arrived, departed float64) {
	if k.turnover == nil {
		return 0, 0
	}
	counter := *k.turnover.counter.Counter
	counter.SetRound(round)
	return counter.Draw(node, load)
}

// gains returns what each node gained after the last round's flows. That is part of the
// state, as no transient load could be told without it. It is nil for a twin or without turnover.
func (k *Kernel) gains() []float64 {
	if k.turnover == nil || k.turnover.leader != nil {
		return nil
	}
	return k.turnover.gained
}
