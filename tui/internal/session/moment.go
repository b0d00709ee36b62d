package session

import (
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/text"
)

// longReplay is the wait that is worth a checkpoint.
const longReplay = 10 * time.Second

// moment returns the present as a scene, without a view or checkpoints.
func (s *Session) moment() scenes.Scene {
	m, digest := s.state(), s.runSet.digest()
	if c := s.pendingChange; c != nil && c.reason == undoRedo { // or quitting would lose what an undo is fetching
		m, digest = c.sessionState, ""
	}
	scene := scenes.Scene{
		Settings: withoutStreams(m.setup.Settings), Edits: m.edits, Metrics: m.setup.Tracked.Groups(),
		Round: m.round, Paused: !s.running, Digest: digest,
	}
	graph := scene.Settings.Graph
	if graph == "-" {
		graph = "a piped graph"
	}
	scene.Title = fmt.Sprintf("%.60s, round %s", strings.ToValidUTF8(filepath.Base(graph), "?"), text.Grouped(fmt.Sprint(m.round)))
	if variants, err := m.setup.variants(); err == nil && m.setup.compares() {
		scene.Compare = Variant{m.setup.Compare.Key, withoutStreams(variants[1]).Get(m.setup.Compare.Key)}.String()
	}
	if s.pace.chosen {
		scene.Pace = s.pace.target
	}
	return scene
}

// withoutStreams calls every input that cannot be read again "-".
func withoutStreams(s settings.Settings) settings.Settings {
	for _, key := range s.FileKeys() {
		if atomicfile.IsStream(s.Get(key)) {
			_ = s.Set(key, "-") // which any file may be
		}
	}
	return s
}

// checkpointUse is what a scene needs checkpoints for.
type checkpointUse int

const (
	unneeded  checkpointUse = iota
	forInputs               // which cannot be read again, or only slowly
	forState
)

func (s *Session) checkpointUse() checkpointUse {
	w, long := s.runSet, s.options.longReplay()
	gone := func(r *run) bool {
		return slices.ContainsFunc(r.settings.FileKeys(), func(key string) bool {
			return r.settings.Get(key) == "-" || !atomicfile.Exists(r.settings.Get(key))
		})
	}
	switch replay := w.replayTime(0); {
	case replay > long, slices.ContainsFunc(w.runs, func(r *run) bool { return r.origin != nil }):
		return forState
	case replay+w.loadTime > long && replay > long/2:
		return forState
	case replay+w.loadTime > long, w.notes != nil, slices.ContainsFunc(w.runs, gone), slices.ContainsFunc(w.runs, ruleIsStale):
		return forInputs
	}
	return unneeded
}

// replayTime returns about how long the runs take from a round to where they are.
func (w *runSet) replayTime(from int) (total time.Duration) {
	for _, r := range w.runs {
		total += r.line.TimeFor(r.line.Round() - from)
	}
	return total
}

func (o Options) longReplay() time.Duration {
	if o.LongReplay > 0 {
		return o.LongReplay
	}
	return longReplay
}
