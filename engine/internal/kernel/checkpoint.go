package kernel

import (
	"math"
	"slices"

	"slosh/engine/internal/kernel/state"
)

// Export passes the whole state to emit, one value at a time, in an order that
// no kernel affects. For each layer that is: the loads, then each node's flows
// to its higher neighbours. Any gains follow, and the memory of any rule.
func (k *Kernel) Export(emit func(float64)) {
	g := k.process.Graph
	buffer, values := make([]int32, g.MaxDegree()), make([]float64, max(g.MaxDegree(), 4096))
	for _, layer := range k.layers.All() {
		for first := 0; first < g.Nodes(); first += len(values) {
			loads := values[:min(len(values), g.Nodes()-first)]
			layer.Loads(first, loads)
			for _, load := range loads {
				emit(state.Unsigned(load))
			}
		}
		for node := range g.Nodes() {
			layer.Flows(node, values)
			for slot, neighbour := range g.Neighbors(node, buffer) {
				if int(neighbour) > node {
					emit(state.Unsigned(values[slot]))
				}
			}
		}
	}
	for _, gain := range k.gains() {
		emit(state.Unsigned(gain))
	}
	k.eachMemory(func(v *float64) { emit(state.Unsigned(*v)) })
}

// Import is the inverse of Export, given the tokens put in and the last round's
// lowest transient load. It starts at the width that Reset would take, and moves
// to a wider one only for a flow that needs it.
func (k *Kernel) Import(tokens, minTransient float64, next func() float64) {
	loads := make([]float64, k.process.Graph.Nodes())
	readLoads := func() {
		for node := range loads {
			loads[node] = next()
		}
	}
	readLoads()
	k.target.Set(&k.process, tokens)
	k.use(k.widths.narrowest(k.boundsOfLoads(loads), nil))
	for l, layers := 0, len(k.layers.All()); l < layers; l++ {
		if l > 0 {
			readLoads()
		}
		k.layers.All()[l].SetLoads(0, loads)
		k.importFlows(l, next)
	}
	for node := range k.gains() {
		k.gains()[node] = next()
	}
	k.eachMemory(func(v *float64) { *v = next() })
	k.stats = state.Stats{MinTransient: minTransient, Traffic: k.lastTraffic()}
	k.remeasure()
}

func (k *Kernel) importFlows(l int, next func() float64) {
	g, layer := k.process.Graph, k.layers.All()[l]
	buffer, flows := make([]int32, g.MaxDegree()), make([]float64, g.MaxDegree())
	for node := range g.Nodes() {
		var largest float64
		for slot, neighbour := range g.Neighbors(node, buffer) {
			if int(neighbour) > node {
				flows[slot] = next()
				largest = max(largest, math.Abs(flows[slot]))
			}
		}
		if !(largest < k.variant.Width.Limit()) {
			k.convertTo(k.widths.narrowest(flowsBelow(2*largest), nil))
			layer = k.layers.All()[l]
		}
		layer.SetFlows(node, flows)
	}
}

// lastTraffic works out Stats.Traffic from the flows.
func (k *Kernel) lastTraffic() (most float64) {
	var flows []float64
	for node := range k.process.Graph.Nodes() {
		flows = k.flows(k.layers.Run, node, flows)
		out, in := traffic(flows)
		most = max(most, out, in)
	}
	return most
}

// flows returns a node's flows. Its buffer grows with the degrees that it meets,
// so that a hub elsewhere costs nothing.
func (k *Kernel) flows(layer state.Layer, node int, buffer []float64) []float64 {
	degree := k.process.Graph.Degree(node)
	buffer = slices.Grow(buffer[:0], degree)[:degree]
	layer.Flows(node, buffer)
	return buffer
}

// traffic returns what a node with these flows sent and received.
func traffic(flows []float64) (out, in float64) {
	for _, y := range flows {
		out += math.Abs(y) + y // twice the outflow, which is exact
		in += math.Abs(y) - y
	}
	return float64(out / 2), float64(in / 2)
}
