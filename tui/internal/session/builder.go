package session

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"slosh/engine"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// builder makes a run set in the background, and takes its runs to a state.
type builder struct {
	sessionState
	options Options
	env     settings.Env
	budget  int64 // for the keyframes of each run

	scene *scenes.Scene // that the state comes from, if any

	// These are for a session's first run set.
	resume    string
	restoring bool // the session continues
	show      func(preview *runSet) bool

	// kept has the present runs that will fill places in the new run set. The builder must not modify them.
	kept []*run
	// strict makes it a failure if a rule stops the replay.
	strict bool
}

func (b *builder) fill(ctx context.Context, w *runSet) (err error) {
	switch {
	case b.restoring:
		err = b.restore(ctx, w)
	case b.resume != "":
		err = b.reopen(ctx, w)
	default:
		err = b.create(ctx, w)
	}
	if err != nil && b.scene != nil {
		return b.scene.Locate(settings.Flagged(err))
	}
	if err != nil {
		return err
	}
	return b.layOut(ctx, w)
}

func (b *builder) layOut(ctx context.Context, w *runSet) (err error) {
	if w.geometry == nil {
		b.env.Progress("laying the graph out", -1)
		w.geometry, err = heatmap.NewGeometry(ctx, w.network.Graph, w.network.Mesh)
	}
	return err
}

func (b *builder) reopen(ctx context.Context, w *runSet) error {
	b.env.Progress("reading the checkpoint", -1)
	sim, stored, notes, err := checkpoint.Open(ctx, b.resume, b.setup.Settings, b.options.Named, engine.ResumeOptions{Metrics: b.setup.Tracked.Groups(), LazyLambda: true, Progress: b.env.Progress})
	if err != nil {
		return err
	}
	w.setup = b.setup.resumed(stored, sim.Config())
	from := originOf(sim, w.setup, b.resume, notes)
	// As in slosh run, the past edits may be repeated or left out.
	coming, agree := timeline.After(b.edits, from.past, sim.Round())
	if from.editsUnknown { // so the earlier ones are taken on trust
		coming, agree = b.edits[len(timeline.UpTo(b.edits, sim.Round()-1)):], true
	} else if !agree {
		coming, agree = timeline.After(b.edits, nil, sim.Round())
	}
	switch missing := (b.setup.Tracked &^ w.setup.Tracked).Groups(); {
	case len(missing) > 0:
		err = fmt.Errorf("--metrics %s must be measured from round 0, and this run was resumed without it; its key in the explorer replays the run", missing[0])
	case !agree:
		err = fmt.Errorf("--edits contradicts the checkpoint, which has %q by round %d", timeline.FormatEdits(from.past), sim.Round())
	default:
		w.network, w.notes = checkpoint.Network(ctx, sim, notes, b.env), notes
		return b.add(ctx, w, 0, sim, stored, startPoint{from, coming})
	}
	sim.Close()
	return settings.Usage(err)
}

func (b *builder) create(ctx context.Context, w *runSet) error {
	variants, err := b.setup.variants()
	if err != nil {
		return err
	}
	began := time.Now()
	if b.scene != nil {
		if err := b.useCheckpoints(ctx, w, variants); err != nil {
			return err
		}
	}
	if b.scene != nil || b.kept == nil { // any other change has done so
		if b.setup, err = b.setup.readRules(b.env, nil); err != nil {
			return err
		}
		w.setup = b.setup
		variants, _ = b.setup.variants() // as above, but with the texts
	}
	b.env.Network, b.env.Admit = w.network, settings.CheckMemory
	if w.network, err = b.setup.Settings.LoadNetwork(ctx, b.env); err != nil {
		return err
	}
	configs := make([]engine.Config, len(variants))
	for i, s := range variants {
		if configs[i], err = b.configure(ctx, s, w); err != nil {
			return err
		}
		w.known = append(slices.Clip(w.known), knownRun{s, configs[i]})
		configs[i].Measure(b.setup.Tracked.Groups()...)
	}
	if err := b.preview(ctx, w, variants, configs); err != nil {
		return err
	}
	built := 0
	for n := range variants {
		i := (b.setup.primary() + n) % len(variants) // the primary run first: what it refuses, the other does not get
		if i < len(b.kept) && b.kept[i] != nil {
			continue
		}
		sim, err := w.network.Start(ctx, configs[i], 0)
		if err != nil {
			return err
		}
		from := b.startOf(i, b.setup.alone(variants[i]))
		if from.origin != nil {
			sim.Restore(from.snapshot())
		}
		if err := b.add(ctx, w, i, sim, variants[i], from); err != nil {
			return err
		}
		if built == 0 {
			w.loadTime = max(w.loadTime, time.Since(began))
		}
		if err := b.catchUp(ctx, w.runs[i].line, built); err != nil {
			return err
		}
		built++
		if n == 0 {
			b.edits = w.primary().edits()
		}
	}
	return nil
}

// catchUp replays a run to the state's round, after so many others. If it breaks
// down on the way, it stays there.
func (b *builder) catchUp(ctx context.Context, line *timeline.Timeline, others int) error {
	if b.kept == nil { // a session's first runs are replayed in view
		return nil
	}
	const stride = 20 * time.Millisecond
	name := fmt.Sprint("replaying to round ", b.round)
	all := len(slices.DeleteFunc(slices.Clone(b.kept), func(r *run) bool { return r != nil }))
	for first := line.Round(); line.Round() < b.round && ctx.Err() == nil; {
		b.env.Progress(name, (float64(others)+float64(line.Round()-first)/float64(b.round-first))/float64(all))
		if _, err := line.Advance(min(line.RoundsIn(stride), b.round-line.Round()), nil); b.strict && errors.As(err, new(*engine.RuleError)) {
			return err
		} else if err != nil {
			break // the session meets the same error, and reports it
		}
	}
	return ctx.Err()
}

// configure takes what it can from a known run.
func (b *builder) configure(ctx context.Context, s settings.Settings, w *runSet) (c engine.Config, err error) {
	if i := slices.IndexFunc(w.known, func(known knownRun) bool { return known.settings == s }); i >= 0 {
		c = w.known[i].config
	} else if c, err = b.configureAnew(ctx, s, w); err != nil {
		return c, err
	}
	c.LazyLambda, c.Progress = true, b.env.Progress
	return c, nil
}

// configureAnew reads no file of loads or speeds that a known run has.
func (b *builder) configureAnew(ctx context.Context, s settings.Settings, w *runSet) (engine.Config, error) {
	var loads, speeds *engine.Config
	unread, initial := s, settings.Default()
	for _, known := range w.known {
		if known.settings.Load == s.Load && known.config.Load.Kind == engine.GivenLoad {
			loads, unread.Load = &known.config, initial.Load
		}
		if known.settings.Speeds == s.Speeds && s.IsFile("speeds") {
			speeds, unread.Speeds = &known.config, initial.Speeds
		}
	}
	if s.AlphaDependsOnSpeeds() { // so it comes last
		unread.Alpha = initial.Alpha
	}
	c, err := unread.Configure(ctx, w.network, b.env)
	if loads != nil {
		c.Load.Kind, c.Load.Values = engine.GivenLoad, loads.Load.Values
	}
	if speeds != nil {
		c.Speeds = speeds.Speeds
	}
	if err == nil && s.AlphaDependsOnSpeeds() {
		return s.WithAlpha(ctx, w.network, c, b.env)
	}
	return c, err
}

// add makes a simulation, which is at its start, one of the run set's runs.
func (b *builder) add(ctx context.Context, w *runSet, index int, sim *engine.Simulation, s settings.Settings, from startPoint) error {
	r := &run{settings: s, origin: from.origin}
	w.network.ShareSearches(context.WithoutCancel(ctx), sim) // the run outlives the build
	err := r.prepareLambda(ctx, w.network, sim, from.edits)
	if err == nil {
		err = search(ctx, w.network, r.searchesLeft(w.network, sim, r.sinceRoundZero(from.edits)), b.env.Progress)
	}
	if err != nil {
		sim.Close()
		return err
	}
	r.line = timeline.New(sim, from.snapshot(), b.budget, from.edits)
	for len(w.runs) <= index {
		w.runs = append(w.runs, nil)
	}
	w.runs[index] = r
	return nil
}
