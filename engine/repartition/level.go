package repartition

import (
	"math"
	"slices"

	"slosh/graphs"
)

// A level is the mesh, or a graph whose vertices each stand for several of it.
type level struct {
	start  []uint32 // of each vertex's arcs
	arcs   []arc
	weight []int64
	home   []int32 // the old part, or −1
	// stake is the weight that need not move if the vertex stays at home. Where
	// vertices of two homes were merged, it is by how much the heavier one leads.
	stake  []int64
	isMesh bool // no finer level will correct the balance
}

type arc struct{ to, weight int32 }

func (l *level) size() int            { return len(l.weight) }
func (l *level) arcsOf(v int32) []arc { return l.arcs[l.start[v]:l.start[v+1]] }

// level returns the mesh in an order that keeps neighbours close in memory. Its
// vertex v is the mesh's order[v].
func (in *input) level() (l *level, order []int32) {
	n := len(in.Old)
	if numberedAlongRows(in.Mesh) {
		order = upTo(n)
	} else {
		order = in.pieceByPiece()
	}
	l = &level{start: make([]uint32, n+1), arcs: make([]arc, 2*in.Mesh.Edges()), weight: make([]int64, n), home: make([]int32, n), isMesh: true}
	l.stake = l.weight
	place := make([]int32, n)
	for v, original := range order {
		place[original], l.weight[v], l.home[v] = int32(v), in.weights[original], in.indexOf(in.Old[original])
		l.start[v+1] = l.start[v] + uint32(in.Mesh.Degree(int(original)))
	}
	unit, end, buf := in.edgeUnit(), 0, make([]int32, in.Mesh.MaxDegree())
	for original, v := range place {
		arcs := l.arcsOf(v)
		for k, u := range in.Mesh.Neighbors(original, buf) {
			if arcs[k] = (arc{place[u], 1}); in.EdgeWeights != nil {
				arcs[k].weight = int32(math.Ceil(in.EdgeWeights[end+k] / unit))
			}
		}
		end += len(arcs)
	}
	return l, order
}

// pieceByPiece lists the vertices breadth first within each piece of an old part,
// and the pieces breadth first too.
func (in *input) pieceByPiece() []int32 {
	order, listed := make([]int32, 0, len(in.Old)), make([]bool, len(in.Old))
	var seeds []int32
	buf := make([]int32, in.Mesh.MaxDegree())
	for root := range int32(len(in.Old)) {
		seeds = append(seeds[:0], root)
		for next := 0; next < len(seeds); next++ {
			seed, head := seeds[next], len(order)
			if listed[seed] {
				continue
			}
			for listed[seed], order = true, append(order, seed); head < len(order); head++ {
				for _, u := range in.Mesh.Neighbors(int(order[head]), buf) {
					switch {
					case listed[u]:
					case in.Old[u] == in.Old[seed]:
						listed[u], order = true, append(order, u)
					default:
						seeds = append(seeds, u)
					}
				}
			}
		}
	}
	return order
}

// numberedAlongRows reports whether most vertices are next to the following one, as
// in a structured mesh. Merging them in that order gives blocks with straight sides.
func numberedAlongRows(mesh *graphs.Graph) bool {
	inRows, buf := 0, make([]int32, mesh.MaxDegree())
	for v := range mesh.Nodes() {
		if slices.Contains(mesh.Neighbors(v, buf), int32(v+1)) {
			inRows++
		}
	}
	return inRows > mesh.Nodes()/4*3
}

// edgeUnit returns the weight that counts as 1 on an arc. Rounded up to whole
// units, all edges together fit in one arc.
func (p Problem) edgeUnit() float64 {
	const most = 1 << 30
	total, whole := 0.0, true
	for _, weight := range p.EdgeWeights {
		total, whole = total+weight, whole && weight == math.Floor(weight)
	}
	if whole && total <= most {
		return 1
	}
	return max(total/most, 1e-300)
}

// membersOf lists the vertices of each part, in order.
func membersOf(part []int32, parts int) [][]int32 {
	sizes, members, all := make([]int, parts), make([][]int32, parts), make([]int32, len(part))
	for _, p := range part {
		sizes[p]++
	}
	for p, size := range sizes {
		members[p], all = all[:0:size], all[size:]
	}
	for v, p := range part {
		members[p] = append(members[p], int32(v))
	}
	return members
}

// subgraph returns the level of some vertices, which are all those of one part.
func (l *level) subgraph(vertices, part []int32) *level {
	sub, place := &level{start: make([]uint32, 1, len(vertices)+1)}, make([]int32, l.size())
	for k, v := range vertices {
		place[v] = int32(k)
	}
	for _, v := range vertices {
		for _, a := range l.arcsOf(v) {
			if part[a.to] == part[v] {
				sub.arcs = append(sub.arcs, arc{place[a.to], a.weight})
			}
		}
		sub.start = append(sub.start, uint32(len(sub.arcs)))
		sub.weight, sub.home, sub.stake = append(sub.weight, l.weight[v]), append(sub.home, l.home[v]), append(sub.stake, l.stake[v])
	}
	return sub
}
