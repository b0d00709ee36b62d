package session

import (
	"math"
	"os"
	"path/filepath"
	"testing"
)

// Two nodes of speeds 1 and s have the single eigenvalue 1 + 1/s.
func TestBestAlphaFollowsTheSpeeds(t *testing.T) {
	file := filepath.Join(t.TempDir(), "speeds.txt")
	must(t, os.WriteFile(file, []byte("1\n4\n"), 0o600))
	v := paused(t, "graph", "path:2", "speeds", file)
	await(t, v, at(0))
	for _, step := range []struct {
		key, value string
		alpha      float64
	}{{"alpha", "best", 0.8}, {"speeds", "halves:3", 0.75}} {
		must(t, v.Set(step.key, step.value))
		f := await(t, v, func(f *Frame) bool { return f.Task == nil && f.Setup.Settings.Get(step.key) == step.value })
		if got := f.Runs[0].Config.Alpha; math.Abs(got-step.alpha) > 1e-12 {
			t.Errorf("after %s %s, α = %v, want %v", step.key, step.value, got, step.alpha)
		}
	}
}

// The session starts without weights, so the comparison has the file read again.
func TestAlphaForEachEdgeComparesAndTurns(t *testing.T) {
	file := filepath.Join(t.TempDir(), "links.csv")
	must(t, os.WriteFile(file, []byte("from,to,weight\na,b,1\nb,c,3\nc,d,1\nd,a,3\n"), 0o600))
	v := paused(t, "graph", file)
	must(t, v.GoTo(10), v.Compare(Variant{"alpha", "weights"}))
	f := settle(t, v)
	if alphas := f.Runs[1].Config.Alphas; f.Runs[0].Config.Alphas != nil || alphas == nil || alphas.Between(1, 2) != 0.5 { // 3 / (4·(1 + 1/2))
		t.Fatalf("the runs have %v and %v", f.Runs[0].Config.Alphas, alphas)
	}
	wantRun(t, f.Runs[1], 10, "", "graph", file, "alpha", "weights")

	v = paused(t, "graph", "barbell:4,1", "alpha", "optimal", "beta", "1.7")
	must(t, v.GoTo(20), v.GoTo(10), v.TurnDial(true))
	wantRun(t, settle(t, v).Runs[0], 10, "", "graph", "barbell:4,1", "alpha", "optimal", "beta", "1.75")
	must(t, v.Set("speeds", "halves:3"))
	wantRun(t, settle(t, v).Runs[0], 10, "", "graph", "barbell:4,1", "alpha", "optimal", "beta", "1.75", "speeds", "halves:3")
}
