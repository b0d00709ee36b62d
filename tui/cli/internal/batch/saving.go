package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/text"
)

// finishedKey names the checkpoint's note of the files that were written in its round.
const finishedKey = "finished"

// save writes the checkpoint. The rows must be on the disk, so that it is never ahead of them.
func (r *recorder) save(finished bool) error {
	if r.slot == nil {
		return nil
	}
	notes := checkpoint.Describe(r.sim, r.Settings, r.editsUpTo(r.sim.Round()), r.notes)
	notes.Put(rowsKey, tableState{r.before.Sum, r.layout(), r.ranges})
	if finished {
		notes[finishedKey] = r.finalFiles()
	}
	if err := cmp.Or(r.pictures.store(notes), r.loads.store(notes)); err != nil {
		return err
	}
	if err := r.slot.Save(r.sim, notes); err != nil {
		return err
	}
	r.savedRound = r.sim.Round()
	return nil
}

// finalFiles describes the outputs that are written after the last round.
func (r *recorder) finalFiles() string {
	files := append([]string{r.LoadsOut}, r.pictures.describe()...)
	if r.LoadsEvery > 0 {
		files[0] = "" // it grows with the run
	}
	return fmt.Sprintf("%q", files)
}

// finishedEarlier reports whether the same command has written all those files already.
func (r *recorder) finishedEarlier() bool {
	missing := func(path string) bool { return path != "" && !atomicfile.Exists(path) }
	return r.Continue && r.savesWhereItResumed() && r.sim.Round() == r.first && r.notes[finishedKey] == r.finalFiles() &&
		!slices.ContainsFunc([]string{r.LoadsOut, r.Pictures.Plot, r.Pictures.Image, r.Pictures.Video}, missing)
}

// saveAfterFailure keeps the rows and the state of a run that ended early.
func (r *recorder) saveAfterFailure(ctx context.Context, cause error) error {
	closedPipe, round := IsClosedPipe(cause), r.sim.Round()
	err := cmp.Or(r.closeRows(false), r.loads.close(false))
	if closedPipe && r.Checkpoint == "" && r.LoadsOut == "" && !r.Pictures.Wanted() {
		return cause // the reader has all that was asked for
	}
	message := fmt.Sprintf("stopped in round %d: %v", round, cause)
	if ctx.Err() != nil {
		message = fmt.Sprintf("interrupted in round %d", round)
	}
	// After any other cause, the round is recorded only in part.
	if (closedPipe || ctx.Err() != nil) && (err == nil || r.log == nil) {
		err = cmp.Or(r.save(false), err)
	}
	if err != nil && err.Error() != cause.Error() {
		message += "; " + err.Error()
	}
	return errors.New(message + r.advice())
}

// advice says how to go on after a failure, which may leave the run at round 0.
func (r *recorder) advice() string {
	if r.slot == nil {
		return ""
	}
	if r.savedRound < 0 && r.first == 0 && !r.slot.NeedsBackup() {
		// The rows fell short before the first checkpoint. Round 0 is never ahead of them, and keeps λ.
		if r.sim.Restart(); r.slot.Save(r.sim, checkpoint.Describe(r.sim, r.Settings, nil, r.notes)) == nil {
			r.savedRound = 0
		}
	}
	switch {
	case r.savedRound < 0:
		return "; no checkpoint was written"
	case r.Continue:
		return fmt.Sprintf("; the same command goes on from round %d", r.savedRound)
	}
	return fmt.Sprintf("; from round %d, go on with --resume %s", r.savedRound, text.Shell(r.Checkpoint))
}
