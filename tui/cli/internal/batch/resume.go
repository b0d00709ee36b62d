package batch

import (
	"context"
	"fmt"
	"slices"

	"slosh/engine"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// startingPoint is the simulation that a command begins with: a new one, or one from a checkpoint.
type startingPoint struct {
	sim      *engine.Simulation
	network  *settings.Network // which remembers the searches for λ
	settings settings.Settings
	path     string           // of its checkpoint; "" for a new run
	notes    checkpoint.Notes // of that
	past     []timeline.Edit  // the edits that it has had
	coming   []timeline.Edit
}

// open finds the run's starting point, and the rows that lead up to it.
func (r *recorder) open(ctx context.Context) error {
	var ready Prepared
	if r.Resume == "" {
		var err error
		if ready, err = (&Preparer{Env: r.console.Env()}).Prepare(ctx, r.Job); err != nil {
			return err
		}
		if err := r.CheckEdits(timeline.Before(ready.Config), r.console.Env().Note); err != nil {
			return err
		}
		ready.Config.LazyLambda = true // no output shows λ
		r.mesh, r.placed = ready.network.Mesh, ready.Config.Graph
	}
	if r.Continue && atomicfile.Exists(r.Checkpoint) && !atomicfile.Same(r.Checkpoint, r.Resume) {
		if done, err := r.continueFromCheckpoint(ctx, ready.Config); done || err != nil {
			return err
		}
	}
	if r.Resume != "" {
		return r.resume(ctx)
	}
	if err := r.previewRows(ctx, ready); err != nil {
		return err
	}
	if err := ready.Settings.SearchAhead(ctx, ready.network, &ready.Config); err != nil {
		return err
	}
	sim, err := ready.Start(ctx)
	if err == nil {
		r.adopt(startingPoint{sim: sim, network: ready.network, settings: r.Settings, coming: r.Edits})
	}
	return err
}

func (r *recorder) resume(ctx context.Context) error {
	o, err := r.reopen(ctx, r.Resume, r.Settings, r.Named)
	if err != nil {
		return err
	}
	var found rowsMatch
	if err = (Job{Rounds: r.Rounds, Until: r.Until, Edits: o.coming}).CheckEdits(timeline.StateOf(o.sim), r.console.Env().Note); err == nil {
		found, err = r.findRows(ctx, o)
	}
	if err == nil && found == incompleteRows {
		err = fmt.Errorf("%s lacks some rows from before round %d, where %s is, or they were changed; "+
			"name another --out, or run again from round 0", r.Out, o.sim.Round(), r.Resume)
	}
	if err != nil {
		o.sim.Close()
		return err
	}
	r.adopt(o)
	return nil
}

// continueFromCheckpoint resumes from the run's own checkpoint, unless rows would then be
// missing from its table. Without Resume, wanted is what the flags ask for.
func (r *recorder) continueFromCheckpoint(ctx context.Context, wanted engine.Config) (done bool, _ error) {
	model, edits := r.Settings, r.Edits
	if r.Resume != "" {
		base, err := r.reopen(ctx, r.Resume, r.Settings, r.Named)
		if err != nil {
			return false, err
		}
		base.sim.Close()
		model, wanted, edits = base.settings, base.sim.Config(), slices.Concat(base.past, base.coming)
	}
	o, err := r.reopen(ctx, r.Checkpoint, model, settings.Keys())
	if err != nil {
		return false, err
	}
	defer func() {
		if !done {
			o.sim.Close()
		}
	}()
	if checkpoint.Digest(o.sim.Config()) != checkpoint.Digest(wanted) {
		return false, checkpoint.OtherInputs(r.Checkpoint, model)
	}
	if !o.follow(edits) {
		return false, otherEdits(o)
	}
	found, err := r.findRows(ctx, o)
	if err != nil {
		return false, err
	}
	if r.log != nil && found != ownRows && o.sim.Round() > 0 {
		r.console.Note("%s does not hold the rows up to round %d, where %s is, so the run starts again", r.Out, o.sim.Round(), r.Checkpoint)
		return false, nil
	}
	if r.loads.lacksRowsBefore(o) {
		r.console.Note("%s does not hold the loads up to round %d, where %s is, so the run starts again", r.LoadsOut, o.sim.Round(), r.Checkpoint)
		r.before = tableState{}
		return false, nil
	}
	r.console.Note("going on from round %d", o.sim.Round())
	r.adopt(o)
	return true, nil
}

// reopen reads a checkpoint, which the job must be able to go on from.
func (r *recorder) reopen(ctx context.Context, path string, given settings.Settings, named []string) (o startingPoint, err error) {
	options := engine.ResumeOptions{Metrics: r.Metrics, LazyLambda: true, Progress: r.console.Progress}
	if o.sim, o.settings, o.notes, err = checkpoint.Open(ctx, path, given, named, options); err != nil {
		return o, err
	}
	o.path, o.network = path, settings.NetworkOf(o.sim.Graph())
	o.network.ShareSearches(ctx, o.sim)
	o.past, _ = o.notes.Edits()
	unmeasured := ""
	for _, m := range engine.AllMetrics() {
		if m.FromStart && slices.Contains(r.Metrics, m.Group) && !slices.Contains(o.sim.Config().Measured(), m.Group) {
			unmeasured = m.Group
		}
	}
	switch round := o.sim.Round(); {
	case r.Rounds < round:
		err = settings.Usage(fmt.Errorf("--rounds %d is the final round, and the checkpoint is at round %d already", r.Rounds, round))
	case unmeasured != "":
		err = settings.Usage(fmt.Errorf("--metrics %s: the checkpoint's run did not measure it, and that must start in round 0", unmeasured))
	// Like model flags, the past edits may be repeated or left out.
	case path == r.Resume && !o.follow(r.Edits) && !o.follow(slices.Concat(o.past, r.Edits)):
		err = otherEdits(o)
	default:
		return o, nil
	}
	o.sim.Close()
	return o, err
}

// follow takes the edits to come from a list of all, and reports whether the rest are the run's past.
func (o *startingPoint) follow(all []timeline.Edit) (agree bool) {
	o.coming, agree = timeline.After(all, o.past, o.sim.Round())
	return agree
}

func otherEdits(o startingPoint) error {
	return settings.Usage(fmt.Errorf("--edits contradicts the checkpoint, which has %q by round %d; a resumed run keeps its past",
		timeline.FormatEdits(o.past), o.sim.Round()))
}

func (r *recorder) adopt(o startingPoint) {
	r.startingPoint, r.first = o, o.sim.Round()
	r.Settings, r.Edits = o.settings, o.coming
	switch {
	case r.slot == nil:
	case r.savesWhereItResumed():
		r.slot.Adopt()
		r.savedRound = r.first
	case r.slot.NeedsBackup():
		r.slot.Compare(o.sim.Config(), checkpoint.Describe(o.sim, o.settings, o.past, o.notes))
	}
}

// savesWhereItResumed reports whether the run saves to the checkpoint that it came from.
func (r *recorder) savesWhereItResumed() bool {
	return r.slot != nil && r.path != "" && atomicfile.Resolve(r.path) == atomicfile.Resolve(r.Checkpoint)
}
