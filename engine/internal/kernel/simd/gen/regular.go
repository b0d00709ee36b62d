package main

import "github.com/mmcloughlin/avo/operand"

// slotBits is simd.SlotBits.
const slotBits = 5

func (g *generator) fetch16() {
	g.begin("fetch16", "there, loads []int16, links []uint32")
	there, loads, links := g.slice("there"), g.slice("loads"), g.slice("links")
	g.along("there", 16, func(at cursor) {
		g.PREFETCHNTA(at.long(links).Offset(4 * soon))
		for first := 0; first < 16; first += 8 {
			eight := g.XMM()
			g.VPXOR(eight, eight, eight)
			for k := range 8 {
				load := g.element(loads, 2, at.long(links), first+k)
				g.SHRQ(by(slotBits), load.Index)
				g.VPINSRW(by(uint8(k)), load, eight, eight)
			}
			g.VMOVDQU(eight, at.short(there, first))
		}
	})
	g.end()
}

func (g *generator) senders16() {
	g.begin("senders16", "marks []uint64, sent []int16")
	marks, sent, zero := g.slice("marks"), g.slice("sent"), g.YMM()
	g.VPXOR(zero, zero, zero)
	g.along("marks", 1, func(at cursor) {
		for half := range 2 {
			arcs, bytes, mark := operand.Mem{Base: sent, Disp: 64 * half}, g.YMM(), g.GP32()
			g.VMOVDQU(arcs, bytes)
			g.VPACKSSWB(arcs.Offset(32), bytes, bytes)
			g.VPERMQ(by(0b11_01_10_00), bytes, bytes)
			g.VPCMPGTB(zero, bytes, bytes)
			g.VPMOVMSKB(bytes, mark)
			g.MOVL(mark, at.float(marks, 0).Offset(4*half))
		}
		g.ADDQ(operand.U32(128), sent)
	})
	g.end()
}
