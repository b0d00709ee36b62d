package state

import (
	"math"

	"slosh/engine/internal/kernel/simd"
)

// rounder is a Network with room for what each node sends, and with all that it remembers.
type rounder struct {
	*Network
	sent     []float64 // per arc, what that end sends
	senders  []sender  // per worker
	choosing Phase

	debts     []float64 // per edge, or nil
	guide     *Network  // the idealized run that cumulative rounding follows, or nil
	guideRule Rule
}

// newState lists the phases of a round. Each writes only to its own nodes or edges.
func newState(setup Setup) State {
	n := NewNetwork(setup)
	r := &rounder{Network: n, sent: make([]float64, 2*len(n.Flow)), senders: make([]sender, n.Pool.Size())}
	for w := range r.senders {
		r.senders[w] = newSender(n.Graph.MaxDegree())
	}
	if n.choices = make([]int32, len(n.Load)); n.HasMemory() {
		n.memory = make([]float64, len(n.Flow))
	}
	schedule, net := n.ByEdge(n.Schedule), n.ByEdge(r.net)
	if n.HasDebts() {
		schedule, net = r.keepDebts(), n.ByEdge(r.net, r.pay)
	}
	n.Round = []Phase{schedule, n.ByNode(r.send), net, n.ByNode(n.Move, n.MeasureNodes), n.ByEdge(n.MeasureEdges)}
	r.choosing = n.ByNode(r.choose)
	return r
}

func (r *rounder) Step(rule *Rule) simd.Totals {
	if r.Rule = rule; rule.Pairs() {
		Run(r.Pool, r.choosing)
	}
	if r.guide != nil {
		r.guideRule = rule.Ideal()
		r.guide.Step(&r.guideRule)
	}
	return r.Network.Step(rule)
}

// Schedule replaces each edge's last flow y with the scheduled flow Ŷ.
func (n *Network) Schedule(_, first, end int) {
	for e := first; e < end; e++ {
		i, j := n.Ends[e][0], n.Ends[e][1]
		scheduled := n.Rule.schedule(edge{i, j, n.memory[e], n.Height[i], n.Height[j], n.Divisor(e), n.rests(i, j)})
		n.Flow[e], n.memory[e] = scheduled, scheduled
	}
}

// rests reports whether an edge is down, or is no pair's under a scheme that pairs.
func (n *Network) rests(i, j int32) bool {
	return n.Rule.Pairs() && (n.choices[i] != j || n.choices[j] != i) || n.Rule.Down(i, j)
}

// send lets each node round its outflows.
func (r *rounder) send(worker, first, end int) {
	s, rule := &r.senders[worker], r.Rule
	for node := first; node < end; node++ {
		arcs, load := r.Arcs(node), r.Load[node]
		if rule.scheme.spills {
			load = r.Target.Surplus(node, load)
		}
		s.links = s.links[:len(arcs)]
		for k, arc := range arcs {
			edge := EdgeOf(arc)
			s.links[k] = link{neighbour: r.Ends[edge][1-arc&1], sent: simd.Positive(SignOf(arc) * r.Flow[edge])}
			if rule.scheme.spills {
				s.links[k].sent = rule.spill(int32(node), s.links[k].neighbour, load, r.Divisor(int(edge)))
			}
		}
		s.send(rule, int32(node), load)
		for k, arc := range arcs {
			r.sent[arc] = s.links[k].sent
		}
	}
}

// net makes each edge's flow y the difference of what its ends send.
func (r *rounder) net(_, first, end int) {
	flow, sent := r.Flow, r.sent
	for e := first; e < end; e++ {
		flow[e] = sent[2*e] - sent[2*e+1]
	}
}

// Move applies the flows: each node sends, and then receives.
func (n *Network) Move(worker, first, end int) {
	t, flow := &n.totals[worker], n.Flow
	for node := first; node < end; node++ {
		// Both sums are doubled, which is exact: |y|+y is twice the outflow.
		var out, in float64
		for _, arc := range n.Arcs(node) {
			y := float64(SignOf(arc) * flow[EdgeOf(arc)])
			out += math.Abs(y) + y
			in += math.Abs(y) - y
		}
		out, in = float64(out/2), float64(in/2)
		transient := n.Load[node] - out
		n.Load[node] = transient + in
		if transient < t.Transient {
			t.Transient = transient
		}
		if out > t.Traffic || in > t.Traffic {
			t.Traffic = max(out, in)
		}
	}
}
