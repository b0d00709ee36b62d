package simd

import (
	"math"

	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// The scalar float64 routines that work on a row of edges, each on its own. What they
// write may be a row that they read.

func schedule64(whole []float64, part []int16, here, there, flow []float64, c *Coefficients) {
	n := len(whole)
	part, here, there, flow = part[:n], here[:n], there[:n], flow[:n]
	for k := range whole {
		tokens, rest := state.Split(c.InLanes(flow[k], here[k]-there[k]), state.PartOne, 1.0/state.PartOne)
		whole[k], part[k] = tokens, int16(rest)
	}
}

func scheduleLanes(flow, here, there, _ []float64, c *Coefficients) {
	here, there = here[:len(flow)], there[:len(flow)]
	for k, previous := range flow {
		flow[k] = c.InLanes(previous, here[k]-there[k])
	}
}

func scheduleExact(flow, here, there, divisors []float64, c *Coefficients) {
	here, there = here[:len(flow)], there[:len(flow)]
	wrap := indexMask(divisors)
	for k, previous := range flow {
		flow[k] = c.Exact(previous, here[k]-there[k], divisors[k&wrap])
	}
}

func scheduleSnapped(flow, here, there, divisors []float64, c *Coefficients) {
	here, there = here[:len(flow)], there[:len(flow)]
	wrap := indexMask(divisors)
	for k, previous := range flow {
		// This is Snap, where the error bound needs no division of its own.
		gain := c.Beta * (here[k] - there[k]) / divisors[k&wrap]
		exact, errorBound := float64(c.Momentum*previous)+gain, math.Abs(gain)+math.Abs(float64(c.ErrorWeight*previous))
		choices := [2]float64{exact, float64(math.RoundToEven(2*exact) / 2)}
		flow[k] = choices[state.Count(math.Abs(exact-choices[1]) <= 0x1p-51*errorBound)&1]
	}
}

func scheduleSnappedHeights(flow, here, there, divisors []float64, c *Coefficients) {
	here, there = here[:len(flow)], there[:len(flow)]
	wrap := indexMask(divisors)
	for k, previous := range flow {
		flow[k] = c.Snap(previous, here[k], there[k], divisors[k&wrap], true)
	}
}

func splitLanes(whole []float64, part []int16, flow []float64) {
	part, flow = part[:len(whole)], flow[:len(whole)]
	for k := range whole {
		tokens, rest := state.Split(flow[k], state.PartOne, 1.0/state.PartOne)
		whole[k], part[k] = tokens, int16(rest)
	}
}

func splitFine(whole []float64, part []int32, flow []float64) {
	part, flow = part[:len(whole)], flow[:len(whole)]
	for k := range whole {
		whole[k], part[k] = state.Split(flow[k], 1<<state.FineBits, 1.0/(1<<state.FineBits))
	}
}

func roundFrom(rounded, flow []float64, fraction float64) {
	for k, wanted := range flow[:len(rounded)] {
		size := math.Abs(wanted)
		whole := math.Floor(size)
		rounded[k] = math.Copysign(whole+float64(state.Count(size-whole >= fraction)), wanted)
	}
}

func roundRowByChance(rounded, flow []float64, offsets []int32, first uint32, stream uint64) {
	wrap := indexMask(offsets)
	for k, wanted := range flow[:len(rounded)] {
		node, offset := int32(first)+int32(k), offsets[k&wrap]
		backwards := offset & int32(int64(math.Float64bits(wanted))>>63)
		word := random.Stream(stream).Key(int(node + offset - backwards)).Word(uint32(node + backwards))
		size := math.Abs(wanted)
		whole := math.Floor(size)
		rounded[k] = math.Copysign(whole+float64(state.Count(float64(word) < (size-whole)*0x1p32)), wanted)
	}
}

func addExtras64(flow []float64, along, against []int16) {
	along, against = along[:len(flow)], against[:len(flow)]
	for k := range flow {
		flow[k] += float64(along[k] - against[k])
	}
}

func combine(sum, a, b []float64, sign float64) {
	a, b = a[:len(sum)], b[:len(sum)]
	for k := range sum {
		sum[k] = a[k] + float64(sign*b[k])
	}
}

func pay(debt, flow []float64, most float64) {
	for k, sent := range flow[:len(debt)] {
		if debt[k] -= sent; math.Abs(debt[k]) > most {
			debt[k] = math.Copysign(most, debt[k])
		}
	}
}

func deposit(flow, sent []float64, sign float64) {
	for k, amount := range sent[:len(flow)] {
		choices := [2]float64{flow[k], sign * amount}
		flow[k] = choices[state.Count(sign*flow[k] > 0)&1]
	}
}

func gaps64(here, there []float64, t *Tally) {
	widest := t.gap64[0]
	for k, other := range there[:len(here)] {
		if gap := math.Abs(here[k] - other); gap > widest {
			widest = gap
		}
	}
	t.gap64[0] = widest
}

func swap64(dst, src []float64, mask int) {
	to, from := (*[Block]float64)(dst), (*[Block]float64)(src)
	for k := range to {
		to[k] = from[uint8(k^mask)]
	}
}
