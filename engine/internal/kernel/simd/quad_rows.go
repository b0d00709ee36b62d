package simd

import "slosh/engine/internal/kernel/state"

// The portable kernel's versions of the 16-bit routines. They leave the last
// few nodes of a row to the scalar ones. An extreme seldom changes, so they only test whether it
// does, and look at single lanes then.

func scheduleQuads(whole, part, here, there, flow []int16, c *Coefficients) {
	done := len(whole) &^ 3
	schedule16(whole[done:], part[done:], here[done:], there[done:], flow[done:], c)
	scheduleFloors(whole[:done], part, here, there, flow, int64(c.RoundedMomentum*state.CoefficientOne), int64(c.RoundedGain*state.CoefficientOne))
	wholes, parts := quads(whole, done/4), quads(part, done/4)
	for k, floor := range wholes {
		// A negative flow with a part moves up by one token, and its part down by as much.
		above := parts[k] & (0x3fff * ones)
		moves := floor & (above + lowBits) & tops
		wholes[k], parts[k] = (floor^moves)+moves>>15^moves, above|moves|moves>>1
	}
}

// scheduleFloors stores each flow rounded down, and in the low bits of part what lies above that.
//
//go:noinline
func scheduleFloors(whole, part, here, there, flow []int16, memory, gain int64) {
	n := len(whole)
	part, here, there, flow = part[:n], here[:n], there[:n], flow[:n]
	for k := range whole {
		halfUp := memory*int64(flow[k]) + gain*(int64(here[k])-int64(there[k])) + 0x8000
		part[k] = int16(halfUp >> 16)
		if uint16(halfUp) == 0 {
			part[k] &^= 1 // a tie goes to the even neighbour
		}
		whole[k] = int16(halfUp >> 30)
	}
}

func applyQuads(load []int16, flows []Slot[int16], t *Tally) {
	apply16From(len(load)&^3, load, flows, t)
	lowest, headroom := repeated(t.transient16[0]), lowBits-repeated(t.traffic16[0])
	for done := 0; done+4 <= len(load); done += 4 * batchSize {
		var sums [batchSize]struct{ out, net quad }
		loads := quads(load[done:], min((len(load)-done)/4, batchSize))
		batch := sums[:len(loads)]
		for s := 0; s < len(flows); s += 2 {
			before, after := quads(flows[s].Row[done:], len(batch)), quads(flows[s+1].Row[done:], len(batch))
			for k := range batch {
				batch[k].out += before[k].backward() + after[k].forward()
				batch[k].net += (before[k] ^ tops) - (after[k] ^ tops)
			}
		}
		for k, held := range loads {
			// The borrows of net cancel, as each lane of in is between 0 and 2¹⁵.
			out, in := batch[k].out, batch[k].out+batch[k].net
			transient := (held ^ tops) - out
			loads[k] = transient + in ^ tops
			if (lowest.exceeds(transient^tops)|(out+headroom)|(in+headroom))&tops != 0 {
				t.recordTraffic(transient^tops, out, in)
				lowest, headroom = repeated(t.transient16[0]), lowBits-repeated(t.traffic16[0])
			}
		}
	}
}

func (t *Tally) recordTraffic(transient, out, in quad) {
	for shift := 0; shift < 64; shift += 16 {
		t.transient16[0] = min(t.transient16[0], int16(transient>>shift))
		t.traffic16[0] = max(t.traffic16[0], int16(out>>shift), int16(in>>shift))
	}
}

func addExtrasQuads(flow, along, against []int16) {
	count := len(flow) / 4
	addExtras16(flow[4*count:], along[4*count:], against[4*count:])
	flows, alongs, againsts := quads(flow, count), quads(along, count), quads(against, count)
	for k, whole := range flows {
		flows[k] = whole.plus(alongs[k], againsts[k])
	}
}

func measureQuads(load, _ []int16, t *Tally) {
	done := len(load) &^ 3
	measure16(load[done:], nil, t)
	var squares, total int64
	for _, held := range quads(load, done/4) {
		a, b, c, d := int64(int16(held)), int64(int32(held)>>16), int64(int16(held>>32)), int64(held)>>48
		squares, total = squares+a*a+b*b+c*c+d*d, total+a+b+c+d
	}
	t.squares16[0] += uint64(squares)
	t.total16[0] += total
	// In most rows, no load is negative or sets a record.
	zero := repeated(t.zero16)
	low, span := t.usualLoads()
	for k, held := range quads(load, done/4) {
		if above := (held ^ tops) - low; (above|(span-above)|(held^held<<1))&tops != 0 {
			four := (*[4]int16)(load[4*k:])
			t.high16[0] = max(t.high16[0], four[0], four[1], four[2], four[3])
			t.low16[0] = min(t.low16[0], four[0], four[1], four[2], four[3])
			t.negative16[0] += int64(zero.exceeds(held).signs() * ones >> 48)
			low, span = t.usualLoads()
		}
	}
}

// usualLoads returns the start, offset by 2¹⁵, and the length of a range within
// ±2¹⁴ where loads are neither negative nor a record. An empty range fails every test.
func (t *Tally) usualLoads() (low, span quad) {
	from, to := max(t.low16[0], t.zero16, -0x4000), min(t.high16[0], 0x3fff)
	if from > to {
		return 0, 0
	}
	return repeated(from) ^ tops, repeated(to - from)
}

func gapsQuads(load, other []int16, t *Tally) {
	count := len(load) / 4
	others, headroom := quads(other, count), lowBits-repeated(int16(min(t.gap16[0], 0x3fff)))
	for k, held := range quads(load, count) {
		// A record sets the top bit of one of the two sums, in the lowest lane
		// that has one. Only a load beyond ±2¹⁴ could wrap all the way round.
		difference := (held ^ tops) - (others[k] ^ tops)
		if ((headroom+difference)|(headroom-difference)|(held^held<<1))&tops != 0 {
			gaps16(load[4*k:4*k+4], other[4*k:], t)
			headroom = lowBits - repeated(int16(min(t.gap16[0], 0x3fff)))
		}
	}
	gaps16(load[4*count:], other[4*count:], t)
}
