package spectrum

import (
	"math"

	"slosh/engine/internal/linalg"
	"slosh/engine/internal/random"
)

// epsilon is the distance from 1 to the next float64.
const epsilon = 0x1p-52

// An operator is S⁻¹·L acting on loads per unit of speed. It is symmetric in
// the inner product Σ s_i·a_i·b_i, its eigenvalues are the rates, and the
// constant vector has rate 0.
type operator struct {
	*linalg.Laplacian
	speeds     []float64 // nil if all are 1
	totalSpeed float64
	highest    float64     // of the diagonal, once known
	free       [][]float64 // vectors to use again
}

var ones = func() (v [linalg.ChunkSize]float64) {
	for i := range v {
		v[i] = 1
	}
	return v
}()

func newOperator(d Diffusion, threads int) *operator {
	op := &operator{Laplacian: linalg.NewWeightedLaplacian(d.Graph, d.Alpha, d.Alphas, linalg.NewTeam(threads)), speeds: d.Speeds}
	op.totalSpeed = op.Team.Sum(op.Size(), func(lo, hi int) float64 { return linalg.Total(op.speedsOf(lo, hi)) })
	return op
}

// speedsOf returns the speeds of one chunk.
func (op *operator) speedsOf(lo, hi int) []float64 {
	if op.speeds == nil {
		return ones[:hi-lo]
	}
	return op.speeds[lo:hi]
}

// vector returns a vector whose entries are anything.
func (op *operator) vector() []float64 {
	if len(op.free) == 0 {
		return make([]float64, op.Size())
	}
	v := op.free[len(op.free)-1]
	op.free = op.free[:len(op.free)-1]
	return v
}

func (op *operator) release(vectors ...[]float64) { op.free = append(op.free, vectors...) }

// randomize fills v with the numbered pseudo-random unit vector orthogonal to the constant.
func (op *operator) randomize(v []float64, number int) {
	mean := op.Team.Sum(len(v), func(lo, hi int) float64 {
		speeds := op.speedsOf(lo, hi)
		for i := lo; i < hi; i++ {
			v[i] = hashed(uint64(number)<<32|uint64(i)) / math.Sqrt(speeds[i-lo])
		}
		return linalg.Dot(speeds, v[lo:hi])
	}) / op.totalSpeed
	op.divide(v, math.Sqrt(op.Team.Sum(len(v), func(lo, hi int) float64 { return op.subtractMean(v, lo, hi, mean) })))
}

// subtractMean subtracts mean from one chunk of v and returns the chunk's squared norm.
func (op *operator) subtractMean(v []float64, lo, hi int, mean float64) (sum float64) {
	v = v[lo:hi]
	for i, speed := range op.speedsOf(lo, hi) {
		v[i] -= mean
		sum += float64(speed * v[i] * v[i])
	}
	return sum
}

func (op *operator) divide(v []float64, norm float64) {
	op.Team.Each(len(v), func(lo, hi int) { linalg.Scale(v[lo:hi], 1/norm) })
}

// noiseFloor returns the residual that rounding alone can leave in a stored vector.
func (op *operator) noiseFloor() float64 {
	if op.highest == 0 {
		for i := range op.Size() {
			sum := op.Diagonal(i)
			if op.speeds != nil {
				sum /= op.speeds[i]
			}
			op.highest = max(op.highest, sum)
		}
	}
	return 64 * epsilon * op.highest
}

// hashed hashes a counter to a whole number spread evenly over ±2⁵².
func hashed(counter uint64) float64 { return float64(int64(random.Stream(0).At(counter)) >> 11) }
