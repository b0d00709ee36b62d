package engine

import (
	"math"

	"slosh/engine/internal/kernel"
)

// Snapshot is a run at one round, held in memory. To keep a run on disk, see
// [Simulation.WriteCheckpoint].
type Snapshot struct {
	kernel, twin *kernel.Snapshot
	course       course
	metrics      Metrics
	lambda       float64
	failure      error
}

// Snapshot copies the present state.
func (s *Simulation) Snapshot() *Snapshot { return s.SnapshotInto(nil) }

// SnapshotInto is Snapshot, reusing the memory of one that is no longer
// needed. That one may be nil.
func (s *Simulation) SnapshotInto(old *Snapshot) *Snapshot {
	if old == nil {
		old = &Snapshot{}
	}
	next := &Snapshot{kernel: s.kernel.Snapshot(old.kernel), course: s.course, metrics: s.metrics, lambda: s.lambda, failure: s.failure}
	if s.twin != nil {
		next.twin = s.twin.Snapshot(old.twin)
	}
	return next
}

// Restore returns to a snapshot of this Simulation, or of one whose Config
// differs at most in Threads. The rounds that follow repeat exactly.
func (s *Simulation) Restore(from *Snapshot) {
	s.kernel.Restore(from.kernel)
	if s.twin != nil {
		s.twin.Restore(from.twin)
	}
	s.course, s.metrics, s.failure = from.course, from.metrics, from.failure
	if math.IsNaN(s.lambda) {
		s.lambda = from.lambda
	}
}

// Round returns the round at which the snapshot was taken.
func (s *Snapshot) Round() int { return s.course.Round }

// Bytes returns about how much memory the snapshot holds.
func (s *Snapshot) Bytes() int64 {
	const fixed = 1024
	bytes := fixed + s.kernel.Bytes()
	if s.twin != nil {
		bytes += s.twin.Bytes()
	}
	return bytes
}
