package evaluator

import (
	"math"
	"unsafe"

	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/rule"
)

// routines is one implementation of the operations.
type routines struct {
	*simd.RuleOps
	of [operations]simd.Operation
}

func newRoutines(ops *simd.RuleOps) *routines {
	return &routines{ops, [operations]simd.Operation{
		rule.Add: ops.Add, rule.Subtract: ops.Subtract, rule.Multiply: ops.Multiply, rule.Divide: ops.Divide,
		rule.FloorDivide: ops.FloorDivide, rule.Modulo: ops.Modulo, rule.Power: ops.Power, rule.Min: ops.Min, rule.Max: ops.Max,
		rule.Less: ops.Less, rule.AtMost: ops.AtMost, rule.Equal: ops.Equal, rule.Unequal: ops.Unequal, rule.And: ops.And, rule.Or: ops.Or,
		rule.Floor: ops.Floor, rule.Ceil: ops.Ceil, rule.Trunc: ops.Trunc, rule.Abs: ops.Abs, rule.Sqrt: ops.Sqrt, rule.Choose: ops.Choose,
		opCopy: ops.Copy, opRoundToEven: ops.RoundToEven, opWord: ops.Word, opCheck: ops.Check,
	}}
}

var scalarRoutines = newRoutines(simd.Scalar.Rules)

// neutral has what each way of combining edges gives for none.
var neutral = [operations][]float64{rule.Add: simd.Broadcast(0.0), rule.Min: simd.Broadcast(math.Inf(1)), rule.Max: simd.Broadcast(math.Inf(-1))}

// evaluateRun computes the values of the run, with o as scratch space.
func (c *compiler) evaluateRun(r *round, o *simd.Operands) {
	for _, e := range c.ofRun {
		row := c.constants[e].constant
		if e.Op == opScalar {
			row[0] = c.scalars[e.Index](r)
		} else {
			o.Dst = row[:1]
			for k, operand := range [...]*simd.Operand{&o.A, &o.B, &o.C} {
				if arg := e.Args[k]; arg != nil {
					operand.Values = c.constants[arg].constant
				}
			}
			scalarRoutines.of[e.Op](o)
		}
		for k := range row {
			row[k] = row[0]
		}
	}
}

// worker is what one thread writes to.
type worker struct {
	*State
	index     int
	registers [][]float64
	operands  simd.Operands
	tally     simd.Tally
	fault     fault
	_         [64]byte // keeps the workers on separate cache lines
}

func (s *State) routinesFor(b *block) *routines {
	if b.vectorized() {
		return s.vectors
	}
	return scalarRoutines
}

func (b *block) size(scope rule.Scope) int {
	if scope == rule.Edge {
		return b.width * b.degree
	}
	return b.width
}

// row returns a block's part of a value.
func (w *worker) row(l *location, b *block) []float64 {
	switch {
	case l.constant != nil:
		return l.constant
	case l.array == nil:
		return w.registers[l.register][:b.size(l.scope)]
	case l.scope == rule.Edge:
		return l.array.values[b.arc:][:b.width*b.degree]
	default:
		return l.array.values[b.place:][:b.width]
	}
}

func (w *worker) execute(code []instruction, b *block) {
	ops, o := w.routinesFor(b), &w.operands
	for k := range code {
		in := &code[k]
		if in.waits && !w.thorough {
			continue
		}
		dst := w.row(in.dst, b)
		switch in.op {
		case rule.There:
			links := &b.neighbours
			if in.args[0].scope == rule.Edge {
				links = &b.opposites
			}
			links.gather(ops.RuleOps, dst, in.args[0].array.values)
		case rule.Before:
			if len(dst) > 0 {
				w.apply(ops.Copy, dst[:b.width], neutral[in.index], nil)
			}
			if len(dst) > b.width { // each row reads the one just written
				w.apply(ops.of[in.index], dst[b.width:], dst, w.row(in.args[0], b))
			}
		case rule.Reduce:
			if last := b.width * (b.degree - 1); last >= 0 {
				w.apply(ops.of[in.index], dst, w.row(in.args[0], b)[last:], w.row(in.args[1], b)[last:])
			} else {
				w.apply(ops.Copy, dst, neutral[in.index], nil)
			}
		case opRound:
			if w.fault == noFault { // the roundings take only finite flows
				w.rounder.Round(w.index, w.number[b.place:][:b.width], dst, w.row(in.args[0], b), w.row(in.args[1], b), w.row(in.args[2], b))
			}
		default:
			o.Dst, o.A = dst, simd.Repeating(w.row(in.args[0], b), len(dst))
			if o.Ahead = address(dst); in.ahead != nil {
				o.Ahead = address(w.row(in.ahead, b)) + uintptr(8*blocksAhead*b.size(in.ahead.scope))
			}
			if len(in.args) > 1 {
				o.B = simd.Repeating(w.row(in.args[1], b), len(dst))
			}
			if len(in.args) > 2 {
				o.C = simd.Repeating(w.row(in.args[2], b), len(dst))
			}
			if ops.of[in.op](o); o.Outside != 0 {
				w.findFault(in.index, b)
			}
		}
	}
}

// blocksAhead is how far prefetching runs ahead.
const blocksAhead = 2

// address is only for prefetching, which may point anywhere.
func address(row []float64) uintptr { return uintptr(unsafe.Pointer(unsafe.SliceData(row))) }

func (w *worker) apply(op simd.Operation, dst, a, b []float64) {
	o := &w.operands
	o.Dst, o.A, o.B, o.Ahead = dst, simd.Repeating(a, len(dst)), simd.Repeating(b, len(dst)), address(dst)
	op(o)
}

// findFault follows a check that has failed on the present operands.
func (w *worker) findFault(check int, b *block) {
	o := &w.operands
	for k := range o.Dst {
		if v := o.A.Values[k&o.A.Mask]; !(v >= o.B.Values[0] && v <= o.C.Values[0]) {
			w.fault = w.fault.orLess(fault{check, int(w.number[b.place+k%b.width]), k / b.width, v})
		}
	}
	o.Outside = 0
}
