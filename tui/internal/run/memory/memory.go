// Package memory refuses work that would not fit, before anything is allocated:
// Go cannot recover from running out.
package memory

import (
	"fmt"
	"math"
	"runtime/debug"
	"runtime/metrics"

	"slosh/tui/internal/text"
)

// unlimited stands for a limit that is absent or unknown.
const unlimited = math.MaxInt64 / 2

// Available returns how many more bytes the process can take: the least that
// the machine, its control groups, its Slurm job, its resource limits and
// GOMEMLIMIT allow.
func Available() int64 {
	samples := []metrics.Sample{
		{Name: "/memory/classes/heap/free:bytes"},
		{Name: "/memory/classes/heap/released:bytes"},
		{Name: "/memory/classes/total:bytes"},
	}
	metrics.Read(samples)
	free, released := int64(samples[0].Value.Uint64()), int64(samples[1].Value.Uint64())
	inUse := int64(samples[2].Value.Uint64()) - free - released
	physical, addresses := headroom()
	return max(0, min(physical+free, addresses+free+released, userLimit-inUse))
}

// userLimit is GOMEMLIMIT, read before Guard changes the limit.
var userLimit = debug.SetMemoryLimit(-1)

// Guard makes the garbage collector work harder near the limit, where it would
// otherwise let the heap double.
func Guard() {
	if available := Available(); available < unlimited/2 {
		debug.SetMemoryLimit(min(userLimit, available/10*8))
	}
}

// Check returns an error that says what would be needed, if bytes do not fit.
func Check(what string, bytes int64) error {
	const trivial = 16 << 20
	if bytes < trivial {
		return nil
	}
	bytes += bytes / 16 // for the allocator and the collector
	if bytes <= Available() {
		return nil
	}
	debug.FreeOSMemory()
	if available := Available(); bytes > available {
		return fmt.Errorf("%s needs about %s of memory, and %s is available", what, text.Bytes(bytes), text.Bytes(available))
	}
	return nil
}
