package main

import (
	"encoding/binary"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// value is a vector in a register or in memory.
type value = operand.Op

type instruction = func(...operand.Op)

func (g *generator) vector() reg.VecVirtual {
	if g.avx512() {
		return g.ZMM()
	}
	return g.YMM()
}

// do returns a op b, in a new register. With more operands, it goes on from the left.
func (g *generator) do(op instruction, a value, more ...value) reg.VecVirtual {
	var result reg.VecVirtual
	for _, b := range more {
		result = g.vector()
		op(b, g.register(a), result)
		a = result
	}
	return result
}

// update replaces a register's value with itself op b.
func (g *generator) update(op instruction, register, b value) { op(b, register, register) }

func (g *generator) register(v value) value {
	if operand.IsMem(v) {
		return g.load(v)
	}
	return v
}

func (g *generator) load(from value) reg.VecVirtual {
	v := g.vector()
	g.VMOVUPS(from, v)
	return v
}

func (g *generator) store(to, v value) { g.VMOVUPS(g.register(v), to) }

// either picks the AVX-512 or the AVX2 form of an instruction.
func (g *generator) either(avx512 instruction, avx2 func(b, a, to operand.Op)) instruction {
	if g.avx512() {
		return avx512
	}
	return func(ops ...operand.Op) { avx2(ops[0], ops[1], ops[2]) }
}

func (g *generator) and(a, b value) value { return g.do(g.either(g.VPANDD, g.VPAND), a, b) }
func (g *generator) or(a, b value) value  { return g.do(g.either(g.VPORD, g.VPOR), a, b) }
func (g *generator) xor(a, b value) value { return g.do(g.either(g.VPXORD, g.VPXOR), a, b) }

// ternary applies a bitwise function, given as its truth table, in one AVX-512
// instruction. It overwrites a.
func (g *generator) ternary(truth uint8, a, b, c value) value {
	g.VPTERNLOGD(operand.U8(truth), c, b, a)
	return a
}

// The columns of a truth table.
const bitA, bitB, bitC uint8 = 0xf0, 0xcc, 0xaa

func by(bits uint8) operand.Op { return operand.U8(bits) }

func (g *generator) zero() reg.VecVirtual { return g.load(g.table(make([]byte, g.bytes))) }

// keep holds a value throughout a loop: in a register where there are 32, else on the stack.
func (g *generator) keep(v value) value {
	if g.avx512() {
		return g.register(v)
	}
	if operand.IsMem(v) {
		return v
	}
	slot := g.AllocLocal(g.bytes)
	g.store(slot, v)
	return slot
}

func (g *generator) broadcast(op instruction, from operand.Op) reg.VecVirtual {
	v := g.vector()
	op(from, v)
	return v
}

// table returns the address of constant data.
func (g *generator) table(data []byte) operand.Mem {
	name := fmt.Sprintf("lanes_%x", data[:8])
	for g.tables[name] != nil && !slices.Equal(g.tables[name], data) {
		name += "_"
	}
	g.tables[name] = data
	return operand.NewDataAddr(operand.NewStaticSymbol(name), 0)
}

func (g *generator) emitTables() {
	for _, name := range slices.Sorted(maps.Keys(g.tables)) {
		g.StaticGlobal(name)
		g.DataAttributes(attr.RODATA | attr.NOPTR)
		for chunk := range slices.Chunk(g.tables[name], 8) {
			g.AppendDatum(operand.U64(binary.LittleEndian.Uint64(chunk)))
		}
	}
}

func (g *generator) lanes(size int, lane func(k int) uint64) value { return g.keep(g.data(size, lane)) }

// data returns a constant vector in memory, whose lanes have the given size in bytes.
func (g *generator) data(size int, lane func(k int) uint64) value {
	var data []byte
	for k := range g.bytes / size {
		data = append(data, binary.LittleEndian.AppendUint64(nil, lane(k))[:size]...)
	}
	return g.table(data)
}

func (g *generator) shorts(v int) value     { return g.lanes(2, func(int) uint64 { return uint64(v) }) }
func (g *generator) longs(v uint32) value   { return g.lanes(4, func(int) uint64 { return uint64(v) }) }
func (g *generator) quads(v uint64) value   { return g.lanes(8, func(int) uint64 { return v }) }
func (g *generator) floats(v float64) value { return g.quads(math.Float64bits(v)) }

// tally loads vectors of the parameter t, and returns them with the function that stores them back.
func (g *generator) tally(names ...string) (vectors []value, save func()) {
	t := g.word("t")
	for _, name := range names {
		vectors = append(vectors, g.load(field(t, "Tally_"+name)))
	}
	return vectors, func() {
		t := g.word("t") // loaded anew, to free the register meanwhile
		for k, name := range names {
			g.store(field(t, "Tally_"+name), vectors[k])
		}
	}
}
