package main

import (
	"fmt"

	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// Further immediates of comparisons and roundings. All these relations hold for NaN.
const (
	unordered, unequal, notBelow, notAtMost, notAtLeast = 0x03, 0x04, 0x15, 0x16, 0x19
	downwards                                           = 0x09
)

// operation makes a routine's constants, and returns what computes a vector of its result.
type operation func() func(args ...value) value

// method is an instruction that is not yet bound to the file being written.
type method = func(*generator, ...operand.Op)

func (g *generator) bind(op method) instruction { return func(ops ...operand.Op) { op(g, ops...) } }

func (g *generator) ruleRoutines() []func() {
	plain := func(op method) operation {
		return func() func(...value) value { return func(v ...value) value { return g.do(g.bind(op), v[0], v[1]) } }
	}
	single := func(f func(value) value) operation {
		return func() func(...value) value { return func(v ...value) value { return f(v[0]) } }
	}
	rounding := func(mode uint8) operation { return single(func(v value) value { return g.round(v, mode) }) }
	table := []struct {
		name     string
		operands int
		prepare  operation
	}{
		{"Add", 2, plain((*generator).VADDPD)}, {"Subtract", 2, plain((*generator).VSUBPD)}, {"Multiply", 2, plain((*generator).VMULPD)}, {"Divide", 2, g.quotient},
		{"Min", 2, g.extreme((*generator).VMINPD)}, {"Max", 2, g.extreme((*generator).VMAXPD)},
		{"Less", 2, g.relation(lessThan)}, {"AtMost", 2, g.relation(atMost)}, {"Equal", 2, g.relation(equal)}, {"Unequal", 2, g.relation(unequal)},
		{"And", 2, g.logic(g.and)}, {"Or", 2, g.logic(g.or)},
		{"Copy", 1, single(g.register)},
		{"Floor", 1, rounding(downwards)}, {"Ceil", 1, rounding(upwards)}, {"Trunc", 1, rounding(towardsZero)}, {"RoundToEven", 1, rounding(toEven)},
		{"Abs", 1, g.magnitude}, {"Sqrt", 1, single(g.root)}, {"Choose", 3, g.choice}, {"Word", 3, g.wordOfNumber},
	}
	routines := []func(){
		func() { g.divideWhole("ruleFloorDivide", 0) }, func() { g.divideWhole("ruleModulo", 1) },
		g.ruleCheck, g.ruleGather, g.ruleGatherRuns, g.ruleSettle, g.ruleGaps,
	}
	for _, row := range table {
		routines = append(routines, func() {
			g.begin("rule"+row.name, "o *Operands")
			compute := row.prepare()
			g.overOperands(g.word("o"), row.operands, func(dst value, args []value) { g.store(dst, compute(args...)) })
			g.end()
		})
	}
	return routines
}

// overOperands visits each vector of Dst with those of the first few operands. A row
// that repeats is a multiple of a turn of the loop, so its mask is applied once a turn.
func (g *generator) overOperands(o reg.Register, operands int, body func(dst value, args []value)) {
	load := func(name string) reg.Register { return g.sliceField(o, name) }
	dst, length, ahead := load("Operands_Dst"), load("Operands_Dst+8"), load("Operands_Ahead")
	var rows, masks []reg.Register
	for _, name := range "ABC"[:operands] {
		rows, masks = append(rows, load(fmt.Sprintf("Operands_%c", name))), append(masks, load(fmt.Sprintf("Operands_%c+Operand_Mask", name)))
	}
	g.upTo(length, 4*g.step64(), func(index reg.Register) {
		var places []cursor
		for _, mask := range masks {
			masked := g.GP64()
			g.MOVQ(index, masked)
			g.ANDQ(mask, masked)
			places = append(places, cursor{masked})
		}
		for shift := 0; shift < 4*g.step64(); shift += g.step64() {
			var args []value
			for k, at := range places {
				args = append(args, at.float(rows[k], shift))
			}
			if shift%8 == 0 {
				g.PREFETCHT1(cursor{index}.float(ahead, shift))
			}
			body(cursor{index}.float(dst, shift), args)
		}
	})
}

func (g *generator) quotient() func(...value) value {
	zero := g.floats(0)
	return func(v ...value) value { return g.do(g.VDIVPD, v[0], g.do(g.VADDPD, zero, v[1])) }
}

// extreme keeps a NaN in either operand. The instruction alone keeps it only in the second.
func (g *generator) extreme(op method) operation {
	return func() func(...value) value {
		return func(v ...value) value {
			a := g.register(v[0])
			return g.choose(g.compare(a, unordered, a), a, g.do(g.bind(op), a, v[1]))
		}
	}
}

func (g *generator) relation(relation uint8) operation {
	return func() func(...value) value {
		one := g.floats(1)
		return func(v ...value) value { return g.onlyIf(g.compare(g.register(v[0]), relation, v[1]), one) }
	}
}

func (g *generator) logic(combine func(a, b value) value) operation {
	return func() func(...value) value {
		zero, one := g.zero(), g.floats(1)
		truth := func(v value) value { return g.onlyIf(g.compare(zero, unequal, v), one) }
		return func(v ...value) value { return combine(truth(v[0]), truth(v[1])) }
	}
}

func (g *generator) magnitude() func(...value) value {
	bits := g.quads(magnitudeBits)
	return func(v ...value) value { return g.and(v[0], bits) }
}

func (g *generator) root(v value) value {
	result := g.vector()
	g.VSQRTPD(v, result)
	return result
}

func (g *generator) choice() func(...value) value {
	zero := g.zero()
	return func(v ...value) value { return g.choose(g.compare(zero, unequal, v[0]), v[1], v[2]) }
}

// wordOfNumber adds 2⁵², which leaves a whole number in the low bits of its lane.
func (g *generator) wordOfNumber() func(...value) value {
	h := g.newHasher()
	bits := func(v value) value { return g.do(g.VADDPD, v, h.twoTo52) }
	return func(v ...value) value {
		return h.low(h.words(g.do(g.VPMULLD, bits(v[0]), h.weyl), bits(v[1]), bits(v[2])))
	}
}

// outside gathers comparisons, and report sets the field Outside if any has held.
func (g *generator) outside(o reg.Register) (note func(holds value), report func()) {
	var all value = g.zero()
	if g.avx512() {
		all = g.compare(all, unequal, all)
	}
	note = func(holds value) {
		if g.avx512() {
			g.KORB(holds, all, all)
		} else {
			g.VPOR(holds, all, all)
		}
	}
	return note, func() { g.ifAnyLane(all, func() { g.MOVQ(operand.U32(1), field(o, "Operands_Outside")) }) }
}

// divideWhole stores the quotient or the rest, as result is 0 or 1.
func (g *generator) divideWhole(name string, result int) {
	g.begin(name, "o *Operands")
	o := g.word("o")
	note, report := g.outside(o)
	zero, minusOne, limit, bits := g.floats(0), g.floats(-1), g.floats(1<<50), g.quads(magnitudeBits)
	g.overOperands(o, 2, func(dst value, args []value) {
		a, b := g.load(args[0]), g.load(args[1])
		note(g.compare(g.do(g.VMAXPD, g.and(b, bits), g.and(a, bits)), notBelow, limit))
		note(g.compare(g.round(b, downwards), unequal, b))
		note(g.compare(b, equal, zero))
		quotient := g.round(g.do(g.VDIVPD, a, b), downwards)
		rest := g.do(g.VSUBPD, a, g.do(g.VMULPD, quotient, b))
		results := [2]value{quotient, rest}
		g.addIf(results[result], g.compare(g.do(g.VMULPD, rest, b), lessThan, zero), [2]value{minusOne, b}[result])
		g.store(dst, results[result])
	})
	report()
	g.end()
}

func (g *generator) ruleCheck() {
	g.begin("ruleCheck", "o *Operands")
	o := g.word("o")
	note, report := g.outside(o)
	bound := func(name string) value { return g.broadcast(g.VBROADCASTSD, operand.Mem{Base: g.sliceField(o, name)}) }
	low, high := bound("Operands_B"), bound("Operands_C")
	g.overOperands(o, 1, func(_ value, args []value) {
		v := g.load(args[0])
		note(g.compare(v, notAtLeast, low))
		note(g.compare(v, notAtMost, high))
	})
	report()
	g.end()
}

func (g *generator) ruleGather() {
	g.begin("ruleGather", "dst, array []float64, indices []uint32")
	dst, array, indices := g.slice("dst"), g.slice("array"), g.slice("indices")
	g.along("dst", g.step64(), func(at cursor) { g.store(at.float(dst, 0), g.gatherQuads(array, at.long(indices))) })
	g.end()
}

func (g *generator) ruleGatherRuns() {
	g.begin("ruleGatherRuns", "dst, array []float64, runs []Run")
	dst, array, runs := g.slice("dst"), g.slice("array"), g.slice("runs")
	g.along("runs", 1, func(run cursor) {
		from, count := g.GP64(), g.GP64()
		g.MOVL(run.float(runs, 0), from.As32())
		g.MOVL(run.float(runs, 0).Offset(4), count.As32())
		g.LEAQ(cursor{from}.float(array, 0), from)
		g.upTo(count, 4*g.step64(), func(index reg.Register) {
			for shift := 0; shift < 4*g.step64(); shift += g.step64() {
				g.store(cursor{index}.float(dst, shift), cursor{index}.float(from, shift))
			}
		})
		g.LEAQ(cursor{count}.float(dst, 0), dst)
	})
	g.end()
}

func (g *generator) ruleSettle() {
	g.begin("ruleSettle", "load, flow, sent, received []float64, ahead uintptr, t *Tally")
	load, flow, sent, received, zero := g.slice("load"), g.slice("flow"), g.slice("sent"), g.slice("received"), g.floats(0)
	nodes, arcs := g.Load(g.Param("load").Len(), g.GP64()), g.Load(g.Param("flow").Len(), g.GP64())
	ahead := g.word("ahead")
	tally, save := g.tally("transient64", "traffic64")
	g.along("load", g.step64(), func(node cursor) {
		out, in, arc, loop := g.load(zero), g.load(zero), cursor{g.GP64()}, g.label("slot")
		g.MOVQ(node.index, arc.index)
		g.Label(loop)
		y := g.do(g.VSUBPD, arc.float(sent, 0), arc.float(received, 0))
		g.store(arc.float(flow, 0), y)
		g.PREFETCHT1(arc.float(flow, 2*soon))
		g.PREFETCHT1(arc.float(ahead, 0))
		forward := g.do(g.VMAXPD, y, zero)
		g.update(g.VADDPD, out, forward)
		g.update(g.VADDPD, in, g.do(g.VSUBPD, forward, y))
		g.ADDQ(nodes, arc.index)
		g.CMPQ(arc.index, arcs)
		g.JL(operand.LabelRef(loop))
		g.move64(node.float(load, 0), out, in, tally)
	})
	save()
	g.end()
}

func (g *generator) ruleGaps() {
	g.begin("ruleGaps", "o *Operands, t *Tally")
	bits := g.quads(magnitudeBits)
	tally, save := g.tally("gap64")
	g.overOperands(g.word("o"), 2, func(_ value, args []value) {
		g.update(g.VMAXPD, tally[0], g.and(g.do(g.VSUBPD, args[0], args[1]), bits))
	})
	save()
	g.end()
}
