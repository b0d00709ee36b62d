package session

import (
	"bytes"
	"context"
	"fmt"

	"slosh/engine"
	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/memory"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// overwritesResumed reports whether the session saves to the checkpoint that it resumes.
func (o Options) overwritesResumed() bool {
	return o.Slot != nil && o.Resume != "" && atomicfile.Same(o.Resume, o.Slot.Path)
}

// continues reports whether the session begins with what its Slot holds.
func (o Options) continues() bool {
	return o.overwritesResumed() || o.Continue && atomicfile.Exists(o.Slot.Path)
}

// restore fills the first run set from the Slot.
func (b *builder) restore(ctx context.Context, w *runSet) error {
	o, stored := b.options, new(storedSession)
	isSession := checkpoint.Peek(o.Slot.Path).Get(sessionKey, stored)
	given, named := b.setup.Settings, o.Named
	switch {
	case o.overwritesResumed():
	case isSession && stored.Launch.Command != o.command():
		return settings.Usage(fmt.Errorf("%s was begun by another command, %s; repeat that, or name another --checkpoint", o.Slot.Path, stored.Launch.Command))
	case isSession: // its users may have changed any setting
		given, named = settings.Default().ExecutedAs(given), nil
	case o.Resume != "" || o.Setup.Compare != (Variant{}):
		return settings.Usage(fmt.Errorf("%s was not begun by this command; name another --checkpoint", o.Slot.Path))
	default:
		named = settings.Keys()
	}
	b.env.Progress("reading the checkpoint", -1)
	options := engine.ResumeOptions{LazyLambda: true, Progress: b.env.Progress}
	if !isSession {
		options.Metrics = b.setup.Tracked.Groups()
	}
	sim, model, notes, err := checkpoint.Open(ctx, o.Slot.Path, given, named, options)
	if err != nil {
		return err
	}
	if !isSession {
		stored = &storedSession{
			Launch: o.launch(sim.Config()), Round: sim.Round(), Running: true,
			Coming: []string{timeline.FormatEdits(b.edits[len(timeline.UpTo(b.edits, sim.Round())):])},
		}
	}
	delete(notes, sessionKey) // it may be large
	w.setup = b.setup.resumed(model, sim.Config())
	w.setup.Compare, w.restored = stored.Compare, stored
	w.network, w.notes = checkpoint.Network(ctx, sim, notes, b.env), notes
	if err := b.addStored(ctx, w, sim, model, notes); err != nil {
		return err
	}
	if stored.Second != nil {
		options.Threads, options.Kernel = sim.Config().Threads, sim.Config().Kernel
		options.Admit = func(bytes int64) error { return memory.Check("the second run", bytes) }
		if sim, notes, err = engine.ReadCheckpoint(ctx, bytes.NewReader(stored.Second), options); err != nil {
			return fmt.Errorf("%s: %w", o.Slot.Path, err)
		}
		if err := b.addStored(ctx, w, sim, settings.FromNotes(notes).ExecutedAs(model).WithTextOf(sim.Config().Rule), notes); err != nil {
			return err
		}
		w.setup = w.setup.withRulesOf(w.runs[1].settings)
		for name, value := range w.runs[1].settings.Params() {
			if stored.Compare.Key == "rule" { // the second rule may have some of its own
				_ = w.setup.Settings.Set(settings.ParamPrefix+name, numberStop(value).text) // it is a number
			}
		}
	}
	return b.checkInputs(ctx, stored.Launch)
}

func (b *builder) addStored(ctx context.Context, w *runSet, sim *engine.Simulation, s settings.Settings, notes checkpoint.Notes) error {
	var coming []timeline.Edit
	if all := w.restored.Coming; len(w.runs) < len(all) {
		coming, _ = timeline.ParseEdits(all[len(w.runs)]) // FormatEdits wrote them
	}
	return b.add(ctx, w, len(w.runs), sim, s, startPoint{originOf(sim, w.setup.alone(s), "", notes), coming})
}

// checkInputs refuses files that have changed since the session began.
func (b *builder) checkInputs(ctx context.Context, began launch) error {
	model := b.setup.Settings
	model.Rule, model.Param = settings.NoRule, "" // its file may have been edited while the session ran
	if b.resume != "" || len(model.FileKeys()) == 0 {
		return nil
	}
	c, err := model.Build(ctx, b.env)
	if err == nil && !checkpoint.HasDigest(c, began.Inputs) {
		err = checkpoint.OtherInputs(b.options.Slot.Path, model)
	}
	return err
}

// continueStored continues where a stored session stopped.
func (s *Session) continueStored(stored *storedSession) {
	s.options.Slot.Adopt()
	s.autosaver.launch, s.running = stored.Launch, s.running && stored.Running
	s.undos, s.redos = loadUndos(stored.Undos, s.state()), loadUndos(stored.Redos, s.state())
	_ = s.goTo(stored.Round) // which neither run is beyond
	s.options.Env.Note(fmt.Sprintf("going on from round %d", stored.Round))
}
