package reference

import (
	"slices"

	"slosh/engine/internal/kernel/state"
)

// EdgeFlow is one edge of a node in the coming round. Outflows are positive.
type EdgeFlow struct {
	Neighbour                 int
	Previous, Scheduled, Sent float64
	Failed, Paired            bool
	Terms
}

// Terms are the steps from an edge's state to its flow. Package engine documents them as FlowTerms.
type Terms struct {
	Remembered, Beta, Alpha, Here, There float64
	Momentum, Slope, Owed                float64
	Cap, Fraction, Extra                 float64
	Wanted, Available, Fractions         float64
}

// Preview works out, from any kernel's layers and without changing them, what a
// node's edges will carry in a round.
func Preview(layers state.Layers, r *state.Rule, t *state.Target, node int) []EdgeFlow {
	degree := r.Graph.Degree(node)
	for _, neighbour := range r.Graph.Neighbors(node, nil) {
		degree = max(degree, r.Graph.Degree(int(neighbour)))
	}
	p := planner{
		Layers: layers, rule: r, target: t, sender: newSender(degree), load: make([]float64, 1), choices: map[int32]int32{},
		neighbours: make([]int32, degree), flows: make([]float64, degree), edges: make([]EdgeFlow, degree),
	}
	own, previous := slices.Clone(p.plan(node)), make([]float64, degree)
	layers.Run.Flows(node, previous)
	for slot := range own {
		e := &own[slot]
		theirs := p.plan(e.Neighbour)
		back := theirs[slices.IndexFunc(theirs, func(t EdgeFlow) bool { return t.Neighbour == node })]
		if r.MovesSurplus() {
			e.Scheduled, e.Slope, e.There = e.Scheduled-back.Scheduled, e.Slope-back.Slope, back.Here
		}
		e.Cap, e.Fraction, e.Extra = e.Cap-back.Cap, e.Fraction-back.Fraction, e.Extra-back.Extra
		if e.Scheduled < 0 {
			e.Wanted, e.Available, e.Fractions = back.Wanted, back.Available, back.Fractions
		}
		e.Previous, e.Scheduled, e.Sent = state.Unsigned(previous[slot]), state.Unsigned(e.Scheduled), state.Unsigned(e.Sent-back.Sent)
	}
	return own
}

// planner repeats the steps of round.go for one node at a time.
type planner struct {
	state.Layers
	rule        *state.Rule
	target      *state.Target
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
	case p.Ideal != nil:
		ideal := r.Ideal()
		edges = p.schedule(p.Ideal, p.Ideal, &ideal, node)
	case p.Memory != nil:
		edges = p.schedule(p.Run, p.Memory, r, node)
	default:
		edges = p.schedule(p.Run, p.Run, r, node)
	}
	if p.Debt != nil {
		p.Debt.Flows(node, p.flows)
		for slot, e := range edges {
			if !p.idle(e) {
				edges[slot].Scheduled, edges[slot].Owed = e.Scheduled+p.flows[slot], p.flows[slot]
			}
		}
	}
	p.send(node, edges)
	return edges
}

// send takes the steps of [sender.send], and notes what each does to the node's outflows.
func (p *planner) send(node int, edges []EdgeFlow) {
	s, r, wanted, fractions := &p.sender, p.rule, 0.0, 0.0
	s.links = s.links[:len(edges)]
	for slot, e := range edges {
		edges[slot].Sent = state.Positive(e.Scheduled)
		s.links[slot], wanted = link{neighbour: int32(e.Neighbour), sent: edges[slot].Sent}, wanted+edges[slot].Sent
	}
	available := s.limit(r, p.available(node))
	for slot, l := range s.links {
		edges[slot].Cap, edges[slot].Sent = l.sent-edges[slot].Sent, l.sent
	}
	if r.Rounding != state.Idealized {
		roundings[r.Rounding](s, r, int32(node), available)
		for slot, l := range s.links {
			e := &edges[slot]
			e.Fraction, e.Extra, e.Sent = l.sent-e.Sent, float64(l.extra), l.sent+float64(l.extra)
			fractions -= e.Fraction
		}
		s.handOut(r, available)
	}
	for slot, l := range s.links {
		e := &edges[slot]
		e.Cap, e.Sent = e.Cap+(l.sent-e.Sent), l.sent
		e.Wanted, e.Available, e.Fractions = wanted, available, fractions
	}
}

// available returns a node's load, or its surplus if only that moves.
func (p *planner) available(node int) float64 {
	if p.Run.Loads(node, p.load); p.rule.MovesSurplus() {
		return p.target.Surplus(node, p.load[0])
	}
	return p.load[0]
}

func (p *planner) idle(e EdgeFlow) bool { return e.Failed || p.rule.Pairs() && !e.Paired }

func (p *planner) choice(node int32) int32 {
	choice, made := p.choices[node]
	if !made {
		choice = schemes[p.rule.Scheme].partner(p.rule, node, p.rule.Graph.Neighbors(int(node), p.sender.neighbours))
		p.choices[node] = choice
	}
	return choice
}

func (p *planner) schedule(loads, memory state.Layer, r *state.Rule, node int) []EdgeFlow {
	height := func(node int) float64 {
		if loads.Loads(node, p.load); r.Speeds != nil {
			return p.load[0] / r.Speeds[node]
		}
		return p.load[0]
	}
	i, here, edges := int32(node), height(node), p.edges[:r.Graph.Degree(node)]
	memory.Flows(node, p.flows)
	for slot, j := range r.Graph.Neighbors(node, p.neighbours) {
		divisor := r.DivisorOf(node, slot, int(j))
		e := EdgeFlow{Neighbour: int(j), Failed: r.Failed(i, j), Paired: r.Pairs() && p.choice(i) == j && p.choice(j) == i}
		if r.MovesSurplus() {
			e.Here = p.available(node)
			e.Scheduled = offeredFlow(r, i, j, e.Here, divisor)
		} else {
			e.Remembered, e.Here, e.There = p.flows[slot], here, height(int(j))
			e.Scheduled = scheduledFlow(r, edge{i, j, e.Remembered, e.Here, e.There, divisor}, p.idle(e))
		}
		if r.Pairs() {
			divisor = pairDivisor(r, i, j)
		}
		if !p.idle(e) {
			e.Beta, e.Alpha, e.Momentum = r.Beta, 1/divisor, float64(r.Momentum*e.Remembered)
			e.Slope = e.Scheduled - e.Momentum
		}
		edges[slot] = e
	}
	return edges
}
