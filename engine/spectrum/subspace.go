package spectrum

import (
	"math"

	"slosh/engine/internal/linalg"
)

// A subspace has a basis that is orthonormal in the operator's inner product
// and orthogonal to the constant vector.
type subspace struct {
	op        *operator
	basis     [][]float64
	projected [][]float64 // the operator in this basis
}

func newSubspace(op *operator, capacity int) *subspace {
	return &subspace{op: op, projected: square(capacity)}
}

// extend adds the part of v that is new to the basis, if there is one.
func (s *subspace) extend(v []float64) {
	// Cancellation leaves rounding errors along the basis; another pass removes them.
	for range 3 {
		if s.orthonormalize(v) > 0.1 {
			s.basis = append(s.basis, v)
			k := len(s.basis) - 1
			for j, entry := range s.overlaps(v) {
				s.projected[j][k], s.projected[k][j] = entry, entry
			}
			return
		}
	}
	s.op.release(v)
}

// overlaps returns the plain inner products of L·v with the basis.
func (s *subspace) overlaps(v []float64) []float64 {
	op := s.op
	if !op.ByRows() {
		product := op.vector()
		defer op.release(product)
		return op.ApplyThen(product, v, len(s.basis), func(lo, hi int, parts []float64) { linalg.Dots(parts, s.basis, lo, product[lo:hi]) })
	}
	return op.Team.Sums(len(v), len(s.basis), func(lo, hi int, parts []float64) {
		var scratch [linalg.ChunkSize]float64
		op.ApplyRows(scratch[:hi-lo], v, lo)
		linalg.Dots(parts, s.basis, lo, scratch[:hi-lo])
	})
}

// orthonormalize returns the fraction of v's length that was left.
func (s *subspace) orthonormalize(v []float64) float64 {
	op, k := s.op, len(s.basis)
	sums := op.Team.Sums(len(v), k+2, func(lo, hi int, parts []float64) {
		var scratch [linalg.ChunkSize]float64
		own, load, total := v[lo:hi], scratch[:hi-lo], 0.0
		for i, speed := range op.speedsOf(lo, hi) {
			load[i] = float64(speed * own[i])
			total += load[i]
		}
		linalg.Dots(parts, s.basis, lo, load)
		parts[k], parts[k+1] = total, linalg.Dot(own, load)
	})
	linalg.Scale(sums[:k], -1)
	left := op.Team.Sum(len(v), func(lo, hi int) float64 {
		linalg.AddCombination(v[lo:hi], sums[:k], s.basis, lo)
		return op.subtractMean(v, lo, hi, sums[k]/op.totalSpeed)
	})
	if !(left > 0) {
		return 0
	}
	op.divide(v, math.Sqrt(left))
	return math.Sqrt(left / sums[k+1])
}

// matrix returns a copy of the operator in the present basis.
func (s *subspace) matrix() [][]float64 {
	a := square(len(s.basis))
	for i := range a {
		copy(a[i], s.projected[i])
	}
	return a
}

// shrink replaces the basis by the given orthonormal combinations of it.
func (s *subspace) shrink(combinations [][]float64) {
	s.op.Team.Each(s.op.Size(), func(lo, hi int) {
		// All combinations of a short run of entries fit the cache together.
		var scratch [linalg.ChunkSize / 2]float64
		width := len(scratch) / len(combinations) &^ 15
		for from := lo; from < hi; from += width {
			count := min(width, hi-from)
			clear(scratch[:])
			for k, weights := range combinations {
				linalg.AddCombination(scratch[k*width:][:count], weights, s.basis, from)
			}
			for k := range combinations {
				copy(s.basis[k][from:], scratch[k*width:][:count])
			}
		}
	})
	old := s.matrix()
	image := make([]float64, len(old))
	for k, weights := range combinations {
		for j, row := range old {
			image[j] = linalg.Dot(row, weights)
		}
		for j, other := range combinations[:k+1] {
			entry := linalg.Dot(other, image)
			s.projected[j][k], s.projected[k][j] = entry, entry
		}
	}
	s.keep(len(combinations))
}

// keep drops all but the first vectors of the basis.
func (s *subspace) keep(count int) {
	s.op.release(s.basis[count:]...)
	s.basis = s.basis[:count]
}

// measure returns the Rayleigh quotient of basis vector k with the norm of its
// residual, and stores that residual as a load.
func (s *subspace) measure(k int, residual []float64) estimate {
	op, v := s.op, s.basis[k]
	rate := op.ApplyThen(residual, v, 1, func(lo, hi int, parts []float64) {
		parts[0] = linalg.Dot(v[lo:hi], residual[lo:hi])
	})[0]
	return estimate{rate, math.Sqrt(op.Team.Sum(len(v), func(lo, hi int) (sum float64) {
		part := residual[lo:hi]
		s.subtractMode(part, k, rate, lo)
		for i, speed := range op.speedsOf(lo, hi) {
			sum += part[i] * part[i] / speed
		}
		return sum
	}))}
}

// residual returns a way to have again what measure has stored.
func (s *subspace) residual(k int, rate float64) linalg.Rows {
	return func(dst []float64, lo int) {
		s.op.ApplyRows(dst, s.basis[k], lo)
		s.subtractMode(dst, k, rate, lo)
	}
}

// subtractMode subtracts rate·S times basis vector k from the chunk that starts at lo.
func (s *subspace) subtractMode(part []float64, k int, rate float64, lo int) {
	linalg.AddProducts(part, -rate, s.op.speedsOf(lo, lo+len(part)), s.basis[k][lo:])
}
