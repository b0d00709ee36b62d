package spectrum

import (
	"context"
	"errors"
	"math"

	"slosh/engine/internal/chunks"
)

// denseLimit is the largest graph whose whole eigenbasis is computed: that
// takes time cubic in the nodes, and every projection quadratic time.
const denseLimit = 1200

// denseBasis diagonalizes S^(−1/2)·L·S^(−1/2).
func denseBasis(ctx context.Context, op *operator, progress *meter) (basis, error) {
	n := op.Size()
	roots := op.vector()
	for i, speed := range op.speedsOf(0, n) {
		roots[i] = math.Sqrt(speed)
	}
	a, buf := square(n), op.Buffer()
	for i := range a {
		row, weights := op.Row(i, buf)
		for k, j := range row {
			a[i][j] = -weights.At(k) / (roots[i] * roots[j])
			a[i][i] += weights.At(k) / (roots[i] * roots[i])
		}
	}
	rates, vectors, err := diagonalize(ctx, a, progress)
	if err != nil {
		return basis{}, err
	}
	b := basis{method: "full eigenbasis"}
	spaceOf := make([]int32, n-1)
	for k, vector := range vectors[1:] {
		spaceOf[k] = b.add(rates[k+1], 1e-13*rates[n-1])
		for i := range vector {
			vector[i] /= roots[i]
		}
	}
	b.project = projector(op.Team, vectors[1:], spaceOf)
	return b, nil
}

// projector projects on stored eigenvectors of S⁻¹·L, whose plain inner product
// with a load is its coefficient in the symmetric form.
func projector(team chunks.Team, vectors [][]float64, spaceOf []int32) func(energies, excess []float64) {
	return func(energies, excess []float64) {
		coefficients := team.Sums(len(excess), len(vectors), func(lo, hi int, parts []float64) {
			for k, vector := range vectors {
				parts[k] = chunks.Dot(vector[lo:hi], excess[lo:hi])
			}
		})
		for k, c := range coefficients {
			energies[spaceOf[k]] += float64(c * c)
		}
	}
}

func slowBasis(context.Context, *operator, *meter) (basis, error) {
	return basis{}, errors.New("impacts on this graph need at most 1200 nodes")
}
