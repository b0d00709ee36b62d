package main

// step32 is the number of 32-bit lanes.
func (g *generator) step32() int { return g.bytes / 4 }

// long returns a 32-bit parameter in every lane.
func (g *generator) long(name string) value {
	inLane := g.XMM()
	g.VMOVD(g.Load(g.Param(name), g.GP32()), inLane)
	return g.broadcast(g.VPBROADCASTD, inLane)
}

// isZero returns all ones in the 32-bit lanes that hold 0, and 0 in the others.
func (g *generator) isZero(v, one value) value { return g.do(g.VPSUBD, g.do(g.VPMINUD, v, one), one) }

func (g *generator) edgeWords() {
	g.begin("edgeWords", "words []uint32, nodes, offsets []int32, first uint32, key *EdgeKey")
	words, nodes, offsets, first, h := g.slice("words"), g.slice("nodes"), g.pattern("offsets", 4), g.long("first"), g.newHasher()
	ends, sum := g.keyParameter(0), g.keyParameter(1)
	word := func(of value, k key) value { return h.word(g.do(g.VPMULLD, of, h.weyl), k) }
	g.along("words", g.step32(), func(at cursor) {
		near := g.do(g.VPADDD, first, at.long(nodes))
		g.store(at.long(words), word(g.do(g.VPADDD, word(near, ends), word(g.do(g.VPADDD, near, offsets(at)), ends)), sum))
	})
	g.end()
}

func (g *generator) prefer() {
	g.begin("prefer", "choices []int32, claims, lots []uint32, offsets []int32, slot int32")
	choices, claims, lots, offsets := g.slice("choices"), g.slice("claims"), g.slice("lots"), g.pattern("offsets", 4)
	slot, one, ones := g.long("slot"), g.longs(1), g.longs(1<<32-1)
	g.along("choices", g.step32(), func(at cursor) {
		missing := g.isZero(offsets(at), one)
		claim := g.xor(g.or(missing, at.long(lots)), ones)
		highest, choice := g.do(g.VPMAXUD, claim, at.long(claims)), g.load(at.long(choices))
		takes := g.isZero(g.or(g.xor(highest, claim), missing), one)
		g.store(at.long(claims), highest)
		g.store(at.long(choices), g.xor(choice, g.and(g.xor(choice, slot), takes)))
	})
	g.end()
}

func (g *generator) unpaired() {
	g.begin("unpaired", "rests, ours, theirs []int32, forth, back int32")
	rests, ours, theirs, forth, back := g.slice("rests"), g.slice("ours"), g.slice("theirs"), g.long("forth"), g.long("back")
	g.along("rests", g.step32(), func(at cursor) {
		g.store(at.long(rests), g.or(g.xor(forth, at.long(ours)), g.xor(back, at.long(theirs))))
	})
	g.end()
}

func (g *generator) fail() {
	g.begin("fail", "rests, before []int32, fates []uint32, offsets []int32, bound uint32")
	rests, before, fates, offsets := g.slice("rests"), g.pattern("before", 4), g.slice("fates"), g.pattern("offsets", 4)
	bound, one := g.long("bound"), g.longs(1)
	g.along("rests", g.step32(), func(at cursor) {
		down := g.xor(g.do(g.VPMAXUD, bound, at.long(fates)), at.long(fates))
		g.store(at.long(rests), g.or(g.or(down, g.isZero(offsets(at), one)), before(at)))
	})
	g.end()
}

func (g *generator) restEdges() {
	g.begin("restEdges", "dst, flow []float64, rests []int32")
	dst, flow, rests, zero := g.slice("dst"), g.slice("flow"), g.slice("rests"), g.floats(0)
	g.along("dst", g.step64(), func(at cursor) {
		g.store(at.float(dst, 0), g.onlyIf(g.compare(g.toFloat(at.long(rests)), equal, zero), g.load(at.float(flow, 0))))
	})
	g.end()
}
