package linalg

import (
	"math"
)

// Hadamard replaces values, a power of two of them, by their orthonormal
// Walsh–Hadamard coefficients. On the hypercube, coefficient k belongs to the
// Laplacian eigenvalue 2·(number of bits set in k).
func Hadamard(values []float64, team Team) {
	n := len(values)
	norm := 1 / math.Sqrt(float64(n))
	team.Each(n, func(lo, hi int) {
		block := values[lo:hi]
		Scale(block, norm)
		half := 1
		for ; 4*half <= len(block); half *= 4 {
			for i := 0; i < len(block); i += 4 * half {
				twoStages(block[i:], half, half)
			}
		}
		if half < len(block) {
			oneStage(block[:half], block[half:])
		}
	})
	half := ChunkSize
	for ; 4*half <= n; half *= 4 {
		team.Each(n/4, func(lo, hi int) { twoStages(values[lo/half*4*half+lo%half:], half, hi-lo) })
	}
	if half < n {
		team.Each(half, func(lo, hi int) { oneStage(values[lo:hi], values[half+lo:]) })
	}
}

func oneStage(low, high []float64) {
	for i, a := range low {
		low[i], high[i] = a+high[i], a-high[i]
	}
}

func twoStages(v []float64, apart, run int) {
	for i := range run {
		a, b, c, d := v[i], v[i+apart], v[i+2*apart], v[i+3*apart]
		v[i], v[i+apart], v[i+2*apart], v[i+3*apart] = (a+b)+(c+d), (a-b)+(c-d), (a+b)-(c+d), (a-b)-(c-d)
	}
}
