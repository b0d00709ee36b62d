package session

import (
	"context"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"slosh/engine"
	"slosh/engine/spectrum"
	"slosh/engine/theory"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// lambdaSearch is the background search for the λ of a run that began without it.
type lambdaSearch struct {
	stop    context.CancelFunc
	done    chan struct{}             // closed once the run has the outcome
	awaited atomic.Pointer[time.Time] // since when an edit has waited, if one does
}

func anyNeedsLambda(c engine.Config, edits []timeline.Edit) bool {
	return slices.ContainsFunc(edits, func(e timeline.Edit) bool { return e.NeedsLambda(c) })
}

// lacksLambda reports whether the run would have to wait for λ to take some edits.
func (r *run) lacksLambda(network *settings.Network, edits []timeline.Edit) bool {
	sim := r.line.Simulation()
	return math.IsNaN(sim.InitialLambda()) && anyNeedsLambda(sim.Config(), edits) || r.searchesLeft(network, sim, edits) != nil
}

// prepareLambda gives a new run its λ and prediction, unless it can start without and that would take long.
func (r *run) prepareLambda(ctx context.Context, network *settings.Network, sim *engine.Simulation, edits []timeline.Edit) (err error) {
	c := sim.Config()
	needed := anyNeedsLambda(c, edits)
	switch {
	case !math.IsNaN(sim.InitialLambda()):
		r.prediction, err = theory.Predict(configWithEnds(sim))
	case needed || !settings.SlowLambda(c):
		ends, failure := network.Spectrum(ctx, c)
		if r.setLambda(sim, ends, failure); needed {
			err = r.noLambda
		}
	}
	return err
}

func (r *run) setLambda(sim *engine.Simulation, ends *spectrum.Ends, err error) {
	if err == nil {
		sim.SetEnds(ends)
		r.prediction, err = theory.Predict(sim.Config())
	}
	r.noLambda = err
}

// configWithEnds fills in what a checkpoint keeps of the spectrum: λ, which may be at either end.
func configWithEnds(sim *engine.Simulation) engine.Config {
	c := sim.Config()
	if c.Ends == nil {
		c.Ends = &spectrum.Ends{Second: sim.InitialLambda(), Last: -sim.InitialLambda()}
	}
	return c
}

// findLambdas searches in the background for each λ that the run set lacks.
func (s *Session) findLambdas() {
	network := s.runSet.network
	for _, r := range s.runSet.runs {
		sim := r.line.Simulation()
		if !math.IsNaN(sim.InitialLambda()) || r.noLambda != nil || r.lambdaSearch != nil {
			continue
		}
		ctx, stop := context.WithCancel(s.ctx)
		c, pending := sim.Config(), &lambdaSearch{stop: stop, done: make(chan struct{})}
		r.lambdaSearch = pending
		c.Progress = func(name string, fraction float64) {
			if since := pending.awaited.Load(); since != nil {
				s.task.Store(&Task{Name: name, Fraction: fraction, began: *since})
			}
		}
		s.background(func() func() {
			ends, err := network.Spectrum(ctx, c)
			return func() {
				defer stop()
				defer close(pending.done)
				r.lambdaSearch = nil
				if r.setLambda(sim, ends, err); r == s.runSet.primary() {
					s.pace.adapt(sim.InitialLambda())
				}
			}
		})
	}
}

// editWithLambda makes an edit, once the runs have the λ that it may need. They
// pause meanwhile, as during a build.
func (s *Session) editWithLambda(requester *Viewer, edit timeline.Edit) error {
	for _, r := range s.runSet.runs {
		switch {
		case r != s.runSet.primary() && !s.runSet.setup.Compare.Shares(edit), !edit.NeedsLambda(r.line.Simulation().Config()):
		case r.noLambda != nil:
			return r.noLambda
		case r.lambdaSearch != nil:
			s.await(r.lambdaSearch, func() {
				if err := s.editWithLambda(requester, edit); err != nil {
					requester.notify(err.Error(), true)
				}
			})
			return nil
		}
	}
	return s.editAfterSearches(requester, edit)
}

func (s *Session) await(pending *lambdaSearch, then func()) {
	ctx, cancel := context.WithCancel(s.ctx)
	began := time.Now()
	s.task.Store(&Task{Name: "finding λ", Fraction: -1, began: began})
	pending.awaited.Store(&began)
	s.building = func() {
		pending.awaited.Store(nil)
		cancel()
		s.building = nil
	}
	s.background(func() func() {
		select {
		case <-pending.done:
		case <-ctx.Done():
		}
		return func() {
			defer cancel()
			if ctx.Err() == nil {
				s.building = nil
				then()
			}
		}
	})
}
