package spectrum

import (
	"context"
	"fmt"
	"math"
	"slices"

	"slosh/engine/internal/linalg"
)

// denseLimit is the largest graph whose whole eigenbasis is computed: that
// takes time cubic in the nodes, and every projection quadratic time.
const denseLimit = 1200

// denseBasis diagonalizes S^(−1/2)·L·S^(−1/2).
func denseBasis(ctx context.Context, op *operator, progress *progressMeter) (basis, error) {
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
func projector(team linalg.Team, vectors [][]float64, spaceOf []int32) func(energies, excess []float64) {
	return func(energies, excess []float64) {
		coefficients := team.Sums(len(excess), len(vectors), func(lo, hi int, parts []float64) {
			for k, vector := range vectors {
				parts[k] = linalg.Dot(vector[lo:hi], excess[lo:hi])
			}
		})
		for k, c := range coefficients {
			energies[spaceOf[k]] += float64(c * c)
		}
	}
}

// slowBasis finds the slowest modes: fewer on larger graphs, where each costs
// more to find, to keep and to project on.
func slowBasis(ctx context.Context, op *operator, progress *progressMeter) (basis, error) {
	wanted := 4
	if op.Size() <= 20_000 {
		wanted = 16
	} else if op.Size() <= 200_000 {
		wanted = 8
	}
	floor := op.noiseFloor()
	// Two rough modes beyond those wanted show whether the last eigenspace is whole.
	search := newModeSearch(op, wanted+2, func(k int, rate float64) float64 {
		if k >= wanted {
			return max(1e-3*rate, floor)
		}
		return max(1e-7*rate, floor)
	})
	// The slowest modes of a large expander lie too close together to separate.
	modes := search.modes
	sweeps := max(25, int(2e10/(float64(len(modes))*float64(2*op.Cost()+16*len(modes)*op.Size()))))
	if op.Stretched() {
		sweeps = max(sweeps, 200)
	}
	// Sweeps through a stall move the last digits, so they are left out only where they would take minutes.
	result, err := search.run(ctx, sweeps, op.Size() > 200_000, progress.set)
	if err != nil {
		return basis{}, err
	}
	b := basis{partial: true}
	factorError := floor
	for _, mode := range modes[:wanted] {
		factorError = max(factorError, mode.residual)
	}
	spaceOf := make([]int32, wanted)
	for k := range spaceOf {
		spaceOf[k] = b.add(modes[k].rate, 2*factorError)
	}
	last := len(b.rates) - 1
	cut := modes[wanted].rate-b.rates[last] <= 2*factorError+modes[wanted].residual
	if cut && last > 0 {
		wanted -= int(b.multiplicities[last])
		b.rates, b.multiplicities = b.rates[:last], b.multiplicities[:last]
	}
	switch b.method = fmt.Sprintf("the %d slowest modes", wanted); {
	case result != converged && factorError > max(1e-7*b.rates[len(b.rates)-1], stallLimit*floor):
		b.method = fmt.Sprintf("%d blends of slow modes, each within %.0e of its eigenvalue", wanted, factorError)
	case cut && last == 0:
		b.method = fmt.Sprintf("%d modes of the slowest eigenspace, which has more", wanted)
	}
	b.project = projector(op.Team, slices.Clone(search.space.basis[:wanted]), spaceOf)
	return b, nil
}
