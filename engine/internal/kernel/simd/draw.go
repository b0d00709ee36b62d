package simd

import "slosh/engine/internal/kernel/state"

// The scalar routines that draw the extra tokens of the paper's rounding.

// batchSize is how many nodes a routine takes through one loop before the next.
const batchSize = 64

// drawBuffer draws for a batch of nodes, a token at a time, so that no branch
// depends on how many a node has.
type drawBuffer struct {
	slots   int
	reached [batchSize * state.MaxDegree]int64 // per node, the running sums over its slots
	tokens  [batchSize]int
}

func (d *drawBuffer) of(node int) []int64 { return d.reached[node*d.slots:][:d.slots] }

// addUp takes the outgoing parts of the nodes in a range.
func addUp[T int16 | int32](d *drawBuffer, parts []Slot[T], from, to int) {
	var sums [batchSize]int64
	d.slots = len(parts)
	for s, slot := range parts {
		for k, signed := range slot.Row[from:to] {
			part := int64(signed * slot.Sign)
			sums[k%batchSize] += part &^ (part >> 63)
			d.reached[k*len(parts)+s] = sums[k%batchSize]
		}
	}
}

// distribute counts the tokens of those nodes into the extras.
func (d *drawBuffer) distribute(extras []Slot[int16], from, to int, draw func(node, token int) int64) {
	var list [batchSize]uint8
	some := 0
	for k, tokens := range d.tokens[:to-from] {
		list[some%batchSize] = uint8(k)
		some += state.Count(tokens > 0)
	}
	waiting := list[:some]
	for s := range extras {
		clear(extras[s].Row[from:to])
	}
	for token := 0; len(waiting) > 0; token++ {
		kept := 0
		for _, k := range waiting {
			reached, drawn := d.of(int(k)), draw(int(k), token)
			extras[state.FirstAbove(reached, drawn)].Row[from+int(k)] += int16(state.Count(drawn < reached[len(reached)-1]))
			waiting[kept] = k
			kept += state.Count(d.tokens[k] > token+1)
		}
		waiting = waiting[:kept]
	}
}

func drawLanes(extras, parts []Slot[int16], first uint32, keys *Keys, _ *Prefetch) {
	var d drawBuffer
	for from, count := 0, len(extras[0].Row); from < count; from += batchSize {
		to := min(from+batchSize, count)
		addUp(&d, parts, from, to)
		for k := range to - from {
			reached := d.of(k)
			d.tokens[k] = state.Tokens(reached[d.slots-1], d.slots, state.PartBits)
			reciprocal, before, chances := state.Reciprocal(d.tokens[k]), int64(0), int64(0)
			for s, sum := range reached {
				chances += int64(state.Chance(int32(sum-before), reciprocal))
				before, reached[s] = sum, chances
			}
		}
		d.distribute(extras, from, to, func(k, token int) int64 { return int64(keys.Draw(first+uint32(from+k), token)) })
	}
}

func drawFine(extras []Slot[int16], parts []Slot[int32], degrees []int32, first uint32, keys *Keys, _ *Prefetch) {
	var d drawBuffer
	for from, count, wrap := 0, len(extras[0].Row), indexMask(degrees); from < count; from += batchSize {
		to := min(from+batchSize, count)
		addUp(&d, parts, from, to)
		for k := range to - from {
			d.tokens[k] = state.Tokens(d.of(k)[d.slots-1], int(degrees[(from+k)&wrap]), state.FineBits)
		}
		d.distribute(extras, from, to, func(k, token int) int64 { return state.FineDraw(keys[token].Word(first+uint32(from+k)), d.tokens[k]) })
	}
}

func drawDamped(extras []Slot[int16], parts []Slot[int32], degrees []int32, first uint32, keys *Keys, _ *Prefetch) {
	var d drawBuffer
	for from, count, wrap := 0, len(extras[0].Row), indexMask(degrees); from < count; from += batchSize {
		to := min(from+batchSize, count)
		addUp(&d, parts, from, to)
		for k := range to - from {
			d.tokens[k] = state.DampedTokens(d.of(k)[d.slots-1], int(degrees[(from+k)&wrap]))
		}
		d.distribute(extras, from, to, func(k, token int) int64 {
			return state.DampedDraw(keys[token].Word(first+uint32(from+k)), d.of(k)[d.slots-1])
		})
	}
}
