package random

import (
	"math"
	"math/bits"
	"slices"
)

// Poisson counts come from random words by adding, multiplying and dividing only, so
// they are the same on every processor; docs/arithmetic.md defines them.

// MaxPoissonRate keeps a table within a few megabytes.
const MaxPoissonRate = 1e9

// PoissonTable inverts the distribution function of one rate.
type PoissonTable struct {
	First int      // the lowest count
	Last  []uint32 // for each count from there, the highest word that gives it or a lower one
	index []int32  // for a word's leading bits, the first entry of Last that it can need
	shift uint
}

// NewPoissonTable returns the PoissonTable of a rate from 0 to MaxPoissonRate.
func NewPoissonTable(rate float64) *PoissonTable {
	// Weights are relative to the mode's, which avoids e^−rate and its underflow.
	const negligible = 0x1p-44
	mode, weights := int(rate), []float64{1}
	first := mode
	for w := 1.0; first > 0; first-- {
		if w = w * float64(first) / rate; w < negligible {
			break
		}
		weights = append(weights, w)
	}
	slices.Reverse(weights)
	for k, w := mode+1, 1.0; ; k++ {
		if w = w * rate / float64(k); w < negligible {
			break
		}
		weights = append(weights, w)
	}
	for k := 1; k < len(weights); k++ {
		weights[k] += weights[k-1]
	}
	t := &PoissonTable{First: first}
	for _, sum := range weights {
		words := math.Round(sum / weights[len(weights)-1] * 0x1p32)
		if words == 0 {
			t.First++
			continue
		}
		if t.Last = append(t.Last, uint32(words-1)); words == 0x1p32 {
			break
		}
	}
	t.makeIndex()
	return t
}

// PoissonTableFootprint estimates the bytes of a rate's PoissonTable, whose counts lie within about 6.3 standard deviations.
func PoissonTableFootprint(rate float64) int64 {
	counts := int(12.6*math.Sqrt(rate)) + 1
	return int64(5*counts + 4<<indexBits(counts))
}

// indexBits gives an index many more entries than counts, so that a search seldom takes a step.
func indexBits(counts int) int { return min(max(bits.Len(uint(counts))+4, 10), 18) }

func (t *PoissonTable) makeIndex() {
	width := indexBits(len(t.Last))
	t.index, t.shift = make([]int32, 1<<width), uint(32-width)
	var k int32
	for leading := range t.index {
		for t.Last[k] < uint32(leading)<<t.shift {
			k++
		}
		t.index[leading] = k
	}
}

// Count returns the count that a word draws.
func (t *PoissonTable) Count(word uint32) int {
	k := int(t.index[word>>(t.shift&31)])
	for word > t.Last[k] {
		k++
	}
	return t.First + k
}
