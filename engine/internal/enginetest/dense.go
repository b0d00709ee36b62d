// Package enginetest has what the engine's tests share: sample graphs, dense matrices built
// straight from the definitions to compare the sparse solvers with, and the sampling of cases.
package enginetest

import (
	"math/rand/v2"
	"slices"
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

// Alphas returns fixed random α that always converge. If sparse is set, a third of them
// are 0, but none from a node to its lowest neighbour, which keeps most graphs connected.
func Alphas(g *graphs.Graph, sparse bool) *graphs.EdgeValues {
	random := rand.New(rand.NewPCG(uint64(g.Edges()), 2))
	alphas, _ := graphs.NewEdgeValues(g, func(low, _, high int) float64 { // all are numbers from 0
		if sparse && random.IntN(3) == 0 && int(slices.Min(g.Neighbors(high, nil))) != low {
			return 0
		}
		return (0.1 + random.Float64()) / float64(2*max(g.Degree(low), g.Degree(high)))
	})
	return alphas
}

// WeightedDiffusion is Diffusion with an α for each edge.
func WeightedDiffusion(g *graphs.Graph, alphas *graphs.EdgeValues, speeds []float64) *mat.Dense {
	m := mat.NewDense(g.Nodes(), g.Nodes(), nil)
	for j := range g.Nodes() {
		m.Set(j, j, 1)
		for slot, i := range g.Neighbors(j, nil) {
			part := alphas.Of(j)[slot]
			if speeds != nil {
				part /= speeds[j]
			}
			m.Set(int(i), j, part)
			m.Set(j, j, m.At(j, j)-part)
		}
	}
	return m
}

// Lambda returns the second largest magnitude among the eigenvalues of a diffusion matrix.
func Lambda(m *mat.Dense) float64 {
	var eigen mat.Eigen
	eigen.Factorize(m, mat.EigenNone)
	var values []float64
	for _, value := range eigen.Values(nil) {
		values = append(values, real(value))
	}
	slices.Sort(values)
	return max(values[len(values)-2], -values[0])
}
