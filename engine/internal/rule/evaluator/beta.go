package evaluator

import (
	"fmt"
	"math"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/rule"
)

// RunValues evaluates the lines of a rule that belong to the run.
type RunValues struct {
	compiler *compiler
	lines    []*rule.Line
	values   []*location // of those lines
	round    round
	operands simd.Operands
}

// NewRunValues returns those of a process with a Program.
func NewRunValues(p *state.Process) *RunValues {
	v := &RunValues{compiler: newCompiler(newLowering(p, nil))}
	for k := range p.Program.Lines {
		if line := &p.Program.Lines[k]; line.Value.Scope == rule.Run && line.Kind != rule.Declaration {
			v.lines, v.values = append(v.lines, line), append(v.values, v.compiler.constant(v.compiler.lower(line.Value)))
		}
	}
	return v
}

// Beta evaluates the lines for a round in which the scheme has some β, and returns the
// β of the rule. With a mistake, that is the scheme's.
func (v *RunValues) Beta(round int, schemeBeta float64) (float64, *rule.Mistake) {
	v.round.Round, v.round.schemeBeta = round, schemeBeta
	v.compiler.evaluateRun(&v.round, &v.operands)
	program, beta := v.compiler.program, schemeBeta
	for k, line := range v.lines {
		var what, advice string
		switch value := v.values[k].constant[0]; {
		case math.IsNaN(value) || math.IsInf(value, 0):
			what, advice = notFinite(value)
		case line != program.Beta:
			continue
		case math.Abs(value) > rule.MaxBeta:
			what, advice = fmt.Sprintf("is %.6g", value), fmt.Sprintf("it must lie within ±%d", rule.MaxBeta)
		default:
			beta = value
			continue
		}
		return schemeBeta, program.Fault(line, fmt.Sprintf("%s %s in round %d; %s", line.Title(), what, round, advice))
	}
	return beta, nil
}

// Of returns what Beta last found for a line that belongs to the run.
func (v *RunValues) Of(line *rule.Line) float64 {
	return state.Unsigned(v.compiler.constant(v.compiler.lower(line.Value)).constant[0])
}
