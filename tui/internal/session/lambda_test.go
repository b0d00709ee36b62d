package session

import (
	"context"
	"errors"
	"math"
	"strings"
	"testing"

	"slosh/engine"
	"slosh/tui/internal/run/settings"
)

// slowGraph is just large enough for its λ to be found in the background.
const slowGraph = "hypercube:15"

func TestRunsAreTheSameWhenLambdaComesLate(t *testing.T) {
	model := []string{"graph", slowGraph, "speeds", "halves:2"}
	want := headless(t, 3, false, model...)
	second, first := paused(t, model...), paused(t, append(model, "scheme", "fos")...)
	must(t, second.GoTo(3), first.SwitchScheme(), first.GoTo(3))
	for _, v := range []*Viewer{second, first} {
		f := await(t, v, func(f *Frame) bool {
			if r := f.Runs[0]; f.Preview && (r.Metrics.Round != 0 || !math.IsNaN(r.Lambda) || !math.IsNaN(r.Beta) || f.Task == nil) {
				t.Errorf("a preview shows %+v", r)
			}
			return at(3)(f)
		})
		if f.Runs[0].Metrics != want {
			t.Errorf("got %+v, want %+v", f.Runs[0].Metrics, want)
		}
	}
}

func TestRoundZeroIsShownBeforeTheSearch(t *testing.T) {
	setup := setupOf(t, "graph", slowGraph, "speeds", "halves:2")
	var shown []engine.Metrics
	b := builder{sessionState: sessionState{setup: setup}, show: func(w *runSet) bool {
		shown = append(shown, w.primary().line.Simulation().Metrics())
		return false
	}}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	b.env = settings.Env{Progress: func(task string, _ float64) {
		if task == "finding λ" {
			cancel()
		}
	}}
	if err := b.fill(ctx, &runSet{setup: setup, ctx: ctx}); !errors.Is(err, context.Canceled) || len(shown) != 1 || shown[0].Total != 1000<<15 {
		t.Errorf("got %v after showing %+v", err, shown)
	}
}

func TestFirstOrderRunsWithoutLambda(t *testing.T) {
	v := paused(t, "graph", "path:200", "speeds", "halves:1e12", "scheme", "fos")
	must(t, v.GoTo(5), v.SwitchScheme())
	f := await(t, v, noticed("too close to 1"))
	if r := f.Runs[0]; r.Metrics.Round != 5 || r.Scheme != engine.FOS || r.NoLambda == nil || !strings.Contains(r.NoLambda.Error(), "λ") {
		t.Errorf("got %+v", r)
	}
}
