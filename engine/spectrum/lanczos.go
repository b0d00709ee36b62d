package spectrum

import (
	"math"
	"slices"

	"slosh/engine/internal/linalg"
)

// lanczos runs the three-term recurrence with three vectors in memory. It does
// not reorthogonalize: lost orthogonality only repeats eigenvalues that have
// already converged, which leaves the extremes right.
type lanczos struct {
	op                         *operator
	current, previous, product []float64
	diagonal, offDiagonal      []float64 // of the tridiagonal matrix; offDiagonal[k] joins k and k+1
}

func newLanczos(op *operator) *lanczos {
	l := &lanczos{op: op, current: op.vector(), previous: op.vector(), product: op.vector()}
	op.randomize(l.current, 0)
	clear(l.previous)
	return l
}

func (l *lanczos) steps() int { return len(l.diagonal) }

// step adds a row and returns the norm of what is left outside the Krylov space.
func (l *lanczos) step() float64 {
	op, back := l.op, 0.0
	if l.steps() > 0 {
		back = l.offDiagonal[l.steps()-1]
	}
	sums := op.ApplyThen(l.product, l.current, 3, func(lo, hi int, parts []float64) {
		var along, mass float64
		current, next, product := l.current[lo:hi], l.previous[lo:hi], l.product[lo:hi]
		if op.speeds != nil {
			linalg.Divide(product, op.speeds[lo:hi])
		}
		linalg.Blend(next, 1, product, -back, next)
		for i, speed := range op.speedsOf(lo, hi) {
			load := float64(speed * next[i])
			along += float64(load * current[i])
			mass += load
		}
		parts[0], parts[1], parts[2] = along, mass, linalg.Dot(op.speedsOf(lo, hi), current)
	})
	// Rounding would bring the constant vector back, so it is removed every step.
	along, mean := sums[0], (sums[1]-float64(sums[0]*sums[2]))/op.totalSpeed
	norm := math.Sqrt(op.Team.Sum(op.Size(), func(lo, hi int) float64 {
		linalg.AddScaled(l.previous[lo:hi], -along, l.current[lo:hi])
		return op.subtractMean(l.previous, lo, hi, mean)
	}))
	l.current, l.previous = l.previous, l.current
	if norm > 0 {
		op.divide(l.current, norm)
	}
	l.diagonal, l.offDiagonal = append(l.diagonal, along), append(l.offDiagonal, norm)
	return norm
}

// end hands the vectors on, after the last step.
func (l *lanczos) end() { l.op.release(l.current, l.previous, l.product) }

// slowest and fastest return the extreme Ritz values. Both lie inside the spectrum.
func (l *lanczos) slowest() estimate { return lowestRitz(l.diagonal, l.offDiagonal) }

func (l *lanczos) fastest() estimate {
	negated := slices.Clone(l.diagonal)
	linalg.Scale(negated, -1)
	e := lowestRitz(negated, l.offDiagonal)
	return estimate{-e.rate, e.residual}
}

// lowestRitz bisects for the lowest eigenvalue of a tridiagonal matrix. Its
// residual is the last entry of offDiagonal times the last entry of its eigenvector.
func lowestRitz(diagonal, offDiagonal []float64) estimate {
	k := len(diagonal)
	pivots := make([]float64, k)
	// below factorizes T − shift and tells whether it is positive definite.
	below := func(shift float64) bool {
		carry := 0.0
		for i, d := range diagonal {
			if pivots[i] = d - shift - carry; pivots[i] <= 0 {
				return false
			}
			carry = offDiagonal[i] * offDiagonal[i] / pivots[i]
		}
		return true
	}
	size := max(slices.Max(diagonal), -slices.Min(diagonal)) + float64(2*slices.Max(offDiagonal))
	lo, hi := -2*size, slices.Min(diagonal)
	for range 72 {
		if middle := float64((lo + hi) / 2); below(middle) {
			lo = middle
		} else {
			hi = middle
		}
	}
	// Inverse iteration from just below. With the signs beside the diagonal
	// taken as negative, the eigenvector is positive and nothing cancels.
	below(lo - float64(epsilon*size))
	vector := make([]float64, k)
	vector[0] = 1
	for range 3 {
		for i := 1; i < k; i++ {
			vector[i] += offDiagonal[i-1] * vector[i-1] / pivots[i-1]
		}
		after := 0.0
		for i := k - 1; i >= 0; i-- {
			vector[i] = (vector[i] + float64(offDiagonal[i]*after)) / pivots[i]
			after = vector[i]
		}
		linalg.Scale(vector, 1/math.Sqrt(linalg.Dot(vector, vector)))
	}
	return estimate{hi, max(offDiagonal[k-1]*vector[k-1], 2*epsilon*size)}
}
