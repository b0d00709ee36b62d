package session

import (
	"errors"
	"slices"
	"time"
)

// command is something that a viewer asked for. Commands take effect in order: one
// that needs a settled run waits while it is built or replayed.
type command struct {
	from  *Viewer
	kind  commandKind
	steps int // for a step command
	do    func(*Session) error
	sent  time.Time
}

type commandKind int

const (
	settled  commandKind = iota // needs the run at rest in its present round
	saving                      // likewise, and is still carried out on quitting
	undoing                     // need not wait for a long replay; takes back a change that is still being built
	skipping                    // passes over a comparison that is still being built
	turning                     // takes over from a turn of the dial that is still being replayed
	step                        // moves the goal of a replay, without waiting for it
	toggle                      // pauses or resumes; breaks off a long replay
	anytime                     // needs no run
	cancel                      // goes before all others
)

const (
	longestQueue = 256
	// taskDelay is how long a replay goes on unseen, before it shows as a task that can be broken off.
	taskDelay = 400 * time.Millisecond
	// commandTime keeps frames coming during a storm of commands.
	commandTime = 20 * time.Millisecond
	// closingTime is how long quitting waits to reach a command that saves.
	closingTime = 5 * time.Second
)

// ErrWatcher is the answer to all of a watcher's commands.
var ErrWatcher = errors.New("your key may only watch this run")

func (v *Viewer) send(c command) error {
	if v.role == Watcher {
		return ErrWatcher
	}
	s := v.session
	c.from, c.sent = v, time.Now()
	s.mu.Lock()
	defer s.mu.Unlock()
	switch last := len(s.queue) - 1; {
	case c.kind == step && last >= 0 && s.queue[last].kind == step && s.queue[last].from == v && (s.queue[last].steps < 0) == (c.steps < 0):
		s.queue[last].steps += c.steps
	case len(s.queue) < longestQueue || c.kind == cancel && s.queue[last].kind != cancel:
		s.queue = append(s.queue, c)
	default:
		return errors.New("too many commands are waiting; this one was dropped")
	}
	v.takeLead()
	s.wakeUp()
	return nil
}

// runCommands carries out the commands that can be carried out now.
func (s *Session) runCommands() {
	for began := time.Now(); ; {
		c, ok := s.nextCommand()
		if !ok {
			return
		}
		var err error
		if c.kind == step {
			err = s.step(c.steps)
		} else {
			err = c.do(s)
		}
		if err != nil {
			c.from.notify(err.Error(), true)
		}
		c.from.answered, s.wasSteered = false, s.wasSteered || c.kind != toggle && c.kind != cancel
		s.version++
		if time.Since(began) > commandTime {
			s.wakeUp()
			return
		}
	}
}

func (s *Session) nextCommand() (command, bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	i := slices.IndexFunc(s.queue, func(c command) bool {
		return c.kind == cancel && (s.building != nil || s.seek != nil) && s.runSet != nil && s.sentDuringTask(c) ||
			c.kind == toggle && s.seek != nil && s.sentDuringTask(c)
	})
	if i >= 0 {
		// What waited for the task's end was meant for a state that will not come.
		s.queue = slices.Delete(s.queue, 0, i)
	} else if len(s.queue) == 0 || !s.admits(s.queue[0]) {
		return command{}, false
	}
	c := s.queue[0]
	s.queue = slices.Delete(s.queue, 0, 1)
	return c, true
}

// sentDuringTask reports whether a command was sent while the present task
// was on the screen, and not typed ahead of it.
func (s *Session) sentDuringTask(c command) bool {
	if s.building == nil {
		return c.sent.Sub(s.seek.began) > taskDelay
	}
	return c.sent.Sub(s.task.Load().began) > taskDelay
}

func (s *Session) admits(c command) bool {
	switch c.kind {
	case undoing:
		if s.building != nil {
			return s.pendingChange != nil && s.pendingChange.reason != undoRedo && s.sentDuringTask(c)
		}
		return s.seek == nil || s.seek.shown()
	case skipping:
		if s.building != nil {
			return s.pendingChange != nil && s.pendingChange.reason == nextComparison && s.sentDuringTask(c)
		}
	case turning:
		if s.building != nil {
			return s.isTurning()
		}
	case anytime:
		return true
	case toggle:
		return s.seek == nil
	case step:
		return s.building == nil
	case cancel:
		return s.runSet == nil || s.building == nil && s.seek == nil
	}
	return s.building == nil && s.seek == nil
}

// finishSaving writes the files that were asked for just before quitting, unless
// the commands before them would take long.
func (s *Session) finishSaving() {
	for deadline := time.Now().Add(closingTime); s.savesWait(); {
		if s.runSet == nil || s.building != nil || time.Now().After(deadline) {
			s.options.Env.Note("not saved: the explorer was closed before the run got that far")
			return
		}
		if s.runCommands(); s.seek != nil {
			s.replay()
		}
	}
}

func (s *Session) savesWait() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.ContainsFunc(s.queue, func(c command) bool { return c.kind == saving })
}
