package repartition

import "slices"

// edgeCost is the cost of cutting an edge of weight 1. It leaves room for penalties
// that are a small fraction of that.
const edgeCost = 1 << 12

// A movePenalty is the cost of moving weight away from its old part: cost for every per units.
type movePenalty struct{ cost, per int64 }

func (t movePenalty) on(weight int64) int64 { return scale(weight, t.cost, t.per) }

// A partition assigns the vertices of a level to parts.
type partition struct {
	*level
	*workspace
	part    []int32
	load    []int64 // per part
	count   []int32 // per part: its vertices
	limit   []int64 // per part
	penalty movePenalty
	exact   bool   // the level is the mesh, so no finer one will correct the balance
	border  []bool // true at least for every vertex with a neighbour in another part
}

// A workspace serves one search at a time, for vertices to move between two parts.
type workspace struct {
	search int32 // counts the searches
	info   []vertexInfo
	heaps  [2]heap
	moves  []int32

	// The memory of borders.
	found  []border
	byPart [][]int32
}

// A vertexInfo is what a search knows of a vertex.
type vertexInfo struct {
	gain      int64 // the fall in cost if it changes sides
	search    int32 // the one in which gain holds; its negative once the vertex is taken
	changedIn int32 // the last search that moved it or a neighbour for good
}

func newWorkspace(vertices, parts int) *workspace {
	place := make([]int32, vertices)
	return &workspace{info: make([]vertexInfo, vertices), heaps: [2]heap{{place: place}, {place: place}}, byPart: make([][]int32, parts)}
}

func (w *workspace) begin() {
	w.search++
	w.heaps[0].clear()
	w.heaps[1].clear()
	w.moves = w.moves[:0]
}

// on returns a partition of another level, with the same limits and penalty. A nil
// border stands for all vertices.
func (p *partition) on(l *level, part []int32, border []bool) *partition {
	if border == nil {
		border = slices.Repeat([]bool{true}, l.size())
	}
	q := &partition{
		level: l, workspace: p.workspace, part: part, limit: p.limit, penalty: p.penalty, border: border,
		load: make([]int64, len(p.limit)), count: make([]int32, len(p.limit)), exact: l.size() == len(p.info),
	}
	for v, part := range part {
		q.load[part] += l.weight[v]
		q.count[part]++
	}
	return q
}

func (p *partition) clone() *partition {
	return p.on(p.level, slices.Clone(p.part), slices.Clone(p.border))
}

func (p *partition) overload() int64 { return overload(p.load, p.limit) }

func (p *partition) meanLimit() int64 { return sum(p.limit) / int64(len(p.limit)) }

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
	return gain*edgeCost + p.penaltySaved(v, to), adjacent
}

// penaltySaved returns the fall in penalties if a vertex goes to another part.
func (p *partition) penaltySaved(v, to int32) int64 {
	switch p.home[v] {
	case p.part[v]:
		return -p.penalty.on(p.weight[v])
	case to:
		return p.penalty.on(p.weight[v])
	}
	return 0
}

func (p *partition) cut() (cut int64) {
	for _, b := range p.borders() {
		cut += b.cut
	}
	return cut
}
