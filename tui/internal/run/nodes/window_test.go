package nodes

import (
	"cmp"
	"math/rand/v2"
	"slices"
	"testing"
)

func keysOf(values []float64) Keys {
	return Keys{len(values), func(first int, dst []float64) { copy(dst, values[first:]) }}
}

func TestWindowIsPartOfTheStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	shapes := []func(i int) float64{
		func(int) float64 { return random.NormFloat64() }, func(int) float64 { return float64(random.IntN(3)) }, func(int) float64 { return 7 },
		func(i int) float64 { return float64(-i) }, func(i int) float64 { return float64(i % 64) },
	}
	for _, shape := range shapes {
		for _, items := range []int{1, 2, 37, 5000} {
			values, sorted := make([]float64, items), make([]int, items)
			for i := range values {
				values[i], sorted[i] = shape(i), i
			}
			slices.SortStableFunc(sorted, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
			count := min(items, 30)
			for try := range 60 {
				first := []int{0, items - count, random.IntN(items - count + 1)}[min(try, 2)]
				if got := keysOf(values).Window(first, count); !slices.Equal(got, sorted[first:][:count]) {
					t.Fatalf("from %d of %d: %v, want %v", first, items, got, sorted[first:][:count])
				}
				if got := keysOf(values).Place(sorted[first]); got != first {
					t.Fatalf("place %d of %d is taken for %d", first, items, got)
				}
			}
		}
	}
}

func BenchmarkWindow(b *testing.B) {
	values, random := make([]float64, 1e6), rand.New(rand.NewPCG(1, 1))
	for i := range values {
		values[i] = float64(int(2.5 * random.NormFloat64()))
	}
	for name, first := range map[string]int{"top": 0, "middle": len(values) / 2} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				keysOf(values).Window(first, 40)
			}
		})
	}
}
