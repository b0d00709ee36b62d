package evaluator

import (
	"math"

	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/rule"
)

// maxFlow keeps the roundings far from overflow. A run stops at much smaller flows anyway.
const maxFlow = 1e18

// plan is the code that finds what is sent in a round, and the memory for the next.
type plan struct {
	*compiler
	stages [][]instruction

	sent, scheduled expr  // the latter is nil if the rule sets send and never looks at flow
	changed         []int // the cells of memory that get new values
}

// planRound compiles a round under the scheme that a process has at present.
func planRound(p *state.Process, arrays catalog) *plan {
	c, program := newCompiler(newLowering(p, arrays)), p.Program
	round, scopes := &plan{compiler: c}, memoryScopes(p)
	update := func(cell int, next expr) {
		round.changed = append(round.changed, cell)
		c.store(next, arrayKey{nextMemory, scopes[cell], cell})
	}
	for k := range program.Lines {
		round.checkLine(&program.Lines[k])
	}
	if program.Flow != nil {
		round.scheduled = c.lower(program.Flow.Named)
	} else if usesSchemeFlow(program) {
		round.scheduled = c.input(rule.SchemeFlow)
	}
	if keepsScheduled(p) {
		update(scheduledCell(p), round.scheduled)
	}
	var debt expr
	if keepsDebts(p) {
		debt = c.do(rule.Add, c.array(memory, rule.Edge, debtCell(p)), round.scheduled)
		round.scheduled = c.where(round.carries(), debt)
	}
	round.sent = c.store(round.outflows(), arrayKey{sent, rule.Edge, 0})
	if debt != nil {
		left := c.do(rule.Subtract, debt, round.net())
		update(debtCell(p), c.do(rule.Max, c.Number(-p.MaxDebt()), c.do(rule.Min, left, c.Number(p.MaxDebt()))))
	}
	for cell, m := range program.Memory {
		if m.Next != nil {
			update(cell, c.lower(m.Next))
		}
	}
	var named []expr
	for _, line := range program.Lines {
		named = append(named, c.lower(line.Named))
	}
	round.stages = c.stages(named...)
	return round
}

// carries is 1 on the edges that may send what they owe.
func (p *plan) carries() expr {
	switch {
	case p.program.Flow == nil:
		return p.active()
	case p.process.Pairs() && usesSchemeFlow(p.program):
		return p.do(rule.Or, p.active(), p.scheduled)
	}
	return p.input(rule.Up)
}

// offered is send, where edges are up.
func (p *plan) offered() expr { return p.where(p.input(rule.Up), p.lower(p.program.Send.Value)) }

func (p *plan) outflows() expr {
	switch {
	case p.program.Send == nil:
		return p.rounded(p.scheduled)
	case p.process.Cap:
		return p.handedOut(p.offered())
	default:
		return p.offered()
	}
}

// net is the flow of the planned round.
func (p *plan) net() expr { return p.do(rule.Subtract, p.sent, p.there(p.sent)) }

// checkLine adds the checks of a line. Those of the run's values are left to [RunValues].
func (p *plan) checkLine(line *rule.Line) {
	if line.Kind == rule.Declaration {
		return
	}
	value := p.lower(line.Value)
	if line.Value.Scope != rule.Run && (line != p.program.Send || value != p.offered()) {
		p.checkFinite(line, value)
	}
	switch line {
	case p.program.Flow:
		p.checks = append(p.checks, check{line, rule.Edge, p.lower(line.Named), -maxFlow, maxFlow, tooLarge})
	case p.program.Send:
		send := p.offered()
		p.checks = append(p.checks, check{line, rule.Edge, send, 0, math.MaxFloat64, negative})
		if p.process.Rounding != state.Idealized && !isWhole(send, map[expr]bool{}) {
			p.checks = append(p.checks, check{line, rule.Edge, p.do(rule.Subtract, send, p.do(rule.Floor, send)), 0, 0, notWhole})
		}
	}
}

func (c *compiler) checkFinite(line *rule.Line, value expr) {
	c.checks = append(c.checks, check{line, max(line.Value.Scope, rule.Node), value, -math.MaxFloat64, math.MaxFloat64, nil})
}

// isWhole reports whether a value is sure to be whole if it is finite.
func isWhole(e expr, known map[expr]bool) bool {
	whole, seen := known[e]
	if seen {
		return whole
	}
	switch e.Op {
	case rule.Number:
		whole = e.Value == math.Floor(e.Value)
	case rule.Floor, rule.Ceil, rule.Trunc, rule.FloorDivide, rule.Less, rule.AtMost, rule.Equal, rule.Unequal, rule.And, rule.Or:
		whole = true
	case rule.Abs, rule.There, rule.Before, opCopy:
		whole = isWhole(e.Args[0], known)
	case rule.Add, rule.Subtract, rule.Multiply, rule.Modulo, rule.Min, rule.Max, rule.Reduce:
		whole = isWhole(e.Args[0], known) && isWhole(e.Args[1], known)
	case rule.Choose:
		whole = isWhole(e.Args[1], known) && isWhole(e.Args[2], known)
	}
	known[e] = whole
	return whole
}

// planStart compiles the code that gives memory its values of round 0.
func planStart(p *state.Process, arrays catalog) *plan {
	c := newCompiler(newLowering(p, arrays))
	c.atStart = true
	for k := range p.Program.Lines {
		if line := &p.Program.Lines[k]; line.Kind == rule.Declaration {
			first := c.lower(line.Value)
			c.checkFinite(line, first)
			c.store(first, arrayKey{memory, line.Named.Scope, line.Named.Index})
		}
	}
	return &plan{compiler: c, stages: c.stages()}
}
