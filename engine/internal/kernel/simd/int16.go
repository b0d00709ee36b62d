package simd

import "slosh/engine/internal/kernel/state"

// The scalar 16-bit routines. Their caller makes sure that no number leaves that range.

func schedule16(whole, part, here, there, flow []int16, c *Coefficients) {
	n := len(whole)
	part, here, there, flow = part[:n], here[:n], there[:n], flow[:n]
	memory, gain := int64(c.RoundedMomentum*state.CoefficientOne), int64(c.RoundedGain*state.CoefficientOne)
	for k := range whole {
		exact := memory*int64(flow[k]) + gain*int64(here[k]-there[k])
		scaled := int32((exact + 0x7fff + exact>>16&1) >> 16) // to 2⁻¹⁴, ties to even
		tokens := scaled / state.PartOne
		whole[k] = int16(tokens)
		part[k] = int16(scaled - tokens<<state.PartBits)
	}
}

func addExtras16(flow, along, against []int16) {
	along, against = along[:len(flow)], against[:len(flow)]
	for k := range flow {
		flow[k] += along[k] - against[k]
	}
}

func apply16(load []int16, flows []Slot[int16], t *Tally) { apply16From(0, load, flows, t) }

func apply16From(first int, load []int16, flows []Slot[int16], t *Tally) {
	for k := first; k < len(load); k++ {
		var out, in int16
		for _, slot := range flows {
			flow := slot.Sign * slot.Row[k]
			out, in = out+max(flow, 0), in+max(-flow, 0)
		}
		t.transient16[0], t.traffic16[0] = min(t.transient16[0], load[k]-out), max(t.traffic16[0], out, in)
		load[k] += in - out
	}
}

func measure16(load, _ []int16, t *Tally) {
	for _, held := range load {
		t.high16[0], t.low16[0] = max(t.high16[0], held), min(t.low16[0], held)
		t.squares16[0] += uint64(int64(held) * int64(held))
		t.total16[0] += int64(held)
		t.negative16[0] += int64(state.Count(held < t.zero16))
	}
}

func gaps16(load, other []int16, t *Tally) {
	for k, held := range load {
		t.gap16[0] = max(t.gap16[0], uint16(max(held, other[k])-min(held, other[k])))
	}
}
