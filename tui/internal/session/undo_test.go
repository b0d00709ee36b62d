package session

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"slosh/engine"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// settle returns a frame that follows all commands so far.
func settle(t *testing.T, v *Viewer) *Frame {
	t.Helper()
	done := make(chan *Frame, 1)
	must(t, v.send(command{do: func(s *Session) error {
		done <- s.capture(v, View{Cursor: -1})
		return nil
	}}))
	select {
	case f := <-done:
		return f
	case <-v.session.Done():
		t.Fatal("the session ended: ", v.session.Close())
		return nil
	}
}

// wantRun demands that a run is where the engine alone gets with some edits.
func wantRun(t *testing.T, got Run, round int, list string, pairs ...string) {
	t.Helper()
	edits, err := timeline.ParseEdits(list)
	must(t, err)
	c, err := setupOf(t, pairs...).Settings.Build(t.Context(), settings.Env{})
	must(t, err)
	sim, err := engine.New(t.Context(), c)
	must(t, err)
	defer sim.Close()
	for _, edit := range timeline.UpTo(edits, round) {
		must(t, sim.Run(t.Context(), edit.Round-sim.Round()), edit.Apply(sim))
	}
	if must(t, sim.Run(t.Context(), round-sim.Round())); got.Metrics != sim.Metrics() || got.Scheme != sim.Scheme() {
		t.Errorf("after %q, got %+v, want %+v", list, got.Metrics, sim.Metrics())
	}
}

var small = []string{"graph", "torus:7x9"}

func with(pairs ...string) []string { return slices.Concat(small, pairs) }

const bothEdits = "10:drop=500@3,20:fos"

func edited(t *testing.T, v *Viewer) *Viewer {
	must(t, v.GoTo(10), v.Drop(3, 500), v.GoTo(20), v.SwitchScheme(), v.GoTo(30))
	return v
}

func TestComparingKeepsEditsAndRound(t *testing.T) {
	v := edited(t, paused(t, small...))
	must(t, v.NextComparison())
	f := settle(t, v)
	wantRun(t, f.Runs[0], 30, "10:drop=500@3", with("scheme", "fos")...)
	wantRun(t, f.Runs[1], 30, bothEdits, small...)
	if f.Runs[0].Label != "FOS" || f.Runs[1].Label != "SOS → FOS" {
		t.Errorf("the titles are %q and %q", f.Runs[0].Label, f.Runs[1].Label)
	}
	must(t, v.NextComparison())
	wantRun(t, settle(t, v).Runs[1], 30, bothEdits, with("rounding", "none")...)
	must(t, v.NextComparison(), v.Set("seed", "5"))
	wantRun(t, settle(t, v).Runs[0], 30, bothEdits, with("seed", "5")...)
}

func TestComparedRunLosesTheFutureThatTheLeadAbandons(t *testing.T) {
	v := paused(t, small...)
	must(t, v.NextComparison(), v.GoTo(10), v.Drop(3, 500), v.GoTo(5), v.SwitchScheme(), v.GoTo(30))
	wantRun(t, settle(t, v).Runs[0], 30, "", with("scheme", "fos")...)
}

func TestEveryChangeCanBeUndoneAndRedone(t *testing.T) {
	scene := scenes.Choice{Scene: scenes.Scene{Name: "a ring", Settings: setupOf(t, "graph", "ring:9").Settings, Round: 4, Paused: true}}
	for name, change := range map[string]func(*Viewer) error{
		"restart":  (*Viewer).Restart,
		"compare":  (*Viewer).NextComparison,
		"switch":   (*Viewer).SwitchScheme,
		"graph":    func(v *Viewer) error { return v.Set("graph", "ring:7") },
		"rounding": func(v *Viewer) error { return v.Set("rounding", "down") },
		"scene":    func(v *Viewer) error { return v.Open(scene) },
		"track":    func(v *Viewer) error { return v.StartTracking("deviation") },
		"remove": func(v *Viewer) error {
			return v.Remove(0, timeline.Edit{Round: 10, Kind: timeline.AddTokens, Node: 3, Value: 500})
		},
	} {
		t.Run(name, func(t *testing.T) {
			v := edited(t, paused(t, small...))
			before, _ := settle(t, v).Commands()
			must(t, change(v))
			changed := settle(t, v)
			must(t, v.Undo())
			undone := settle(t, v)
			wantRun(t, undone.Runs[0], 30, bothEdits, small...)
			must(t, v.Redo())
			redone := settle(t, v)
			after, _ := changed.Commands()
			back, _ := undone.Commands()
			again, _ := redone.Commands()
			if after == before || back != before || again != after || redone.Runs[0].Metrics != changed.Runs[0].Metrics {
				t.Errorf("before, changed, undone and redone are\n%s\n%s\n%s\n%s", before, after, back, again)
			}
		})
	}
}

func TestUndoBringsBackTheFutureThatAnEditCutOff(t *testing.T) {
	v := edited(t, paused(t, small...))
	must(t, v.GoTo(5), v.SetBeta(1.2))
	if n := settle(t, v).Notice; !strings.Contains(n.Text, "2 later edits") || !n.Undoable {
		t.Errorf("the notice is %+v", n)
	}
	must(t, v.Undo(), v.GoTo(30))
	wantRun(t, settle(t, v).Runs[0], 30, bothEdits, small...)
}

func TestEditThatCannotBeKeptIsToldOfAndComesBack(t *testing.T) {
	v := paused(t, small...)
	must(t, v.GoTo(10), v.SetBeta(1.2), v.Drop(3, 500), v.GoTo(30), v.Set("scheme", "chebyshev"))
	f := settle(t, v)
	if wantRun(t, f.Runs[0], 30, "10:drop=500@3", with("scheme", "chebyshev")...); !strings.Contains(f.Notice.Text, "could not keep edit 10:beta=1.2") || !f.Notice.Undoable {
		t.Errorf("the notice is %+v", f.Notice)
	}
	must(t, v.Undo())
	wantRun(t, settle(t, v).Runs[0], 30, "10:beta=1.2,10:drop=500@3", small...)
}

func TestStoppedReplayChangesNothing(t *testing.T) {
	for name, stop := range map[string]func(*Viewer) error{"cancel": (*Viewer).Cancel, "undo": (*Viewer).Undo} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			v := edited(t, paused(t, small...))
			must(t, v.Open(scenes.Choice{Scene: scenes.Scene{Settings: setupOf(t, "graph", "ring:5").Settings, Round: 1e15}}))
			awaitLongReplay(t, v)
			must(t, stop(v))
			wantRun(t, settle(t, v).Runs[0], 30, bothEdits, small...)
		})
	}
}

// awaitLongReplay waits until the session has shown a replay for long enough to have it broken off.
func awaitLongReplay(t *testing.T, v *Viewer) {
	await(t, v, func(f *Frame) bool {
		return f.Task != nil && strings.HasPrefix(f.Task.Name, "replaying to round") && time.Since(f.Task.began) > taskDelay
	})
}

// farOff is a state that no replay reaches.
func farOff(t *testing.T, compare Variant) sessionState {
	m := sessionState{setup: setupOf(t, small...), round: 1e15}
	m.setup.Compare = compare
	return m
}

func TestComparingAgainPassesOverASlowComparison(t *testing.T) {
	t.Parallel()
	v := edited(t, paused(t, small...))
	must(t, v.send(command{do: func(s *Session) error {
		return s.change(change{sessionState: farOff(t, Variant{"scheme", "fos"}), reason: nextComparison})
	}}))
	awaitLongReplay(t, v)
	must(t, v.NextComparison())
	wantRun(t, settle(t, v).Runs[1], 30, bothEdits, with("rounding", "none")...)
}

func TestQuittingDuringAnUndoKeepsItsGoal(t *testing.T) {
	v := paused(t, "graph", "ring:5")
	must(t, v.send(command{do: func(s *Session) error {
		s.pushUndo(undoEntry{sessionState: farOff(t, Variant{}), jumps: true})
		return nil
	}}), v.Undo())
	await(t, v, func(f *Frame) bool { return f.Task != nil })
	must(t, v.session.Close())
	if got := v.session.Bookmark().Command; got != "slosh --graph torus:7x9 --round 1000000000000000 --paused" {
		t.Errorf("got %s", got)
	}
}

func TestUndoReturnsToAPipedGraph(t *testing.T) {
	v := start(t, Options{Setup: setupOf(t, "graph", "-"), Paused: true, Env: settings.Env{Stdin: strings.NewReader("a b\nb c\n")}}).Attach(Owner)
	must(t, v.GoTo(3), v.Set("graph", "ring:9"), v.Undo())
	wantRun(t, settle(t, v).Runs[0], 3, "", "graph", "path:3")
	if needs := v.session.Bookmark().Needs; !slices.Equal(needs, []string{"--graph -"}) {
		t.Errorf("the way back needs %q", needs)
	}
}

func TestUndoAfterResuming(t *testing.T) {
	v := edited(t, paused(t, small...))
	must(t, v.SaveCheckpoint())
	settle(t, v)
	path := filepath.Join(v.session.options.SaveDir, "slosh-30.ckpt")
	v = start(t, Options{Setup: setupOf(t), Resume: path, Paused: true}).Attach(Owner)
	must(t, v.GoTo(40))
	settle(t, v)
	must(t, os.Remove(path), v.Undo())
	wantRun(t, settle(t, v).Runs[0], 40, "10:drop=500@3", small...)
	must(t, v.Redo(), v.NextComparison(), v.Restart(), v.Undo(), v.Undo())
	f := settle(t, v)
	if wantRun(t, f.Runs[0], 40, bothEdits, small...); f.Runs[0].History.First() != 30 {
		t.Error("the run was replayed from round 0, and not from its checkpoint")
	}
	must(t, v.GoTo(15))
	wantRun(t, settle(t, v).Runs[0], 15, bothEdits, small...)
}

func TestCheckpointThatHidesItsEditsIsNeverLost(t *testing.T) {
	model := setupOf(t, small...).Settings
	c, err := model.Build(t.Context(), settings.Env{})
	must(t, err)
	sim, err := engine.New(t.Context(), c)
	must(t, err)
	defer sim.Close()
	path := filepath.Join(t.TempDir(), "old")
	must(t, sim.AddTokens(3, 500), sim.Run(t.Context(), 10), checkpoint.Write(path, sim, model.Notes()))
	v := start(t, Options{Setup: setupOf(t), Resume: path, Paused: true}).Attach(Owner)
	must(t, v.NextComparison())
	if n := settle(t, v).Notice; !strings.Contains(n.Text, "does not tell") || !n.Undoable {
		t.Errorf("the notice is %+v", n)
	}
	must(t, v.GoTo(2), v.Undo())
	wantRun(t, settle(t, v).Runs[0], 10, "0:drop=500@3", small...)
}

func TestUndoOutlastsAServersRestart(t *testing.T) {
	path := filepath.Join(t.TempDir(), "kept")
	v, stop := autosavedIn(t, path, "torus:7x9", time.Hour)
	must(t, edited(t, v).NextComparison(), v.Set("graph", "ring:9"), v.GoTo(4))
	settle(t, v)
	must(t, stop())

	v, stop = autosavedIn(t, path, "torus:7x9", time.Hour)
	must(t, v.Undo())
	wantRun(t, settle(t, v).Runs[1], 30, bothEdits, small...)
	must(t, stop())

	v, stop = autosavedIn(t, path, "torus:7x9", time.Hour)
	must(t, v.Undo(), v.Undo())
	wantRun(t, settle(t, v).Runs[0], 30, "10:drop=500@3", small...)
	must(t, stop())
}
