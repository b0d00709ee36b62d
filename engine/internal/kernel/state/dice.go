package state

import "slosh/engine/internal/kernel/simd"

// Dice is one worker's room for drawing the extra tokens of the paper's rounding.
type Dice struct {
	Parts []int64
	taken []int32
	signs []int32 // per whole token in the running sum, the edge that passes it
}

// NewDice returns Dice for nodes up to a degree. The spare room keeps different
// workers' buffers off one cache line.
func NewDice(degree int) Dice {
	return Dice{make([]int64, degree+16), make([]int32, 0, degree+32), make([]int32, 0, degree+32)}
}

// Scatter draws a node's extra tokens. It takes the fractional part of each
// edge, zero for incoming ones, and their sum; it overwrites the parts, and
// returns the edge of each token that leaves.
func (d *Dice) Scatter(r *Rule, node uint32, parts []int64, sum int64) []int32 {
	if r.Rounding == Damped {
		return d.scatterAll(r, node, parts, sum)
	}
	tokens, taken := simd.Tokens(sum, len(parts), r.bits), d.taken
	var reached int64
	if r.Lanes {
		reciprocal := simd.Reciprocal(tokens)
		for k, part := range parts {
			reached += int64(simd.Chance(int32(part), reciprocal))
			parts[k] = reached
		}
	} else {
		for k, part := range parts {
			reached += part
			parts[k] = reached
		}
	}
	if len(parts) > hubDegree {
		return d.scatterAtHub(r, node, parts, tokens)
	}
	for token := range tokens {
		var draw int64
		if r.Lanes {
			draw = int64(r.Keys.Draw(node, token))
		} else {
			draw = simd.FineDraw(r.word(node, token), tokens)
		}
		if draw < reached {
			taken = append(taken, simd.FirstAbove(parts, draw))
		}
	}
	return taken
}

// scatterAll draws as Scatter does, but only ⌊r⌋ tokens, none of which stays.
func (d *Dice) scatterAll(r *Rule, node uint32, parts []int64, sum int64) []int32 {
	taken := d.taken
	for k := 1; k < len(parts); k++ {
		parts[k] += parts[k-1]
	}
	for token := range simd.DampedTokens(sum, len(parts)) {
		taken = append(taken, simd.FirstAbove(parts, simd.DampedDraw(r.word(node, token), sum)))
	}
	return taken
}

// hubDegree is where the running sums outgrow the first-level cache, and bisecting
// them for each token stops paying.
const hubDegree = 4096

// scatterAtHub finds the same edges in a time linear in the degree: each token
// walks from the signpost before its draw.
func (d *Dice) scatterAtHub(r *Rule, node uint32, sums []int64, tokens int) []int32 {
	signs, taken := d.signs, d.taken
	for k, sum := range sums {
		if sum > int64(len(signs))<<simd.FineBits { // no part spans two
			signs = append(signs, int32(k))
		}
	}
	// The tokens go in batches, whose cache misses overlap.
	var draws, reached [64]int64
	for token := 0; token < tokens; {
		begun := len(taken)
		for ; token < tokens && len(taken)-begun < len(draws); token++ {
			if draw := simd.FineDraw(r.word(node, token), tokens); draw < sums[len(sums)-1] {
				draws[len(taken)-begun], taken = draw, append(taken, signs[draw>>simd.FineBits])
			}
		}
		batch := taken[begun:]
		for t, k := range batch {
			reached[t] = sums[k]
		}
		for t, k := range batch {
			for sum := reached[t]; sum <= draws[t]; sum = sums[k] {
				k++
			}
			batch[t] = k
		}
	}
	return taken
}
