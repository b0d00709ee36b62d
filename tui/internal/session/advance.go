package session

import (
	"fmt"
	"time"

	"slosh/engine"
)

// timeSlice is how long the owner steps before it looks for commands again.
const timeSlice = 3 * time.Millisecond

// seek is a replay under way.
type seek struct {
	from, goal int
	began      time.Time
}

// shown reports whether the replay has lasted long enough to be a task on the screen.
func (s *seek) shown() bool { return time.Since(s.began) > taskDelay }

func (s *Session) goTo(round int) (err error) {
	if first := s.runSet.first(); round < first {
		if round = first; first > 0 {
			way := "go to an earlier round by its number"
			if s.runSet.primary().hasUnknownEdits() {
				way = "restart it"
			}
			err = fmt.Errorf("this run was resumed at round %d; to see what came before, %s", first, way)
		}
	}
	for _, r := range s.runSet.runs {
		r.line.Approach(round)
	}
	began := time.Now()
	if s.seek != nil {
		began = s.seek.began
	}
	s.seek, s.until = &seek{s.runSet.round(), round, began}, nil
	s.loads++
	return err
}

func (s *Session) resume() {
	s.running = true
	s.pace.restart()
}

// halt pauses as soon as all runs are at the same round.
func (s *Session) halt() {
	s.running, s.until = false, nil
	if s.seek != nil {
		s.seek.goal = 0
		for _, r := range s.runSet.runs {
			s.seek.goal = max(s.seek.goal, r.line.Round())
		}
	}
}

// advance runs rounds for one time slice, and returns how long it is until more are due.
func (s *Session) advance() time.Duration {
	switch {
	case s.building != nil || s.runSet == nil:
		return forever
	case s.seek != nil:
		s.replay()
		s.reportRefusals()
		return 0
	case !s.running:
		return forever
	}
	primary := s.runSet.primary().line
	rounds := primary.RoundsIn(timeSlice)
	if !s.unpaced() {
		var wait time.Duration
		if rounds, wait = s.pace.due(rounds); rounds == 0 {
			return wait
		}
	}
	if s.until != nil && len(s.runSet.runs) > 1 {
		rounds = 1 // whichever run meets the condition, the other must not be ahead
	}
	before := primary.Round()
	for _, r := range s.runSet.runs {
		s.run(r, rounds, s.until)
	}
	s.pace.count(primary.Round() - before)
	if s.running {
		s.warn()
	}
	if !s.running && len(s.runSet.runs) > 1 {
		_ = s.goTo(s.runSet.round()) // one may have failed before the other
	}
	s.reportRefusals()
	return 0
}

// unpaced reports whether the run goes as fast as it can.
func (s *Session) unpaced() bool { return s.seek != nil || s.until != nil || s.pace.target == FlatOut }

// replay advances the run that is furthest behind by one time slice, nearer to the goal.
func (s *Session) replay() {
	r := s.runSet.runs[0]
	if r.line.Round() > s.runSet.round() {
		r = s.runSet.runs[1]
	}
	before := r.line.Round()
	if !s.run(r, min(r.line.RoundsIn(timeSlice), s.seek.goal-before), nil) {
		_ = s.goTo(r.line.Round()) // which it has just reached
	}
	if r == s.runSet.primary() {
		s.pace.count(r.line.Round() - before)
	}
	if s.runSet.round() >= s.seek.goal {
		s.seek = nil
		s.pace.restart()
	}
}

// run advances one run. It pauses the session if that fails or meets the condition.
func (s *Session) run(r *run, rounds int, until *engine.Condition) (ok bool) {
	met, err := r.line.Advance(rounds, until)
	s.version++
	s.loads++
	switch {
	case s.noteRuleMistake(r, err):
	case err != nil:
		s.announce(err.Error(), true)
	case met && s.runSet.setup.compares():
		s.announce(fmt.Sprintf("%s has %v in round %d", s.runSet.label(r), until, r.line.Round()), false)
	case met:
		s.announce(fmt.Sprintf("%v in round %d", until, r.line.Round()), false)
	default:
		return true
	}
	s.running, s.until = false, nil
	return false
}
