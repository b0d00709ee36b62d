package kernel

import "slices"

// EdgeFlow is one edge of a node in the coming round. Outflows are positive.
type EdgeFlow struct {
	Neighbour int
	Previous  float64
	Scheduled float64
	Sent      float64
}

// Preview works out, without changing anything, what a node's edges will carry
// in the given round.
func (k *Kernel) Preview(node, round int, beta float64) []EdgeFlow {
	var r rule
	r.set(&k.process, round, beta)
	own := k.plan(&r, node)
	previous := make([]float64, len(own))
	k.current.Flows(node, previous)
	edges := make([]EdgeFlow, len(own))
	for slot, l := range own {
		sent := l.sent
		if l.wanted < 0 || r.Rounding == Excess {
			theirs := k.plan(&r, int(l.neighbour))
			back := slices.IndexFunc(theirs, func(t link) bool { return int(t.neighbour) == node })
			sent -= theirs[back].sent
		}
		edges[slot] = EdgeFlow{int(l.neighbour), unsigned(previous[slot]), unsigned(l.wanted), unsigned(sent)}
	}
	return edges
}

// plan returns a node's links with what it sends on each.
func (k *Kernel) plan(r *rule, node int) []link {
	var s sender
	if guide := k.guide(); guide != nil {
		ideal := *r
		ideal.Process = guide.process
		s.links = scheduleLinks(&ideal, guide, node)
		debts := make([]float64, len(s.links))
		k.current.(*anyGraph).debt.Flows(node, debts)
		for slot, debt := range debts {
			s.links[slot].wanted += debt
		}
	} else {
		s.links = scheduleLinks(r, k.current, node)
	}
	s.send(r, int32(node), loadOf(k.current, node))
	return s.links
}

func scheduleLinks(r *rule, layer Layer, node int) []link {
	g := r.Graph
	neighbours := g.Neighbors(node, nil)
	links, previous := make([]link, len(neighbours)), make([]float64, len(neighbours))
	layer.Flows(node, previous)
	here := r.height(node, loadOf(layer, node))
	for slot, j := range neighbours {
		there := r.height(int(j), loadOf(layer, int(j)))
		divisor := r.divisor(max(len(neighbours), g.Degree(int(j))))
		links[slot] = link{neighbour: j, wanted: r.schedule(previous[slot], here, there, divisor)}
	}
	return links
}

func loadOf(layer Layer, node int) float64 {
	var load [1]float64
	layer.Loads(node, load[:])
	return load[0]
}
