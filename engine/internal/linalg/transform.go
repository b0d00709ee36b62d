package linalg

import (
	"math"
)

// AxisEigenvalue returns the eigenvalue of the unweighted Laplacian of a ring
// (wraps) or path of the given length that belongs to coefficient k.
func AxisEigenvalue(k, length int, wraps bool) float64 {
	if !wraps {
		length *= 2
	}
	// 4·sin² keeps its digits where 2 − 2·cos would cancel.
	sin, _ := SinCos(int64(k), int64(length))
	return float64(4 * sin * sin)
}

// A LatticeTransform transforms values on a torus or grid, stored row by row, into
// their coefficients in an orthonormal eigenbasis of its Laplacian: a Hartley
// transform along each axis of a torus, a cosine transform for a grid.
type LatticeTransform struct {
	axes      []axis
	team      Team
	batchSize int
	scratch   [][]complex128 // per worker, made on first use
}

// An axis is transformed in batches of lines. Two real lines share one complex lane.
type axis struct {
	*fft
	stride, lines, lanes int
	shifts               []complex128 // of the cosine transform; nil on a torus
}

const (
	maxLanes = 8
	// batchCapacity is the number of complex values in a batch that still fits the cache.
	batchCapacity = 1 << 14
)

// NewLatticeTransform prepares the transform for the given sides, slowest-varying first.
func NewLatticeTransform(sides []int, wraps bool, team Team) *LatticeTransform {
	nodes := 1
	for _, side := range sides {
		nodes *= side
	}
	l := &LatticeTransform{team: team, scratch: make([][]complex128, team)}
	stride := nodes
	for _, side := range sides {
		stride /= side
		a := axis{fft: newFFT(side), stride: stride, lines: nodes / side}
		a.lanes = max(1, min(maxLanes, batchCapacity/a.padded, (a.lines+1)/2))
		for k := 0; !wraps && k < side; k++ {
			a.shifts = append(a.shifts, scale(math.Sqrt(float64(min(k+1, 2))), unitRoot(k, 2*side)))
		}
		l.batchSize = max(l.batchSize, a.lanes*a.padded)
		l.axes = append(l.axes, a)
	}
	if nodes < 4*ChunkSize {
		l.team = 1
	}
	return l
}

// Transform replaces values by their coefficients. It is not safe for concurrent use.
func (l *LatticeTransform) Transform(values []float64) {
	for i := range l.axes {
		a := &l.axes[i]
		batch := 2 * a.lanes
		l.team.Jobs((a.lines+batch-1)/batch, func(worker, job int) {
			if l.scratch[worker] == nil {
				l.scratch[worker] = make([]complex128, 2*l.batchSize)
			}
			var starts [2 * maxLanes]int
			count := min(batch, a.lines-job*batch)
			for k := range count {
				line := job*batch + k
				starts[k] = line/a.stride*a.stride*a.length + line%a.stride
			}
			a.transformLines(values, starts[:count], l.scratch[worker])
		})
	}
}

func (a *axis) transformLines(values []float64, starts []int, scratch []complex128) {
	if len(starts)%2 == 1 {
		starts = append(starts, starts[len(starts)-1]) // the odd line pairs with itself
	}
	lanes := len(starts) / 2
	batchSize := lanes * a.padded
	for k := range a.length {
		place := k
		if a.shifts != nil { // even places ascending, then odd ones descending
			if place = k / 2; k%2 == 1 {
				place = a.length - 1 - k/2
			}
		}
		from, to := values[k*a.stride:], scratch[place*lanes:][:lanes]
		for lane := range to {
			to[lane] = complex(from[starts[2*lane]], from[starts[2*lane+1]])
		}
	}
	result := a.transform(scratch[:batchSize], scratch[batchSize:2*batchSize], lanes)
	norm := 0.5 / math.Sqrt(float64(a.length))
	for k := range a.length {
		shift := complex(norm, norm)
		if a.shifts != nil {
			shift = scale(norm, a.shifts[k])
		}
		to, mirrored := values[k*a.stride:], result[(a.length-k)%a.length*lanes:][:lanes]
		for lane, z := range result[k*lanes:][:lanes] {
			mirror := conj(mirrored[lane])
			to[starts[2*lane+1]] = real(mul(shift, clockwise(z-mirror)))
			to[starts[2*lane]] = real(mul(shift, z+mirror))
		}
	}
}
