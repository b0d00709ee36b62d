package engine

import (
	"math"

	"slosh/engine/internal/kernel"
)

// Snapshot is a run at one round, held in memory. To keep a run on disk, see
// [Simulation.WriteCheckpoint].
type Snapshot struct {
	kernel, ideal *kernel.Snapshot
	network       *network // a pointer keeps snapshots comparable
	run           runState
	metrics       Metrics
	lambda        float64
	failure       error
}

// Snapshot copies the present state.
func (s *Simulation) Snapshot() *Snapshot { return s.SnapshotInto(nil) }

// SnapshotInto is Snapshot, reusing the memory of one that is no longer
// needed. That one may be nil.
func (s *Simulation) SnapshotInto(old *Snapshot) *Snapshot {
	if old == nil {
		old = &Snapshot{}
	}
	next := &Snapshot{kernel: s.kernel.Snapshot(old.kernel), network: new(s.network), run: s.run, metrics: s.metrics, lambda: s.lambda, failure: s.failure}
	if s.ideal != nil {
		next.ideal = s.ideal.Snapshot(old.ideal)
	}
	return next
}

// Restore returns to a snapshot of this Simulation, or of one whose Config
// differs at most in Threads. The rounds that follow repeat exactly.
func (s *Simulation) Restore(from *Snapshot) {
	s.useNetwork(*from.network)
	s.kernel.Restore(from.kernel)
	if s.ideal != nil {
		s.ideal.Restore(from.ideal)
	}
	s.run, s.metrics, s.failure = from.run, from.metrics, from.failure
	if math.IsNaN(s.lambda) {
		s.lambda = from.lambda
	}
}

// Round returns the round at which the snapshot was taken.
func (s *Snapshot) Round() int { return s.run.Round }

// Bytes returns about how much memory the snapshot holds.
func (s *Snapshot) Bytes() int64 {
	const fixed = 1024
	bytes := fixed + s.kernel.Bytes()
	if s.ideal != nil {
		bytes += s.ideal.Bytes()
	}
	return bytes
}
