package spectrum

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/mat"

	"slosh/engine/internal/enginetest"
)

// A sample is a graph with an α and, if fastest is not 0, speeds from 1 to fastest.
type sample struct {
	spec           string
	alpha, fastest float64
}

func (s sample) diffusion(t testing.TB) Diffusion {
	d := Diffusion{Graph: enginetest.Graph(t, s.spec), Alpha: s.alpha}
	if s.fastest != 0 {
		d.Speeds = enginetest.Uniform(d.Graph.Nodes(), 1, s.fastest)
	}
	return d
}

// smallSamples cover every closed form, every radix, primes, and the graphs without one.
var smallSamples = []sample{
	{spec: "torus:3x3"}, {spec: "torus:12x10"}, {spec: "torus:7x11"}, {spec: "torus:3x4x5"}, {spec: "torus:12x12"},
	{spec: "torus:6x9", alpha: 0.24}, {spec: "torus:4x4", alpha: 0.3}, {spec: "torus:8x9", fastest: 8},
	{spec: "ring:3"}, {spec: "ring:97"}, {spec: "ring:100", alpha: 0.1}, {spec: "ring:50", fastest: 1000},
	{spec: "path:2"}, {spec: "path:2", fastest: 3}, {spec: "path:3"}, {spec: "path:53"}, {spec: "path:64", alpha: 0.5},
	{spec: "grid:2x2"}, {spec: "grid:2x7"}, {spec: "grid:3x3"}, {spec: "grid:9x9"}, {spec: "grid:7x10", alpha: 0.2},
	{spec: "complete:2"}, {spec: "complete:9"}, {spec: "complete:9", alpha: 0.2}, {spec: "complete:20", fastest: 4},
	{spec: "hypercube:1"}, {spec: "hypercube:5"}, {spec: "hypercube:6", alpha: 0.16}, {spec: "hypercube:5", fastest: 2},
	{spec: "regular:100,3"}, {spec: "regular:60,19", alpha: 0.09}, {spec: "geometric:150"}, {spec: "geometric:120", fastest: 5},
}

func rootSpeed(d Diffusion, i int) float64 {
	if d.Speeds == nil {
		return 1
	}
	return math.Sqrt(d.Speeds[i])
}

// gonumEigen diagonalizes S^(−1/2)·M·S^(1/2). Eigenvalues ascend.
func gonumEigen(d Diffusion) ([]float64, *mat.Dense) {
	m, n := enginetest.Diffusion(d.Graph, d.Alpha, d.Speeds), d.Graph.Nodes()
	m.Apply(func(i, j int, entry float64) float64 { return entry * rootSpeed(d, j) / rootSpeed(d, i) }, m)
	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(n, m.RawMatrix().Data), true) {
		panic("gonum did not converge")
	}
	var vectors mat.Dense
	eigen.VectorsTo(&vectors)
	return eigen.Values(nil), &vectors
}

// gonumSpaces groups gonum's eigenvectors into spaces and projects excess on them.
func gonumSpaces(d Diffusion, excess []float64) (spaces []Space) {
	values, vectors := gonumEigen(d)
	for k := len(values) - 2; k >= 0; k-- {
		if len(spaces) == 0 || values[k+1]-values[k] > 1e-11 {
			spaces = append(spaces, Space{Eigenvalue: values[k], Rank: len(spaces) + 1})
		}
		coefficient := 0.0
		for i, x := range excess {
			coefficient += vectors.At(i, k) * x / rootSpeed(d, i)
		}
		space := &spaces[len(spaces)-1]
		space.Impact = math.Hypot(space.Impact, coefficient)
		space.Multiplicity++
	}
	return spaces
}
