package reference

import (
	"math"

	"slosh/engine/internal/kernel/state"
)

// makePhases lists the phases of a round. Each writes only to its own nodes or edges.
func (n *network) makePhases() {
	n.choosing = n.byNode(n.choose)
	n.round = []state.Phase{
		n.byEdge(n.schedule),
		n.byNode(n.send),
		n.byEdge(n.net),
		n.byNode(n.move, n.measureNodes),
		n.byEdge(n.measureEdges),
	}
	n.measuring = []state.Phase{n.byNode(n.measureNodes), n.byEdge(n.measureEdges)}
}

func (n *network) Step(r *state.Rule) state.Totals {
	n.rule = r
	if n.SetRule(r); r.Pairs() {
		state.Run(n.Pool, n.choosing)
	}
	return n.run(n.round)
}

// choose lets each node name the neighbour that it would pair with.
func (n *network) choose(worker, first, end int) {
	s, partner := &n.senders[worker], schemes[n.rule.Scheme].partner
	for node := first; node < end; node++ {
		s.neighbours = n.Graph.Neighbors(node, s.neighbours)
		n.partners[node] = partner(n.rule, int32(node), s.neighbours)
	}
}

// idle reports whether an edge has failed, or joins no pair under a scheme that pairs nodes.
func (n *network) idle(i, j int32) bool {
	return n.rule.Pairs() && (n.partners[i] != j || n.partners[j] != i) || n.rule.Failed(i, j)
}

// schedule replaces each edge's last flow y with what it should carry now. That is Ŷ, plus
// the edge's debt if it has one: how far its total flow lags behind the total scheduled.
func (n *network) schedule(_, first, end int) {
	remembered, height := n.Scheduled.flow, n.scheduledHeight
	for e := first; e < end; e++ {
		i, j := n.ends[e][0], n.ends[e][1]
		idle := n.idle(i, j)
		wanted := scheduledFlow(&n.Scheduling, edge{i, j, remembered[e], height[i], height[j], n.divisor(e)}, idle)
		if remembered[e] = wanted; n.Debt != nil {
			if n.Debt.flow[e] += wanted; !idle {
				wanted = n.Debt.flow[e]
			}
		}
		n.flow[e] = wanted
	}
}

// send lets each node round its outflows.
func (n *network) send(worker, first, end int) {
	s, rule, fromSurplus := &n.senders[worker], n.rule, n.rule.MovesSurplus()
	for node := first; node < end; node++ {
		arcs, available := n.arcsOf(node), n.load[node]
		if fromSurplus {
			available = n.Target.Surplus(node, available)
		}
		s.links = s.links[:len(arcs)]
		for k, a := range arcs {
			s.links[k] = link{neighbour: n.ends[a.edge()][1-a&1], sent: state.Positive(a.sign() * n.flow[a.edge()])}
			if fromSurplus {
				s.links[k].sent = offeredFlow(rule, int32(node), s.links[k].neighbour, available, n.divisor(a.edge()))
			}
		}
		s.send(rule, int32(node), available)
		for k, a := range arcs {
			n.sent[a] = s.links[k].sent
		}
	}
}

// net makes each edge's flow y the difference of what its ends send, and takes that off its debt.
// Where debts are limited, what a cap held back is not owed: the loads will schedule it again.
func (n *network) net(_, first, end int) {
	most := n.MaxDebt()
	for e := first; e < end; e++ {
		if n.flow[e] = n.sent[2*e] - n.sent[2*e+1]; n.Debt != nil {
			n.Debt.flow[e] = max(-most, min(n.Debt.flow[e]-n.flow[e], most))
		}
	}
}

// move applies the flows of the run, and of any idealized run that it follows.
func (n *network) move(worker, first, end int) {
	if n.apply(first, end, &n.totals[worker].Totals); n.Ideal != nil {
		n.Ideal.apply(first, end, new(state.Totals))
	}
}

// apply lets each node send, and then receive.
func (l *layer) apply(first, end int, t *state.Totals) {
	for node := first; node < end; node++ {
		// Both sums are doubled, which is exact: |y|+y is twice the outflow.
		var out, in float64
		for _, a := range l.arcsOf(node) {
			y := float64(a.sign() * l.flow[a.edge()])
			out += math.Abs(y) + y
			in += math.Abs(y) - y
		}
		out, in = float64(out/2), float64(in/2)
		transient := l.load[node] - out
		l.load[node] = transient + in
		if transient < t.Transient {
			t.Transient = transient
		}
		if out > t.Traffic || in > t.Traffic {
			t.Traffic = max(out, in)
		}
	}
}
