package state

import (
	"slices"

	"slosh/engine/internal/kernel/simd"
)

// EdgeFlow is one edge of a node in the coming round. Outflows are positive.
type EdgeFlow struct {
	Neighbour                 int
	Previous, Scheduled, Sent float64
	Down, Paired              bool
}

// Preview works out, on any kernel's state and without changing it, what a
// node's edges will carry in a round.
func Preview(s State, r *Rule, t *Target, node int) []EdgeFlow {
	degree := r.Graph.Degree(node)
	for _, neighbour := range r.Graph.Neighbors(node, nil) {
		degree = max(degree, r.Graph.Degree(int(neighbour)))
	}
	p := planner{
		current: s, past: PastOf(s), rule: r, target: t, sender: newSender(degree), load: make([]float64, 1), choices: map[int32]int32{},
		neighbours: make([]int32, degree), flows: make([]float64, degree), edges: make([]EdgeFlow, degree),
	}
	own, previous := slices.Clone(p.plan(node)), make([]float64, degree)
	s.Flows(node, previous)
	for slot := range own {
		e := &own[slot]
		theirs := p.plan(e.Neighbour)
		back := theirs[slices.IndexFunc(theirs, func(t EdgeFlow) bool { return t.Neighbour == node })]
		if r.scheme.spills {
			e.Scheduled -= back.Scheduled
		}
		e.Previous, e.Scheduled, e.Sent = Unsigned(previous[slot]), Unsigned(e.Scheduled), Unsigned(e.Sent-back.Sent)
	}
	return own
}

// planner has room for one node at a time.
type planner struct {
	current     State
	past        Past
	rule        *Rule
	target      *Target
	sender      sender
	choices     map[int32]int32 // so that a hub chooses once, and not for each neighbour
	neighbours  []int32
	load, flows []float64
	edges       []EdgeFlow
}

// plan returns what a node's edges are scheduled, and what this end sends on each.
func (p *planner) plan(node int) []EdgeFlow {
	var edges []EdgeFlow
	switch r := p.rule; {
	case p.past.Guide != nil:
		ideal := r.Ideal()
		edges = p.schedule(p.past.Guide, p.past.Guide, &ideal, node)
	case p.past.Memory != nil:
		edges = p.schedule(p.current, p.past.Memory, r, node)
	default:
		edges = p.schedule(p.current, p.current, r, node)
	}
	if p.past.Debt != nil {
		p.past.Debt.Flows(node, p.flows)
		for slot, e := range edges {
			if !p.rests(e) {
				edges[slot].Scheduled += p.flows[slot]
			}
		}
	}
	s := &p.sender
	s.links = s.links[:len(edges)]
	for slot, e := range edges {
		s.links[slot] = link{neighbour: int32(e.Neighbour), sent: simd.Positive(e.Scheduled)}
	}
	s.send(p.rule, int32(node), p.available(node))
	for slot, l := range s.links {
		edges[slot].Sent = l.sent
	}
	return edges
}

// available returns a node's load, or in a walk its surplus.
func (p *planner) available(node int) float64 {
	if p.current.Loads(node, p.load); p.rule.scheme.spills {
		return p.target.Surplus(node, p.load[0])
	}
	return p.load[0]
}

func (p *planner) rests(e EdgeFlow) bool { return e.Down || p.rule.Pairs() && !e.Paired }

func (p *planner) choice(node int32) int32 {
	choice, made := p.choices[node]
	if !made {
		choice = p.rule.scheme.choose(p.rule, node, p.rule.Graph.Neighbors(int(node), p.sender.neighbours))
		p.choices[node] = choice
	}
	return choice
}

func (p *planner) schedule(loads, memory Layer, r *Rule, node int) []EdgeFlow {
	height := func(node int) float64 {
		if loads.Loads(node, p.load); r.Speeds != nil {
			return p.load[0] / r.Speeds[node]
		}
		return p.load[0]
	}
	i, here, edges := int32(node), height(node), p.edges[:r.Graph.Degree(node)]
	memory.Flows(node, p.flows)
	for slot, j := range r.Graph.Neighbors(node, p.neighbours) {
		divisor := r.EdgeDivisor(max(len(edges), r.Graph.Degree(int(j))))
		e := EdgeFlow{Neighbour: int(j), Down: r.Down(i, j), Paired: r.Pairs() && p.choice(i) == j && p.choice(j) == i}
		if e.Scheduled = r.schedule(edge{i, j, p.flows[slot], here, height(int(j)), divisor, p.rests(e)}); r.scheme.spills {
			e.Scheduled = r.spill(i, j, p.available(node), divisor)
		}
		edges[slot] = e
	}
	return edges
}
