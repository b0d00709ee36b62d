package session

import (
	"errors"
	"fmt"
	"math"

	"slosh/engine"
)

// The commands below return at once. An error means that nothing was queued;
// what goes wrong later arrives as a frame's Notice.

// TogglePause pauses or resumes.
func (v *Viewer) TogglePause() error {
	return v.send(command{kind: toggle, do: func(s *Session) error {
		if s.seek != nil || s.running {
			s.halt()
		} else {
			s.resume()
		}
		return nil
	}})
}

// Step pauses and moves so many rounds, back if negative.
func (v *Viewer) Step(rounds int) error { return v.send(command{kind: step, steps: rounds}) }

// GoTo goes to a round and pauses there. A round before the checkpoint that the run
// came from is replayed from round 0, if the checkpoint records its edits.
func (v *Viewer) GoTo(round int) error {
	return v.send(command{do: func(s *Session) error {
		s.running = false
		if m, first := s.state(), s.runSet.first(); round < first && round >= 0 && !s.runSet.primary().hasUnknownEdits() {
			m.round = round
			return s.undoableChange(fmt.Sprint("going back beyond the checkpoint of round ", first), change{sessionState: m, requester: v, jumps: true})
		}
		return s.goTo(round)
	}})
}

// RunUntil runs flat out, and pauses at the first later round that meets a condition.
func (v *Viewer) RunUntil(condition engine.Condition) error {
	return v.send(command{do: func(s *Session) error {
		return s.track(v, s.runSet.setup.Measuring(condition.Column()), func() {
			s.resume()
			s.until = &condition
		})
	}})
}

// ChangePace goes so many paces faster, or slower if negative.
func (v *Viewer) ChangePace(steps int) error {
	return v.send(command{kind: anytime, do: func(s *Session) error {
		s.pace.shift(steps)
		return nil
	}})
}

// Cancel breaks off a build, a replay or a run towards a condition. With none of
// those, it clears the abandoned futures, the trials and the scan.
func (v *Viewer) Cancel() error {
	return v.send(command{kind: cancel, do: func(s *Session) error {
		switch {
		case s.runSet == nil:
		case s.building != nil:
			s.stopBuilding()
		case s.seek != nil || s.until != nil:
			s.halt()
		default:
			s.dial.trials, s.live.mistake = nil, nil
			s.dropScan()
			for _, r := range s.runSet.runs {
				r.line.ClearAbandoned()
			}
		}
		return nil
	}})
}

func (s *Session) step(rounds int) error {
	from := s.goal()
	s.running = false
	if rounds > math.MaxInt-from {
		return errors.New("that round is out of reach")
	}
	return s.goTo(from + rounds)
}
