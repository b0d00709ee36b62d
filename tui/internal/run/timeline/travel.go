package timeline

import (
	"math"
	"slices"

	"slosh/engine"
)

// maxAbandoned is as many abandoned futures as a chart can show.
const maxAbandoned = 3

// Approach goes to the best keyframe for reaching a round, unless the present is
// better. Advance then covers the rest. Rounds before the first are the first.
func (t *Timeline) Approach(round int) {
	from := round
	if spacing := t.spacing(); round < t.Round()-spacing || round > t.Round()+spacing {
		// After a jump, steps back are likely: start early enough to leave keyframes for them.
		from -= spacing
	}
	frame := t.keyframeAt(from)
	if t.Round() <= round && frame.round() <= t.Round() {
		return
	}
	t.restore(frame)
	t.replayEdits(false)
}

// restore goes to a keyframe, before the edits of its round.
func (t *Timeline) restore(frame keyframe) {
	if frame.snapshot == nil {
		t.sim.Restart()
	} else {
		t.sim.Restore(frame.snapshot)
	}
	t.bucket, t.keyed, t.applied = frame.bucket, frame.round(), countBefore(t.edits, frame.round())
}

// keyframeAt returns the last keyframe at or before a round.
func (t *Timeline) keyframeAt(round int) keyframe {
	if n := t.keyframes.before(round); n > 0 {
		return t.keyframes.frames[n-1]
	}
	return t.start
}

// Edit makes a change now; its Round is ignored. Whatever future the run had
// becomes an abandoned future. A refused edit changes nothing.
func (t *Timeline) Edit(edit Edit) error {
	edit.Round = t.Round()
	if err := edit.Apply(t.sim); err != nil {
		return err
	}
	if t.history.Last() > edit.Round {
		t.AddAbandoned(t.history, edit.Round)
		t.history = t.history.cut(t.sim.Metrics(), t.bucket)
		t.keyframes.dropAfter(edit.Round)
	}
	t.edits = append(UpTo(t.edits, edit.Round), edit)
	t.asked, t.applied = append(UpTo(t.asked, edit.Round), edit), len(t.edits)
	t.bucket.add(t.sim.Metrics())
	t.record(edit)
	return nil
}

// Revise replaces the edits. If that changes a round which the run has reached, it
// goes back to that round or an earlier one, and what followed becomes an abandoned future.
func (t *Timeline) Revise(edits []Edit) (wentBack bool) {
	fork := max(forkOf(t.edits, edits), forkOf(t.asked, edits))
	t.edits, t.asked = slices.Concat(t.edits[:countBefore(t.edits, fork)], edits[countBefore(edits, fork):]), edits
	if fork > t.history.Last() {
		return false
	}
	t.AddAbandoned(t.history, fork)
	t.keyframes.dropAfter(fork)
	t.restore(t.keyframeAt(fork))
	t.history = t.history.cut(t.sim.Metrics(), t.bucket)
	t.history.Marks = UpTo(t.history.Marks, t.Round()-1)
	t.markSwitch()
	t.replayEdits(true)
	return true
}

// forkOf returns the first round in which two lists of edits differ, or MaxInt.
func forkOf(a, b []Edit) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	fork := math.MaxInt
	for _, rest := range [][]Edit{a, b} {
		if len(rest) > 0 {
			fork = min(fork, rest[0].Round)
		}
	}
	return fork
}

// Restart begins anew, as New does. If the edits are others, the run so far becomes an abandoned future.
func (t *Timeline) Restart(from *engine.Snapshot, edits []Edit) {
	t.keyframes.dropAfter(-1)
	t.restore(keyframe{snapshot: from})
	shared := max(t.start.round(), t.Round())
	t.AddAbandoned(t.history, forkOf(t.edits[countBefore(t.edits, shared):], edits[countBefore(edits, shared):]))
	t.begin(from, edits)
}

// AddAbandoned adds an abandoned future that diverges from this run after the given round.
func (t *Timeline) AddAbandoned(old History, fork int) {
	if old.Last() <= fork {
		return
	}
	old.Fork = fork
	abandoned := append(slices.Clone(t.abandoned[max(len(t.abandoned)+1-maxAbandoned, 0):]), old)
	for i := range abandoned {
		abandoned[i].Fork = min(abandoned[i].Fork, fork) // what they shared beyond here is abandoned too
	}
	t.abandoned = abandoned
}

// Abandoned returns the abandoned futures, the oldest first. Do not change them.
func (t *Timeline) Abandoned() []History { return t.abandoned }

// ClearAbandoned removes them.
func (t *Timeline) ClearAbandoned() { t.abandoned = nil }
