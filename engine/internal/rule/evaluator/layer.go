package evaluator

import (
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/rule"
)

// Layers is that of state.State. The memory counts among the run's arrays.
func (s *State) Layers() state.Layers { return state.Layers{Run: layer{s, s.flow}} }

// layer has the loads, and an array with opposite values at the two ends of each edge.
type layer struct {
	*State
	flow *array
}

func (l layer) Loads(first int, dst []float64) {
	for k, place := range l.place[first:][:len(dst)] {
		dst[k] = l.load.values[place]
	}
}

func (l layer) SetLoads(first int, src []float64) {
	for k, place := range l.place[first:][:len(src)] {
		l.load.values[place] = src[k]
	}
}

func (l layer) Flows(node int, dst []float64) {
	b, column := l.locate(node)
	for slot := range b.degree {
		dst[slot] = l.flow.values[b.arc+slot*b.width+column]
	}
}

func (l layer) SetFlows(node int, src []float64) {
	b, column := l.locate(node)
	for slot := range b.degree {
		if a := slot*b.width + column; int(l.number[b.neighbours.at(a)]) > node {
			l.flow.values[b.arc+a], l.flow.values[b.opposites.at(a)] = src[slot], -src[slot]
		}
	}
}

func (l layer) Arrays() (state.Array, []state.Array) {
	others := []state.Array{state.ArrayOf(l.flow.values)}
	for _, c := range l.cells {
		others = append(others, state.ArrayOf(c.values))
	}
	return state.ArrayOf(l.load.values), others
}

// EachMemory visits every number that the rule remembers: name by name, node by node
// in the graph's order, and for an edge's memory in the order of the node's neighbours.
func (s *State) EachMemory(visit func(*float64)) {
	for _, c := range s.cells {
		for node, place := range s.place {
			if c.scope == rule.Node {
				visit(&c.values[place])
				continue
			}
			b, column := s.locate(node)
			for slot := range b.degree {
				visit(&c.values[b.arc+slot*b.width+column])
			}
		}
	}
}
