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

// turnover applies arrivals and departures to any state, after its round and before it is measured.
type turnover struct {
	counts  *turnoverCounts
	leader  *Kernel   // the discrete run whose turnover this idealized one repeats, or nil
	gained  []float64 // per node, in the last round
	spans   []turnoverSums
	buffers []turnoverBuffers // per worker

	arrived, departed float64 // in the last round
	shift             float64 // of the centre

	applying, sharing, recentring state.Phase
}

type turnoverSums struct{ arrived, departed float64 }

type turnoverBuffers struct {
	loads, departed              [turnoverRun]float64
	arrivals, departures, wholes [turnoverRun]int32
	words                        [turnoverRun]uint32
	sums                         simd.TurnoverSums
}

var ones = slices.Repeat([]float64{1}, turnoverRun)

func (k *Kernel) prepareTurnover(leader *Kernel) {
	nodes := k.process.Graph.Nodes()
	t := &turnover{leader: leader, spans: make([]turnoverSums, state.CeilDiv(nodes, turnoverSpan)), buffers: make([]turnoverBuffers, k.pool.Size())}
	if leader == nil {
		t.counts, t.gained = newTurnoverCounts(&k.process), state.HugeArray[float64](nodes)
	} else {
		t.gained = leader.turnover.gained
	}
	t.applying, t.sharing, t.recentring = k.inRuns(k.applyToRun), k.inRuns(k.share), k.inRuns(k.recentre)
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
func (k *Kernel) inRuns(work func(buffer *turnoverBuffers, set *simd.Set, first, end int)) state.Phase {
	set := cmp.Or(k.candidates.set, simd.Scalar)
	return state.InTasks(k.process.Graph.Nodes(), turnoverSpan, func(worker, first, end int) {
		buffer, vectors := &k.turnover.buffers[worker], end-end%simd.Width
		for ; first < vectors; first += turnoverRun {
			work(buffer, set, first, min(first+turnoverRun, vectors))
		}
		if vectors < end {
			work(buffer, simd.Scalar, vectors, end)
		}
	})
}

// applyTurnover follows a round's flows. The width allows for it, through boundsOfRound.
func (k *Kernel) applyTurnover(round int) {
	t := k.turnover
	if t.leader == nil {
		t.counts.SetRound(round)
	}
	clear(t.spans)
	state.Run(k.pool, t.applying)
	t.arrived, t.departed = 0, 0
	for _, span := range t.spans {
		t.arrived, t.departed = t.arrived+span.arrived, t.departed+span.departed
	}
	if t.leader != nil {
		t.arrived, t.departed = t.leader.Turnover()
	}
	total, centre := k.target.Total+(t.arrived-t.departed), k.target.Centre
	if k.target.Shares != nil && k.candidates.set != nil {
		k.target.Total = total
		state.Run(k.pool, t.sharing)
	} else {
		k.target.Set(&k.process, total)
	}
	if t.shift = k.target.Centre - centre; k.variant.Width == state.Int16 && t.shift != 0 {
		state.Run(k.pool, t.recentring)
	}
	k.remeasure()
}

func (k *Kernel) applyToRun(buffer *turnoverBuffers, set *simd.Set, first, end int) {
	t, loads := k.turnover, buffer.loads[:end-first]
	gained, sums := t.gained[first:end], &t.spans[first/turnoverSpan]
	switch k.layers.Run.Loads(first, loads); {
	case t.leader != nil:
		set.Floats.Combine(loads, loads, gained, 1)
	case k.candidates.set == nil:
		for i, load := range loads {
			arrived, departed := t.counts.Draw(first+i, load)
			sums.arrived, sums.departed = sums.arrived+arrived, sums.departed+departed
			loads[i], gained[i] = load+arrived-departed, arrived-departed
		}
	default:
		k.applyVectorized(buffer, set, first, end, sums)
	}
	if k.layers.Run.SetLoads(first, loads); k.layers.Ideal != nil {
		k.layers.Ideal.Loads(first, loads)
		set.Floats.Combine(loads, loads, gained, 1)
		k.layers.Ideal.SetLoads(first, loads)
	}
}

// applyVectorized adds whole tokens in any order, and the parts of an idealized run in that of the nodes.
func (k *Kernel) applyVectorized(buffer *turnoverBuffers, set *simd.Set, first, end int, sums *turnoverSums) {
	t, count := k.turnover, end-first
	t.counts.arrivals(set, buffer.arrivals[:count], buffer.words[:count], first)
	t.counts.departures(set, buffer.departures[:count], buffer.wholes[:], buffer.words[:count], first)
	buffer.sums = simd.TurnoverSums{}
	set.Turnover.Apply(buffer.loads[:count], t.gained[first:], buffer.departed[:], buffer.arrivals[:], buffer.departures[:], &buffer.sums)
	departed := sums.departed
	if k.process.Rounding == state.Idealized && t.counts.Departures > 0 {
		for _, tokens := range buffer.departed[:count] {
			departed += tokens
		}
	} else {
		departed += state.Fold(&buffer.sums.Departed)
	}
	sums.arrived, sums.departed = sums.arrived+state.Fold(&buffer.sums.Arrived), departed
}

// share is Target.Set for unequal speeds.
func (k *Kernel) share(_ *turnoverBuffers, set *simd.Set, first, end int) {
	set.Turnover.Share(k.target.Shares[first:end], k.process.Speeds[first:], k.target.Total, k.target.AllSpeeds)
}

// recentre corrects 16-bit loads, which count from the centre, after that has moved.
func (k *Kernel) recentre(buffer *turnoverBuffers, set *simd.Set, first, end int) {
	loads := buffer.loads[:end-first]
	k.layers.Run.Loads(first, loads)
	set.Floats.Combine(loads, loads, ones, -k.turnover.shift)
	k.layers.Run.SetLoads(first, loads)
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
	counts := *k.turnover.counts.TurnoverSampler
	counts.SetRound(round)
	return counts.Draw(node, load)
}

// gains returns what each node gained after the last round's flows. That is part of the
// state, as no transient load could be told without it. It is nil with a leader or without turnover.
func (k *Kernel) gains() []float64 {
	if k.turnover == nil || k.turnover.leader != nil {
		return nil
	}
	return k.turnover.gained
}
