package batch

import (
	"context"
	"time"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/output"
)

// Recording is a job with the outputs of slosh run. Paths are "" where no file is wanted.
type Recording struct {
	Job
	Resume   string   // a checkpoint to go on from
	Named    []string // the settings that it must agree with, even at their defaults
	Continue bool     // go on from Checkpoint, if that exists

	Out             string // the rows; without a file, they go to standard output
	Format          output.Format
	Every           int    // rounds between rows
	From            int    // the first round that rows, plot and video show
	LoadsOut        string // "-" is standard output
	LoadsEvery      int    // rounds between the rows of LoadsOut; 0 for the last loads alone
	Checkpoint      string
	CheckpointEvery time.Duration
	Summary         bool
	Pictures        Pictures
}

// Perform makes the run and writes its outputs. A run that ends early keeps its
// rows and its checkpoint, and the error says how to go on.
func (r Recording) Perform(ctx context.Context, con *Console) (err error) {
	defer con.Clear()
	rec := &recorder{Recording: r, console: con, stdout: skipWriter{to: con}, savedRound: -1}
	if r.Checkpoint != "" {
		if rec.slot, err = checkpoint.Claim(r.Checkpoint, r.Continue, con.Env().Note); err != nil {
			return err
		}
		defer rec.slot.Release()
	}
	// Rows that belong with a checkpoint grow in place; others appear whole.
	if (r.Checkpoint != "" || r.Resume != "") && r.Out != "" && !atomicfile.IsStream(r.Out) {
		if rec.log, err = output.OpenLog(r.Out); err != nil {
			return err
		}
		defer rec.log.Close()
	}
	if r.LoadsEvery > 0 {
		if rec.loads, err = openLoadRows(rec); err != nil {
			return err
		}
		defer rec.loads.release()
	}
	if err := rec.open(ctx); err != nil {
		return err
	}
	sim := rec.sim
	defer sim.Close()
	con.Clear()
	if ends := sim.Config().Ends; ends != nil && ends.LambdaError() > NotableLambdaError {
		con.Note("λ = %.6f ± %.1g; on a graph this large, more digits are not worth their time", ends.Lambda(), ends.LambdaError())
	}
	if sim.PartialImpact() {
		con.Note("impacts are partial: on a graph this large they cover only the slowest eigenspaces")
	}
	return rec.record(ctx)
}
