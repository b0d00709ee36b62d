package evaluator

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"slosh/engine/internal/rule"
	"slosh/graphs"
)

// check holds a value of each node or arc to a range. A plan has them in the order of their lines.
type check struct {
	line      *rule.Line
	scope     rule.Scope
	value     expr
	low, high float64
	explain   func(v float64) (what, advice string) // for a finite value outside the range; nil if there is none
}

// implied reports which checks can wait until another has failed: those that only ask for a
// finite value, which cannot fail without making the value of a later check not finite too.
func implied(checks []check) []bool {
	waits, reaches := make([]bool, len(checks)), map[expr]bool{}
	var mark func(e expr)
	mark = func(e expr) {
		if reaches[e] {
			return
		}
		switch reaches[e] = true; {
		case e.Op == rule.Add || e.Op == rule.Subtract || e.Op == rule.Multiply:
			mark(e.Args[0])
			mark(e.Args[1])
		case e.Op == rule.Reduce && rule.Op(e.Index) == rule.Add:
			mark(e.Args[1])
		case slices.Contains([]rule.Op{rule.Divide, rule.Modulo, rule.Floor, rule.Ceil, rule.Trunc, rule.Abs, rule.Sqrt, rule.There, opCopy}, e.Op):
			mark(e.Args[0])
		}
	}
	for k, c := range slices.Backward(checks) {
		waits[k] = c.explain == nil && reaches[c.value]
		mark(c.value)
	}
	return waits
}

func negative(v float64) (what, advice string) {
	return fmt.Sprintf("is %v", v), "it must be at least 0"
}

func notWhole(fraction float64) (what, advice string) {
	return fmt.Sprintf("has the fraction %.6g", fraction), "it must be whole, unless the rounding is none"
}

func tooLarge(v float64) (what, advice string) {
	return fmt.Sprintf("is %.6g", v), fmt.Sprintf("it must lie within ±%g", maxFlow)
}

func notFinite(v float64) (what, advice string) {
	if math.IsNaN(v) {
		return "is not a number", "look for 0/0, % 0, the root of a negative number, or pow with a fraction as its exponent"
	}
	return "is infinite", "look for a division by 0 or an overflow"
}

// fault is a failed check. The least one is reported, so that threads and layout make no
// difference. That is also the origin, as a line reads only those above it.
type fault struct {
	check, node, slot int
	value             float64
}

var noFault = fault{check: math.MaxInt}

func (f fault) orLess(other fault) fault {
	if cmp.Or(cmp.Compare(other.check, f.check), cmp.Compare(other.node, f.node), cmp.Compare(other.slot, f.slot)) < 0 {
		return other
	}
	return f
}

func (p *plan) explain(f fault, g *graphs.Graph, round int) *rule.Mistake {
	c := &p.checks[f.check]
	explain := c.explain
	if math.IsNaN(f.value) || math.IsInf(f.value, 0) {
		explain = notFinite
	}
	place := fmt.Sprintf("at node %q", g.Name(f.node))
	if c.scope == rule.Edge {
		place += fmt.Sprintf(", on its edge to %q", g.Name(int(g.Neighbors(f.node, nil)[f.slot])))
	}
	what, advice := explain(f.value)
	return p.program.Fault(c.line, fmt.Sprintf("%s %s in round %d %s; %s", c.line.Title(), what, round, place, advice))
}
