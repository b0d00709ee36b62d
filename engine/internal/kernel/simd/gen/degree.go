package main

import (
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// These follow package simd: Width, MaxDegree, and the layout of a Slot.
const (
	width, maxDegree     = 32, 32
	slotSize, signOffset = 32, 24
)

// slots writes code for each slot of a node: unrolled if their number is known, else as a loop.
type slots struct {
	g         *generator
	parameter string
	count     int          // 0 if unknown
	end       reg.Register // the bytes in a list of slots, if their number is unknown
}

// slot is one turn of slots.each.
type slot struct {
	number int
	offset reg.Register // in a list of slots; nil if unrolled
}

// byDegree finishes a routine with a version of body for each of some lengths
// of a parameter, and one for any other.
func (g *generator) byDegree(parameter string, unrolled []int, body func(*slots)) {
	g.Attributes(0) // the frame is too large to go without a check of the stack
	for _, count := range unrolled {
		other := g.label("other")
		g.CMPQ(g.Load(g.Param(parameter).Len(), g.GP64()), operand.U32(count))
		g.JNE(operand.LabelRef(other))
		body(&slots{g: g, parameter: parameter, count: count})
		g.end()
		g.Label(other)
	}
	end := g.Load(g.Param(parameter).Len(), g.GP64())
	g.IMUL3Q(operand.U32(slotSize), end, end)
	body(&slots{g: g, parameter: parameter, end: end})
	g.end()
}

// atMost reports whether the slots are known to be so few.
func (s *slots) atMost(count int) bool { return s.count != 0 && s.count <= count }

// countInLane returns a register with the number of slots in its first lane.
func (s *slots) countInLane() value {
	inLane := s.g.XMM()
	s.g.VMOVQ(s.g.Load(s.g.Param(s.parameter).Len(), s.g.GP64()), inLane)
	return inLane
}

func (s *slots) each(body func(slot)) {
	if s.count == 0 {
		s.g.upTo(s.end, slotSize, func(offset reg.Register) { body(slot{offset: offset}) })
	}
	for number := range s.count {
		body(slot{number: number})
	}
}

func (s *slots) eachPair(body func(first, second slot)) {
	if s.count == 0 {
		s.g.upTo(s.end, 2*slotSize, func(offset reg.Register) { body(slot{0, offset}, slot{1, offset}) })
	}
	for number := 0; number < s.count; number += 2 {
		body(slot{number: number}, slot{number: number + 1})
	}
}

// carry hands a value on to the next slot, in a variable that has a register of its own.
func (s *slots) carry(variable *reg.VecVirtual, next value) {
	if s.count == 0 {
		s.g.VMOVUPS(next, *variable)
	} else {
		*variable = next.(reg.VecVirtual)
	}
}

// sum adds up a value from each slot.
type sum struct {
	slots *slots
	op    instruction
	value reg.VecVirtual
}

func (s *slots) sum(op instruction) *sum {
	if s.count == 0 {
		return &sum{s, op, s.g.zero()}
	}
	return &sum{slots: s, op: op}
}

func (s *sum) add(v value) {
	switch g := s.slots.g; {
	case s.slots.count == 0:
		g.update(s.op, s.value, v)
	case s.value == nil:
		s.value = v.(reg.VecVirtual)
	default:
		s.value = g.do(s.op, s.value, v)
	}
}

// table is a parameter that lists slots.
type table struct {
	g         *generator
	base      reg.Register
	broadcast instruction
	count     int
	signs     []value        // if unrolled
	rows      []reg.Register // if hoisted
}

// table takes the instruction that broadcasts a sign, or nil if signs are unused.
func (s *slots) table(name string, broadcast instruction) *table {
	t := &table{g: s.g, base: s.g.slice(name), broadcast: broadcast, count: s.count}
	for number := 0; number < s.count && broadcast != nil; number++ {
		t.signs = append(t.signs, s.g.keep(s.g.broadcast(broadcast, t.entry(slot{number: number}).Offset(signOffset))))
	}
	return t
}

func (t *table) entry(s slot) operand.Mem {
	if s.offset != nil {
		return operand.Mem{Base: t.base, Index: s.offset, Scale: 1, Disp: slotSize * s.number}
	}
	return operand.Mem{Base: t.base, Disp: slotSize * s.number}
}

// length returns that of the first row.
func (t *table) length() operand.Op { return operand.Mem{Base: t.base, Disp: 8} }

// hoisted keeps the addresses of the rows in registers, if they are few.
func (t *table) hoisted() *table {
	for number := 0; number < t.count && t.count <= 4; number++ {
		t.rows = append(t.rows, t.row(slot{number: number}))
	}
	return t
}

func (t *table) row(s slot) reg.Register {
	if s.number < len(t.rows) {
		return t.rows[s.number]
	}
	address := t.g.GP64()
	t.g.MOVQ(t.entry(s), address)
	return address
}

func (t *table) sign(s slot) value {
	if s.offset != nil {
		return t.g.broadcast(t.broadcast, t.entry(s).Offset(signOffset))
	}
	return t.signs[s.number]
}

// local is a vector for each slot: in registers where they suffice, else on the stack.
type local struct {
	g      *generator
	values map[int]value
	stack  reg.Register
}

func (s *slots) local() *local { return s.localIn(s.g.avx512()) }

func (s *slots) localIn(registers bool) *local {
	g := s.g
	if s.count != 0 && registers {
		return &local{g: g, values: map[int]value{}}
	}
	l := &local{g: g, stack: g.GP64()}
	g.LEAQ(g.AllocLocal((maxDegree+1)*g.bytes).Offset(g.bytes-1), l.stack)
	g.ANDQ(operand.I32(-g.bytes), l.stack)
	return l
}

func (l *local) get(s slot) value {
	switch {
	case l.stack == nil:
		return l.values[s.number]
	case s.offset != nil:
		return operand.Mem{Base: l.stack, Index: s.offset, Scale: uint8(l.g.bytes / slotSize)}
	default:
		return operand.Mem{Base: l.stack, Disp: s.number * l.g.bytes}
	}
}

func (l *local) set(s slot, v value) {
	if l.stack == nil {
		l.values[s.number] = v
	} else {
		l.g.store(l.get(s), v)
	}
}
