package evaluator

import (
	"maps"
	"math/bits"
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/kernel/stored"
	"slosh/graphs"
)

const (
	// blockArcs keeps the registers in use within the first-level cache.
	blockArcs = 512
	// hubDegree is where a block of simd.Width nodes would take too much memory.
	hubDegree = 4096
	// taskArcs makes a task long enough to hide its overhead.
	taskArcs = 4096
	// farthestReach keeps what is prefetched within the second-level cache until it is used.
	farthestReach = 1 << 15
	// A block copies runs in place of single entries if they are this few, and this long on average.
	mostRuns, shortestRuns = 64, 16
)

// block is some nodes of one degree. An arc is an edge seen from one end, and the block's arcs
// lie in one row for each neighbour slot. So a sum over each node's edges adds whole rows, and
// a node's value repeats from row to row, which a mask can do since the width is a power of two.
type block struct {
	place, arc    int // of its first node and arc
	width, degree int
	// These lead from each arc to the place of its far end, and to the opposite arc.
	neighbours, opposites links
	reach                 int // the arc from which to prefetch as many, for the opposites of later blocks
}

// vectorized reports whether the block's rows fill whole vectors.
func (b *block) vectorized() bool { return b.width >= simd.Width }

// links are indices into an array, as runs where that is shorter, as on a lattice.
type links struct {
	indices []uint32
	runs    []simd.Run
}

func newLinks(indices []uint32) links {
	var runs []simd.Run
	for k, index := range indices {
		if k == 0 || index != indices[k-1]+1 {
			if len(runs) == min(mostRuns, len(indices)/shortestRuns) {
				return links{indices: indices}
			}
			runs = append(runs, simd.Run{First: index})
		}
		runs[len(runs)-1].Count++
	}
	return links{runs: runs}
}

func (l *links) at(k int) int {
	for _, run := range l.runs {
		if k < int(run.Count) {
			return int(run.First) + k
		}
		k -= int(run.Count)
	}
	return int(l.indices[k])
}

// gather may write up to simd.Width entries beyond dst.
func (l *links) gather(ops *simd.RuleOps, dst, array []float64) {
	if l.runs != nil {
		ops.GatherRuns(dst, array, l.runs)
	} else {
		ops.Gather(dst, array, l.indices)
	}
}

// layout says where a graph's nodes and arcs are stored.
type layout struct {
	place, blockOf []int32 // per node
	number         []int32 // per place, the node
	arcs           int

	blocks []block
	tasks  []int // task t has the blocks from tasks[t] up to tasks[t+1]
}

// fullWidth returns how many nodes of a degree fill a block.
func fullWidth(degree int) int {
	if degree > hubDegree {
		return 1
	}
	return max(1<<bits.Len(uint(blockArcs/max(degree, 1)))>>1, simd.Width)
}

// largestBlock bounds the nodes and the arcs of any block.
func largestBlock(g *graphs.Graph) int {
	return max(blockArcs, g.MaxDegree(), min(simd.Width*min(g.MaxDegree(), hubDegree), 2*g.Edges()))
}

func newLayout(g *graphs.Graph) *layout {
	l := &layout{place: make([]int32, g.Nodes()), blockOf: make([]int32, g.Nodes()), number: make([]int32, 0, g.Nodes())}
	waiting := map[int][]int32{} // by degree, the nodes that fill no block yet
	for _, node := range stored.NearbyOrder(g) {
		degree := g.Degree(int(node))
		nodes := append(waiting[degree], node)
		if len(nodes) == fullWidth(degree) && len(nodes) >= simd.Width {
			l.addBlock(nodes, degree)
			nodes = nodes[:0]
		}
		waiting[degree] = nodes
	}
	// The widest of the rest come first, so that every vector stays aligned.
	degrees := slices.Sorted(maps.Keys(waiting))
	for width := blockArcs; width > 0; width /= 2 {
		for _, degree := range degrees {
			for width <= min(len(waiting[degree]), fullWidth(degree)) {
				l.addBlock(waiting[degree][:width], degree)
				waiting[degree] = waiting[degree][width:]
			}
		}
	}
	l.tasks = append(l.tasks, len(l.blocks))
	l.link(g)
	return l
}

func (l *layout) addBlock(nodes []int32, degree int) {
	if len(l.tasks) == 0 || l.arcs >= l.blocks[l.tasks[len(l.tasks)-1]].arc+taskArcs {
		l.tasks = append(l.tasks, len(l.blocks))
	}
	for k, node := range nodes {
		l.place[node], l.blockOf[node] = int32(len(l.number)+k), int32(len(l.blocks))
	}
	l.blocks = append(l.blocks, block{place: len(l.number), arc: l.arcs, width: len(nodes), degree: degree})
	l.number, l.arcs = append(l.number, nodes...), l.arcs+len(nodes)*degree
}

// locate returns a node's block, and its column there.
func (l *layout) locate(node int) (b *block, column int) {
	b = &l.blocks[l.blockOf[node]]
	return b, int(l.place[node]) - b.place
}

func (l *layout) link(g *graphs.Graph) {
	neighbours, opposites := make([]uint32, l.arcs), make([]uint32, l.arcs)
	arc := func(node, slot int) uint32 {
		b, column := l.locate(node)
		return uint32(b.arc + slot*b.width + column)
	}
	reverse, buffer := state.NewReverseSlots(g), make([]int32, g.MaxDegree())
	for low := range g.Nodes() {
		for slot, high := range g.Neighbors(low, buffer) {
			if int(high) > low {
				ours, theirs := arc(low, slot), arc(int(high), reverse.Next(low, high))
				neighbours[ours], opposites[ours] = uint32(l.place[high]), theirs
				neighbours[theirs], opposites[theirs] = uint32(l.place[low]), ours
			}
		}
	}
	for k := range l.blocks {
		b := &l.blocks[k]
		end := b.arc + b.width*b.degree
		b.neighbours, b.opposites = newLinks(neighbours[b.arc:end]), newLinks(opposites[b.arc:end])
		// Neighbours lie about the same distance ahead of each block: a row of a lattice, or a level of the search.
		farthest := b.arc
		for _, opposite := range opposites[b.arc:end] {
			if int(opposite) < b.arc+farthestReach {
				farthest = max(farthest, int(opposite))
			}
		}
		b.reach = min(b.arc+((farthest-b.arc)/blockArcs+blocksAhead)*blockArcs, l.arcs)
	}
}

// byBlock returns the phase that takes each block through work.
func (l *layout) byBlock(work func(worker int, b *block)) state.Phase {
	return state.Phase{Tasks: len(l.tasks) - 1, Job: func(worker, task int) {
		for b := l.tasks[task]; b < l.tasks[task+1]; b++ {
			work(worker, &l.blocks[b])
		}
	}}
}
