package main

// Indices take the 32-bit lanes of a register half as wide as the float64 values they go with.

// do32 is do for registers of indices.
func (g *generator) do32(op instruction, a, b value) value {
	result := g.half()
	op(b, a, result)
	return result
}

func (g *generator) toFloat(v value) value {
	converted := g.vector()
	g.VCVTDQ2PD(v, converted)
	return converted
}

func (g *generator) toIndex(v value) value {
	converted := g.half()
	if g.avx512() {
		g.VCVTPD2DQ(v, converted)
	} else {
		g.VCVTPD2DQY(v, converted)
	}
	return converted
}

// addIf adds v to sum in the lanes where a comparison holds.
func (g *generator) addIf(sum, holds, v value) {
	if g.avx512() {
		g.VADDPD(v, sum, holds, sum)
	} else {
		g.update(g.VADDPD, sum, g.and(holds, v))
	}
}

// testAny clears the zero flag if a comparison holds in some lane.
func (g *generator) testAny(holds value) {
	if g.avx512() {
		g.KORTESTB(holds, holds)
	} else {
		g.VPTEST(holds, holds)
	}
}
