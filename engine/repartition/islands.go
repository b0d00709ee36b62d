package repartition

import (
	"cmp"
	"slices"
)

// A piece is a connected component of a part. All but a part's heaviest are islands.
type piece struct {
	part     int32
	vertices []int32
	weight   int64
	island   bool
}

// pieces finds the pieces of all parts, and the piece of each vertex.
func (l *level) pieces(part []int32, parts int) (pieces []piece, of []int32) {
	of = slices.Repeat([]int32{-1}, l.size())
	queue, heaviest := make([]int32, 0, l.size()), slices.Repeat([]int{-1}, parts)
	for root := range int32(l.size()) {
		if of[root] >= 0 {
			continue
		}
		first, number, c := len(queue), int32(len(pieces)), piece{part: part[root]}
		of[root], queue = number, append(queue, root)
		for head := first; head < len(queue); head++ {
			c.weight += l.weight[queue[head]]
			for _, a := range l.arcsOf(queue[head]) {
				if part[a.to] == c.part && of[a.to] < 0 {
					of[a.to], queue = number, append(queue, a.to)
				}
			}
		}
		c.vertices = queue[first:]
		if k := heaviest[c.part]; k >= 0 && c.compare(pieces[k]) <= 0 {
			c.island = true
		} else if heaviest[c.part] = len(pieces); k >= 0 {
			pieces[k].island = true
		}
		pieces = append(pieces, c)
	}
	return pieces, of
}

func (c piece) compare(d piece) int {
	return cmp.Or(cmp.Compare(c.weight, d.weight), cmp.Compare(len(c.vertices), len(d.vertices)))
}

// worthKeeping says whether moving an island would cost more than it saves,
// which is about half its outline.
func (p *partition) worthKeeping(island piece) bool {
	var outline, stake int64
	for _, v := range island.vertices {
		if p.home[v] == island.part {
			stake += p.stake[v]
		}
		for _, a := range p.arcsOf(v) {
			if p.part[a.to] != island.part {
				outline += int64(a.weight)
			}
		}
	}
	return p.moving.of(stake) > outline*edgeCost/2+p.islandCost
}

// absorbIslands gives each island that is not to be kept to the neighbouring part
// that it shares most edges with, whatever that does to the balance. It returns
// the number of islands that it moved.
func (p *partition) absorbIslands(keep func(piece) bool) (absorbed int) {
	pieces, of := p.pieces(p.part, len(p.load))
	// An island joins only pieces that will not move any more.
	fixed, queued := make([]bool, len(pieces)), make([]bool, len(pieces))
	var loose, queue []int32
	for k, c := range pieces {
		if fixed[k] = !c.island || keep(c); !fixed[k] {
			loose = append(loose, int32(k))
		}
	}
	eachArc := func(k int32, visit func(to int32, weight int32)) {
		for _, v := range pieces[k].vertices {
			for _, a := range p.arcsOf(v) {
				visit(of[a.to], a.weight)
			}
		}
	}
	enqueue := func(k, _ int32) {
		if !fixed[k] && !queued[k] {
			queued[k], queue = true, append(queue, k)
		}
	}
	shared := make([]int64, len(p.load))
	drain := func() {
		for ; len(queue) > 0; queue = queue[1:] {
			c, best := &pieces[queue[0]], int32(-1)
			eachArc(queue[0], func(k, weight int32) {
				if part := pieces[k].part; fixed[k] {
					if shared[part] += int64(weight); best < 0 || shared[part] > shared[best] {
						best = part
					}
				}
			})
			eachArc(queue[0], func(k, _ int32) { shared[pieces[k].part] = 0 })
			if best >= 0 && best != c.part {
				for _, v := range c.vertices {
					p.move(v, best)
				}
				c.part = best
				absorbed++
			}
			fixed[queue[0]] = true
			eachArc(queue[0], enqueue)
		}
	}
	for _, k := range loose {
		eachArc(k, func(next, _ int32) {
			if fixed[next] {
				enqueue(k, 0)
			}
		})
	}
	drain()
	// In a component of the mesh that has only islands, the heaviest stays.
	loose = slices.DeleteFunc(loose, func(k int32) bool { return fixed[k] })
	slices.SortStableFunc(loose, func(j, k int32) int { return pieces[k].compare(pieces[j]) })
	for _, k := range loose {
		enqueue(k, 0)
		drain()
	}
	return absorbed
}

// connect leaves each part at most one piece in each component of the mesh. It
// returns the number of islands that it moved.
func (p *partition) connect() int {
	_, component := p.pieces(make([]int32, p.size()), 1)
	pieces, _ := p.pieces(p.part, len(p.load))
	heaviest := map[[2]int32]piece{}
	key := func(c piece) [2]int32 { return [2]int32{c.part, component[c.vertices[0]]} }
	for _, c := range pieces {
		if known, seen := heaviest[key(c)]; !seen || c.compare(known) > 0 {
			heaviest[key(c)] = c
		}
	}
	return p.absorbIslands(func(c piece) bool { return heaviest[key(c)].vertices[0] == c.vertices[0] })
}

func (p *partition) mustStay(v int32) bool { return p.noSplits && p.splits(v) }

// splits says whether a vertex's part may fall in two without it. It looks for a
// way between the vertex's neighbours among the nearest few hundred vertices.
func (p *partition) splits(v int32) bool {
	const reach = 256
	var neighbours []int32
	for _, a := range p.arcsOf(v) {
		if p.part[a.to] == p.part[v] {
			neighbours = append(neighbours, a.to)
		}
	}
	if len(neighbours) < 2 || len(neighbours) > reach {
		return len(neighbours) > reach
	}
	queue := append(p.queue[:0], v, neighbours[0])
	p.visited[v], p.visited[neighbours[0]] = true, true
	for head := 1; head < len(queue) && len(queue) < reach && len(neighbours) > 0; head++ {
		arcs := p.arcsOf(queue[head])
		for _, a := range arcs[:min(len(arcs), reach)] {
			if p.part[a.to] == p.part[v] && !p.visited[a.to] {
				p.visited[a.to], queue = true, append(queue, a.to)
			}
		}
		for len(neighbours) > 0 && p.visited[neighbours[0]] {
			neighbours = neighbours[1:]
		}
	}
	for _, u := range queue {
		p.visited[u] = false
	}
	p.queue = queue
	return len(neighbours) > 0
}
