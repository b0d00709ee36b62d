package kernel

import "math"

// Export passes the whole state to emit, one value at a time, in an order that
// no kernel affects. For each layer that is: the loads, then each node's flows
// to its higher neighbours.
func (k *Kernel) Export(emit func(float64)) {
	g := k.process.Graph
	buffer, values := make([]int32, g.MaxDegree()), make([]float64, max(g.MaxDegree(), 4096))
	for _, layer := range k.layers() {
		for first := 0; first < g.Nodes(); first += len(values) {
			loads := values[:min(len(values), g.Nodes()-first)]
			layer.Loads(first, loads)
			for _, load := range loads {
				emit(unsigned(load))
			}
		}
		for node := range g.Nodes() {
			layer.Flows(node, values)
			for slot, neighbour := range g.Neighbors(node, buffer) {
				if int(neighbour) > node {
					emit(unsigned(values[slot]))
				}
			}
		}
	}
}

// Import is the inverse of Export, given the tokens put in and the last round's
// lowest transient load.
func (k *Kernel) Import(tokens, minTransient float64, next func() float64) {
	g := k.process.Graph
	k.target.set(&k.process, tokens)
	k.current = k.state(false)
	buffer, values := make([]int32, g.MaxDegree()), make([]float64, max(g.MaxDegree(), 1))
	for _, layer := range k.layers() {
		for node := range g.Nodes() {
			values[0] = next()
			layer.SetLoads(node, values[:1])
		}
		for node := range g.Nodes() {
			for slot, neighbour := range g.Neighbors(node, buffer) {
				if int(neighbour) > node {
					values[slot] = next()
				}
			}
			layer.SetFlows(node, values)
		}
	}
	// The traffic is unknown until the next round, which therefore runs wide.
	k.stats = Stats{MinTransient: minTransient, Traffic: math.Inf(1)}
	k.remeasure()
}

func (k *Kernel) layers() []Layer {
	if a, ok := k.current.(*anyGraph); ok && a.guide != nil {
		return []Layer{a, a.guide, a.debt}
	}
	return []Layer{k.current}
}
