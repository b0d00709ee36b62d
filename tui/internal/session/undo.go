package session

import (
	"errors"
	"slices"
	"time"

	"slosh/tui/internal/run/timeline"
)

// maxUndos is how many changes can be undone.
const maxUndos = 1000

// undoEntry is the state that undoing or redoing a change restores.
type undoEntry struct {
	sessionState
	what  string // the change, for the viewers
	jumps bool   // undoing it goes to the state's round; otherwise the present one stays
	at    time.Time
}

// Undo takes back the last change: an edit, a setting, a comparison, a restart or a
// scene. With none left, it removes the last of the edits that the session began with.
func (v *Viewer) Undo() error {
	return v.send(command{kind: undoing, do: func(s *Session) error {
		if s.building != nil {
			s.stopBuilding()
			return nil
		}
		if m := s.state(); len(s.undos) == 0 && len(m.edits) > 0 {
			last := len(m.edits) - 1
			what := s.runSet.name(m.edits[last])
			m.edits = m.edits[:last:last]
			return s.undoOrRedo(v, &[]undoEntry{{sessionState: m, what: what}}, &s.redos, "undone: ")
		} else if len(s.undos) == 0 {
			return errors.New("there is nothing to undo")
		}
		return s.undoOrRedo(v, &s.undos, &s.redos, "undone: ")
	}})
}

// Redo makes the change again that Undo took back last.
func (v *Viewer) Redo() error {
	return v.send(command{do: func(s *Session) error {
		if len(s.redos) == 0 {
			return errors.New("there is nothing to redo")
		}
		return s.undoOrRedo(v, &s.redos, &s.undos, "redone: ")
	}})
}

// undoOrRedo goes to the last state of one list, and adds the present one to the other.
func (s *Session) undoOrRedo(requester *Viewer, from, to *[]undoEntry, verb string) error {
	last, present := len(*from)-1, s.state()
	m := (*from)[last]
	// The rounds before a checkpoint with unknown edits cannot be reached.
	unreachable := func(o *origin) bool { return o.editsUnknown && o.snapshot.Round() > present.round }
	if !m.jumps && !slices.ContainsFunc(m.origins, unreachable) {
		m.round = present.round
	}
	return s.change(change{sessionState: m.sessionState, requester: requester, reason: undoRedo, jumps: m.jumps, done: func() {
		*from = slices.Delete(*from, last, last+1)
		*to = append(*to, undoEntry{sessionState: present, what: m.what, jumps: m.jumps})
		s.running = s.running && !m.jumps
		s.announce(verb+m.what, false)
	}})
}

// pushUndo makes a change undoable, given the state before it.
func (s *Session) pushUndo(m undoEntry) {
	m.at = time.Now()
	s.undos, s.redos = append(slices.Delete(s.undos, 0, max(len(s.undos)+1-maxUndos, 0)), m), nil
}

// undoableChange makes a change that can be undone.
func (s *Session) undoableChange(what string, c change) error {
	before, done := s.state(), c.done
	c.done = func() {
		s.pushUndo(undoEntry{sessionState: before, what: what, jumps: c.jumps})
		if done != nil {
			done()
		}
	}
	return s.change(c)
}

// stopBuilding breaks off the work in the background.
func (s *Session) stopBuilding() {
	s.building()
	s.announce("stopped; nothing has changed", false)
}

// announceChange tells all viewers about a loss that Undo can reverse.
func (s *Session) announceChange(message string, failed bool) {
	s.announce(message, failed)
	s.notice.Undoable = len(s.undos) > 0
}

// undoable returns what Undo would take back, if anything.
func (s *Session) undoable(edits []timeline.Edit) string {
	switch {
	case len(s.undos) > 0:
		return s.undos[len(s.undos)-1].what
	case len(edits) > 0:
		return s.runSet.name(edits[len(edits)-1])
	}
	return ""
}
