package state

import "slosh/graphs"

// Index numbers a graph's edges, each once.
type Index struct {
	Ends  [][2]int32 // per edge, the lower node first
	Start []uint32   // node i's arcs are arcs[Start[i]:Start[i+1]]
	arcs  []Arc
}

// Arc is an edge seen from one end: twice its index, plus 1 at the higher end.
type Arc = uint32

// EdgeOf returns the index of an arc's edge.
func EdgeOf(a Arc) uint32 { return a >> 1 }

// SignOf turns the edge's flow, which runs from the lower end, into this end's outflow.
func SignOf(a Arc) float64 { return signs[a&1] }

var signs = [2]float64{1, -1}

// Arcs returns a node's arcs, in the order of the graph's neighbours.
func (x *Index) Arcs(node int) []Arc { return x.arcs[x.Start[node]:x.Start[node+1]] }

// NewIndex numbers the edges as OrderEdges does.
func NewIndex(g *graphs.Graph) Index {
	x := Index{Ends: make([][2]int32, g.Edges()), Start: make([]uint32, g.Nodes()+1), arcs: make([]Arc, 2*g.Edges())}
	for node := range g.Nodes() {
		x.Start[node+1] = x.Start[node] + uint32(g.Degree(node))
	}
	backs := NewBacks(g)
	OrderEdges(g, func(edge uint32, low, slot int, high int32) {
		x.Ends[edge] = [2]int32{int32(low), high}
		x.Arcs(low)[slot], x.Arcs(int(high))[backs.Next(low, high)] = edge<<1, edge<<1|1
	})
	return x
}

// Edges is the Layer with a float64 per node and per edge.
type Edges struct {
	Index
	Load []float64
	Flow []float64 // from the lower end
}

// NewEdges returns an empty layer.
func NewEdges(x Index) Edges {
	return Edges{x, make([]float64, len(x.Start)-1), make([]float64, len(x.Ends))}
}

func (e *Edges) Loads(first int, dst []float64) { copy(dst, e.Load[first:]) }

func (e *Edges) SetLoads(first int, src []float64) { copy(e.Load[first:], src) }

func (e *Edges) Flows(node int, dst []float64) {
	for k, arc := range e.Arcs(node) {
		dst[k] = SignOf(arc) * e.Flow[EdgeOf(arc)]
	}
}

func (e *Edges) SetFlows(node int, src []float64) {
	for k, arc := range e.Arcs(node) {
		if arc&1 == 0 {
			e.Flow[EdgeOf(arc)] = src[k]
		}
	}
}

func (e *Edges) Arrays() Arrays { return Arrays{Wide: [][]float64{e.Load, e.Flow}} }
