package linalg

import (
	"slices"
	"testing"

	"slosh/engine/internal/enginetest"
)

func TestVectorsGiveTheBitsOfPlainLoops(t *testing.T) {
	const lo, count = 3, 7
	for length := range 70 {
		numbers := slices.Collect(slices.Chunk(enginetest.Uniform((count+2)*100, -1, 1), 100))
		vectors, weights, b := numbers[:count], numbers[count][:count], numbers[count+1][:length]
		for used := range count + 1 {
			got, want, dots := slices.Clone(b), slices.Clone(b), make([]float64, used)
			AddCombination(got, weights[:used], vectors, lo)
			Scale(got, 0.3)
			Dots(dots, vectors[:used], lo, b)
			for k, v := range vectors[:used] {
				for i := range want {
					want[i] += float64(weights[k] * v[lo+i])
				}
				if dots[k] != Dot(b, v[lo:]) {
					t.Fatalf("product %d of %d differs at length %d", k, used, length)
				}
			}
			for i := range want {
				want[i] *= 0.3
			}
			if !slices.Equal(got, want) {
				t.Fatalf("a combination of %d differs at length %d", used, length)
			}
		}
	}
}

func TestEntrywiseArithmeticGivesTheBitsOfPlainLoops(t *testing.T) {
	const a, b = 0.3, -1.7
	numbers := enginetest.Uniform(200, -1, 1)
	for length := range 70 {
		x, y := numbers[1:][:length], numbers[100:]
		scaled, blended, inPlace, divided := make([]float64, length), make([]float64, length), slices.Clone(x), slices.Clone(x)
		SetScaled(scaled, a, x)
		Blend(blended, a, x, b, y)
		Blend(inPlace, b, y, a, inPlace)
		Divide(divided, y)
		added := slices.Clone(x)
		AddProducts(added, a, y, x)
		for i := range length {
			if blend := float64(a*x[i]) + float64(b*y[i]); scaled[i] != a*x[i] || blended[i] != blend || inPlace[i] != blend ||
				added[i] != x[i]+float64(a*y[i]*x[i]) || divided[i] != x[i]/y[i] {
				t.Fatalf("entry %d of %d differs", i, length)
			}
		}
	}
}
