package generate

import (
	"math"
	"slices"
	"testing"

	"slosh/graphs/internal/network"
)

func TestDefaultRadius(t *testing.T) {
	for _, n := range []int{2, 3, 10000, 1 << 16, 1e6, math.MaxInt32} {
		if got, want := DefaultRadius(n), math.Pow(math.Log2(float64(n)), 0.25); math.Abs(got-want) > 1e-13 {
			t.Errorf("n = %d: got %v, want %v", n, got, want)
		}
	}
}

// TestGeometricAgainstAllPairs follows the definition, with no spatial index.
func TestGeometricAgainstAllPairs(t *testing.T) {
	const n = 600
	for seed, radius := range []float64{0.01, 0.6, 1, 1.2, DefaultRadius(n), 13, 30} {
		got, p, err := Geometric(n, radius, uint64(seed))
		if err != nil {
			t.Fatal(err)
		}
		if side := math.Sqrt(n); min(slices.Min(p.X), slices.Min(p.Y)) < 0 || max(slices.Max(p.X), slices.Max(p.Y)) > side || slices.Max(p.X) < side-1 {
			t.Errorf("radius %v: the points do not fill the square", radius)
		}
		distance := func(e [2]int32) float64 { return math.Hypot(p.X[e[0]]-p.X[e[1]], p.Y[e[0]]-p.Y[e[1]]) }
		var pairs, edges [][2]int32
		for i := range int32(n * n) {
			if pairs = append(pairs, [2]int32{i / n, i % n}); distance(pairs[i]) <= radius {
				edges = append(edges, pairs[i])
			}
		}
		labels, sizes := network.FromEdges(n, edges).Components()
		largest := network.Largest(sizes)
		closest := map[int32][2]int32{}
		for _, e := range pairs {
			if from := labels[e[0]]; from != largest && labels[e[1]] == largest {
				if best, ok := closest[from]; !ok || distance(e) < distance(best) {
					closest[from] = e
				}
			}
		}
		for _, e := range closest {
			edges = append(edges, e)
		}
		if want := network.FromEdges(n, edges); !slices.Equal(got.Starts, want.Starts) || !slices.Equal(got.Targets, want.Targets) {
			t.Errorf("radius %v: got %d edges, which differ from the %d expected", radius, got.Edges(), want.Edges())
		}
	}
}
