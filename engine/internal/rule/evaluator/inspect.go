package evaluator

import (
	"slosh/engine/internal/kernel/reference"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/rule"
)

// The methods in this file tell about the round that Plan has last worked out, even if that failed.

// probe compiles a value, and makes all that its code needs.
func (s *State) probe(e expr) ([]instruction, *location) {
	code, result := s.plan.probe(e)
	s.provide(s.plan.registers)
	s.plan.evaluateRun(&s.round, &s.workers[0].operands)
	return code, result
}

// at returns a value at a node, or on each of its edges.
func (s *State) at(e expr, scope rule.Scope, node int) []float64 {
	code, result := s.probe(e)
	w := s.workers[0]
	b, column := s.locate(node)
	w.execute(code, b)
	row, values := w.row(result, b), make([]float64, b.size(scope)/b.width)
	for slot := range values {
		values[slot] = state.Unsigned(row[(slot*b.width+column)%len(row)])
	}
	return values
}

// At returns what a line's name stands for at a node: one number, or one for each edge.
func (s *State) At(line *rule.Line, node int) []float64 {
	return s.at(s.plan.lower(line.Named), line.Named.Scope, node)
}

// Read fills dst with what a line's name stands for at every node. A value of edges is summed over each node's.
func (s *State) Read(line *rule.Line, dst []float64) {
	e := s.plan.lower(line.Named)
	if line.Named.Scope == rule.Edge {
		e = s.plan.reduce(rule.Add, e)
	}
	code, result := s.probe(e)
	state.Run(s.Pool, s.byBlock(func(worker int, b *block) {
		w := s.workers[worker]
		w.execute(code, b)
		row := w.row(result, b)
		for column, node := range s.number[b.place:][:b.width] {
			dst[node] = state.Unsigned(row[column%len(row)])
		}
	}))
}

// Preview returns what a node's edges will carry. Nothing is sent in a round that fails.
func (s *State) Preview(node int) []reference.EdgeFlow {
	layers := s.Layers()
	if keepsScheduled(s.Process) {
		layers.Memory = layer{s, s.cells[scheduledCell(s.Process)].array}
	}
	if keepsDebts(s.Process) {
		layers.Debt = layer{s, s.cells[debtCell(s.Process)].array}
	}
	edges, p := reference.Preview(layers, &s.round.Rule, s.Target, node), s.plan
	if !s.Program.SetsFlows() {
		return edges
	}
	net := p.net()
	if s.mistake != nil {
		net = p.Number(0)
	}
	sent := s.at(net, rule.Edge, node)
	scheduled := sent
	if p.scheduled != nil {
		scheduled = s.at(p.scheduled, rule.Edge, node)
	}
	for slot := range edges {
		e := &edges[slot]
		e.Scheduled, e.Sent = scheduled[slot], sent[slot]
		e.Terms = reference.Terms{Beta: e.Beta, Remembered: e.Remembered, Alpha: e.Alpha, Here: e.Here, There: e.There, Momentum: e.Momentum, Slope: e.Slope, Owed: e.Owed}
	}
	return edges
}
