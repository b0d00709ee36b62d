package kernel

// The phases of anygraph_round.go on vector units. Each leaves what does not
// fill a vector to its plain twin.

// whole returns where the last full vector from first ends.
func (a *anyGraph) whole(first, end int) int { return end - (end-first)%a.vectors.Lanes }

// scheduleVectors leaves Ŷ in the flows of a run of edges.
func (a *anyGraph) scheduleVectors(w *workspace, first, end int) {
	gaps := w.gaps[:end-first]
	a.vectors.Gaps(gaps, a.ends[first:], a.height, &w.spare)
	degrees := a.degrees
	if degrees != nil {
		degrees = degrees[first:]
	}
	a.vectors.Schedule(a.flow[first:end], gaps, degrees, &a.rule.Coefficients)
}

func (a *anyGraph) idealizeVectors(w *workspace, first, end int) {
	whole := a.whole(first, end)
	if whole > first {
		a.scheduleVectors(w, first, whole)
	}
	a.roundEdges(w, whole, end)
}

func (a *anyGraph) splitVectors(w *workspace, first, end int) {
	whole := a.whole(first, end)
	if whole > first {
		a.scheduleVectors(w, first, whole)
		a.vectors.Split(a.flow[first:whole], a.part[first:])
	}
	a.splitEdges(w, whole, end)
}

// eachSlice sends the slices within a run of nodes to vector, and all other nodes to plain.
func (a *anyGraph) eachSlice(w *workspace, first, end int, vector func(w *workspace, first int, arcs []arc), plain sweep) {
	count := a.vectors.Lanes
	for slice := ceilDiv(first, count); (slice+1)*count <= end; slice++ {
		if arcs := a.sliced.arcsOf(slice); len(arcs) > 0 {
			if first < slice*count {
				plain(w, first, slice*count)
			}
			vector(w, slice*count, arcs)
			first = (slice + 1) * count
		}
	}
	plain(w, first, end)
}

func (a *anyGraph) scatterVectors(w *workspace, first, end int) {
	a.eachSlice(w, first, end, a.scatterSlice, a.scatterTokens)
}

func (a *anyGraph) scatterSlice(w *workspace, first int, arcs []arc) {
	count := a.vectors.Lanes
	a.vectors.Scatter(&w.scatter, a.start[first:], arcs, a.part, uint32(first), &a.rule.keys)
	taken, found := &w.positions, 0
	for token := range w.scatter.Tokens {
		for lane, slot := range w.scatter.Slots[token][:count] {
			taken[found] = uint8(int(slot)*count + lane)
			found += int(uint32(^slot) >> 31)
		}
	}
	flow := a.flow
	for _, position := range taken[:found] {
		flow[edgeOf(arcs[position])] += signOf(arcs[position])
	}
}

func (a *anyGraph) moveVectors(w *workspace, first, end int) {
	a.eachSlice(w, first, end, a.moveSlice, a.moveTokens)
}

func (a *anyGraph) moveSlice(w *workspace, first int, arcs []arc) {
	a.vectors.Move(a.load[first:], arcs, a.flow, &w.tally)
}

func (a *anyGraph) measureVectors(w *workspace, first, end int) {
	whole := a.whole(first, end)
	if whole > first {
		a.vectors.Gaps(w.gaps[:whole-first], a.ends[first:], a.height, &w.tally)
	}
	a.measureEdges(w, whole, end)
}
