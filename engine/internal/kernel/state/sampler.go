package state

// TokenSampler draws the extra tokens of the paper's rounding. Each worker needs its own.
type TokenSampler struct {
	Parts []int64
	taken []int32
	index []int32 // for each whole number, the first edge whose running sum exceeds it
}

// NewTokenSampler returns one for nodes up to a degree. The spare capacity keeps different
// workers' buffers off one cache line.
func NewTokenSampler(degree int) TokenSampler {
	return TokenSampler{make([]int64, degree+16), make([]int32, 0, degree+32), make([]int32, 0, degree+32)}
}

// Sample draws a node's extra tokens. It takes the fractional part of each
// edge, zero for incoming ones, and their sum; it overwrites the parts, and
// returns the edge of each token that leaves.
func (d *TokenSampler) Sample(r *Rule, node uint32, parts []int64, sum int64) []int32 {
	if r.Rounding == Damped {
		return d.sampleDamped(r, node, parts, sum)
	}
	tokens, taken := Tokens(sum, len(parts), r.bits), d.taken
	var reached int64
	if r.Lanes {
		reciprocal := Reciprocal(tokens)
		for k, part := range parts {
			reached += int64(Chance(int32(part), reciprocal))
			parts[k] = reached
		}
	} else {
		for k, part := range parts {
			reached += part
			parts[k] = reached
		}
	}
	if len(parts) > hubDegree {
		return d.sampleAtHub(r, node, parts, tokens)
	}
	for token := range tokens {
		var draw int64
		if r.Lanes {
			draw = int64(r.Keys.Draw(node, token))
		} else {
			draw = FineDraw(r.Word(node, token), tokens)
		}
		if draw < reached {
			taken = append(taken, FirstAbove(parts, draw))
		}
	}
	return taken
}

// sampleDamped draws as Sample does, but only ⌊r⌋ tokens, none of which stays.
func (d *TokenSampler) sampleDamped(r *Rule, node uint32, parts []int64, sum int64) []int32 {
	taken := d.taken
	for k := 1; k < len(parts); k++ {
		parts[k] += parts[k-1]
	}
	for token := range DampedTokens(sum, len(parts)) {
		taken = append(taken, FirstAbove(parts, DampedDraw(r.Word(node, token), sum)))
	}
	return taken
}

// hubDegree is where the running sums outgrow the first-level cache, and bisecting
// them for each token stops paying.
const hubDegree = 4096

// sampleAtHub finds the same edges in a time linear in the degree: each token
// searches forward from the index entry for its draw's whole part.
func (d *TokenSampler) sampleAtHub(r *Rule, node uint32, sums []int64, tokens int) []int32 {
	index, taken := d.index, d.taken
	for k, sum := range sums {
		if sum > int64(len(index))<<FineBits { // a part is below 1, so it passes one at most
			index = append(index, int32(k))
		}
	}
	// The tokens go in batches, whose cache misses overlap.
	var draws, reached [64]int64
	for token := 0; token < tokens; {
		begun := len(taken)
		for ; token < tokens && len(taken)-begun < len(draws); token++ {
			if draw := FineDraw(r.Word(node, token), tokens); draw < sums[len(sums)-1] {
				draws[len(taken)-begun], taken = draw, append(taken, index[draw>>FineBits])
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
