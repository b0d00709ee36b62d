package kernel

import "slosh/graphs"

// network indexes a graph's edges, each once.
type network struct {
	ends    [][2]int32 // per edge, the lower node first
	degrees []int32    // per edge, the larger degree of its ends; nil if α is the same everywhere
	start   []uint32   // node i's arcs are arcs[start[i]:start[i+1]]
	arcs    []arc      // in the order of the graph's neighbours
	sliced  *sliced    // nil unless vectors sweep the nodes
}

// arc is an edge seen from one end: twice its index, plus 1 at the higher end.
type arc = uint32

func edgeOf(a arc) uint32 { return a >> 1 }

// signOf turns the edge's flow, which runs from the lower end, into this end's outflow.
func signOf(a arc) float64 { return signs[a&1] }

var signs = [2]float64{1, -1}

func (n *network) arcsOf(node int) []arc { return n.arcs[n.start[node]:n.start[node+1]] }

func newNetwork(p *Process) *network {
	g := p.Graph
	n := &network{
		ends:  make([][2]int32, g.Edges()),
		start: make([]uint32, g.Nodes()+1),
		arcs:  make([]arc, 2*g.Edges()),
	}
	for node := range g.Nodes() {
		n.start[node+1] = n.start[node] + uint32(g.Degree(node))
	}
	orderEdges(g, func(edge uint32, low, slot int, high int32) {
		n.ends[edge], n.arcsOf(low)[slot] = [2]int32{int32(low), high}, edge<<1
	})
	n.linkHigherEnds(g)
	if p.Alpha == 0 && g.MinDegree() != g.MaxDegree() {
		n.degrees = make([]int32, len(n.ends))
		for e, ends := range n.ends {
			n.degrees[e] = int32(max(len(n.arcsOf(int(ends[0]))), len(n.arcsOf(int(ends[1])))))
		}
	}
	return n
}

// linkHigherEnds gives each edge to its higher end. Edges reach a node in
// ascending order of their lower ends, so where its neighbours ascend too, the
// search for the slot ends at once.
func (n *network) linkHigherEnds(g *graphs.Graph) {
	guesses, buffer := make([]int32, g.Nodes()), make([]int32, g.MaxDegree())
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
