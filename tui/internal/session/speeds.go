package session

import (
	"context"
	"errors"
	"math"
	"slices"
	"time"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// Each change of speed brings another λ. The network remembers them, and all that a run's
// edits ask for are found in the background before the run gets those edits. So a replay never searches.

// searchesLeft returns the searches to make before a run gets these edits, which count from
// round 0. A λ that the run can do without is found only if that is quick.
func (r *run) searchesLeft(network *settings.Network, sim *engine.Simulation, edits []timeline.Edit) (left []engine.Config) {
	past := 0
	if r.origin != nil {
		if _, agree := timeline.After(edits, r.origin.past, r.origin.snapshot.Round()); agree {
			past = len(r.origin.past)
		}
	}
	for c := range timeline.Before(sim.Config()).Searches(edits, past) {
		if (c.NeedsLambda() || !settings.SlowLambda(c)) && !network.Searched(c) {
			left = append(left, c)
		}
	}
	return left
}

// search fails only if it is cancelled. Any other failure comes again when the edit is made.
func search(ctx context.Context, network *settings.Network, configs []engine.Config, progress func(string, float64)) error {
	const task = "finding λ for the new speeds"
	for i, c := range configs {
		c.Progress = func(_ string, fraction float64) { progress(task, (float64(i)+fraction)/float64(len(configs))) }
		c.Progress(task, 0)
		if _, _ = network.Spectrum(ctx, c); ctx.Err() != nil {
			return ctx.Err()
		}
	}
	return nil
}

// editAfterSearches makes an edit once the λ of any changed speeds is known. The runs pause
// meanwhile, as during a build, and stay as they are if that is cancelled.
func (s *Session) editAfterSearches(requester *Viewer, edit timeline.Edit) error {
	w := s.runSet
	edit.Round = w.round()
	if err := checkMemoryFor(edit, w.primary().line.Simulation()); err != nil {
		return err
	}
	var left []engine.Config
	for _, r := range w.runs {
		if r == w.primary() || w.setup.Compare.Shares(edit) {
			left = append(left, r.searchesLeft(w.network, r.line.Simulation(), append(slices.Clip(r.pastEdits()), edit))...)
		}
	}
	if left == nil {
		return s.edit(edit)
	}
	ctx, cancel := context.WithCancel(s.ctx)
	began := time.Now()
	s.task.Store(&Task{Name: "finding λ", Fraction: -1, began: began})
	s.building = func() {
		cancel()
		s.building = nil
	}
	s.background(func() func() {
		_ = search(ctx, w.network, left, func(name string, fraction float64) { // ctx tells
			if ctx.Err() == nil {
				s.task.Store(&Task{Name: name, Fraction: fraction, began: began})
			}
		})
		return func() {
			if ctx.Err() != nil {
				return
			}
			s.building()
			if err := s.edit(edit); err != nil {
				requester.notify(err.Error(), true)
			}
		}
	})
	return nil
}

// checkMemoryFor refuses a change of speed if the kernel for it would not fit beside the present one.
func checkMemoryFor(edit timeline.Edit, sim *engine.Simulation) error {
	for c := range timeline.StateOf(sim).Searches([]timeline.Edit{edit}, 0) {
		return settings.CheckMemory(c)
	}
	return nil
}

var errNotSearched = errors.New("this scheme does not need it for the new speeds, and finding it takes long")

// captureNetwork puts what edits have made of the network in the place of what only held in round 0.
func (r *run) captureNetwork(run *Run) {
	sim := r.line.Simulation()
	run.Cuts, run.SpeedChanges = sim.Cuts(), sim.SpeedChanges()
	run.NetworkEdited = len(run.Cuts)+len(run.SpeedChanges) > 0 || slices.ContainsFunc(r.pastEdits(), timeline.Edit.ChangesNetwork)
	if run.NetworkEdited {
		run.Edited, run.Prediction = true, theory.Prediction{}
	}
	if len(run.SpeedChanges) > 0 {
		present := sim.PresentConfig()
		if run.Config.Speeds, run.Config.Ends, run.NoLambda = present.Speeds, present.Ends, nil; math.IsNaN(run.Lambda) {
			run.NoLambda = errNotSearched
		}
	}
}
