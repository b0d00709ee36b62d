package linalg

import (
	"runtime"
	"slices"
	"sync"

	"slosh/engine/internal/pool"
)

// Loops over long vectors run in parallel. Vectors are cut at fixed places and partial
// sums are added in order, so no result depends on the number of threads.

// ChunkSize is the length of every chunk but the last. It is part of the results.
const ChunkSize = 4096

// fewestParallelChunks is the number of chunks below which waking threads costs more than it saves.
const fewestParallelChunks = 8

// A Team is a number of threads.
type Team int

// NewTeam returns a team of the given size, or of all processors for 0.
func NewTeam(threads int) Team {
	if all := runtime.GOMAXPROCS(0); threads <= 0 || threads > all {
		return Team(all)
	}
	return Team(threads)
}

// Jobs calls do for each job in [0, count). Calls that overlap in time get
// different workers in [0, t), of which 0 is the caller. The workers last for
// this one loop, so that nothing that holds a Team needs closing.
func (t Team) Jobs(count int, do func(worker, job int)) {
	workers := pool.New(min(int(t), count))
	defer workers.Close()
	workers.Run(count, do)
}

// Each calls do for every chunk [lo, hi) of [0, n).
func (t Team) Each(n int, do func(lo, hi int)) {
	if n <= ChunkSize {
		do(0, n)
		return
	}
	count := (n + ChunkSize - 1) / ChunkSize
	if count < fewestParallelChunks {
		t = 1
	}
	t.Jobs(count, func(_, job int) { do(job*ChunkSize, min(n, (job+1)*ChunkSize)) })
}

// partsPool reuses buffers, whose garbage would raise a long search's peak memory.
var partsPool = sync.Pool{New: func() any { return new([]float64) }}

// Sums returns width sums at once: do stores the part of each that comes from [lo, hi).
func (t Team) Sums(n, width int, do func(lo, hi int, parts []float64)) []float64 {
	scratch := partsPool.Get().(*[]float64)
	defer partsPool.Put(scratch)
	*scratch = append((*scratch)[:0], make([]float64, max(1, (n+ChunkSize-1)/ChunkSize)*width)...)
	parts := *scratch
	t.Each(n, func(lo, hi int) { do(lo, hi, parts[lo/ChunkSize*width:][:width]) })
	for i, part := range parts[width:] {
		parts[i%width] += part
	}
	return slices.Clone(parts[:width])
}

// Sum adds up what do returns for every chunk.
func (t Team) Sum(n int, do func(lo, hi int) float64) float64 {
	return t.Sums(n, 1, func(lo, hi int, parts []float64) { parts[0] = do(lo, hi) })[0]
}

// Dot returns the inner product of two long vectors.
func (t Team) Dot(a, b []float64) float64 {
	return t.Sum(len(a), func(lo, hi int) float64 { return Dot(a[lo:hi], b[lo:hi]) })
}
