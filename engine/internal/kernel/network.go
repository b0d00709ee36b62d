package kernel

import "slosh/graphs"

// Edges are stored in an order that suits both kinds of sweep. A strip holds the
// edges whose higher ends lie in one range of nodes, by ascending lower end: a
// sweep over the edges keeps that range in cache and streams through the rest.
// Within a strip, a tile holds the edges between two blocks of nodes: a sweep
// over the nodes finds a block's edges in a few dense runs.
const (
	stripBits = 15
	blockBits = 11
)

// network indexes a graph's edges, each once.
type network struct {
	ends    [][2]int32 // per edge, the lower node first
	degrees []int32    // per edge, the larger degree of its ends; nil if α is the same everywhere
	start   []uint32   // node i's arcs are arcs[start[i]:start[i+1]]
	arcs    []arc      // in the order of the graph's neighbours
}

// arc is an edge seen from one end: twice its index, plus 1 at the higher end.
type arc uint32

func (a arc) edge() uint32 { return uint32(a >> 1) }

// sign turns the edge's flow, which runs from the lower end, into this end's outflow.
func (a arc) sign() float64 { return [2]float64{1, -1}[a&1] }

func (n *network) arcsOf(node int) []arc { return n.arcs[n.start[node]:n.start[node+1]] }

func newNetwork(p *Process) *network {
	g := p.Graph
	n := &network{
		ends:  make([][2]int32, g.Edges()),
		start: make([]uint32, g.Nodes()+1),
		arcs:  make([]arc, 2*g.Edges()),
	}
	next, buffer := n.countStrips(g), make([]int32, g.MaxDegree())
	tiles := make([]uint32, g.Nodes()>>blockBits+1)
	for first := 0; first < g.Nodes(); first += 1 << blockBits {
		n.placeBlock(g, first, next, tiles, buffer)
	}
	n.linkHigherEnds(g, buffer)
	if p.Alpha == 0 && g.MinDegree() != g.MaxDegree() {
		n.degrees = make([]int32, len(n.ends))
		for e, ends := range n.ends {
			n.degrees[e] = int32(max(len(n.arcsOf(int(ends[0]))), len(n.arcsOf(int(ends[1])))))
		}
	}
	return n
}

// countStrips fills in start and returns the first edge of each strip.
func (n *network) countStrips(g *graphs.Graph) []uint32 {
	first := make([]uint32, g.Nodes()>>stripBits+2)
	buffer := make([]int32, g.MaxDegree())
	for i := range g.Nodes() {
		neighbours := g.Neighbors(i, buffer)
		n.start[i+1] = n.start[i] + uint32(len(neighbours))
		for _, j := range neighbours {
			if int(j) < i {
				first[i>>stripBits+1]++
			}
		}
	}
	for s := 1; s < len(first); s++ {
		first[s] += first[s-1]
	}
	return first
}

// placeBlock numbers the edges whose lower ends lie in the block from first.
// Next is each strip's next free edge; tiles is all zeros, before and after.
func (n *network) placeBlock(g *graphs.Graph, first int, next, tiles []uint32, buffer []int32) {
	end := min(first+1<<blockBits, g.Nodes())
	var used []int32
	for i := first; i < end; i++ {
		for _, j := range g.Neighbors(i, buffer) {
			if int(j) > i {
				if tiles[j>>blockBits]++; tiles[j>>blockBits] == 1 {
					used = append(used, j>>blockBits)
				}
			}
		}
	}
	for _, tile := range used {
		strip := tile >> (stripBits - blockBits)
		tiles[tile], next[strip] = next[strip], next[strip]+tiles[tile]
	}
	for i := first; i < end; i++ {
		arcs := n.arcsOf(i)
		for k, j := range g.Neighbors(i, buffer) {
			if int(j) > i {
				edge := tiles[j>>blockBits]
				tiles[j>>blockBits]++
				n.ends[edge], arcs[k] = [2]int32{int32(i), j}, arc(edge<<1)
			}
		}
	}
	for _, tile := range used {
		tiles[tile] = 0
	}
}

// linkHigherEnds gives each edge to its higher end. Edges reach a node in
// ascending order of their lower ends, so where its neighbours ascend too, the
// search for the slot ends at once.
func (n *network) linkHigherEnds(g *graphs.Graph, buffer []int32) {
	guesses := make([]int32, g.Nodes())
	for e, ends := range n.ends {
		low, high := ends[0], int(ends[1])
		neighbours := g.Neighbors(high, buffer)
		k := int(guesses[high])
		for neighbours[k] != low {
			if k++; k == len(neighbours) {
				k = 0
			}
		}
		guesses[high] = int32((k + 1) % len(neighbours))
		n.arcsOf(high)[k] = arc(e<<1 | 1)
	}
}
