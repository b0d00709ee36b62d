package simd

import (
	"math"

	"slosh/engine/internal/kernel/state"
)

// The scalar float64 routines that work on a row of nodes.

func surplus(dst, load, shares []float64, margin float64) {
	wrap := indexMask(shares)
	for k, held := range load[:len(dst)] {
		dst[k] = state.Positive(held - math.Ceil(shares[k&wrap]*margin))
	}
}

func limit(load []float64, wanted, flows []Slot[float64], degrees []int32, c Cap) {
	for s, slot := range flows {
		to := wanted[s].Row[:len(load)]
		for k, flow := range slot.Row[:len(load)] {
			to[k] = state.Positive(slot.Sign * flow)
		}
	}
	if c == NoCap {
		return
	}
	wrap := indexMask(degrees)
	for k, held := range load {
		var outgoing float64
		for s := range wanted {
			outgoing += wanted[s].Row[k]
		}
		if held = state.Positive(held); !(outgoing > held) {
			continue
		}
		margin := state.CapMargin(int(degrees[k&wrap]), held, c == CapIdealized)
		for s := range wanted {
			wanted[s].Row[k] = wanted[s].Row[k] / outgoing * held * margin
		}
	}
}

func holdRowBack(load []float64, sent, wanted []Slot[float64], carry float64) {
	var extras [state.MaxDegree]float64
	for k, left := range load {
		var outgoing float64
		for s := range sent {
			outgoing += sent[s].Row[k]
		}
		if !(outgoing > left) {
			continue
		}
		for s := range sent {
			whole := math.Floor(wanted[s].Row[k])
			whole += float64(state.Count(wanted[s].Row[k]-whole >= carry))
			extras[s], sent[s].Row[k] = sent[s].Row[k]-whole, min(whole, left)
			left -= sent[s].Row[k]
		}
		for s := range sent {
			extra := min(extras[s], left)
			sent[s].Row[k], left = sent[s].Row[k]+extra, left-extra
		}
	}
}

func splitRowEvenly(load []float64, sent []Slot[float64], first uint32, keys *Keys, _ *Prefetch) {
	targets := uint64(len(sent) + 1)
	for k, held := range load {
		each, remainder := uint64(held)/targets, uint64(held)%targets
		for s := range sent {
			chosen := uint64(state.Count(uint64(keys[s].Word(first+uint32(k)))*(targets-uint64(s))>>32 < remainder))
			sent[s].Row[k], remainder = float64(int64(each+chosen)), remainder-chosen
		}
	}
}

func apply64(load []float64, flows []Slot[float64], t *Tally) {
	lowest, traffic := t.transient64[0], t.traffic64[0]
	// A slot that fills up the last four has no sign, and so adds nothing.
	var slots [state.MaxDegree]Slot[float64]
	for s := copy(slots[:], flows); s%4 != 0; s++ {
		slots[s].Row = load
	}
	for done := 0; done < len(load); done += batchSize {
		// Both sums are doubled, which is exact: |y|+y is twice the outflow.
		var sums [batchSize]struct{ out, in float64 }
		loads := load[done:min(done+batchSize, len(load))]
		doubled := sums[:len(loads)]
		for s := 0; s < len(flows); s += 4 {
			four := (*[4]Slot[float64])(slots[s:])
			row := func(k int) []float64 { return four[k].Row[done:][:len(doubled)] }
			first, second, third, fourth := row(0), row(1), row(2), row(3)
			for k := range doubled {
				a, b := float64(four[0].Sign*first[k]), float64(four[1].Sign*second[k])
				c, d := float64(four[2].Sign*third[k]), float64(four[3].Sign*fourth[k])
				sizeA, sizeB, sizeC, sizeD, sum := math.Abs(a), math.Abs(b), math.Abs(c), math.Abs(d), &doubled[k]
				sum.out = sum.out + (sizeA + a) + (sizeB + b) + (sizeC + c) + (sizeD + d)
				sum.in = sum.in + (sizeA - a) + (sizeB - b) + (sizeC - c) + (sizeD - d)
			}
		}
		for k, sum := range doubled {
			out, in := float64(sum.out/2), float64(sum.in/2)
			transient := loads[k] - out
			loads[k] = transient + in
			if transient < lowest {
				lowest = transient
			}
			if out > traffic || in > traffic {
				traffic = max(out, in)
			}
		}
	}
	t.transient64[0], t.traffic64[0] = lowest, traffic
}

func measure64(load, centres []float64, t *Tally) {
	high, low, negative, wrap := t.high64[0], t.low64[0], 0, indexMask(centres)
	for k, held := range load {
		excess := held - centres[k&wrap]
		t.squares64[k&7] += float64(excess * excess)
		t.total64[k&7] += held
		negative += state.Count(held < 0)
		if excess > high || held < low {
			high, low = max(high, excess), min(low, held)
		}
	}
	t.high64[0], t.low64[0] = high, low
	t.negative64[0] += float64(negative)
}
