package main

import "math"

func (g *generator) chooseArcs() {
	g.begin("chooseArcs", "p *Patch, choices []int32, words []uint32, flip uint32, bound float64")
	p, choices, words, flip, bound, h := g.word("p"), g.slice("choices"), g.slice("words"), g.long("flip"), g.number("bound"), g.newHasher()
	degree, neighbour := g.sliceField(p, "Patch_Degree"), g.sliceField(p, "Patch_Neighbour")
	zero, minusOne, never := g.floats(0), g.floats(-1), g.floats(math.Inf(1))
	g.eachColumn(p, func(node spot, rows eachRow) {
		left, lowest, choice := g.toFloat(node.in(degree, 4)), g.load(bound), g.load(minusOne)
		rows(func(arc spot) {
			g.prefetch(arc, neighbour, 4)
			word := g.choose(g.compare(left, above, zero), h.low(g.xor(g.broadcast(g.VPMOVZXDQ, arc.in(words, 4)), flip)), never)
			g.replaceIf(choice, g.compare(word, lessThan, lowest), g.toFloat(arc.in(neighbour, 4)))
			g.update(g.VMINPD, lowest, word)
			g.update(g.VADDPD, left, minusOne)
		})
		g.VMOVDQU(g.toIndex(choice), node.in(choices, 4))
	})
	g.end()
}

func (g *generator) pairArcs() {
	g.begin("pairArcs", "p *Patch, wanted []float64, idle []int32, flow []float64, partners []int32")
	p, wanted, idle, flow, partners := g.word("p"), g.slice("wanted"), g.slice("idle"), g.slice("flow"), g.slice("partners")
	neighbour, zero := g.sliceField(p, "Patch_Neighbour"), g.floats(0)
	g.eachColumn(p, func(node spot, rows eachRow) {
		partner, y := g.toFloat(node.in(partners, 4)), g.load(node.in(flow, 8))
		rows(func(arc spot) {
			apart := g.do(g.VSUBPD, g.toFloat(arc.in(neighbour, 4)), partner)
			g.store(arc.in(wanted, 8), g.onlyIf(g.compare(apart, equal, zero), y))
			g.VMOVDQU(g.toIndex(apart), arc.in(idle, 4))
		})
	})
	g.end()
}
