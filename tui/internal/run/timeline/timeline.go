package timeline

import (
	"slices"
	"time"

	"slosh/engine"
)

// replayTime is about the longest that a step back should replay for.
const replayTime = 90 * time.Millisecond

// Timeline is a simulation with a past and, after rewinding, a future. One
// goroutine at a time may use it.
type Timeline struct {
	sim      *engine.Simulation
	edits    []Edit // by round
	applied  int    // how many of them the present state includes
	asked    []Edit // the edits, with those that the run has refused
	refusals []error

	start     keyframe // without a snapshot if that is round 0
	keyframes keyframes
	keyed     int           // the latest round at or before the present that needs no new keyframe
	perRound  time.Duration // a running mean
	every     int           // if positive, the keyframe spacing, whatever a round takes

	bucket    Bucket // the present round's, as far as the present
	history   History
	abandoned []History
}

// New starts a timeline at the simulation's present state: that of a snapshot, or
// for nil round 0. Keyframes may take budget bytes. The edits, of this round or
// later ones, are made as their rounds come.
func New(sim *engine.Simulation, from *engine.Snapshot, budget int64, edits []Edit) *Timeline {
	t := &Timeline{sim: sim, keyframes: keyframes{budget: budget, size: engine.Footprint(sim.Config()) / 4}}
	t.begin(from, edits)
	return t
}

func (t *Timeline) begin(from *engine.Snapshot, edits []Edit) {
	m := t.sim.Metrics()
	t.edits, t.asked, t.applied, t.keyed = nil, edits, 0, m.Round
	for i, refusal := range StateOf(t.sim).Refusals(edits) {
		if refusal == nil {
			t.edits = append(t.edits, edits[i])
		} else {
			t.refusals = append(t.refusals, refusal)
		}
	}
	t.bucket = newBucket(m)
	t.start, t.history = keyframe{from, t.bucket}, History{open: t.bucket, last: m}
	t.markSwitch()
	t.replayEdits(true)
}

// Simulation returns the simulation, to be read and not changed.
func (t *Timeline) Simulation() *engine.Simulation { return t.sim }

// Round returns the present round.
func (t *Timeline) Round() int { return t.sim.Round() }

// History returns the metrics as far as the run has ever got.
func (t *Timeline) History() History { return t.history }

// Edits returns all edits, past and to come. Do not change them.
func (t *Timeline) Edits() []Edit { return t.edits }

// PastEdits returns the edits that led to the present state. Do not change them.
func (t *Timeline) PastEdits() []Edit { return t.edits[:t.applied] }

// Rows returns the rows up to the present, thinned evenly if they exceed mostRows.
func (t *Timeline) Rows() []engine.Metrics {
	return append(t.history.rows.before(t.Round()).rows, t.sim.Metrics())
}

// RowSpacing returns the rounds between those Rows.
func (t *Timeline) RowSpacing() int { return t.history.rows.skip + 1 }

// KeyframeBytes returns the memory that the keyframes hold.
func (t *Timeline) KeyframeBytes() int64 { return t.keyframes.used }

// SetBudget changes the memory that the keyframes may take.
func (t *Timeline) SetBudget(bytes int64) {
	t.keyframes.budget = bytes
	t.keyframes.makeRoom(0, t.Round(), t.spacing())
}

// Advance runs so many rounds, or fewer if one meets the condition, which may be nil.
func (t *Timeline) Advance(rounds int, until *engine.Condition) (met bool, err error) {
	began, first := time.Now(), t.Round()
	spacing := t.spacing()
	for done := 0; done < rounds && !met && err == nil; done++ {
		if err = t.step(spacing); err == nil && until != nil {
			met = until.Holds(t.sim.Metrics())
		}
	}
	if done := t.Round() - first; done > 0 {
		measured := time.Since(began) / time.Duration(done)
		if t.perRound == 0 {
			t.perRound = measured
		}
		t.perRound += (measured - t.perRound) / 8
	}
	return met, err
}

// RoundsIn returns about how many rounds, at least one, run in the given time.
func (t *Timeline) RoundsIn(d time.Duration) int {
	if t.perRound <= 0 {
		return 1
	}
	return max(int(d/t.perRound), 1)
}

// TimeFor returns about how long so many rounds take, or 0 before any has run.
func (t *Timeline) TimeFor(rounds int) time.Duration { return t.perRound * time.Duration(rounds) }

func (t *Timeline) spacing() int {
	if t.every > 0 {
		return t.every
	}
	return max(t.RoundsIn(replayTime), 4) // a snapshot costs about as much as a round
}

func (t *Timeline) step(spacing int) error {
	if err := t.sim.Step(); err != nil {
		return err
	}
	m := t.sim.Metrics()
	if sameBucket(t.bucket.First, m.Round) {
		t.bucket.add(m)
	} else {
		t.bucket = newBucket(m)
	}
	fresh := m.Round > t.history.Last()
	if fresh {
		t.history.extend(m, &t.bucket)
		t.markSwitch()
	}
	if m.Round-t.keyed >= spacing {
		if t.keyed = t.keyframeAt(m.Round).round(); m.Round-t.keyed >= spacing {
			t.keyframes.take(t.sim, t.bucket, spacing)
			t.keyed = m.Round
		}
	}
	t.replayEdits(fresh)
	return nil
}

// markSwitch notes it if the configuration has changed the scheme on arriving at this round.
func (t *Timeline) markSwitch() {
	if next := t.sim.Scheme(); next != t.sim.Metrics().Scheme {
		t.history.Marks = append(t.history.Marks, Edit{Round: t.Round(), Scheme: next})
	}
}

// replayEdits makes the edits of the present round. One that the run refuses,
// which can only be on its first try, is dropped.
func (t *Timeline) replayEdits(fresh bool) {
	for t.applied < len(t.edits) && t.edits[t.applied].Round == t.Round() {
		edit := t.edits[t.applied]
		if err := edit.Apply(t.sim); err != nil {
			t.edits = slices.Delete(slices.Clone(t.edits), t.applied, t.applied+1)
			t.refusals = append(t.refusals, edit.Refused(err))
			continue
		}
		t.applied++
		t.bucket.add(t.sim.Metrics())
		if fresh {
			t.record(edit)
		}
	}
}

// TakeRefusals returns why edits were dropped since the last call.
func (t *Timeline) TakeRefusals() (refusals []error) {
	refusals, t.refusals = t.refusals, nil
	return refusals
}

// record notes an edit in the history's last round.
func (t *Timeline) record(edit Edit) {
	t.history.extend(t.sim.Metrics(), &t.bucket)
	t.history.Marks = append(t.history.Marks, edit)
}
