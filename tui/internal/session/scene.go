package session

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"slosh/engine"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
)

// SetupOf returns what a scene runs and measures.
func SetupOf(scene scenes.Scene) Setup {
	setup := Setup{Settings: scene.Settings, Tracked: Track(scene.Metrics...)}
	if scene.Compare != "" {
		setup.Compare, _ = ParseVariant(scene.Compare) // reading the scene has checked it
	}
	return setup
}

// Open replaces the whole setup, graph and all, and every viewer's view. If that fails or
// is cancelled, the session stays as it was; otherwise Undo returns to it.
func (v *Viewer) Open(choice scenes.Choice) error {
	if err := v.permitScene(choice); err != nil {
		return err
	}
	return v.send(command{do: func(s *Session) error { return s.openScene(v, choice) }})
}

// NextScene opens the scene so many after the last one in its list, or before it if negative.
func (v *Viewer) NextScene(steps int) error {
	return v.send(command{do: func(s *Session) error {
		switch at := s.scene; {
		case at == nil || at.List == nil:
			return errors.New("there is no list of scenes to go through: pick a scene, or open a folder of them with --scene")
		case at.Index+steps < 0:
			v.notify("this is the first scene of "+at.List.Title, false)
		case at.Index+steps >= len(at.List.Scenes):
			v.notify("this is the last scene of "+at.List.Title, false)
		default:
			return s.openScene(v, at.List.Choose(at.Index+steps))
		}
		return nil
	}})
}

// permitScene lets guests open the lecture that the server began with, and scenes that read no file.
func (v *Viewer) permitScene(choice scenes.Choice) error {
	if lecture := v.Lecture(); v.role == Owner || lecture != nil && choice.List == lecture {
		return nil
	} else if choice.Path != "" || choice.InLecture() {
		return errors.New("no scene's file can be opened over SSH: the server's files are its owner's")
	}
	setup := SetupOf(choice.Scene)
	for _, key := range settings.Keys() {
		if value := setup.Settings.Get(key); value != settings.Default().Get(key) {
			if err := v.permit(key, value); err != nil {
				return err
			}
		}
	}
	if setup.compares() {
		return v.permit(setup.Compare.Key, setup.Compare.Value)
	}
	return nil
}

// Lecture returns the lecture that the session began with, or nil.
func (v *Viewer) Lecture() *scenes.List {
	if began := v.session.options.Scene; began != nil && began.InLecture() {
		return began.List
	}
	return nil
}

// Library returns where the viewer may look for scenes. Only the owner has a folder.
func (v *Viewer) Library() scenes.Library {
	if v.role != Owner {
		return scenes.Library{}
	}
	return v.session.options.Library
}

func (s *Session) openScene(requester *Viewer, choice scenes.Choice) error {
	w := s.runSet
	c := change{
		sessionState: sessionState{setup: SetupOf(choice.Scene), edits: choice.Edits, round: choice.Round},
		requester:    requester, reason: freshStart, jumps: true, scene: &choice.Scene,
	}
	c.setup.Settings = c.setup.Settings.ExecutedAs(w.setup.Settings)
	if now := s.state(); now.setup == c.setup && slices.Equal(now.edits, c.edits) && c.round > 0 && c.round >= w.primary().line.History().Last() {
		c.reason = adjustment // a later round of the same run needs no replay from round 0
	}
	c.done = func() {
		for _, r := range s.runSet.runs {
			r.line.ClearAbandoned()
		}
		if s.running = !choice.Paused; choice.Pace != 0 {
			s.pace.choose(choice.Pace)
		}
		s.enterScene(&choice)
	}
	return choice.Locate(s.undoableChange("opening "+choice.Name, c))
}

// enterScene follows the opening of a scene.
func (s *Session) enterScene(choice *scenes.Choice) {
	s.scene = choice
	s.mu.Lock()
	s.lead = &choice.View
	s.mu.Unlock()
	if choice.Digest != "" && s.runSet.digest() != choice.Digest {
		s.announce("the graph, loads, speeds or rule are not those that this scene was saved with, so the run differs", true)
	}
}

// digest identifies what the first run takes from files. It is "" if it takes nothing.
func (w *runSet) digest() string {
	if w.inputDigest == "" && len(w.setup.Settings.FileKeys()) > 0 {
		w.inputDigest = checkpoint.Digest(w.runs[0].line.Simulation().Config())
	}
	return w.inputDigest
}

// useCheckpoints takes a run set's inputs, and the starts of its runs, from a scene's
// checkpoints. Those that do not fit cost only time: the runs are replayed from round 0.
func (b *builder) useCheckpoints(ctx context.Context, w *runSet, variants []settings.Settings) error {
	for i, path := range b.scene.Checkpoints[:min(len(b.scene.Checkpoints), len(variants))] {
		b.env.Progress("reading the checkpoint", -1)
		given := settings.Default().ExecutedAs(variants[i])
		sim, stored, notes, err := checkpoint.Open(ctx, path, given, nil, engine.ResumeOptions{LazyLambda: true, Progress: b.env.Progress})
		if err != nil {
			b.env.Note(fmt.Sprint("the scene's checkpoint cannot be used: ", errors.Unwrap(err)))
			return ctx.Err()
		}
		stored = withPathsOf(variants[i], stored).WithTextOf(sim.Config().Rule)
		config := sim.Config()
		fits := stored.NetworkKey() == variants[i].NetworkKey()
		if i == 0 {
			fits = fits && (b.scene.Digest == "" || checkpoint.HasDigest(config, b.scene.Digest))
		} else { // all runs share the first one's graph
			config.Graph = w.network.Graph
			fits = fits && checkpoint.HasDigest(config, checkpoint.Digest(sim.Config()))
		}
		if fits && i == 0 {
			w.inputs = inputs{network: checkpoint.Network(ctx, sim, notes, b.env), notes: notes}
		}
		if fits {
			w.known, b.setup = append(w.known, knownRun{stored, config}), b.setup.withRulesOf(stored)
		}
		if fits && !b.scene.Replay {
			b.origins = append(b.origins, originOf(sim, b.setup.resumed(stored, config), "", notes))
		}
		if sim.Close(); !fits {
			return nil
		}
	}
	return nil
}

// withPathsOf gives a checkpoint's settings the paths by which a scene names the same files.
func withPathsOf(scene, stored settings.Settings) settings.Settings {
	for _, key := range stored.FileKeys() {
		if path := scene.Get(key); scene.IsFile(key) && (path == "-" || filepath.Base(path) == filepath.Base(stored.Get(key))) {
			_ = stored.Set(key, path) // the scene has it
		}
	}
	return stored
}
