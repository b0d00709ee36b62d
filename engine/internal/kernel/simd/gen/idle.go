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
	words, nodes, offsets, first, h := g.slice("words"), g.slice("nodes"), g.rowOrBroadcast("offsets", 4), g.long("first"), g.newHasher()
	ends, sum := g.keyParameter(0), g.keyParameter(1)
	word := func(of value, k key) value { return h.word(g.do(g.VPMULLD, of, h.weyl), k) }
	g.along("words", g.step32(), func(at cursor) {
		near := g.do(g.VPADDD, first, at.long(nodes))
		g.store(at.long(words), word(g.do(g.VPADDD, word(near, ends), word(g.do(g.VPADDD, near, offsets(at)), ends)), sum))
	})
	g.end()
}

func (g *generator) chooseLowest() {
	g.begin("chooseLowest", "choices []int32, best, words []uint32, offsets []int32, slot int32")
	choices, best, words, offsets := g.slice("choices"), g.slice("best"), g.slice("words"), g.rowOrBroadcast("offsets", 4)
	slot, one, ones := g.long("slot"), g.longs(1), g.longs(1<<32-1)
	g.along("choices", g.step32(), func(at cursor) {
		missing := g.isZero(offsets(at), one)
		claim := g.xor(g.or(missing, at.long(words)), ones)
		highest, choice := g.do(g.VPMAXUD, claim, at.long(best)), g.load(at.long(choices))
		takes := g.isZero(g.or(g.xor(highest, claim), missing), one)
		g.store(at.long(best), highest)
		g.store(at.long(choices), g.xor(choice, g.and(g.xor(choice, slot), takes)))
	})
	g.end()
}

func (g *generator) markUnpaired() {
	g.begin("markUnpaired", "idle, ours, theirs []int32, forth, back int32")
	idle, ours, theirs, forth, back := g.slice("idle"), g.slice("ours"), g.slice("theirs"), g.long("forth"), g.long("back")
	g.along("idle", g.step32(), func(at cursor) {
		g.store(at.long(idle), g.or(g.xor(forth, at.long(ours)), g.xor(back, at.long(theirs))))
	})
	g.end()
}

func (g *generator) markFailed() {
	g.begin("markFailed", "idle, before []int32, words []uint32, offsets []int32, bound uint32")
	idle, before, words, offsets := g.slice("idle"), g.rowOrBroadcast("before", 4), g.slice("words"), g.rowOrBroadcast("offsets", 4)
	bound, one := g.long("bound"), g.longs(1)
	g.along("idle", g.step32(), func(at cursor) {
		down := g.xor(g.do(g.VPMAXUD, bound, at.long(words)), at.long(words))
		g.store(at.long(idle), g.or(g.or(down, g.isZero(offsets(at), one)), before(at)))
	})
	g.end()
}

func (g *generator) zeroIdle() {
	g.begin("zeroIdle", "dst, flow []float64, idle []int32")
	dst, flow, idle, zero := g.slice("dst"), g.slice("flow"), g.slice("idle"), g.floats(0)
	g.along("dst", g.step64(), func(at cursor) {
		g.store(at.float(dst, 0), g.onlyIf(g.compare(g.toFloat(at.long(idle)), equal, zero), g.load(at.float(flow, 0))))
	})
	g.end()
}
