package session

import (
	"bytes"
	"fmt"
	"time"

	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// Keeping says how a session outlasts its process. The zero value keeps nothing.
type Keeping struct {
	Slot     *checkpoint.Slot
	Every    time.Duration
	Continue bool // go on from the Slot's file if it exists
}

// sessionKey names a checkpoint's note of its storedSession.
const sessionKey = "session"

// storedSession is what a checkpoint of the first run lacks of a whole session.
type storedSession struct {
	Launch  launch   `json:"launch"`
	Round   int      `json:"round"` // which the runs are at, or replaying to
	Running bool     `json:"running"`
	Coming  []string `json:"coming_edits"` // of each run, after going back in time
	Compare Variant  `json:"compare,omitzero"`
	Second  []byte   `json:"second_run,omitempty"` // a checkpoint; one file keeps the two in step

	Undos []storedMemento `json:"undos,omitempty"`
	Redos []storedMemento `json:"redos,omitempty"`
}

// mostStored is how many changes can still be undone after a session has been continued.
const mostStored = 50

type storedMemento struct {
	What     string            `json:"change"`
	Settings map[string]string `json:"settings"`
	Compare  Variant           `json:"compare,omitzero"`
	Metrics  []string          `json:"metrics,omitempty"`
	Edits    string            `json:"edits"`
	Round    int               `json:"round"`
	Leaps    bool              `json:"leaps"`
}

func storeMementos(all []memento) (stored []storedMemento) {
	for _, m := range all[max(len(all)-mostStored, 0):] {
		p := m.setup
		stored = append(stored, storedMemento{m.what, p.Settings.Notes(), p.Compare, p.Tracked.Groups(), timeline.FormatEdits(m.edits), m.round, m.leaps})
	}
	return stored
}

// loadMementos is the inverse of storeMementos, for a session that is now at a moment.
func loadMementos(stored []storedMemento, now moment) (all []memento) {
	for _, m := range stored {
		setup := Setup{Settings: settings.FromNotes(m.Settings).ExecutedAs(now.setup.Settings), Compare: m.Compare, Tracked: Track(m.Metrics...)}
		edits, _ := timeline.ParseEdits(m.Edits) // FormatEdits wrote them
		all = append(all, memento{moment: moment{setup: setup, edits: edits, round: m.Round, origins: now.origins}, what: m.What, leaps: m.Leaps})
	}
	return all
}

// launch identifies the command that began a session, whatever its users have made of it since.
type launch struct {
	Command string `json:"command"`
	Inputs  string `json:"input_digest"`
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

// keeper remembers the last checkpoint.
type keeper struct {
	launch  launch
	at      time.Time
	state   keptState
	failure error // of the final one
}

// keptState changes whenever there is something new to keep.
type keptState struct {
	loads, runs int
	running     bool
}

func (s *Session) keptState() keptState { return keptState{s.loads, len(s.world.runs), s.running} }

// keep writes a checkpoint if one is due, and returns how long it is until the next.
func (s *Session) keep() time.Duration {
	if s.options.Slot == nil || s.world == nil || s.keeper.state == s.keptState() {
		return forever
	}
	if time.Since(s.keeper.at) >= s.options.Every {
		if err := s.store(); err != nil { // the run goes on, and the next try may succeed
			s.options.Env.Note("not saved: " + err.Error())
			s.announce("the server could not write its checkpoint", true)
		}
		s.keeper.at = time.Now()
	}
	return s.options.Every - time.Since(s.keeper.at)
}

// keepAtEnd writes the last checkpoint.
func (s *Session) keepAtEnd() {
	if s.options.Slot == nil || s.world == nil || s.failure() != nil {
		return
	}
	if s.keeper.failure = s.store(); s.keeper.failure == nil {
		s.options.Env.Note(fmt.Sprintf("saved round %d to %s", s.goal(), s.options.Slot.Path))
	}
}

// goal returns the round that the session is at once any replay is over.
func (s *Session) goal() int {
	if s.seek != nil {
		return s.seek.goal
	}
	return s.world.round()
}

func (s *Session) store() error {
	w := s.world
	stored := storedSession{Launch: s.keeper.launch, Round: s.goal(), Running: s.running, Compare: w.setup.Compare}
	stored.Undos, stored.Redos = storeMementos(s.undos), storeMementos(s.redos)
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
		s.keeper.state = s.keptState()
	}
	return err
}
