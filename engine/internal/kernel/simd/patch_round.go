package simd

import (
	"slosh/engine/internal/kernel/state"
	"slosh/engine/internal/random"
)

// scaleArcs drops the inflows, and shrinks the outflows of each node that they would overdraw.
func scaleArcs(p *Patch, o *Outflows, load []float64, idealized bool) {
	for k, held := range load[:len(p.Number)] {
		var outgoing float64
		wanted := ofNode(p, o.Whole, k)
		for a, y := range wanted {
			wanted[a] = state.Positive(y)
			outgoing += wanted[a]
		}
		if held = state.Positive(held); outgoing > held {
			margin := state.CapMargin(p.Rows, held, idealized)
			for a, y := range wanted {
				wanted[a] = y / outgoing * held * margin
			}
		}
	}
}

// Split parts the outflows of a patch of any width as [Split] does. It leaves
// their whole tokens and no extra ones, and returns the parts.
func (o *Outflows) Split(p *Patch, one float64) []int64 {
	whole, parts := o.Whole[:len(p.Neighbour)], o.parts[:len(p.Neighbour)]
	clear(o.Extra[:len(whole)])
	// From the anchor on, a number's last place is a part or more.
	anchor := 0x1p52 / one
	mask := int64(one) - 1 // keeps a flow that has overflowed from drawing too many tokens
	for a, y := range whole {
		if y = state.Positive(y); y < anchor {
			y = y + anchor - anchor
		}
		tokens := float64(int64(y))
		whole[a], parts[a] = tokens, int64((y-tokens)*one)&mask
	}
	return parts
}

func roundJointly(p *Patch, o *Outflows, keys []random.Key) {
	parts := o.Split(p, 1<<state.FineBits)
	for k, node := range p.Number {
		sums, extra := ofNode(p, parts, k), ofNode(p, o.Extra, k)
		sum := accumulate(sums)
		if sum == 0 {
			continue
		}
		tokens := state.Tokens(sum, len(sums), state.FineBits)
		for _, key := range keys[:tokens] {
			draw := state.FineDraw(key.Word(uint32(node)), tokens)
			extra[state.FirstAbove(sums, draw)] += float64(state.Count(draw < sum))
		}
	}
}

func roundDamped(p *Patch, o *Outflows, keys []random.Key) {
	parts := o.Split(p, 1<<state.FineBits)
	for k, node := range p.Number {
		sums, extra := ofNode(p, parts, k), ofNode(p, o.Extra, k)
		sum := accumulate(sums)
		for _, key := range keys[:state.DampedTokens(sum, len(sums))] {
			extra[state.FirstAbove(sums, state.DampedDraw(key.Word(uint32(node)), sum))]++
		}
	}
}

// accumulate turns parts into their running sums, and returns the last.
func accumulate(parts []int64) (sum int64) {
	for a, part := range parts {
		sum += part
		parts[a] = sum
	}
	return sum
}

func roundJointlyInLanes(p *Patch, o *Outflows, keys []random.Key) {
	parts := o.Split(p, state.PartOne)
	for k, node := range p.Number {
		var sum, reached int64
		sums, extra := ofNode(p, parts, k), ofNode(p, o.Extra, k)
		for _, part := range sums {
			sum += part
		}
		if sum == 0 {
			continue
		}
		tokens := state.Tokens(sum, len(sums), state.PartBits)
		reciprocal := state.Reciprocal(tokens)
		for a, part := range sums {
			reached += int64(state.Chance(int32(part), reciprocal))
			sums[a] = reached
		}
		for token := range tokens {
			draw := int64((*Keys)(keys).Draw(uint32(node), token))
			extra[state.FirstAbove(sums, draw)] += float64(state.Count(draw < reached))
		}
	}
}

// roundUpFrom gives a token to each arc whose fraction is at least the one given.
// It rounds inflows too, just as their other ends do.
func roundUpFrom(p *Patch, o *Outflows, fraction float64) {
	whole, extra := o.Whole[:len(p.Neighbour)], o.Extra[:len(p.Neighbour)]
	for a, y := range whole {
		tokens := float64(int64(y))
		whole[a], extra[a] = tokens, float64(state.Count(y-tokens >= fraction)-state.Count(tokens-y >= fraction))
	}
}

func roundByChance(p *Patch, o *Outflows, keys []random.Key) {
	for k, node := range p.Number {
		whole, extra := ofNode(p, o.Whole, k), ofNode(p, o.Extra, k)
		for a, place := range ofNode(p, p.Neighbour, k) {
			y, word := state.Positive(whole[a]), keys[place].Word(uint32(node))
			tokens := float64(int64(y))
			whole[a], extra[a] = tokens, float64(state.Count(float64(word) < (y-tokens)*0x1p32))
		}
	}
}

func splitEvenly(p *Patch, o *Outflows, load []float64, keys []random.Key) {
	targets := uint64(p.Rows) + 1
	for k, node := range p.Number {
		whole, extra := ofNode(p, o.Whole, k), ofNode(p, o.Extra, k)
		each, remainder := float64(uint64(load[k])/targets), uint64(load[k])%targets
		for a, key := range keys[:p.Rows] {
			chosen := state.Count(uint64(key.Word(uint32(node)))*(targets-uint64(a))>>32 < remainder)
			whole[a], extra[a] = each, float64(chosen)
			remainder -= uint64(chosen)
		}
	}
}

// holdBack keeps each node from sending more than it holds. Whole tokens go first.
func holdBack(p *Patch, o *Outflows, load []float64) {
	for k, left := range load[:len(p.Number)] {
		var outgoing float64
		whole, extra := ofNode(p, o.Whole, k), ofNode(p, o.Extra, k)
		for a := range whole {
			outgoing += whole[a] + extra[a]
		}
		if outgoing <= left {
			continue
		}
		for _, tokens := range [][]float64{whole, extra} {
			for a := range tokens {
				tokens[a] = min(tokens[a], left)
				left -= tokens[a]
			}
		}
	}
}
