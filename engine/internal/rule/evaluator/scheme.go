package evaluator

import (
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
	"slosh/engine/internal/rule"
)

// This file has the formulas of package reference that a rule builds on. Tests hold
// a rule that changes nothing to the same bits as a run without it.

// Two kinds of memory on edges can follow the rule's own.

// keepsScheduled reports whether each edge remembers its scheduled flow for the scheme.
func keepsScheduled(p *state.Process) bool { return p.ScheduledMemory && usesSchemeFlow(p.Program) }

// keepsDebts reports whether each edge remembers what the rounding has yet to send.
func keepsDebts(p *state.Process) bool { return p.HasDebts() && p.Program.Send == nil }

func usesSchemeFlow(p *rule.Program) bool { return !p.SetsFlows() || p.Uses(rule.SchemeFlow) }

func scheduledCell(p *state.Process) int { return len(p.Program.Memory) }
func debtCell(p *state.Process) int      { return scheduledCell(p) + state.Count(keepsScheduled(p)) }

// memoryScopes returns the scope of all memory, in the order of a checkpoint.
func memoryScopes(p *state.Process) (scopes []rule.Scope) {
	for _, cell := range p.Program.Memory {
		scopes = append(scopes, cell.Scope)
	}
	for range state.Count(keepsScheduled(p)) + state.Count(keepsDebts(p)) {
		scopes = append(scopes, rule.Edge)
	}
	return scopes
}

func (l *lowering) height() expr {
	if l.process.Speeds == nil {
		return l.input(rule.Load)
	}
	return l.array(heights, rule.Node, 0)
}

// divisor returns 1/α.
func (l *lowering) divisor() expr {
	if p, g := l.process, l.process.Graph; p.Alphas == nil && (p.Alpha != 0 || g.MinDegree() == g.MaxDegree()) {
		return l.Number(p.EdgeDivisor(g.MaxDegree()))
	}
	return l.array(divisors, rule.Edge, 0)
}

// edgeWord is random.EdgeKey.Word.
func (l *lowering) edgeWord(key func(*round) random.EdgeKey) expr {
	ends := func(id expr) expr { return l.word(id, func(r *round) random.Key { return key(r).Ends }) }
	id := l.input(rule.ID)
	return l.word(l.do(rule.Add, ends(id), ends(l.there(id))), func(r *round) random.Key { return key(r).Sum })
}

func (l *lowering) up() expr {
	up := l.Number(1)
	if len(l.process.Cuts) > 0 {
		up = l.array(uncut, rule.Edge, 0)
	}
	if l.process.Failures == 0 {
		return up
	}
	below := l.scalar(func(r *round) float64 { return float64(r.FailBelow) })
	return l.where(up, l.do(rule.AtMost, below, l.edgeWord(func(r *round) random.EdgeKey { return r.FailureKey })))
}

// paired is 1 on the edges that a scheme which pairs nodes has chosen.
func (l *lowering) paired() expr {
	return l.once("paired", func() expr {
		if state.Schemes[l.process.Scheme].UsesColouring {
			return l.do(rule.Equal, l.array(colours, rule.Edge, 0), l.scalar(func(r *round) float64 { return float64(r.Colour) }))
		}
		word := l.edgeWord(func(r *round) random.EdgeKey { return r.MatchingKey })
		lowest := l.reduce(rule.Min, word)
		return l.do(rule.Equal, word, l.do(rule.Min, lowest, l.there(lowest)))
	})
}

// active is 1 on the edges that the scheme uses in this round.
func (l *lowering) active() expr {
	if l.process.Pairs() {
		return l.where(l.input(rule.Up), l.paired())
	}
	return l.input(rule.Up)
}

func (l *lowering) schemeFlow() expr {
	p, previous, divisor := l.process, l.input(rule.LastFlow), l.Number(2)
	switch {
	case p.Pairs() && p.Speeds != nil:
		slowness := l.do(rule.Divide, l.Number(1), l.input(rule.Speed))
		divisor = l.do(rule.Add, slowness, l.do(rule.Divide, l.Number(1), l.there(l.input(rule.Speed))))
	case p.Pairs():
	case keepsScheduled(p) && !l.atStart:
		previous, divisor = l.array(memory, rule.Edge, scheduledCell(p)), l.divisor()
	default:
		divisor = l.divisor()
	}
	beta, momentum := l.scalar(func(r *round) float64 { return r.Beta }), l.scalar(func(r *round) float64 { return r.Momentum })
	times := func(a, b expr) expr { return l.do(rule.Multiply, a, b) }
	size := func(v expr) expr { return l.do(rule.Abs, v) }
	here, there := l.height(), l.there(l.height())
	gap := l.do(rule.Subtract, here, there)
	flow := l.do(rule.Add, times(momentum, previous), l.do(rule.Divide, times(beta, gap), divisor))
	switch {
	case p.LaneArithmetic(): // as state.Coefficients.InLanes
		fits := l.do(rule.Less, l.do(rule.Max, size(previous), size(gap)), l.Number(state.Int16Limit))
		momentum, gain := l.scalar(func(r *round) float64 { return r.RoundedMomentum }), l.scalar(func(r *round) float64 { return r.RoundedGain })
		flow = l.do(rule.Choose, fits, l.do(rule.Add, times(momentum, previous), times(gain, gap)), flow)
	case state.Roundings[p.Rounding].Snaps: // as state.Coefficients.Snap
		operands := size(gap)
		if p.Speeds != nil {
			operands = times(l.Number(2), l.do(rule.Add, size(here), size(there)))
		}
		weight := l.scalar(func(r *round) float64 { return r.ErrorWeight })
		bound := l.do(rule.Add, l.do(rule.Divide, times(beta, operands), divisor), size(times(weight, previous)))
		nearest := times(l.do(opRoundToEven, times(l.Number(2), flow)), l.Number(0.5))
		flow = l.do(rule.Choose, l.do(rule.AtMost, size(l.do(rule.Subtract, flow, nearest)), times(l.Number(0x1p-51), bound)), nearest, flow)
	}
	return l.where(l.active(), flow)
}

// rounded returns what each end sends of the scheduled flows, under the run's rounding and cap.
func (l *lowering) rounded(flow expr) expr {
	p, neighbours := l.process, l.Number(0)
	if p.Rounding == state.Idealized && !p.Cap {
		return l.positive(flow)
	}
	if p.Rounding == state.Edge {
		neighbours = l.there(l.input(rule.ID))
	}
	return l.Apply(opRound, l.onEdges(flow), l.input(rule.Load), neighbours)
}

// handedOut returns what is left of send if each node stops once it has given all that it holds.
func (l *lowering) handedOut(send expr) expr {
	load := l.input(rule.Load)
	if l.process.Rounding == state.Idealized { // as state.CapMargin
		margin := l.do(rule.Add, l.Number(1), l.do(rule.Multiply, l.do(rule.Add, l.input(rule.Degree), l.Number(2)), l.Number(0x1p-52)))
		load = l.where(l.do(rule.AtMost, l.Number(0x1p-900), load), l.do(rule.Divide, load, margin))
	}
	return l.positive(l.do(rule.Min, send, l.do(rule.Subtract, load, l.before(rule.Add, send))))
}
