package session

import (
	"fmt"
	"slices"

	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/timeline"
)

// sessionState holds everything needed to bring a session to one round of one setup.
type sessionState struct {
	setup Setup
	edits []timeline.Edit // from round 0 on, also those after the round
	round int

	origins []*origin // where runs may start
	inputs  inputs    // zero if they can be made again
}

// state returns the session's present state.
func (s *Session) state() sessionState {
	w := s.runSet
	m := sessionState{setup: w.setup, edits: w.primary().edits(), round: s.goal()}
	for _, r := range w.runs {
		if r.origin != nil {
			m.origins = append(m.origins, r.origin)
		}
	}
	if w.notes != nil || slices.ContainsFunc(w.runs, func(r *run) bool { return len(r.settings.FileKeys()) > 0 }) {
		m.inputs = w.inputs
	}
	return m
}

// change is a move to another state, which happens whole or not at all.
type change struct {
	sessionState
	requester *Viewer
	reason    reason
	// jumps is set if the change leaves the present round, so that undoing it returns there.
	jumps bool
	scene *scenes.Scene // that the state comes from, if any
	done  func()        // may be nil
	// failed, if set, is told in place of the requester why the runs could not be built, or why a rule has stopped their replay.
	failed func(error)
}

// reason distinguishes the changes that are handled specially.
type reason int

const (
	adjustment     reason = iota // the run so far stays on the charts
	nextComparison               // pressing the key again skips a comparison that is still being built
	dialTurn                     // the run so far becomes a trial, and stays in view until the new one has caught up
	undoRedo                     // an undo or redo
	freshStart                   // no run keeps its history
)

// change goes to a state. Runs that it has in common with the present one go on; the
// others are built and replayed in the background.
func (s *Session) change(c change) (err error) {
	w := s.runSet
	if c.scene == nil { // whose checkpoints may hold the rules
		if c.setup, err = s.readRules(c.setup); err != nil {
			return err
		}
	}
	variants, err := c.setup.variants()
	if err != nil {
		return err
	}
	if c.inputs.network == nil && c.setup.Settings.NetworkKey() == w.setup.Settings.NetworkKey() {
		c.inputs = w.inputs
	}
	kept := make([]*run, len(variants))
	for i, variant := range variants {
		for _, r := range w.runs {
			same := c.inputs.network == w.network && w.setup.alone(r.settings) == c.setup.alone(variant)
			if c.reason == dialTurn && !slices.Equal(r.edits(), c.setup.editsOf(i, c.edits)) {
				continue
			}
			if same && kept[i] == nil && !slices.Contains(kept, r) && !r.lacksLambda(w.network, c.setup.editsOf(i, c.edits)) {
				kept[i] = r
			}
		}
	}
	if c.scene != nil && c.scene.Checkpoints != nil {
		clear(kept)
	}
	switch {
	case slices.Contains(kept, nil):
		s.build(builder{sessionState: c.sessionState, kept: kept, strict: c.failed != nil, scene: c.scene}, func(next *runSet, err error) {
			if err != nil && c.failed != nil {
				c.failed(err)
			} else if err != nil {
				c.requester.notify(err.Error(), true)
			} else {
				s.commit(next, kept, c)
			}
		})
		s.pendingChange = &c
	case c.setup == w.setup:
		s.commit(w, kept, c)
	default:
		s.commit(s.newRunSet(c.sessionState), kept, c)
	}
	return nil
}

// commit completes a change, with a run set that lacks only the runs that were kept.
func (s *Session) commit(w *runSet, kept []*run, c change) {
	old, hadUnknownEdits := s.runSet, s.runSet.primary().hasUnknownEdits()
	runs := slices.Clone(kept)
	for i, r := range w.runs {
		if kept[i] == nil {
			runs[i] = r
			r.inheritAbandoned(old, i, c)
		}
	}
	if primary := w.setup.primary(); kept[primary] == nil {
		c.edits = runs[primary].edits()
	}
	for i, r := range kept {
		if r != nil {
			r.setEdits(c.startOf(i, w.setup.alone(r.settings)), c.reason == freshStart)
		}
	}
	if w.runs = runs; w != old {
		old.close(kept...)
		s.activate(w)
	}
	until := s.until
	_ = s.goTo(c.round) // which no run starts after
	if until != nil && !c.jumps && w.setup.Measuring(until.Column()) == w.setup {
		s.until = until
	}
	s.refused = 0
	if c.done != nil {
		c.done()
	}
	if hadUnknownEdits && !w.primary().hasUnknownEdits() && !c.jumps && c.reason != undoRedo {
		s.announceChange("replayed from round 0: the checkpoint does not tell of any edits before it, so those are missing", true)
	}
	s.reportRefusals()
}

// inheritAbandoned gives a new run the old run's curves, if both are on the same graph.
func (r *run) inheritAbandoned(old *runSet, index int, c change) {
	if index >= len(old.runs) || c.jumps || c.reason == dialTurn || old.setup.Settings.Graph != r.settings.Graph {
		return
	}
	switch before := old.runs[index]; {
	case before.settings == r.settings:
		for _, old := range before.line.Abandoned() {
			r.line.AddAbandoned(old, old.Fork)
		}
	case old.setup.compares() || c.setup.compares():
	case c.reason == undoRedo:
		r.line.AddAbandoned(before.line.History(), 0)
	default:
		for _, old := range append(slices.Clip(before.line.Abandoned()), before.line.History()) {
			r.line.AddAbandoned(old, 0)
		}
	}
}

// syncEdits makes a compared run follow the primary run's edits, after those have changed.
func (s *Session) syncEdits() {
	w, m, until := s.runSet, s.state(), s.until
	m.round = max(m.round, w.primary().line.Round())
	for i, r := range w.runs {
		if r != w.primary() && r.setEdits(m.startOf(i, w.setup.alone(r.settings)), false) {
			_ = s.goTo(m.round) // which it does not start after
			s.until = until
		}
	}
}

// reportRefusals announces the edits that a run refused.
func (s *Session) reportRefusals() {
	w := s.runSet
	refusals := w.primary().line.TakeRefusals()
	if refusals != nil {
		s.syncEdits()
		s.refused += len(refusals)
		message := fmt.Sprint("could not keep ", refusals[0])
		if s.refused > 1 {
			message = fmt.Sprintf("could not keep %d edits, such as %v", s.refused, refusals[0])
		}
		s.announceChange(message, true)
	}
	for _, r := range w.runs {
		if others := r.line.TakeRefusals(); others != nil && refusals == nil {
			s.announceChange(fmt.Sprintf("%s goes without %v", w.label(r), others[0]), true)
		}
	}
}
