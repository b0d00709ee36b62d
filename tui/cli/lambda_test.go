package cli

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

// With these, 1 − λ is about 10⁻¹⁷.
var beyondLambda = []string{"--graph", "path:1000", "--speeds", "halves:1e12"}

func TestWorkGoesOnWithoutLambda(t *testing.T) {
	clitest.SkipUnlessFull(t)
	t.Parallel()
	with := func(args ...string) clitest.Result { return clitest.Run(t, slices.Concat(args, beyondLambda)...) }
	if got := with("plan"); got.Status != 0 || !strings.HasPrefix(got.Stdout, "step,from,to,tokens\n1,") || !strings.Contains(got.Stderr, "no comparison") {
		t.Errorf("plan: status %d, %s", got.Status, got.Stderr)
	}
	if got := with("run", "--scheme", "fos", "--alpha", "0.3", "--rounds", "2"); got.Status != 0 {
		t.Errorf("run: %+v", got)
	}
	if got := with("info"); got.Status == 0 || !strings.Contains(got.Stdout, "999") || !strings.Contains(got.Stderr, "too close to 1") {
		t.Errorf("info: %+v", got)
	}
	if got := with("info", "--json"); got.Status == 0 || infoField(t, got.Stdout, "edges") != 999 || strings.Contains(got.Stdout, "lambda") {
		t.Errorf("info --json: %+v", got)
	}
}

func TestSweepLeavesOutOnlyALambdaThatItCannotFind(t *testing.T) {
	clitest.SkipUnlessFull(t)
	t.Parallel()
	sweep := func(model string) (stderr, runs string) {
		file, out := sweepFile(t, model+"\nbeta = [1, 1.5]\nrounds = 2")
		got := clitest.Run(t, "sweep", file, "--out", out, "--plot-format", "svg")
		table, _ := os.ReadFile(filepath.Join(out, "runs.csv"))
		if got.Status != 0 || !strings.Contains(string(table), ",lambda,beta_used") {
			t.Fatalf("%s: %+v\n%s", model, got, table)
		}
		return got.Stderr, string(table)
	}
	if stderr, runs := sweep("graph = 'path:1000'\nspeeds = 'halves:1e12'"); !strings.Contains(stderr, "lambda stays empty") || !strings.Contains(runs, ",,1.5") {
		t.Errorf("a search that fails gives %s\n%s", stderr, runs)
	}
	// SciPy's shift-invert gives this λ. The graph is large enough for its search to count as slow.
	if _, runs := sweep("graph = 'grid:320x320'"); strings.Count(runs, ",0.99998069350") != 2 {
		t.Errorf("λ is missing from\n%s", runs)
	}
}

func TestRowZeroComesOnceAndAfterAnyRefusal(t *testing.T) {
	t.Parallel()
	// A file gets its rows in the ordinary way.
	args := []string{"run", "--graph", "regular:4100,100", "--rounds", "2", "--metrics", "beta,deviation"}
	file := filepath.Join(t.TempDir(), "rows.csv")
	clitest.Output(t, append(args, "--out", file)...)
	if want, _ := os.ReadFile(file); clitest.Output(t, args...) != string(want) {
		t.Errorf("standard output differs from\n%s", want)
	}
	if got := clitest.Run(t, append(args, "--alpha", "0.1")...); got.Status != 2 || got.Stdout != "" {
		t.Errorf("an unstable α gives %+v", got)
	}
}

func TestInfoWithholdsWhatIsNotProven(t *testing.T) {
	clitest.SkipUnlessFull(t)
	t.Parallel()
	for graph, want := range map[string]bool{"torus:1000x1000": false, "path:5000": false, "hypercube:20": true} {
		if sheet := clitest.Output(t, "info", "--graph", graph); strings.Contains(sheet, "-O((√n·Δ") != want || !strings.Contains(sheet, "O(n^(1/2-ε))") {
			t.Errorf("%s:\n%s", graph, sheet)
		}
	}
}
