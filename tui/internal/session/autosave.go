package session

import (
	"bytes"
	"fmt"
	"time"

	"slosh/engine"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// Autosave says where and how often a session is saved. The zero value saves nothing.
type Autosave struct {
	Slot     *checkpoint.Slot
	Every    time.Duration
	Continue bool // go on from the Slot's file if it exists
}

// sessionKey names a checkpoint's note of its storedSession.
const sessionKey = "session"

// storedSession is the part of a session that the first run's checkpoint does not hold.
type storedSession struct {
	Launch  launch   `json:"launch"`
	Round   int      `json:"round"` // which the runs are at, or replaying to
	Running bool     `json:"running"`
	Coming  []string `json:"coming_edits"` // of each run, after going back in time
	Compare Variant  `json:"compare,omitzero"`
	Second  []byte   `json:"second_run,omitempty"` // a checkpoint; one file keeps the two in step

	Undos []storedUndo `json:"undos,omitempty"`
	Redos []storedUndo `json:"redos,omitempty"`
}

// maxStoredUndos is how many changes can still be undone after a session has been continued.
const maxStoredUndos = 50

type storedUndo struct {
	What     string            `json:"change"`
	Settings map[string]string `json:"settings"`
	Compare  Variant           `json:"compare,omitzero"`
	Metrics  []string          `json:"metrics,omitempty"`
	Edits    string            `json:"edits"`
	Round    int               `json:"round"`
	Jumps    bool              `json:"leaps"`
}

func storeUndos(all []undoEntry) (stored []storedUndo) {
	for _, m := range all[max(len(all)-maxStoredUndos, 0):] {
		p := m.setup
		stored = append(stored, storedUndo{m.what, p.Settings.Notes(), p.Compare, p.Tracked.Groups(), timeline.FormatEdits(m.edits), m.round, m.jumps})
	}
	return stored
}

// loadUndos is the inverse of storeUndos, for a session that is now at a state.
func loadUndos(stored []storedUndo, now sessionState) (all []undoEntry) {
	for _, m := range stored {
		setup := Setup{Settings: settings.FromNotes(m.Settings).ExecutedAs(now.setup.Settings), Compare: m.Compare, Tracked: Track(m.Metrics...)}
		edits, _ := timeline.ParseEdits(m.Edits) // FormatEdits wrote them
		all = append(all, undoEntry{sessionState: sessionState{setup: setup, edits: edits, round: m.Round, origins: now.origins}, what: m.What, jumps: m.Jumps})
	}
	return all
}

// launch identifies the command that began a session, whatever its users have made of it since.
type launch struct {
	Command string `json:"command"`
	Inputs  string `json:"input_digest"`
}

// launch leaves out the rule's text, which a session follows as it changes.
func (o Options) launch(c engine.Config) launch {
	c.Rule = nil
	return launch{o.command(), checkpoint.Digest(c)}
}

// command returns the part of a command line that decides how the session begins.
func (o Options) command() string {
	var more []string
	if o.Resume != "" {
		more = append(more, "--resume", o.Resume)
	}
	if o.Setup.Compare != (Variant{}) {
		more = append(more, "--compare", o.Setup.Compare.String())
	}
	if len(o.Edits) > 0 {
		more = append(more, "--edits", timeline.FormatEdits(o.Edits))
	}
	return o.Setup.Settings.Result().CommandLine("serve", more...)
}

// autosaver remembers the last checkpoint.
type autosaver struct {
	launch  launch
	at      time.Time
	state   stateVersion
	failure error // of the final one
}

// stateVersion changes whenever there is something new to save.
type stateVersion struct {
	loads, runs int
	running     bool
}

func (s *Session) stateVersion() stateVersion {
	return stateVersion{s.loads, len(s.runSet.runs), s.running}
}

// autosave writes a checkpoint if one is due, and returns how long it is until the next.
func (s *Session) autosave() time.Duration {
	if s.options.Slot == nil || s.runSet == nil || s.autosaver.state == s.stateVersion() {
		return forever
	}
	if time.Since(s.autosaver.at) >= s.options.Every {
		if err := s.store(); err != nil { // the run goes on, and the next try may succeed
			s.options.Env.Note("not saved: " + err.Error())
			s.announce("the server could not write its checkpoint", true)
		}
		s.autosaver.at = time.Now()
	}
	return s.options.Every - time.Since(s.autosaver.at)
}

// autosaveAtEnd writes the last checkpoint.
func (s *Session) autosaveAtEnd() {
	if s.options.Slot == nil || s.runSet == nil || s.failure() != nil {
		return
	}
	if s.autosaver.failure = s.store(); s.autosaver.failure == nil {
		s.options.Env.Note(fmt.Sprintf("saved round %d to %s", s.goal(), s.options.Slot.Path))
	}
}

// goal returns the round that the session is at once any replay is over.
func (s *Session) goal() int {
	if s.seek != nil {
		return s.seek.goal
	}
	return s.runSet.round()
}

func (s *Session) store() error {
	w := s.runSet
	stored := storedSession{Launch: s.autosaver.launch, Round: s.goal(), Running: s.running, Compare: w.setup.Compare}
	stored.Undos, stored.Redos = storeUndos(s.undos), storeUndos(s.redos)
	for _, r := range w.runs {
		stored.Coming = append(stored.Coming, timeline.FormatEdits(r.line.Edits()[len(r.line.PastEdits()):]))
	}
	if len(w.runs) > 1 {
		var second bytes.Buffer
		if err := w.runs[1].line.Simulation().WriteCheckpoint(&second, w.describe(w.runs[1])); err != nil {
			return err
		}
		stored.Second = second.Bytes()
	}
	notes := w.describe(w.runs[0])
	notes.Put(sessionKey, stored)
	err := s.options.Slot.Save(w.runs[0].line.Simulation(), notes)
	if err == nil {
		s.autosaver.state = s.stateVersion()
	}
	return err
}
