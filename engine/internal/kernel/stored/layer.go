package stored

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

// layer is a [state.Layer] with a load per place and an outflow per arc.
type layer[T simd.Flow] struct {
	*layout
	load []float64
	flow []T
}

func (l *layer[T]) shared() *layout { return l.layout }

func (l *layer[T]) Arrays() (state.Array, []state.Array) {
	return state.ArrayOf(l.load), []state.Array{state.ArrayOf(l.flow)}
}

func (l *layer[T]) Loads(first int, dst []float64) {
	for i, place := range l.place[first:][:len(dst)] {
		dst[i] = l.load[place]
	}
}

func (l *layer[T]) SetLoads(first int, src []float64) {
	for i, place := range l.place[first:][:len(src)] {
		l.load[place] = src[i]
	}
}

func (l *layer[T]) Flows(node int, dst []float64) {
	place := l.place[node]
	for slot := range dst[:l.degree[place]] {
		dst[slot] = float64(l.flow[l.arc(place, slot)])
	}
}

func (l *layer[T]) SetFlows(node int, src []float64) {
	place := l.place[node]
	for slot, flow := range src[:l.degree[place]] {
		if arc := l.arc(place, slot); int(l.number[l.neighbour[arc]]) > node {
			l.flow[arc], l.flow[l.back[arc]] = T(flow), -T(flow)
		}
	}
}

// ConvertFrom copies another width of the same run, which has the same layout.
func (l *layer[T]) ConvertFrom(from state.State) bool {
	switch s := from.(type) {
	case *graphState[int16]:
		copyLayer(l, &s.layer)
	case *graphState[int32]:
		copyLayer(l, &s.layer)
	case *graphState[float64]:
		copyLayer(l, &s.layer)
	default:
		return false
	}
	return true
}

func copyLayer[To, From simd.Flow](to *layer[To], from *layer[From]) {
	copy(to.load, from.load)
	for a, flow := range from.flow {
		to.flow[a] = To(flow)
	}
}
