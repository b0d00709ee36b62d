package reference

import (
	"slosh/engine/internal/kernel/state"
	"slosh/graphs"
)

// index numbers a graph's edges, as orderEdges does.
type index struct {
	ends  [][2]int32 // per edge, the lower node first
	start []uint32   // node i's arcs are arcs[start[i]:start[i+1]]
	arcs  []arc
}

// arc is an edge seen from one end: twice the edge's number, plus 1 at the higher end.
type arc uint32

func (a arc) edge() int { return int(a >> 1) }

// sign turns the edge's flow, which runs from the lower end, into this end's outflow.
func (a arc) sign() float64 { return signs[a&1] }

var signs = [2]float64{1, -1}

// arcsOf returns a node's arcs, in the order of the graph's neighbours.
func (x *index) arcsOf(node int) []arc { return x.arcs[x.start[node]:x.start[node+1]] }

func newIndex(g *graphs.Graph) index {
	x := index{ends: make([][2]int32, g.Edges()), start: make([]uint32, g.Nodes()+1), arcs: make([]arc, 2*g.Edges())}
	for node := range g.Nodes() {
		x.start[node+1] = x.start[node] + uint32(g.Degree(node))
	}
	reverse := state.NewReverseSlots(g)
	orderEdges(g, func(edge uint32, low, slot int, high int32) {
		x.ends[edge] = [2]int32{int32(low), high}
		x.arcsOf(low)[slot], x.arcsOf(int(high))[reverse.Next(low, high)] = arc(edge<<1), arc(edge<<1|1)
	})
	return x
}

// layer is a [state.Layer] with a float64 per node and per edge.
type layer struct {
	index
	load []float64
	flow []float64 // from the lower end
}

func newLayer(x index, load []float64) *layer { return &layer{x, load, make([]float64, len(x.ends))} }

func (l *layer) Loads(first int, dst []float64) { copy(dst, l.load[first:]) }

func (l *layer) SetLoads(first int, src []float64) { copy(l.load[first:], src) }

func (l *layer) Flows(node int, dst []float64) {
	for k, a := range l.arcsOf(node) {
		dst[k] = a.sign() * l.flow[a.edge()]
	}
}

func (l *layer) SetFlows(node int, src []float64) {
	for k, a := range l.arcsOf(node) {
		if a&1 == 0 {
			l.flow[a.edge()] = src[k]
		}
	}
}

func (l *layer) Arrays() (state.Array, []state.Array) {
	return state.ArrayOf(l.load), []state.Array{state.ArrayOf(l.flow)}
}
