package stored

import (
	"math"
	"slices"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/linalg"
	"slosh/graphs"
)

const (
	// window is how far a node may move to join others of its degree.
	window = 1024
	// patchArcs keeps a patch's outflows in the first-level cache, unless one slice has more.
	patchArcs = 768
	// maxRows bounds a slice, and with it each worker's buffers.
	maxRows = 1 << 14
	// taskArcs makes a task long enough to hide its overhead.
	taskArcs = 4096
)

// layout says where a graph's nodes and arcs are stored.
type layout struct {
	width int     // of a full slice
	place []int32 // per node

	// These are per place.
	number, degree []int32
	firstArc       []uint32
	stride         []uint8   // between a node's arcs
	speed          []float64 // nil when equal

	neighbour []int32 // per arc, as in a patch
	back      []uint32
	divisors  []int32 // nil if α is the same everywhere; written only for the patches in which it varies

	patches []simd.Patch
	tasks   []int // task t has the patches from tasks[t] up to tasks[t+1]
	largest int   // the most arcs in a patch

	pairingTables
}

func newLayout(setup simd.Setup) *layout {
	p, g, nodes, workers := setup.Process, setup.Graph, setup.Graph.Nodes(), setup.Pool
	l := &layout{
		width: setup.Set.Stored.Width,
		place: make([]int32, nodes), number: NearbyOrder(g), degree: make([]int32, nodes),
		firstArc: make([]uint32, nodes), stride: make([]uint8, nodes),
	}
	state.Run(workers, state.InTasks(nodes, window, func(_, first, end int) { l.sortByDegree(g, first, end) }))
	arcs := l.cutPatches()
	l.neighbour, l.back = state.HugeArray[int32](arcs), state.HugeArray[uint32](arcs)
	state.Run(workers, l.byPatch(func(_ int, patch *simd.Patch) { l.fillWithLoops(patch) }))
	l.link(g)
	if p.Alphas != nil {
		divisors := state.HugeArray[float64](arcs)
		state.Run(workers, l.byPatch(func(_ int, patch *simd.Patch) { invertAlphas(p, patch, divisors) }))
	} else {
		if p.Alpha == 0 && g.MinDegree() != g.MaxDegree() {
			l.divisors = make([]int32, arcs)
		}
		state.Run(workers, l.byPatch(func(_ int, patch *simd.Patch) { l.findDivisors(p, patch) }))
	}
	if p.Speeds != nil {
		l.speed = make([]float64, nodes)
		for place, node := range l.number {
			l.speed[place] = p.Speeds[node]
		}
	}
	return l
}

// NearbyOrder returns the nodes in an order that keeps neighbours close.
func NearbyOrder(g *graphs.Graph) []int32 {
	if linalg.MayGainFromRenumbering(g) {
		hubDegree := 16 * (2*g.Edges()/g.Nodes() + 1)
		order, _ := linalg.BreadthFirstOrder(g, hubDegree)
		return order
	}
	return state.Sequence(g.Nodes())
}

// sortByDegree assigns the places of one window, the highest degree first.
func (l *layout) sortByDegree(g *graphs.Graph, first, end int) {
	var keys [window]int64
	var before [window]int32
	for k := range copy(before[:], l.number[first:end]) {
		keys[k] = -int64(g.Degree(int(before[k])))<<32 | int64(k)
	}
	slices.Sort(keys[:end-first])
	for k, key := range keys[:end-first] {
		node := before[uint32(key)]
		l.number[first+k], l.degree[first+k], l.place[node] = node, int32(-(key >> 32)), int32(first+k)
	}
}

// cutPatches groups the places into slices, patches and tasks, and returns the number of arcs.
func (l *layout) cutPatches() (arcs int) {
	taskEnd := 0
	for place := 0; place < len(l.number); {
		patch := simd.Patch{Place: place, Arc: arcs}
		patch.Width, patch.Rows = l.sliceAt(place)
		for size := patch.Width * patch.Rows; ; {
			for column := range patch.Width {
				l.firstArc[place+column], l.stride[place+column] = uint32(arcs+column), uint8(patch.Width)
			}
			place, arcs = place+patch.Width, arcs+size
			if place == len(l.number) || arcs+size > patch.Arc+patchArcs {
				break
			}
			if width, rows := l.sliceAt(place); width != patch.Width || rows != patch.Rows {
				break
			}
		}
		if patch.Arc >= taskEnd {
			l.tasks, taskEnd = append(l.tasks, len(l.patches)), patch.Arc+taskArcs
		}
		patch.Number, patch.Degree = l.number[patch.Place:place], l.degree[patch.Place:place]
		l.patches, l.largest = append(l.patches, patch), max(l.largest, arcs-patch.Arc)
	}
	l.tasks = append(l.tasks, len(l.patches))
	return arcs
}

// sliceAt returns the shape of the slice that starts at a place. A node gets a slice of
// its own if it is left over in its window, or if its slice would be mostly padding.
func (l *layout) sliceAt(place int) (width, rows int) {
	rows = int(l.degree[place])
	if place%window+l.width > window || place+l.width > len(l.degree) || rows == 0 || rows > maxRows {
		return 1, rows
	}
	used := 0
	for _, degree := range l.degree[place : place+l.width] {
		used += int(degree)
	}
	if rows*l.width >= 2*used {
		return 1, rows
	}
	return l.width, rows
}

func (l *layout) fillWithLoops(p *simd.Patch) {
	end := p.Arc + len(p.Number)*p.Rows
	p.Neighbour, p.Back = l.neighbour[p.Arc:end], l.back[p.Arc:end]
	for k := range p.Number {
		for a, end := p.ArcsOf(k); a < end; a += p.Width {
			p.Neighbour[a], p.Back[a] = int32(p.Place+k), uint32(p.Arc+a)
		}
	}
}

// link puts each edge in the place of two loops.
func (l *layout) link(g *graphs.Graph) {
	reverse, buffer := state.NewReverseSlots(g), make([]int32, g.MaxDegree())
	for low, here := range l.place {
		for slot, high := range g.Neighbors(low, buffer) {
			if int(high) > low {
				there := l.place[high]
				ours, theirs := l.arc(here, slot), l.arc(there, reverse.Next(low, high))
				l.neighbour[ours], l.back[ours] = there, theirs
				l.neighbour[theirs], l.back[theirs] = here, ours
			}
		}
	}
}

func (l *layout) arc(place int32, slot int) uint32 {
	return l.firstArc[place] + uint32(slot)*uint32(l.stride[place])
}

// findDivisors stores 1/α per arc only where it varies within the patch.
func (l *layout) findDivisors(process *state.Process, p *simd.Patch) {
	if p.Divisor = process.EdgeDivisor(process.Graph.MaxDegree()); l.divisors == nil {
		return
	}
	each := func(visit func(arc int, divisor int32)) {
		for k, degree := range p.Degree {
			a, _ := p.ArcsOf(k)
			for range degree {
				visit(a, max(degree, l.degree[p.Neighbour[a]])+1)
				a += p.Width
			}
		}
	}
	lowest, highest := int32(math.MaxInt32), int32(1)
	each(func(_ int, divisor int32) { lowest, highest = min(lowest, divisor), max(highest, divisor) })
	if p.Divisor = float64(highest); lowest < highest {
		p.Divisors = l.divisors[p.Arc:][:len(p.Neighbour)]
		for a := range p.Divisors {
			p.Divisors[a] = highest // for the loops
		}
		each(func(arc int, divisor int32) { p.Divisors[arc] = divisor })
	}
}

// invertAlphas stores 1/α per arc in the patch's part of divisors, for a process with an α for each edge.
func invertAlphas(process *state.Process, p *simd.Patch, divisors []float64) {
	p.Divisor, p.FloatDivisors = process.EdgeDivisor(0), divisors[p.Arc:][:len(p.Neighbour)]
	for a := range p.FloatDivisors {
		p.FloatDivisors[a] = p.Divisor // for the loops
	}
	for k, node := range p.Number {
		first, _ := p.ArcsOf(k)
		for slot, alpha := range process.Alphas.Of(int(node)) {
			p.FloatDivisors[first+slot*p.Width] = 1 / alpha
		}
	}
}

// byPatch returns the phase that takes each patch through work.
func (l *layout) byPatch(work func(worker int, p *simd.Patch)) state.Phase {
	return state.Phase{Tasks: len(l.tasks) - 1, Job: func(worker, task int) {
		for p := l.tasks[task]; p < l.tasks[task+1]; p++ {
			work(worker, &l.patches[p])
		}
	}}
}
