package kernel

import (
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/rule"
	"slosh/engine/internal/rule/evaluator"
)

// This file runs users' rules. One that only sets β leaves the rounds to the other kernels.

// evaluator returns the state if that evaluates a rule, and otherwise nil.
func (k *Kernel) evaluator() *evaluator.State {
	e, _ := k.current.(*evaluator.State)
	return e
}

// Plan returns the β for Step, given the scheme's. With a rule it must come before each Step,
// and before a look at the rule's values. It changes no load, flow or memory.
func (k *Kernel) Plan(round int, scheme state.Scheme, beta float64) (float64, *rule.Mistake) {
	return k.withRule(round, scheme, beta, (*evaluator.State).Plan)
}

// Start follows Reset, and gives a rule's memory its first values. Mistakes in other lines wait for Plan.
func (k *Kernel) Start(scheme state.Scheme, beta float64) (mistake *rule.Mistake) {
	_, _ = k.withRule(0, scheme, beta, func(e *evaluator.State, r *state.Rule, beta float64) *rule.Mistake {
		mistake = e.Start(r, beta)
		return nil
	})
	return mistake
}

func (k *Kernel) withRule(round int, scheme state.Scheme, schemeBeta float64,
	work func(*evaluator.State, *state.Rule, float64) *rule.Mistake,
) (float64, *rule.Mistake) {
	if k.runValues == nil {
		return schemeBeta, nil
	}
	beta, mistake := k.runValues.Beta(round, schemeBeta)
	if e := k.evaluator(); e != nil {
		k.setScheme(scheme, beta)
		k.rule.Set(&k.process, round, beta)
		if local := work(e, &k.rule, schemeBeta); mistake == nil || local != nil && local.Line < mistake.Line {
			mistake = local
		}
	}
	return beta, mistake
}

// RuleBeta returns the β that Plan would, without the work for nodes and edges.
func (k *Kernel) RuleBeta(round int, beta float64) float64 {
	if k.runValues != nil {
		beta, _ = k.runValues.Beta(round, beta)
	}
	return beta
}

// RuleValue returns what a line's name stands for at a node in the planned round: one number, or one for each edge.
func (k *Kernel) RuleValue(line *rule.Line, node int) []float64 {
	if e := k.evaluator(); e != nil {
		return e.At(line, node)
	}
	return []float64{k.runValues.Of(line)}
}

// ReadRuleValue does the same for all nodes, with the sum over each node's edges.
func (k *Kernel) ReadRuleValue(line *rule.Line, dst []float64) {
	if e := k.evaluator(); e != nil {
		e.Read(line, dst)
		return
	}
	value := k.runValues.Of(line)
	for node := range dst {
		dst[node] = value
	}
}

// eachMemory visits all that a rule remembers, in the order of a checkpoint.
func (k *Kernel) eachMemory(visit func(*float64)) {
	if e := k.evaluator(); e != nil {
		e.EachMemory(visit)
	}
}
