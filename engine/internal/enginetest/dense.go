// Package enginetest has what the engine's tests share: sample graphs, dense matrices built
// straight from the definitions to compare the sparse solvers with, and the sampling of cases.
package enginetest

import (
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/mat"
	"pgregory.net/rapid"

	"slosh/graphs"
)

// Graph generates the graph of a description.
func Graph(t testing.TB, spec string) *graphs.Graph {
	t.Helper()
	g, err := graphs.Generate(spec, 1)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// Connected draws a connected graph: a tree, bushy or long, and some more edges.
func Connected(t *rapid.T, most int) *graphs.Graph {
	n := rapid.IntRange(1, most).Draw(t, "nodes")
	reach := rapid.IntRange(1, n).Draw(t, "reach")
	random := rand.New(rand.NewPCG(rapid.Uint64().Draw(t, "seed"), 0))
	var edges [][2]int32
	for i := 1; i < n; i++ {
		edges = append(edges, [2]int32{int32(i), int32(i - 1 - random.IntN(min(i, reach)))})
	}
	for range rapid.IntRange(0, 3*n).Draw(t, "more edges") {
		edges = append(edges, [2]int32{random.Int32N(int32(n)), random.Int32N(int32(n))})
	}
	g, err := graphs.FromEdges(n, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// Uniform returns n fixed numbers from lo to hi, the first of them lo.
func Uniform(n int, lo, hi float64) []float64 {
	random, values := rand.New(rand.NewPCG(uint64(n), 1)), make([]float64, n)
	values[0] = lo
	for i := 1; i < n; i++ {
		values[i] = lo + float64((hi-lo)*float64(random.Float64()))
	}
	return values
}

// Laplacian returns L, with weight alpha or, for 0, 1/(max(deg i, deg j)+1).
func Laplacian(g *graphs.Graph, alpha float64) *mat.Dense {
	l := mat.NewDense(g.Nodes(), g.Nodes(), nil)
	for i := range g.Nodes() {
		for _, j := range g.Neighbors(i, nil) {
			weight := alpha
			if alpha == 0 {
				weight = 1 / float64(max(g.Degree(i), g.Degree(int(j)))+1)
			}
			l.Set(i, int(j), -weight)
			l.Set(i, i, l.At(i, i)+weight)
		}
	}
	return l
}

// Diffusion returns M = I − L·S⁻¹. Nil speeds are all 1.
func Diffusion(g *graphs.Graph, alpha float64, speeds []float64) *mat.Dense {
	m := Laplacian(g, alpha)
	m.Apply(func(i, j int, entry float64) float64 {
		if speeds != nil {
			entry /= speeds[j]
		}
		if i == j {
			return 1 - entry
		}
		return -entry
	}, m)
	return m
}
