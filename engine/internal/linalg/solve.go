package linalg

import (
	"context"
	"fmt"
	"math"
)

// SolveVectors is the number of vectors that solving takes.
const SolveVectors = 5

// Solve returns an x with L·x = b − mean(b), by flexible conjugate gradients.
// It stops once the residual has shrunk by the given factor.
func (p *Preconditioner) Solve(ctx context.Context, b []float64, factor float64) ([]float64, error) {
	var scratch [SolveVectors][]float64
	for k := range scratch {
		scratch[k] = p.matrix.vector()
	}
	return p.SolveIn(ctx, scratch, b, factor)
}

// SolveIn is Solve for a caller that has vectors to lend. The first becomes x.
func (p *Preconditioner) SolveIn(ctx context.Context, scratch [SolveVectors][]float64, b []float64, factor float64) ([]float64, error) {
	m, team := p.matrix, p.matrix.Team
	x, direction, image, guess, residual := scratch[0], scratch[1], scratch[2], scratch[3], scratch[4]
	clear(x)
	clear(direction)
	clear(image)
	copy(residual, b)
	m.center(residual)
	start := m.center(residual) // the first pass leaves a mean if b is nearly constant
	energy := 1.0
	for step, left := 0, start; !(left <= factor*start); step++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if step > 1000+10*m.size || math.IsNaN(left) {
			return nil, fmt.Errorf("the balancing flow did not converge: %.1g of the imbalance is left after %d steps", left/start, step)
		}
		p.ApplyTo(guess, residual)
		m.center(guess)
		overlap := team.Dot(guess, image) / energy
		team.Each(m.size, func(lo, hi int) {
			for i := lo; i < hi; i++ {
				direction[i] = guess[i] - float64(overlap*direction[i])
			}
		})
		m.Apply(image, direction)
		energy = team.Dot(direction, image)
		stride := team.Dot(direction, residual) / energy
		team.Each(m.size, func(lo, hi int) {
			AddScaled(x[lo:hi], stride, direction[lo:hi])
			AddScaled(residual[lo:hi], -stride, image[lo:hi])
		})
		left = m.center(residual)
	}
	return x, nil
}

// center subtracts the mean from v and returns the norm of what remains.
func (m *Laplacian) center(v []float64) float64 {
	mean := m.Team.Sum(m.size, func(lo, hi int) float64 { return Total(v[lo:hi]) }) / float64(m.size)
	return math.Sqrt(m.Team.Sum(m.size, func(lo, hi int) float64 {
		for i := lo; i < hi; i++ {
			v[i] -= mean
		}
		return Dot(v[lo:hi], v[lo:hi])
	}))
}
