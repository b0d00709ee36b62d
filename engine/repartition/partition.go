package repartition

import "slices"

// edgeCost is the cost of cutting an edge of weight 1. It leaves room for prices
// that are a small fraction of that.
const edgeCost = 1 << 12

// A price is a cost for every per of weight.
type price struct{ cost, per int64 }

func (c price) of(weight int64) int64 { return scale(weight, c.cost, c.per) }

// A goal is what a partition is to meet, and what it costs beside its cut.
type goal struct {
	bounds
	moving price // of weight that is away from home
	// overloading is the price of weight beyond a bound. It stands for the moves
	// that will have to correct it.
	overloading price
	islandCost  int64
	speeds      []float64
}

// A partition assigns the vertices of a level to parts.
type partition struct {
	*level
	*workspace
	goal
	part   []int32
	load   []int64 // per part
	count  []int32 // per part: its vertices
	border []bool  // true at least for every vertex with a neighbour in another part
	// noSplits forbids moves that may cut a part in two.
	noSplits bool
}

// A workspace serves one search at a time, for vertices to move between two parts.
type workspace struct {
	search int32 // counts the searches
	info   []vertexInfo
	heaps  [2]heap
	moves  []int32
	random uint64

	// Memory for borders, contract and splits.
	found     []border
	byPart    [][]int32
	spareArcs []arc
	visited   []bool
	queue     []int32
}

// A vertexInfo is what a search knows of a vertex.
type vertexInfo struct {
	gain      int64 // the fall in cost if it changes sides
	search    int32 // the one in which gain holds; its negative once the vertex is taken
	changedIn int32 // the last search that moved it or a neighbour for good
}

func newWorkspace(mesh *level, parts int) *workspace {
	place := make([]int32, mesh.size())
	return &workspace{
		info: make([]vertexInfo, mesh.size()), heaps: [2]heap{{place: place}, {place: place}},
		byPart: make([][]int32, max(2, parts)), spareArcs: make([]arc, len(mesh.arcs)), visited: make([]bool, mesh.size()),
	}
}

func (w *workspace) begin() {
	w.search++
	w.heaps[0].clear()
	w.heaps[1].clear()
	w.moves = w.moves[:0]
}

// pick returns the next of a fixed sequence of pseudo-random numbers below n.
func (w *workspace) pick(n int) int {
	w.random = w.random*6364136223846793005 + 1442695040888963407
	return int((w.random >> 32) * uint64(n) >> 32)
}

func (w *workspace) newPartition(l *level, g goal, part []int32) *partition {
	p := &partition{level: l, workspace: w, goal: g, part: part, border: slices.Repeat([]bool{true}, l.size())}
	p.recount()
	return p
}

// on returns a partition of another level, with the same goal.
func (p *partition) on(l *level, part []int32) *partition { return p.newPartition(l, p.goal, part) }

func (p *partition) clone() *partition {
	q := *p
	q.part, q.load, q.count, q.border = slices.Clone(p.part), slices.Clone(p.load), slices.Clone(p.count), slices.Clone(p.border)
	return &q
}

// recount must follow changes to p.part that were not made by assign.
func (p *partition) recount() {
	p.load, p.count = make([]int64, len(p.limit)), make([]int32, len(p.limit))
	for v, part := range p.part {
		p.load[part] += p.weight[v]
		p.count[part]++
	}
}

func (p *partition) overload() int64 { return overload(p.load, p.limit) }

// violation returns all the weight by which the parts are outside their bounds.
func (p *partition) violation() int64 { return p.overload() + overload(p.least, p.load) }

// shortfall returns the weight that the parts lack, plus 1 for each empty part.
func (p *partition) shortfall() int64 { return overload(p.least, p.load) + p.emptyParts() }

func (p *partition) emptyParts() (empty int64) {
	for _, count := range p.count {
		empty += int64(1 - min(1, count))
	}
	return empty
}

func (p *partition) headroom(part int32) int64 { return p.limit[part] - p.load[part] }

// assign changes a vertex's part. Unless it is taken back, markChanged must follow.
func (p *partition) assign(v, to int32) {
	from := p.part[v]
	p.part[v] = to
	p.load[from] -= p.weight[v]
	p.load[to] += p.weight[v]
	p.count[from]--
	p.count[to]++
}

// markChanged notes that the border has changed around a vertex.
func (p *partition) markChanged(v int32) {
	p.border[v], p.info[v].changedIn = true, p.search
	for _, a := range p.arcsOf(v) {
		p.border[a.to], p.info[a.to].changedIn = true, p.search
	}
}

func (p *partition) move(v, to int32) {
	p.assign(v, to)
	p.markChanged(v)
}

// gain returns the fall in cost if a vertex goes to another part, and whether it
// has a neighbour there.
func (p *partition) gain(v, to int32) (gain int64, adjacent bool) {
	from := p.part[v]
	for _, a := range p.arcsOf(v) {
		switch p.part[a.to] {
		case from:
			gain -= int64(a.weight)
		case to:
			gain, adjacent = gain+int64(a.weight), true
		}
	}
	return gain*edgeCost + p.movingSaved(v, to), adjacent
}

// nowhere is a part for asking gain how loosely a vertex is held.
const nowhere = -2

// movingSaved returns the fall in the cost of moving if a vertex goes to another part.
func (p *partition) movingSaved(v, to int32) int64 {
	switch p.home[v] {
	case p.part[v]:
		return -p.moving.of(p.stake[v])
	case to:
		return p.moving.of(p.stake[v])
	}
	return 0
}

// cutAndMoved returns the weight of the edges between parts, and the weight that
// has left a home where it could have stayed.
func (p *partition) cutAndMoved() (cut, moved int64) {
	for v, part := range p.part {
		if p.home[v] != part && p.home[v] >= 0 {
			moved += p.stake[v]
		}
		if !p.border[v] {
			continue
		}
		for _, a := range p.arcsOf(int32(v)) {
			if p.part[a.to] > part {
				cut += int64(a.weight)
			}
		}
	}
	return cut, moved
}

// cost is what the solver minimizes.
func (p *partition) cost() int64 {
	cut, moved := p.cutAndMoved()
	return cut*edgeCost + p.moving.of(moved)
}
