package repartition

import (
	"math/big"
	"slices"
)

// bounds are the least and the most that each part is to hold.
type bounds struct{ least, limit []int64 }

func (b bounds) clone() bounds { return bounds{slices.Clone(b.least), slices.Clone(b.limit)} }

func (b bounds) meanLimit() int64 { return sum(b.limit) / int64(len(b.limit)) }

// bounds always have room for the total, and never ask for more than it.
func (in *input) bounds() bounds {
	b := bounds{in.shares.Ceilings(in.total, in.MinShare), in.limits()}
	for part, share := range in.shares.Floors(in.total, 0) {
		b.least[part] = min(max(1, b.least[part]), share)
	}
	return b
}

// limits returns what each part may hold. If rounding down leaves too little
// room for the total, it raises the tolerance just far enough.
func (in *input) limits() []int64 {
	limits := in.shares.Floors(in.total, in.Tolerance)
	if sum(limits) >= in.total {
		return limits
	}
	// Rounding takes less than 1 from each part.
	low, high := in.Tolerance, float64(len(limits)+1)/float64(in.total)
	for range 50 {
		if middle := (low + high) / 2; sum(in.shares.Floors(in.total, middle)) >= in.total {
			high = middle
		} else {
			low = middle
		}
	}
	return in.shares.Floors(in.total, high)
}

// cannotImprove tries to prove that no partition has a lower imbalance than these
// loads. In such a partition each part would hold less than a certain weight. That
// is impossible if those weights add up to less than the total, or if, for some w,
// they have places for fewer vertices of weight w than there are that heavy.
func (in *input) cannotImprove(loads []int64) bool {
	var greatest, ratio big.Rat
	for part, load := range loads {
		if ratio.SetFrac(big.NewInt(load), in.shares.Of(part)).Cmp(&greatest) > 0 {
			greatest.Set(&ratio)
		}
	}
	partsWithRoom, room := map[int64]int64{}, int64(0)
	for part := range loads {
		most := new(big.Int).Mul(greatest.Num(), in.shares.Of(part))
		most.Quo(most.Sub(most, big.NewInt(1)), greatest.Denom())
		weight := in.total
		if most.IsInt64() {
			weight = min(weight, most.Int64())
		}
		partsWithRoom[weight]++
		room = min(room+weight, in.total)
	}
	if room < in.total {
		return true
	}
	sorted := slices.Sorted(slices.Values(in.weights))
	budget := 1 << 24
	for v := len(sorted) - 1; v >= 0 && sorted[v] > 0 && budget > 0; v-- {
		if v > 0 && sorted[v-1] == sorted[v] {
			continue
		}
		heavy, places := int64(len(sorted)-v), int64(0)
		for weight, parts := range partsWithRoom {
			places += parts * min(heavy, weight/sorted[v])
		}
		if budget -= len(partsWithRoom); places < heavy {
			return true
		}
	}
	return false
}
