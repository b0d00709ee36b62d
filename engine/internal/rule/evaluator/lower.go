package evaluator

import (
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
	"slosh/engine/internal/rule"
)

// The operations that a rule cannot write itself.
const (
	opArray  = rule.FirstExtra + iota // Index is into lowering.arrays
	opScalar                          // Index is into lowering.scalars
	opCopy                            // which also spreads a value to a finer scope
	opRoundToEven
	opWord  // simd.RuleOps.Word
	opRound // the run's rounding and cap, on the flows, the loads and the neighbours' numbers
	opCheck // only an instruction, never a value
	operations
)

type expr = *rule.Expr

// round is what the values of the run are read from.
type round struct {
	state.Rule
	schemeBeta float64 // Rule.Beta is the one that the user's rule has set
	target     *state.Target
}

// lowering rewrites a program for one process, in operations on arrays and on scalars of
// the round. A value's scope can become coarser: with equal speeds, s is the number 1.
type lowering struct {
	rule.Builder
	process *state.Process
	program *rule.Program
	catalog catalog
	atStart bool // memory stands for its formula of round 0

	arrays  []*array
	indexOf map[*array]int
	scalars []func(*round) float64
	lowered map[expr]expr
	made    map[string]expr // see once
}

func newLowering(p *state.Process, arrays catalog) *lowering {
	return &lowering{process: p, program: p.Program, catalog: arrays, indexOf: map[*array]int{}, lowered: map[expr]expr{}, made: map[string]expr{}}
}

func (l *lowering) array(r role, scope rule.Scope, number int) expr {
	a := l.catalog.get(arrayKey{r, scope, number})
	if _, known := l.indexOf[a]; !known {
		l.indexOf[a], l.arrays = len(l.arrays), append(l.arrays, a)
	}
	return l.Make(rule.Expr{Op: opArray, Scope: scope, Index: l.indexOf[a]})
}

func (l *lowering) scalar(read func(*round) float64) expr {
	l.scalars = append(l.scalars, read)
	return l.Make(rule.Expr{Op: opScalar, Index: len(l.scalars) - 1})
}

// once keeps a formula with scalars from being made, and so computed, twice.
func (l *lowering) once(name string, build func() expr) expr {
	if l.made[name] == nil {
		l.made[name] = build()
	}
	return l.made[name]
}

func isNumber(e expr, v float64) bool { return e.Op == rule.Number && e.Value == v }

// do is Apply, less what has no effect.
func (l *lowering) do(op rule.Op, args ...expr) expr {
	switch {
	case op == rule.Choose && args[0].Op == rule.Number:
		return args[1+state.Count(args[0].Value == 0)]
	case (op == rule.Multiply || op == rule.Divide) && isNumber(args[1], 1):
		return args[0]
	case op == rule.Multiply && isNumber(args[0], 1):
		return args[1]
	case op == rule.Power && isNumber(args[1], 2):
		return l.Apply(rule.Multiply, args[0], args[0])
	}
	return l.Apply(op, args...)
}

// where returns v where a condition holds, and 0 elsewhere.
func (l *lowering) where(holds, v expr) expr { return l.do(rule.Choose, holds, v, l.Number(0)) }

func (l *lowering) positive(v expr) expr { return l.do(rule.Max, v, l.Number(0)) }

func (l *lowering) copyOf(v expr, scope rule.Scope) expr {
	return l.Make(rule.Expr{Op: opCopy, Scope: scope, Args: [3]expr{v}})
}

func (l *lowering) there(v expr) expr {
	switch {
	case v.Scope == rule.Run:
		return v
	case v.Op == rule.There: // a gather writes too far, so never straight into an array
		v = l.copyOf(v, rule.Edge)
	}
	return l.There(v)
}

func (l *lowering) onEdges(v expr) expr {
	if v.Scope == rule.Edge {
		return v
	}
	return l.copyOf(v, rule.Edge)
}

func (l *lowering) before(by rule.Op, v expr) expr { return l.Before(by, l.onEdges(v)) }

// reduce combines the last edge with all before it, which the rule often needs anyway.
func (l *lowering) reduce(by rule.Op, v expr) expr {
	return l.Make(rule.Expr{Op: rule.Reduce, Scope: rule.Node, Args: [3]expr{l.before(by, v), l.onEdges(v)}, Index: int(by)})
}

// lower rewrites a value of the program.
func (l *lowering) lower(e expr) expr {
	if l.lowered[e] == nil {
		l.lowered[e] = l.rewrite(e)
	}
	return l.lowered[e]
}

func (l *lowering) rewrite(e expr) expr {
	var args []expr
	for _, arg := range e.Args {
		if arg != nil {
			args = append(args, l.lower(arg))
		}
	}
	switch e.Op {
	case rule.Number:
		return l.Number(e.Value)
	case rule.Param:
		return l.Number(l.program.Params[e.Index].Value)
	case rule.Given:
		return l.input(rule.Input(e.Index))
	case rule.Memory:
		if l.atStart {
			return l.lower(l.program.Memory[e.Index].First)
		}
		return l.array(memory, e.Scope, e.Index)
	case rule.Random:
		return l.random(e.Scope, e.Index)
	case rule.There:
		return l.there(args[0])
	case rule.Before:
		return l.before(rule.Op(e.Index), args[0])
	case rule.Reduce:
		return l.reduce(rule.Op(e.Index), args[0])
	default:
		return l.do(e.Op, args...)
	}
}

func (l *lowering) input(input rule.Input) expr {
	switch p, one := l.process, l.Number(1); input {
	case rule.Round:
		return l.scalar(func(r *round) float64 { return float64(r.Round) })
	case rule.Nodes:
		return l.Number(float64(p.Graph.Nodes()))
	case rule.Lambda:
		return l.Number(p.Lambda)
	case rule.SchemeBeta:
		return l.scalar(func(r *round) float64 { return r.schemeBeta })
	case rule.Load:
		return l.array(loads, rule.Node, 0)
	case rule.Speed:
		if p.Speeds == nil {
			return one
		}
		return l.array(speeds, rule.Node, 0)
	case rule.Share:
		return l.share()
	case rule.Degree:
		if g := p.Graph; g.MinDegree() == g.MaxDegree() {
			return l.Number(float64(g.MaxDegree()))
		}
		return l.reduce(rule.Add, one)
	case rule.ID:
		return l.array(ids, rule.Node, 0)
	case rule.SchemeFlow:
		return l.once("flow", l.schemeFlow)
	case rule.LastFlow:
		return l.array(flows, rule.Edge, 0)
	case rule.Alpha:
		if p.Alphas != nil {
			return l.array(alphas, rule.Edge, 0)
		}
		if p.Alpha != 0 {
			return l.Number(p.Alpha)
		}
		return l.do(rule.Divide, one, l.divisor())
	case rule.Weight:
		if p.Weights != nil {
			return l.array(weights, rule.Edge, 0)
		}
		return one
	case rule.Slot:
		return l.before(rule.Add, one)
	case rule.Up:
		return l.once("up", l.up)
	}
	panic("evaluator: an input has no formula")
}

func (l *lowering) share() expr {
	if l.process.Speeds == nil {
		return l.scalar(func(r *round) float64 { return r.target.Mean })
	}
	total, all := l.scalar(func(r *round) float64 { return r.target.Total }), l.scalar(func(r *round) float64 { return r.target.AllSpeeds })
	return l.do(rule.Divide, l.do(rule.Multiply, total, l.input(rule.Speed)), all)
}

// word returns the random word of each value of v, under a key of the round.
func (l *lowering) word(v expr, key func(*round) random.Key) expr {
	return l.Apply(opWord, v,
		l.scalar(func(r *round) float64 { return float64(key(r).Offset) }), l.scalar(func(r *round) float64 { return float64(key(r).Mask) }))
}

// random returns the value of the rule's call-th use of rand or edge_rand.
func (l *lowering) random(scope rule.Scope, call int) expr {
	key := func(index int) func(*round) random.Key {
		return func(r *round) random.Key { return random.ForRound(r.Seed, random.Rules, r.Round).Key(2*call + index) }
	}
	word := l.word(l.input(rule.ID), key(0))
	if scope == rule.Edge {
		word = l.word(l.do(rule.Add, word, l.input(rule.Slot)), key(1))
	}
	return l.do(rule.Multiply, word, l.Number(0x1p-32))
}
