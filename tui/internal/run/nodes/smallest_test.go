package nodes

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestLeastKeepsTheStartOfTheSortedValues(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		values, least := make([]int, random.IntN(300)), Smallest[int]{Size: 1 + random.IntN(40), Compare: cmp.Compare[int]}
		for i := range values {
			values[i] = random.IntN(100)
			least.Add(values[i])
		}
		slices.Sort(values)
		if got, want := least.Sorted(), values[:min(least.Size, len(values))]; !slices.Equal(got, want) {
			t.Fatalf("kept %v, want %v", got, want)
		}
	}
}
