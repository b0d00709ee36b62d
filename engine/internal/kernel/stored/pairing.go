package stored

import (
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// pairingTables is what a layout needs for failures and for the schemes that are not diffusion. Each array is made when first needed.
type pairingTables struct {
	offsets []int32  // per arc, from its node's number to the neighbour's
	colours []uint32 // per arc; a loop's is never read
	choices []int32  // per place, the one that it would pair with in the planned round, or −1

	cuts    state.Cuts
	cutArcs []uint32 // where those are stored, in ascending order
}

// pairingBuffers is a worker's scratch space for the same.
type pairingBuffers struct {
	// These are per arc, with padding for a whole vector.
	nodes, idle, zeros []int32
	words              []uint32
	// These are per node.
	partners                       []int32
	there, divisors, flow, heights []float64
}

// isPlainDiffusion reports whether each edge is scheduled as in plain diffusion.
func isPlainDiffusion(p *state.Process) bool { return p.Diffuses() && !p.EdgesGoDown() }

func needsOffsets(p *state.Process) bool {
	return p.EdgesGoDown() || p.Scheme == state.Matching || p.MovesSurplus()
}

// pairingFootprint estimates what this file adds to a state.
func pairingFootprint(p *state.Process, nodes, arcs, largestPatch int64, threads int) int64 {
	if isPlainDiffusion(p) {
		return 0
	}
	perArc := 4 * int64(state.Count(needsOffsets(p))+state.Count(p.Scheme == state.Exchange))
	return perArc*arcs + 4*nodes*int64(state.Count(p.Pairs())) + int64(threads)*(16*largestPatch+36*patchArcs)
}

// preparePairing comes before a round that is not plain diffusion.
func (s *sender) preparePairing() {
	l, r := s.places, &s.rule
	for _, w := range s.workers {
		if arcs, nodes := len(w.Extra)+simd.Width, patchArcs+1; w.nodes == nil {
			w.pairingBuffers = pairingBuffers{
				make([]int32, arcs), make([]int32, arcs), make([]int32, arcs), make([]uint32, arcs), make([]int32, nodes),
				make([]float64, nodes), make([]float64, nodes), make([]float64, nodes), make([]float64, nodes),
			}
		}
	}
	if l.offsets == nil && needsOffsets(&r.Process) {
		l.offsets = state.HugeArray[int32](len(l.back) + 2*simd.Width)
		s.eachArc(func(arc uint32, node, _, neighbour int32) { l.offsets[arc] = neighbour - node })
	}
	if l.colours == nil && r.Scheme == state.Exchange {
		l.colours = state.HugeArray[uint32](len(l.back))
		s.eachArc(func(arc uint32, node, slot, neighbour int32) {
			l.colours[arc] = uint32(r.Colours.Of(int(node), int(slot), int(neighbour)))
		})
	}
	if !l.cuts.Same(r.Cuts) {
		l.locateCuts(r.Cuts)
	}
	if r.Pairs() {
		if l.choices == nil {
			l.choices = state.HugeArray[int32](len(l.place))
		}
		state.Run(s.pool, s.choosing)
	}
}

func (l *layout) locateCuts(cuts state.Cuts) {
	l.cuts, l.cutArcs = cuts, l.cutArcs[:0]
	for len(cuts) > 0 {
		node := cuts[0].Node
		own, place := cuts.From(int(node), int(node)+1), l.place[node]
		for slot := range int(l.degree[place]) {
			if arc := l.arc(place, slot); own.Has(node, l.number[l.neighbour[arc]]) {
				l.cutArcs = append(l.cutArcs, arc)
			}
		}
		cuts = cuts[len(own):]
	}
	slices.Sort(l.cutArcs)
}

// markCut marks the arcs of a patch as idle that are cut.
func (l *layout) markCut(p *simd.Patch, idle []int32) {
	first, _ := slices.BinarySearch(l.cutArcs, uint32(p.Arc))
	for _, arc := range l.cutArcs[first:] {
		if int(arc) >= p.Arc+len(p.Back) {
			break
		}
		idle[int(arc)-p.Arc] = 1
	}
}

// eachArc visits all but the loops.
func (s *sender) eachArc(visit func(arc uint32, node, slot, neighbour int32)) {
	l := s.places
	state.Run(s.pool, state.InTasks(len(l.number), window, func(_, first, end int) {
		for place := int32(first); place < int32(end); place++ {
			for slot := range l.degree[place] {
				arc := l.arc(place, int(slot))
				visit(arc, l.number[place], slot, l.number[l.neighbour[arc]])
			}
		}
	}))
}

// drawWords returns a word for each arc.
func (s *sender) drawWords(w *worker, p *simd.Patch, key *simd.EdgeKey) []uint32 {
	nodes := w.nodes
	for k := 0; k < len(p.Number); k += p.Width {
		for range p.Rows {
			if p.Width == simd.Slice {
				slice := [simd.Slice]int32(p.Number[k:])
				*(*[simd.Slice]int32)(nodes) = slice
			} else {
				nodes[0] = p.Number[k]
			}
			nodes = nodes[p.Width:]
		}
	}
	s.setFor(p).Idle.EdgeWords(w.words[:len(p.Back)], w.nodes, s.places.offsets[p.Arc:], 0, key)
	return w.words
}

// choose lets each node name the neighbour that it would pair with. Under exchange,
// the edge to take is the only one whose colour XOR the round's is below 1.
func (s *sender) choose(worker int, p *simd.Patch) {
	l, r := s.places, &s.rule
	switch choices := l.choices[p.Place:]; r.Scheme {
	case state.Exchange:
		s.opsFor(p).Choose(p, choices, l.colours[p.Arc:], uint32(r.Colour), 1)
	case state.Matching:
		s.opsFor(p).Choose(p, choices, s.drawWords(s.workers[worker], p, &r.MatchingKey), 0, 1<<32)
	}
}

// reschedule leaves the worker with the rule's Ŷ. Under diffusion it holds that already,
// but for failures and cuts. It returns the idle arcs, or nil.
func (s *sender) reschedule(w *worker, p *simd.Patch, heights, load []float64) []int32 {
	if s.plainDiffusion || p.Rows == 0 {
		return nil
	}
	r, set, wanted, before := &s.rule, s.setFor(p), w.Whole[:len(p.Back)], simd.NoneIdle
	if r.Pairs() {
		if s.pair(w, p, heights); !r.EdgesGoDown() {
			return w.idle
		}
		before = w.idle
	} else if r.MovesSurplus() {
		s.scheduleSurplus(w, p, load)
	}
	if r.FailBelow > 0 {
		s.drawWords(w, p, &r.FailureKey)
	}
	set.Idle.MarkFailed(w.idle[:len(wanted)], before, w.words, s.places.offsets[p.Arc:], uint32(r.FailBelow))
	s.places.markCut(p, w.idle)
	set.Idle.Zero(wanted, wanted, w.idle)
	return w.idle
}

// pair schedules node by node, as each has one partner at most. One that has none is its own.
func (s *sender) pair(w *worker, p *simd.Patch, heights []float64) {
	choices, speed, count := s.places.choices, s.places.speed, len(p.Number)
	partners, there, divisors := w.partners[:count], w.there[:count], simd.EqualPairs
	for k, far := range choices[p.Place:][:count] {
		place := int32(p.Place + k)
		far += (place + 1) & (far >> 31)
		far = place + (far-place)&-int32(state.Count(choices[far] == place))
		partners[k], there[k] = far, heights[far]
	}
	if speed != nil {
		divisors = w.divisors
		for k, far := range partners {
			divisors[k] = 1/speed[p.Place+k] + 1/speed[far]
		}
	}
	s.setFor(p).ScheduleFor(&s.rule)(w.flow[:count], heights[p.Place:], there, divisors, &s.rule.Coefficients)
	s.opsFor(p).Pair(p, w.Whole, w.idle, w.flow, partners)
}

// scheduleSurplus schedules diffusion from each node's surplus, with every arc leading to a place that has nothing.
func (s *sender) scheduleSurplus(w *worker, p *simd.Patch, load []float64) {
	surplus := w.surplus()
	for k, node := range p.Number {
		surplus[k] = s.target.Surplus(int(node), load[k])
	}
	w.surplusPatch = *p
	w.surplusPatch.Place, w.surplusPatch.Neighbour = 1, w.zeros[:len(p.Back)]
	// Any array can stand in for the previous flows, because β is 1.
	s.opsFor(p).Float64.Schedule(&w.surplusPatch, w.Whole, w.Extra, w.heights, &s.formula, &w.discarded)
}

// surplus returns what scheduleSurplus has found, by node.
func (r *pairingBuffers) surplus() []float64 { return r.heights[1:] }
