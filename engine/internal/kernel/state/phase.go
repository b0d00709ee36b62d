package state

import "slosh/engine/internal/pool"

// Phase is a parallel loop, with a barrier after it. Phases are made ahead, so
// that a round does not allocate.
type Phase struct {
	Tasks int
	Job   func(worker, task int)
}

// Sweep does a phase's work on a run of nodes or edges.
type Sweep func(worker, first, end int)

// InTasks cuts count items into runs of a size, and takes each run through the sweeps.
func InTasks(count, size int, sweeps ...Sweep) Phase {
	return Phase{CeilDiv(count, size), func(worker, task int) {
		for _, sweep := range sweeps {
			sweep(worker, task*size, min((task+1)*size, count))
		}
	}}
}

// Run goes through the phases.
func Run(workers *pool.Pool, phases ...Phase) {
	for _, p := range phases {
		workers.Run(p.Tasks, p.Job)
	}
}

// CeilDiv returns ⌈a/b⌉.
func CeilDiv(a, b int) int { return (a + b - 1) / b }

// Sequence returns the numbers below count, in order.
func Sequence(count int) []int32 {
	numbers := make([]int32, count)
	for k := range numbers {
		numbers[k] = int32(k)
	}
	return numbers
}
