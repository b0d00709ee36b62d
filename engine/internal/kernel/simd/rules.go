package simd

import (
	"math"

	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// Operand is a row that may repeat: entry k is Values[k&Mask].
type Operand struct {
	Values []float64
	Mask   int
}

// Repeating returns a row as an operand of some length. If it is shorter, its own length must be a power of two.
func Repeating(row []float64, length int) Operand {
	if len(row) < length {
		return Operand{row, len(row) - 1}
	}
	return Operand{row, -1}
}

// Operands are the arguments and results of an Operation.
type Operands struct {
	Dst     []float64
	A, B, C Operand
	// Ahead is where the assembly prefetches as many entries as Dst has, so that memory works while it computes.
	Ahead   uintptr
	Outside int // set to 1 by a routine that meets a number outside its range, and never cleared
}

// Operation computes each entry of Dst from those of its operands.
type Operation func(*Operands)

// Run is a range of consecutive entries of an array.
type Run struct{ First, Count uint32 }

// RuleOps has the routines from which users' rules are evaluated; docs/rules.md defines their
// results. A zero may come out with either sign. The assembly takes rows that are multiples of Width.
type RuleOps struct {
	// These take A and B. Dst may lie Width entries or more after A, which gives running results.
	Add, Subtract, Multiply, Divide, Min, Max Operation
	Less, AtMost, Equal, Unequal, And, Or     Operation
	// So do these, but Dst must not overlap either.
	FloorDivide, Modulo, Power Operation
	// These take A.
	Copy, Floor, Ceil, Trunc, RoundToEven, Abs, Sqrt Operation

	Choose Operation // B where A is not 0, and else C
	Word   Operation // random.Key{B, C}.Word of A modulo 2³², for whole numbers below 2⁵²
	Check  Operation // sets Outside unless B ≤ A ≤ C, for as many entries as Dst has. It leaves Dst alone

	Gather func(dst, array []float64, indices []uint32)
	// GatherRuns may read and write up to Width entries too many.
	GatherRuns func(dst, array []float64, runs []Run)
	// Settle sets flow to sent − received, moves the loads by it, and tallies as Rows.Apply
	// does. The last three have a row of len(load) entries for each slot. It prefetches from ahead.
	Settle func(load, flow, sent, received []float64, ahead uintptr, t *Tally)
	// Gaps tallies the differences between A and B, for as many entries as Dst has.
	Gaps func(o *Operands, t *Tally)
}

// pointwise is small enough to be inlined, and with it f.
func pointwise(o *Operands, f func(a, b float64) float64) {
	dst, a, b := o.Dst, o.A, o.B
	for k := range dst {
		dst[k] = f(a.Values[k&a.Mask], b.Values[k&b.Mask])
	}
}

func unary(o *Operands, f func(float64) float64) {
	dst, a := o.Dst, o.A
	for k := range dst {
		dst[k] = f(a.Values[k&a.Mask])
	}
}

func truth(holds bool) float64 { return float64(state.Count(holds)) }

func ruleAdd(o *Operands)      { pointwise(o, func(a, b float64) float64 { return a + b }) }
func ruleSubtract(o *Operands) { pointwise(o, func(a, b float64) float64 { return a - b }) }
func ruleMultiply(o *Operands) { pointwise(o, func(a, b float64) float64 { return a * b }) }
func ruleMin(o *Operands)      { pointwise(o, func(a, b float64) float64 { return min(a, b) }) }
func ruleMax(o *Operands)      { pointwise(o, func(a, b float64) float64 { return max(a, b) }) }
func ruleLess(o *Operands)     { pointwise(o, func(a, b float64) float64 { return truth(a < b) }) }
func ruleAtMost(o *Operands)   { pointwise(o, func(a, b float64) float64 { return truth(a <= b) }) }
func ruleEqual(o *Operands)    { pointwise(o, func(a, b float64) float64 { return truth(a == b) }) }
func ruleUnequal(o *Operands)  { pointwise(o, func(a, b float64) float64 { return truth(a != b) }) }

func ruleAnd(o *Operands) {
	pointwise(o, func(a, b float64) float64 { return float64(state.Count(a != 0) & state.Count(b != 0)) })
}

func ruleOr(o *Operands) {
	pointwise(o, func(a, b float64) float64 { return float64(state.Count(a != 0) | state.Count(b != 0)) })
}

// ruleDivide adds 0 to drop the sign of a zero, which no other operation can reveal.
func ruleDivide(o *Operands) { pointwise(o, func(a, b float64) float64 { return a / (b + 0) }) }

func ruleCopy(o *Operands)        { unary(o, func(a float64) float64 { return a }) }
func ruleFloor(o *Operands)       { unary(o, math.Floor) }
func ruleCeil(o *Operands)        { unary(o, math.Ceil) }
func ruleTrunc(o *Operands)       { unary(o, math.Trunc) }
func ruleRoundToEven(o *Operands) { unary(o, math.RoundToEven) }
func ruleAbs(o *Operands)         { unary(o, math.Abs) }
func ruleSqrt(o *Operands)        { unary(o, math.Sqrt) }
func rulePower(o *Operands)       { pointwise(o, power) }

func ruleFloorDivide(o *Operands) {
	pointwise(o, func(a, b float64) float64 { quotient, _ := divideWhole(a, b); return quotient })
}

func ruleModulo(o *Operands) {
	pointwise(o, func(a, b float64) float64 { _, rest := divideWhole(a, b); return rest })
}

// exactProducts bounds the numbers for which a whole divisor times the quotient is exact.
const exactProducts = 1 << 50

// divideWhole is NumPy's divmod. The assembly has only its first case, and sets Outside for any other.
func divideWhole(a, b float64) (quotient, rest float64) {
	switch {
	case b != 0 && b == math.Floor(b) && math.Abs(a) < exactProducts && math.Abs(b) < exactProducts:
		quotient = math.Floor(a / b)
		rest = a - float64(quotient*b)
	case b == 0:
		return a / (b + 0), math.NaN()
	default:
		rest = math.Mod(a, b)
		quotient = (a - rest) / b
	}
	if rest != 0 && (rest < 0) != (b < 0) {
		quotient, rest = quotient-1, rest+b
	}
	whole := math.Floor(quotient)
	return whole + truth(quotient-whole > 0.5), rest
}

// power multiplies the squares of a, from the lowest up, since math.Pow differs between processors.
func power(a, b float64) float64 {
	if b != math.Floor(b) || math.IsInf(b, 0) {
		return math.NaN()
	}
	result, size := 1.0, math.Abs(b)
	if size > 1<<62 {
		size = 1 << 62 // even like b, and enough to take any number but ±1 out of range
	}
	for bits := int64(size); bits > 0; bits >>= 1 {
		if bits&1 == 1 {
			result *= a
		}
		a *= a
	}
	if b < 0 {
		return 1 / (result + 0)
	}
	return result
}

func ruleChoose(o *Operands) {
	dst, a, b, c := o.Dst, o.A, o.B, o.C
	for k := range dst {
		both := [2]float64{c.Values[k&c.Mask], b.Values[k&b.Mask]}
		dst[k] = both[state.Count(a.Values[k&a.Mask] != 0)]
	}
}

func ruleWord(o *Operands) {
	key := random.Key{Offset: uint32(o.B.Values[0]), Mask: uint32(o.C.Values[0])}
	unary(o, func(a float64) float64 { return float64(key.Word(uint32(int64(a)))) })
}

func ruleCheck(o *Operands) {
	a, low, high := o.A, o.B.Values[0], o.C.Values[0]
	for k := range o.Dst {
		if v := a.Values[k&a.Mask]; !(v >= low && v <= high) {
			o.Outside = 1
		}
	}
}

func ruleGather(dst, array []float64, indices []uint32) {
	for k, index := range indices[:len(dst)] {
		dst[k] = array[index]
	}
}

func ruleGatherRuns(dst, array []float64, runs []Run) {
	for _, run := range runs {
		dst = dst[copy(dst, array[run.First:][:run.Count]):]
	}
}

func ruleSettle(load, flow, sent, received []float64, _ uintptr, t *Tally) {
	lowest, traffic := t.transient64[0], t.traffic64[0]
	sent, received = sent[:len(flow)], received[:len(flow)]
	for k, held := range load {
		var out, in float64 // doubled, which is exact
		for a := k; a < len(flow); a += len(load) {
			y := sent[a] - received[a]
			flow[a], out, in = y, out+(math.Abs(y)+y), in+(math.Abs(y)-y)
		}
		out, in = float64(out/2), float64(in/2)
		transient := held - out
		if load[k] = transient + in; transient < lowest {
			lowest = transient
		}
		if out > traffic || in > traffic {
			traffic = max(out, in)
		}
	}
	t.transient64[0], t.traffic64[0] = lowest, traffic
}

func ruleGaps(o *Operands, t *Tally) {
	widest, a, b := t.gap64[0], o.A, o.B
	for k := range o.Dst {
		if gap := math.Abs(a.Values[k&a.Mask] - b.Values[k&b.Mask]); gap > widest {
			widest = gap
		}
	}
	t.gap64[0] = widest
}

var rulesScalar = RuleOps{
	ruleAdd, ruleSubtract, ruleMultiply, ruleDivide, ruleMin, ruleMax,
	ruleLess, ruleAtMost, ruleEqual, ruleUnequal, ruleAnd, ruleOr,
	ruleFloorDivide, ruleModulo, rulePower,
	ruleCopy, ruleFloor, ruleCeil, ruleTrunc, ruleRoundToEven, ruleAbs, ruleSqrt,
	ruleChoose, ruleWord, ruleCheck, ruleGather, ruleGatherRuns, ruleSettle, ruleGaps,
}
