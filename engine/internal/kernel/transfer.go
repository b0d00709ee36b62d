package kernel

import (
	"math"
	"slices"

	"slosh/engine/internal/kernel/state"
)

// Export passes the whole state to emit, one value at a time, in an order that
// no kernel affects. For each layer that is: the loads, then each node's flows
// to its higher neighbours. Any gains come last.
func (k *Kernel) Export(emit func(float64)) {
	g := k.process.Graph
	buffer, values := make([]int32, g.MaxDegree()), make([]float64, max(g.MaxDegree(), 4096))
	for _, layer := range state.Layers(k.current) {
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
}

// Import is the inverse of Export, given the tokens put in and the last round's
// lowest transient load. It starts in the form that Reset would take, and moves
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
	k.use(k.formForLoads(loads))
	for l, layers := 0, len(state.Layers(k.current)); l < layers; l++ {
		if l > 0 {
			readLoads()
		}
		state.Layers(k.current)[l].SetLoads(0, loads)
		k.importFlows(l, next)
	}
	for node := range k.gains() {
		k.gains()[node] = next()
	}
	k.stats = state.Stats{MinTransient: minTransient, Traffic: k.lastTraffic()}
	k.remeasure()
}

func (k *Kernel) importFlows(l int, next func() float64) {
	g, layer := k.process.Graph, state.Layers(k.current)[l]
	buffer, flows := make([]int32, g.MaxDegree()), make([]float64, g.MaxDegree())
	for node := range g.Nodes() {
		var largest float64
		for slot, neighbour := range g.Neighbors(node, buffer) {
			if int(neighbour) > node {
				flows[slot] = next()
				largest = max(largest, math.Abs(flows[slot]))
			}
		}
		if !(largest < flowLimit(k.form)) && k.form != k.choice.wide {
			k.moveTo(k.choice.wideFor(&k.process, largest, nil))
			layer = state.Layers(k.current)[l]
		}
		layer.SetFlows(node, flows)
	}
}

// lastTraffic works out Stats.Traffic from the flows.
func (k *Kernel) lastTraffic() (most float64) {
	var flows []float64
	for node := range k.process.Graph.Nodes() {
		flows = k.flows(k.current, node, flows)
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

// moveTo carries the state over to another form.
func (k *Kernel) moveTo(form *state.Form) {
	from := k.current
	k.use(form)
	if heir, can := k.current.(state.Heir); !can || !heir.Inherit(from) {
		k.copyNodes(state.Layers(from))
	}
	k.current.Measure()
}

func (k *Kernel) copyNodes(sources []state.Layer) {
	const batch = 4096
	k.current.Arrays().Clear()
	room := make([]float64, batch*k.pool.Size())
	for l, to := range state.Layers(k.current) {
		state.Run(k.pool, state.InTasks(k.process.Graph.Nodes(), batch, func(worker, first, end int) {
			values := room[worker*batch:][: end-first : batch]
			sources[l].Loads(first, values)
			to.SetLoads(first, values)
			for node := first; node < end; node++ {
				values = k.flows(sources[l], node, values)
				to.SetFlows(node, values)
			}
		}))
	}
}
