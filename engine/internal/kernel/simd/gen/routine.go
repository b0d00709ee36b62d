package main

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/mmcloughlin/avo/attr"
	"github.com/mmcloughlin/avo/build"
	"github.com/mmcloughlin/avo/operand"
	"github.com/mmcloughlin/avo/reg"
)

// generator writes every routine for one vector width.
type generator struct {
	*build.Context
	suffix string
	bytes  int // in a vector
	stubs  strings.Builder
	tables map[string][]byte
	labels int
}

func (g *generator) avx512() bool { return g.bytes == 64 }

// ownTypes matches pointers to the package's types, and slices of them. Avo sees
// bytes there, and go_asm.h supplies the offsets of their fields.
var ownTypes = regexp.MustCompile(`([*\]])[A-Z]\w+`)

// ownValues gives avo types of the same shape for the package's other ones.
var ownValues = strings.NewReplacer("Slot[int16]", "byte", "Slot[int32]", "byte", "Slot[float64]", "byte", " Cap", " int")

// begin starts the routine that mirrors a scalar Go routine.
func (g *generator) begin(scalar, parameters string) {
	fmt.Fprintf(&g.stubs, "\n//go:noescape\nfunc %s%s(%s)\n", scalar, g.suffix, parameters)
	g.Function(scalar + g.suffix)
	g.Attributes(attr.NOSPLIT)
	g.SignatureExpr("func(" + ownTypes.ReplaceAllString(ownValues.Replace(parameters), "${1}byte") + ")")
}

func (g *generator) end() {
	g.VZEROUPPER()
	g.RET()
}

// slice returns the address of a slice parameter's first element.
func (g *generator) slice(name string) reg.Register { return g.Load(g.Param(name).Base(), g.GP64()) }

// word returns a pointer or int parameter.
func (g *generator) word(name string) reg.Register { return g.Load(g.Param(name), g.GP64()) }

// field addresses a field, named as Type_field, of the struct at base.
func field(base reg.Register, name string) operand.Mem {
	return operand.Mem{Symbol: operand.Symbol{Name: name}, Base: base}
}

// sliceField returns the address of the first element of a struct's slice.
func (g *generator) sliceField(base reg.Register, name string) reg.Register {
	address := g.GP64()
	g.MOVQ(field(base, name), address)
	return address
}

func (g *generator) label(purpose string) string {
	g.labels++
	return fmt.Sprintf("%s%d", purpose, g.labels)
}

// cursor is the position of a loop along rows.
type cursor struct{ index reg.Register }

// short addresses the element at the cursor, plus shift, in a row of int16.
func (c cursor) short(row reg.Register, shift int) operand.Mem {
	return operand.Mem{Base: row, Index: c.index, Scale: 2, Disp: 2 * shift}
}

// float does the same in a row of float64.
func (c cursor) float(row reg.Register, shift int) operand.Mem {
	return operand.Mem{Base: row, Index: c.index, Scale: 8, Disp: 8 * shift}
}

// long addresses the element at the cursor in a row of 32-bit numbers.
func (c cursor) long(row reg.Register) operand.Mem {
	return operand.Mem{Base: row, Index: c.index, Scale: 4}
}

// along repeats body, step elements at a time, until it has covered a slice parameter.
func (g *generator) along(parameter string, step int, body func(at cursor)) {
	g.upTo(g.Load(g.Param(parameter).Len(), g.GP64()), step, func(index reg.Register) { body(cursor{index}) })
}

// unrolled is along for a short body, which it takes four times in a turn while it can.
// It does nothing for an empty slice.
func (g *generator) unrolled(parameter string, step int, body func(at cursor, shift int)) {
	g.unrolledTo(g.Load(g.Param(parameter).Len(), g.GP64()), step, body)
}

func (g *generator) unrolledTo(end reg.Register, step int, body func(at cursor, shift int)) {
	index := g.GP64()
	g.XORQ(index, index)
	for _, times := range []int{4, 1} {
		last, loop, done := g.GP64(), g.label("loop"), g.label("done")
		g.LEAQ(operand.Mem{Base: end, Disp: -(times - 1) * step}, last)
		g.CMPQ(index, last)
		g.JGE(operand.LabelRef(done))
		g.Label(loop)
		for k := range times {
			body(cursor{index}, k*step)
		}
		g.ADDQ(operand.U32(times*step), index)
		g.CMPQ(index, last)
		g.JL(operand.LabelRef(loop))
		g.Label(done)
	}
}

// fetchAhead asks for the entries of some nodes in each row of the parameter next, a simd.Prefetch.
func (g *generator) fetchAhead(at cursor, nodes int) {
	next := g.word("next")
	g.ifNotNil(next, func() {
		for k := range 5 {
			row := g.GP64()
			g.MOVQ(operand.Mem{Base: next, Disp: 8 * k}, row)
			for shift := 0; shift < nodes; shift += 8 {
				g.PREFETCHT1(at.float(row, shift))
			}
		}
	})
}

// while runs body as long as test clears the zero flag.
func (g *generator) while(test, body func()) {
	loop, done := g.label("while"), g.label("done")
	g.Label(loop)
	test()
	g.JZ(operand.LabelRef(done))
	body()
	g.JMP(operand.LabelRef(loop))
	g.Label(done)
}

// rowOrBroadcast returns the address, at a cursor, of a parameter that is a row or a broadcast row.
func (g *generator) rowOrBroadcast(name string, size uint8) func(at cursor) operand.Mem {
	base, mask, short := g.slice(name), g.GP64(), g.GP64()
	g.MOVQ(operand.I32(-1), mask)
	g.MOVQ(operand.U32(width-1), short)
	g.CMPQ(g.Load(g.Param(name).Len(), g.GP64()), operand.U32(width))
	g.CMOVQEQ(short, mask)
	return func(at cursor) operand.Mem {
		index := g.GP64()
		g.MOVQ(at.index, index)
		g.ANDQ(mask, index)
		return operand.Mem{Base: base, Index: index, Scale: size}
	}
}

// upTo runs body at least once, counting from 0 while below limit.
func (g *generator) upTo(limit operand.Op, step int, body func(index reg.Register)) {
	index, loop := g.GP64(), g.label("loop")
	g.XORQ(index, index)
	g.Label(loop)
	body(index)
	g.ADDQ(operand.U32(step), index)
	g.CMPQ(index, limit)
	g.JL(operand.LabelRef(loop))
}
