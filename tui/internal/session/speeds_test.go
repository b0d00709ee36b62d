package session

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// replayed returns the engine's own row for a round, after some edits.
func replayed(t *testing.T, round int, list string, pairs ...string) engine.Metrics {
	c, err := setupOf(t, pairs...).Settings.Build(t.Context(), settings.Env{})
	must(t, err)
	sim, err := engine.New(t.Context(), c)
	must(t, err)
	defer sim.Close()
	edits, err := timeline.ParseEdits(list)
	must(t, err)
	for _, edit := range edits {
		must(t, sim.Run(t.Context(), edit.Round-sim.Round()), edit.Apply(sim))
	}
	must(t, sim.Run(t.Context(), round-sim.Round()))
	return sim.Metrics()
}

func TestEditsOfTheNetworkAreComparedRemovedAndUndone(t *testing.T) {
	const all, fewer = "5:cut=0-1,10:speed=0.5@7,15:speed=3@2,15:mend=0-1", "5:cut=0-1,15:speed=3@2,15:mend=0-1"
	v := paused(t, "graph", "torus:5x5")
	require := func(round int, list string) *Frame {
		t.Helper()
		f := await(t, v, func(f *Frame) bool { return at(round)(f) && len(f.Runs) == 2 && timeline.FormatEdits(f.Edits) == list })
		for i, scheme := range []string{"fos", "sos"} {
			if want := replayed(t, round, timeline.FormatEdits(timeline.UpTo(f.Edits, round)), "graph", "torus:5x5", "scheme", scheme); f.Runs[i].Metrics != want {
				t.Fatalf("%s after %s: got %+v, want %+v", scheme, list, f.Runs[i].Metrics, want)
			}
		}
		return f
	}
	must(t, v.GoTo(5), v.ToggleCut(1, 0), v.GoTo(10), v.SetSpeed(7, 0.5), v.NextComparison(), v.GoTo(15), v.SetSpeed(2, 3), v.ToggleCut(0, 1), v.GoTo(30))
	f := require(30, all)
	if r := f.Runs[1]; !r.NetworkEdited || r.Prediction != (theory.Prediction{}) || r.Config.Speeds[2] != 6 || math.IsNaN(f.Runs[0].Lambda) {
		t.Errorf("got %+v", r)
	}
	must(t, v.Remove(1, f.Edits[1]))
	require(30, fewer)
	must(t, v.Undo(), v.GoTo(12))
	if r := require(12, all).Runs[1]; !slices.Equal(r.Cuts, [][2]int{{0, 1}}) {
		t.Errorf("the cuts are %v", r.Cuts)
	}
	must(t, v.GoTo(4))
	if r := require(4, all).Runs[1]; r.NetworkEdited || r.Prediction == (theory.Prediction{}) || r.Config.Speeds != nil {
		t.Errorf("before the edits, got %+v", r)
	}
}

func TestASplitIsAnnounced(t *testing.T) {
	v := paused(t, "graph", "ring:8")
	must(t, v.ToggleCut(0, 1), v.ToggleCut(4, 5))
	await(t, v, noticed("split into 2 parts"))
	must(t, v.ToggleCut(0, 1))
	await(t, v, noticed("whole again"))
}

// The goroutine that owns the runs must never search, or keys would wait for it.
func TestEachNewLambdaIsFoundOnceInTheBackground(t *testing.T) {
	setup := setupOf(t, "graph", "grid:6x7")
	edits, err := timeline.ParseEdits("3:speed=2@1,5:fos,7:speed=2@9,9:sos,11:speed=1@9,13:speed=4@4")
	must(t, err)
	b, w := builder{sessionState: sessionState{setup: setup, edits: edits}}, &runSet{setup: setup}
	b.env.Progress = func(string, float64) {}
	w.ctx, w.end = context.WithCancel(t.Context())
	defer w.close()
	must(t, b.fill(t.Context(), w))
	r := w.primary()
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	w.network.ShareSearches(cancelled, r.line.Simulation()) // so that any further search fails
	for range 2 {
		r.line.Approach(0)
		_, err = r.line.Advance(20, nil)
		must(t, err, errors.Join(r.line.TakeRefusals()...))
	}
	if r.lacksLambda(w.network, edits) || !r.lacksLambda(w.network, edits[1:]) {
		t.Error("it takes another search just when the first change of speed is removed")
	}
}

func TestFirstOrderTakesASpeedWithoutASlowSearch(t *testing.T) {
	model := []string{"graph", slowGraph, "scheme", "fos"}
	v := paused(t, model...)
	must(t, v.SetSpeed(3, 2), v.GoTo(2))
	if r := await(t, v, at(2)).Runs[0]; !math.IsNaN(r.Lambda) || r.NoLambda == nil {
		t.Errorf("λ is %v", r.Lambda)
	}
	must(t, v.SwitchScheme(), v.GoTo(4))
	if got, want := await(t, v, at(4)).Runs[0].Metrics, replayed(t, 4, "0:speed=2@3,2:sos", model...); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
}
