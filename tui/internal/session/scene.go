package session

import (
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// Scene is a whole experiment, to take the place of the one that is running.
type Scene struct {
	Name   string // for the viewers, who are told what Undo takes back
	Setup  Setup  // whose threads and kernel stay the session's
	Edits  []timeline.Edit
	Round  int // to go to first
	Paused bool
	Pace   int // rounds a second, FlatOut, or 0 to leave that as it is
}

// Open replaces the whole setup, graph and all. If that fails or is cancelled,
// the session stays as it was; otherwise Undo returns to it.
func (v *Viewer) Open(scene Scene) error {
	for _, key := range settings.Keys() {
		if value := scene.Setup.Settings.Result().Get(key); value != settings.Default().Get(key) {
			if err := v.permit(key, value); err != nil {
				return err
			}
		}
	}
	if variant := scene.Setup.Compare; variant != (Variant{}) {
		if err := v.permit(variant.Key, variant.Value); err != nil {
			return err
		}
	}
	return v.send(command{do: func(s *Session) error {
		scene.Setup.Settings = scene.Setup.Settings.ExecutedAs(s.runSet.setup.Settings)
		target := sessionState{setup: scene.Setup, edits: scene.Edits, round: scene.Round}
		return s.undoableChange("opening "+scene.Name, change{sessionState: target, requester: v, reason: freshStart, jumps: true, done: func() {
			for _, r := range s.runSet.runs {
				r.line.ClearAbandoned()
			}
			if s.running = !scene.Paused; scene.Pace != 0 {
				s.pace.choose(scene.Pace)
			}
		}})
	}})
}
