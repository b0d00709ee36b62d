package batch

import (
	"cmp"
	"context"
	"fmt"
	"time"

	"slosh/engine"
	"slosh/graphs"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/run/output"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// recorder holds the state of a Recording while it runs.
type recorder struct {
	Recording
	startingPoint
	console   *Console
	slot      *checkpoint.Slot // nil without a checkpoint
	mesh      *mesh.Mesh       // of a run that was read from its files, if it has one
	placed    *graphs.Graph    // likewise, with the depth that a checkpoint does not keep
	pictures  *pictureWriter
	loads     *loadRows // nil without LoadsEvery
	warnings  warnings
	colouring engine.Colouring // once exchange has been in force

	rows        *output.Writer
	stdout      skipWriter
	log         *output.Log      // where the rows go, if their file grows in place
	pendingFile *atomicfile.File // where they go, if to any other file
	before      tableState       // the table before the present round
	ranges      []rowRange

	first, lastRow, savedRound int // rounds; the latter two are -1 for none
	began, shown, saved        time.Time
}

func (r *recorder) record(ctx context.Context) (err error) {
	if err := r.searchAhead(ctx, r.sim.Round()); err != nil {
		return err
	}
	r.planRanges()
	if err := r.openRows(); err != nil {
		return err
	}
	defer r.discardRows()
	r.pictures = &pictureWriter{Pictures: r.Pictures, run: r, ctx: ctx}
	defer r.pictures.abort()
	if err := r.pictures.open(); err != nil {
		return err
	}
	if err := r.loads.begin(); err != nil {
		return err
	}
	now := time.Now()
	r.began, r.shown, r.saved = now, now, now
	err = r.Run(ctx, r.sim, func(m engine.Metrics, last bool) error {
		if err := r.watch(m, last); err != nil || last {
			return err
		}
		return r.searchAhead(ctx, m.Round+1)
	})
	elapsed := time.Since(r.began)
	r.console.Clear()
	if err != nil {
		return r.saveAfterFailure(ctx, err)
	}
	if err = r.finish(); err == nil && r.Summary {
		r.summarize(elapsed)
	}
	return err
}

func (r *recorder) watch(m engine.Metrics, last bool) error {
	r.warnings.watch(r.console, r.sim, &r.Job, last)
	if r.Summary && r.colouring.Colours == 0 {
		r.colouring, _ = r.sim.Colouring()
	}
	if err := cmp.Or(r.pictures.observe(m, last), r.loads.observe(m.Round, last), r.writeRow(m, last)); err != nil || last {
		return err
	}
	if time.Since(r.shown) >= RedrawInterval {
		if err := r.rows.Flush(); err != nil {
			return err
		}
		r.showProgress(m.Round)
		r.shown = time.Now()
	}
	if r.Checkpoint != "" && time.Since(r.saved) >= r.CheckpointEvery {
		if err := r.syncRows(false); err != nil {
			return err
		}
		if err := r.save(false); err != nil {
			return err
		}
		r.saved = time.Now()
	}
	return nil
}

// searchAhead finds each λ that the edits of a round will ask for. An interruption then
// comes between two rounds, where the run can be saved, and not among the edits of one.
func (r *recorder) searchAhead(ctx context.Context, round int) error {
	due := timeline.In(r.Edits, round)
	if len(due) == 0 {
		return nil
	}
	for c := range timeline.StateOf(r.sim).Searches(due, 0) {
		if err := settings.CheckMemory(c); err != nil { // new speeds take a new kernel, beside the present one
			return err
		}
		if c.NeedsLambda() {
			_, _ = r.network.Spectrum(ctx, c) // the edit reports a failure
		}
	}
	return ctx.Err()
}

func (r *recorder) showProgress(round int) {
	rate := float64(round-r.first) / time.Since(r.began).Seconds()
	if r.Rounds == Endless || round == r.first {
		r.console.Progress(fmt.Sprintf("round %d, %.0f rounds/s", round, rate), -1)
		return
	}
	left := time.Duration(min(float64(r.Rounds-round)/rate, 1e9)) * time.Second
	r.console.Progress(fmt.Sprintf("round %d of %d, %.0f rounds/s, %v left", round, r.Rounds, rate, left), float64(round)/float64(r.Rounds))
}

// finish writes every output, even if one of them fails.
func (r *recorder) finish() error {
	if r.Until.Column() != "" && !r.Until.Holds(r.sim.Metrics()) {
		r.console.Note("%v did not hold by round %d", r.Until, r.sim.Round())
	}
	rowsErr := r.closeRows(true)
	loadsErr := r.loads.close(true)
	if r.finishedEarlier() {
		return cmp.Or(rowsErr, loadsErr)
	}
	err := cmp.Or(rowsErr, loadsErr, r.saveLoads(), r.pictures.finish())
	if rowsErr == nil || IsClosedPipe(rowsErr) {
		err = cmp.Or(r.save(err == nil), err) // last, as it says that the rest is written
	}
	if err == nil || IsClosedPipe(err) {
		return err
	}
	return fmt.Errorf("%w%s", err, r.advice())
}
