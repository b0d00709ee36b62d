package session

import (
	"context"
	"strings"
	"time"

	"slosh/tui/internal/run/memory"
)

// build makes a run set in the background, and hands it or the failure to done. The
// present run set pauses meanwhile, and stays as it is if the build is stopped.
func (s *Session) build(b builder, done func(*runSet, error)) {
	ctx, cancel := context.WithCancel(s.ctx)
	began := time.Now()
	var notes []string
	b.options, b.env, b.budget = s.options, s.options.Env, s.budget()
	b.env.Note = func(line string) { notes = append(notes, line) }
	b.env.Progress = func(name string, fraction float64) {
		if ctx.Err() == nil {
			s.task.Store(&Task{Name: name, Fraction: fraction, began: began})
		}
	}
	if s.runSet != nil {
		b.env.Stdin = nil // it has been read
		s.runSet.shareBudget(b.budget / 2)
		b.budget /= int64(2 * len(b.kept))
	}
	b.env.Progress("preparing the graph", -1)
	s.building = func() {
		cancel()
		s.building, s.pendingChange = nil, nil
		if s.runSet != nil {
			s.runSet.shareBudget(s.budget())
		}
	}
	s.background(func() func() {
		w := s.newRunSet(b.sessionState)
		err := b.fill(ctx, w)
		return func() {
			s.preview.close()
			s.preview = nil
			if ctx.Err() != nil {
				w.close()
				return
			}
			s.building()
			for _, line := range notes {
				s.options.Env.Note(line)
			}
			if notes != nil {
				s.announce(strings.Join(notes, "; "), false)
			}
			if err != nil {
				w.close()
			}
			done(w, err)
		}
	})
}

// newRunSet returns a state's run set, still without runs.
func (s *Session) newRunSet(m sessionState) *runSet {
	w := &runSet{setup: m.setup, inputs: m.inputs}
	w.ctx, w.end = context.WithCancel(s.ctx)
	return w
}

// activate makes a run set with all its runs the present one.
func (s *Session) activate(w *runSet) {
	s.runSet, w.known = w, nil
	for _, r := range w.runs {
		w.known = append(w.known, knownRun{r.settings, r.line.Simulation().Config()})
	}
	w.shareBudget(s.budget())
	s.loads++
	s.pace.adapt(w.primary().line.Simulation().InitialLambda())
	s.findLambdas()
	s.watchRules(w)
}

// budget returns the memory that all keyframes together may take.
func (s *Session) budget() int64 {
	room := memory.Available() / 2
	if s.runSet != nil {
		for _, r := range s.runSet.runs {
			room += r.line.KeyframeBytes() / 2
		}
	}
	return min(s.options.HistoryBytes, room)
}
