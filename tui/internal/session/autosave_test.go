package session

import (
	"path/filepath"
	"testing"
	"time"

	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/settings"
)

// autosavedIn starts a paused session that continues from path, and returns how to stop it.
func autosavedIn(t *testing.T, path, graph string, every time.Duration) (v *Viewer, stop func() error) {
	slot, err := checkpoint.Claim(path, true, func(line string) { t.Error(line) })
	must(t, err)
	s := settings.Default()
	must(t, s.Set("graph", graph))
	session := Start(t.Context(), Options{Setup: Setup{Settings: s}, Paused: true, HistoryBytes: 1 << 20, Autosave: Autosave{slot, every, true}})
	return session.Attach(Guest), func() error {
		defer slot.Release()
		return session.Close()
	}
}

func TestContinuedSessionGoesOnAsAnUnbrokenOne(t *testing.T) {
	steer := func(v *Viewer) {
		must(t, v.Set("graph", "torus:7x9"), v.NextComparison(), v.GoTo(10), v.Drop(3, 500), v.GoTo(30), v.SwitchScheme(), v.GoTo(20))
		await(t, v, func(f *Frame) bool { return len(f.Runs) == 2 && at(20)(f) && f.Runs[f.Primary].History.Last() == 30 })
	}
	finish := func(v *Viewer) *Frame {
		must(t, v.GoTo(60))
		return await(t, v, at(60))
	}
	unbroken := paused(t, "graph", "ring:12")
	steer(unbroken)
	want := finish(unbroken)

	path := filepath.Join(t.TempDir(), "kept")
	v, stop := autosavedIn(t, path, "ring:12", time.Hour)
	steer(v)
	must(t, stop())

	v, stop = autosavedIn(t, path, "ring:13", time.Hour)
	<-v.session.Done()
	if stop() == nil {
		t.Error("another command took the session over")
	}

	v, stop = autosavedIn(t, path, "ring:12", time.Millisecond)
	await(t, v, at(20))
	got := finish(v)
	for deadline := time.Now().Add(time.Minute); checkpoint.Peek(path)["at_round"] != "60"; time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatal("no checkpoint is written while the session lasts")
		}
	}
	for i := range want.Runs {
		if got.Runs[i].Metrics != want.Runs[i].Metrics {
			t.Errorf("run %d has %+v, want %+v", i, got.Runs[i].Metrics, want.Runs[i].Metrics)
		}
	}
	gotCommand, _ := got.Commands()
	if wantCommand, _ := want.Commands(); gotCommand != wantCommand {
		t.Errorf("it is described as %s, want %s", gotCommand, wantCommand)
	}
	must(t, v.StartTracking("deviation")) // which replays every edit from round 0
	replayed := await(t, v, func(f *Frame) bool { return at(60)(f) && f.Runs[0].Metrics.Deviation > 0 })
	if replayed.Runs[0].Metrics.Potential != want.Runs[0].Metrics.Potential {
		t.Error("the replay ends elsewhere")
	}
	must(t, stop())
}
