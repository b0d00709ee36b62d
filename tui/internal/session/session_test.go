package session

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"slosh/engine"
	"slosh/tui/internal/run/settings"
)

func setupOf(t testing.TB, pairs ...string) Setup {
	s := settings.Default()
	for i := 0; i < len(pairs); i += 2 {
		if err := s.Set(pairs[i], pairs[i+1]); err != nil {
			t.Fatal(err)
		}
	}
	return Setup{Settings: s}
}

func start(t testing.TB, o Options) *Session {
	o.HistoryBytes = 256e6
	s := Start(context.Background(), o)
	t.Cleanup(func() { _ = s.Close() })
	return s
}

func paused(t *testing.T, pairs ...string) *Viewer {
	return start(t, Options{Setup: setupOf(t, pairs...), Paused: true, SaveDir: t.TempDir()}).Attach(Owner)
}

// await returns the first frame with a run that meets a condition.
func await(t testing.TB, v *Viewer, condition func(*Frame) bool) *Frame {
	t.Helper()
	var last *Frame
	for deadline := time.After(time.Minute); ; {
		v.Ready()
		select {
		case last = <-v.Frames():
			if last.Runs != nil && condition(last) {
				return last
			}
		case <-v.session.Done():
			t.Fatal("the session ended: ", v.session.Close())
		case <-deadline:
			t.Fatalf("the frame never came; the last was %+v", last)
		}
	}
}

func at(round int) func(*Frame) bool {
	return func(f *Frame) bool { return !f.Running && f.Task == nil && f.Runs[f.Primary].Metrics.Round == round }
}

func noticed(text string) func(*Frame) bool {
	return func(f *Frame) bool { return strings.Contains(f.Notice.Text, text) }
}

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

// headless returns the engine's own row for a round.
func headless(t *testing.T, round int, deviation bool, pairs ...string) engine.Metrics {
	c, err := setupOf(t, pairs...).Settings.Build(t.Context(), settings.Env{})
	must(t, err)
	c.Deviation = deviation
	sim, err := engine.New(t.Context(), c)
	must(t, err)
	defer sim.Close()
	must(t, sim.Run(t.Context(), round))
	return sim.Metrics()
}

func TestCommandsTypedAheadTakeEffectInOrder(t *testing.T) {
	v := paused(t, "graph", "torus:9x9")
	must(t, v.GoTo(50), v.Step(-1), v.Step(-9), v.SwitchScheme(), v.Step(100), v.Step(-1))
	f := await(t, v, at(139))
	if want := headless(t, 139, false, "graph", "torus:9x9", "switch", "40"); f.Runs[0].Metrics != want {
		t.Errorf("got %+v, want %+v", f.Runs[0].Metrics, want)
	}
	if _, commands := f.Commands(); !slices.Equal(commands, []string{"slosh run --graph torus:9x9 --switch 40 --rounds 139"}) {
		t.Errorf("got %q", commands)
	}
}

func TestComparedRunsKeepInStepAndMatchTheirOwnRuns(t *testing.T) {
	v := paused(t, "graph", "torus:9x9")
	for _, variants := range [][2][2]string{{{"scheme", "fos"}, {"scheme", "sos"}}, {{"rounding", "random"}, {"rounding", "none"}}} {
		must(t, v.NextComparison(), v.GoTo(30), v.Step(-7))
		f := await(t, v, func(f *Frame) bool { return at(23)(f) && f.Setup.Compare.Key == variants[0][0] })
		for i, variant := range variants {
			if want := headless(t, 23, false, "graph", "torus:9x9", variant[0], variant[1]); f.Runs[i].Metrics != want {
				t.Errorf("%v: got %+v, want %+v", variant, f.Runs[i].Metrics, want)
			}
		}
	}
	must(t, v.NextComparison())
	await(t, v, func(f *Frame) bool { return len(f.Runs) == 1 && at(23)(f) })
}

func TestRunUntilStopsAtTheFirstRoundThatMeetsTheCondition(t *testing.T) {
	v := paused(t, "graph", "torus:9x9", "scheme", "fos")
	condition, err := engine.ParseCondition("max_excess<=50")
	must(t, err, v.RunUntil(condition))
	round := await(t, v, noticed("max_excess<=50")).Runs[0].Metrics.Round
	excess := func(round int) float64 {
		return headless(t, round, false, "graph", "torus:9x9", "scheme", "fos").MaxExcess
	}
	if excess(round) > 50 || excess(round-1) <= 50 {
		t.Errorf("stopped in round %d", round)
	}
}

func TestTrackingDeviationReplaysTheRunWithItsEdits(t *testing.T) {
	v := paused(t, "graph", "torus:9x9")
	must(t, v.GoTo(10), v.SwitchScheme(), v.GoTo(25), v.StartTracking("deviation"))
	f := await(t, v, func(f *Frame) bool { return f.Setup.Tracked.Has("deviation") && at(25)(f) })
	if want := headless(t, 25, true, "graph", "torus:9x9", "switch", "10"); f.Runs[0].Metrics != want || want.Deviation == 0 {
		t.Errorf("got %+v, want %+v", f.Runs[0].Metrics, want)
	}
}

func TestRefusedSettingKeepsTheRun(t *testing.T) {
	v := paused(t, "graph", "torus:9x9")
	must(t, v.GoTo(10), v.Set("rounding", "excess"))
	if f := await(t, v, noticed("fos only")); !at(10)(f) || f.Setup.Settings.Rounding != "random" {
		t.Errorf("the run is now at round %d with %s", f.Runs[0].Metrics.Round, f.Setup.Settings.Rounding)
	}
}

func TestPipedGraphAndDeletedLoadsSurviveAChangeOfSettings(t *testing.T) {
	loads := filepath.Join(t.TempDir(), "loads.txt")
	must(t, os.WriteFile(loads, []byte("90\n0\n0\n"), 0o600))
	setup := setupOf(t, "graph", "-", "load", loads)
	v := start(t, Options{Setup: setup, Paused: true, Env: settings.Env{Stdin: strings.NewReader("a b\nb c\n")}}).Attach(Owner)
	await(t, v, at(0))
	must(t, os.Remove(loads), v.Set("seed", "2"))
	if m := await(t, v, func(f *Frame) bool { return f.Setup.Settings.Seed == "2" }).Runs[0].Metrics; m.Total != 90 || m.MaxExcess != 60 {
		t.Errorf("got %+v", m)
	}
}

func TestFramesComeWhileTheGraphIsStillBeingRead(t *testing.T) {
	silent, _ := io.Pipe()
	defer silent.Close()
	v := start(t, Options{Setup: setupOf(t, "graph", "-"), Env: settings.Env{Stdin: silent}}).Attach(Owner)
	must(t, v.TogglePause())
	for f := range v.Frames() {
		if f.Task == nil || f.Runs != nil {
			t.Fatalf("got %+v", f)
		} else if !f.Running {
			break
		}
	}
}

func TestLongReplayCanBeBrokenOff(t *testing.T) {
	v := paused(t, "graph", "ring:5")
	must(t, v.GoTo(1e15))
	await(t, v, func(f *Frame) bool { return f.Task != nil && f.Task.Name == "going to round 1000000000000000" })
	must(t, v.SwitchScheme(), v.TogglePause())
	if f := await(t, v, func(f *Frame) bool { return !f.Running }); f.Runs[0].Scheme != engine.SOS {
		t.Error("a switch that was meant for the goal was made on the way")
	}
}

func TestViewerThatReadsNothingHoldsNobodyUp(t *testing.T) {
	s := start(t, Options{Setup: setupOf(t, "graph", "ring:5"), Pace: FlatOut})
	stalled := s.Attach(Watcher)
	stalled.Ready()
	await(t, s.Attach(Watcher), func(f *Frame) bool { return f.Runs[0].Metrics.Round > 5000 && f.Viewers == 2 })
	if len(stalled.Frames()) != 1 {
		t.Errorf("%d frames wait", len(stalled.Frames()))
	}
}

func TestRolesLimitWhatViewersMayDo(t *testing.T) {
	s := start(t, Options{Setup: setupOf(t, "graph", "ring:5"), Paused: true, SaveDir: t.TempDir()})
	watcher, guest := s.Attach(Watcher), s.Attach(Guest)
	for i, err := range []error{
		watcher.Step(1), watcher.TogglePause(), watcher.Restart(), watcher.Drop(0, 1), watcher.Set("seed", "2"), watcher.Cancel(), watcher.SaveMetrics(),
		guest.SaveMetrics(), guest.SaveCheckpoint(), guest.SaveFigure(".png", nil),
		guest.Set("graph", "mesh.graph"), guest.Set("graph", "-"), guest.Set("load", "loads.txt"), guest.Set("speeds", "speeds.txt"),
		guest.Set("coords", "mesh.xyz"), guest.Compare(Variant{"load", "loads.txt"}), guest.Compare(Variant{"threads", "4000"}),
	} {
		if err == nil {
			t.Errorf("command %d was allowed", i)
		}
	}
	must(t, guest.Set("graph", "ring:6"), guest.Step(3))
	await(t, watcher, func(f *Frame) bool { return at(3)(f) && f.Geometry.Graph.Nodes() == 6 })
}

func TestSavingNeverOverwritesAndACheckpointResumes(t *testing.T) {
	v := paused(t, "graph", "torus:9x9")
	dir := v.session.options.SaveDir
	must(t, os.WriteFile(filepath.Join(dir, "slosh-20.csv"), []byte("mine"), 0o600))
	must(t, v.GoTo(12), v.SwitchScheme(), v.GoTo(20), v.SaveMetrics(), v.SaveCheckpoint())
	await(t, v, noticed("slosh-20.ckpt"))
	for name, want := range map[string]string{
		"slosh-20.csv": "mine", "slosh-20-2.csv": "\n20,fos,", "slosh-20-2.csv.about": "--switch 12 --rounds 20",
	} {
		if data, err := os.ReadFile(filepath.Join(dir, name)); !strings.Contains(string(data), want) {
			t.Errorf("%s lacks %q: %v", name, want, err)
		}
	}
	resumed := start(t, Options{Setup: setupOf(t), Resume: filepath.Join(dir, "slosh-20.ckpt"), Paused: true}).Attach(Owner)
	must(t, resumed.GoTo(40), resumed.Step(-5))
	if got, want := await(t, resumed, at(35)).Runs[0].Metrics, headless(t, 35, false, "graph", "torus:9x9", "switch", "12"); got != want {
		t.Errorf("got %+v, want %+v", got, want)
	}
	must(t, resumed.Step(-32))
	await(t, resumed, func(f *Frame) bool { return at(20)(f) && noticed("resumed at round 20")(f) })
}

func TestHistogramAndSpectrumOfAPointLoad(t *testing.T) {
	v := paused(t, "graph", "hypercube:3", "average", "1")
	v.Show(View{Cursor: -1, Bins: 20, Spectrum: true})
	f := await(t, v, func(f *Frame) bool { return f.Spectrum != nil && f.Runs[0].Histogram != nil })
	if h := f.Runs[0].Histogram; !slices.Equal(h.Counts, []int{7, 0, 0, 0, 0, 0, 0, 0, 1}) || h.Low != -0.5 {
		t.Errorf("got %+v", h)
	}
	// Eight tokens on one node have the coefficient √8 on each Walsh function.
	for i, multiplicity := range []float64{3, 3, 1} {
		if got := f.Spectrum.Spaces[i].Impact; math.Abs(got-math.Sqrt(8*multiplicity)) > 1e-9 {
			t.Errorf("space %d has the impact %v", i, got)
		}
	}
}

func TestPanicEndsTheSessionWithAnError(t *testing.T) {
	v := paused(t, "graph", "ring:5")
	must(t, v.send(command{do: func(*Session) error { panic("broken") }}))
	<-v.session.Done()
	if err := v.session.Close(); fmt.Sprint(err) != "internal error: broken" {
		t.Errorf("got %v", err)
	}
}

func TestSaveTypedJustBeforeQuittingIsCarriedOut(t *testing.T) {
	v := paused(t, "graph", "torus:9x9")
	await(t, v, at(0))
	must(t, v.GoTo(2000), v.SaveCheckpoint(), v.session.Close())
	_, err := os.Stat(filepath.Join(v.session.options.SaveDir, "slosh-2000.ckpt"))
	must(t, err)
}
