package spectrum

import (
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"slosh/graphs/formats"
)

// hasty leaves Lanczos at the first chance, as the standard effort does on large graphs.
var hasty = effort{limit: standardEffort.limit}

func iterated(t *testing.T, d Diffusion, budget effort, threads int) Ends {
	t.Helper()
	slow, fast, err := iterate(t.Context(), newOperator(d, threads), budget, &progressMeter{})
	if err != nil {
		t.Fatal(err)
	}
	return newEnds(slow, fast)
}

func TestMeshesMatchClosedForms(t *testing.T) {
	for _, s := range []sample{{spec: "torus:60x61"}, {spec: "torus:50x50"}, {spec: "path:2000"}, {spec: "grid:30x70", alpha: 0.2}} {
		want := solve(t, s.diffusion(t))
		for _, budget := range []effort{standardEffort, hasty} {
			got := iterated(t, Diffusion{Graph: anonymous(t, s.spec), Alpha: s.alpha}, budget, 0)
			if !(math.Abs(got.Gap()/want.Gap()-1) <= 1e-9 && got.LambdaError() <= 1e-10 && math.Abs(got.Last-want.Last) <= got.LastError+1e-14) {
				t.Errorf("%s with %+v: got %+v, want %+v", s.spec, budget, got, want)
			}
		}
	}
}

func TestMultigridSeparatesNearlyEqualEigenvalues(t *testing.T) {
	if testing.Short() {
		t.Skip("iterates at length")
	}
	for _, s := range []sample{{spec: "torus:40x40", fastest: 1.001}, {spec: "torus:40x40", fastest: 100}, {spec: "geometric:3000", fastest: 3}} {
		d := s.diffusion(t)
		if got, want := iterated(t, d, hasty, 0), solve(t, d); !(math.Abs(got.Second-want.Second) <= 1e-12) {
			t.Errorf("%+v: multigrid gives %+v, Lanczos %+v", s, got, want)
		}
	}
}

func TestRoughLambdaStatesItsError(t *testing.T) {
	d := sample{spec: "regular:5000,19"}.diffusion(t)
	got, want := iterated(t, d, hasty, 0), solve(t, d)
	if stated := got.LambdaError(); stated < 1e-9 || stated > 1e-3*got.Gap() || math.Abs(got.Lambda()-want.Lambda()) > stated {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestUnconvergedIsAnError(t *testing.T) {
	op := newOperator(sample{spec: "grid:40x40"}.diffusion(t), 0)
	_, _, err := iterate(t.Context(), op, effort{modest: 1e9, large: 1e9, limit: 1e5}, &progressMeter{})
	if err == nil || !strings.Contains(err.Error(), "did not converge") {
		t.Errorf("got error %v", err)
	}
}

func TestEndsIgnoreThreadCount(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a graph large enough for threads")
	}
	d := sample{spec: "grid:190x180", fastest: 3}.diffusion(t)
	if one, all := iterated(t, d, hasty, 1), iterated(t, d, hasty, 0); one != all {
		t.Errorf("one thread gives %+v, all give %+v", one, all)
	}
}

func TestRenumberingKeepsSpeedsWithTheirNodes(t *testing.T) {
	if testing.Short() {
		t.Skip("needs a graph large enough to be renumbered")
	}
	d := sample{spec: "torus:25x35x40", fastest: 3}.diffusion(t)
	want := solve(t, d)
	d.Graph = anonymous(t, "torus:25x35x40")
	if got := solve(t, d); !(math.Abs(got.Second-want.Second) <= 1e-12 && math.Abs(got.Last-want.Last) <= 1e-12) {
		t.Errorf("got %+v, want %+v", got, want)
	}
}

func TestCorpusLambdas(t *testing.T) {
	corpus := os.Getenv("SLOSH_CORPUS")
	if corpus == "" || testing.Short() {
		t.Skip("set SLOSH_CORPUS to a folder of graphs with an expected.tsv")
	}
	table, err := os.ReadFile(filepath.Join(corpus, "expected.tsv"))
	if err != nil {
		t.Fatal(err)
	}
	for _, line := range strings.Split(strings.TrimSpace(string(table)), "\n")[1:] {
		fields := strings.Fields(line)
		content, err := os.ReadFile(filepath.Join(corpus, fields[0]))
		if err != nil {
			t.Fatal(err)
		}
		file, err := formats.Read(strings.NewReader(string(content)), fields[0], formats.Options{})
		if err != nil {
			t.Fatal(err)
		}
		g, _ := file.Graph.LargestComponent()
		want, _ := strconv.ParseFloat(fields[5], 64)
		for _, budget := range []effort{standardEffort, {large: standardEffort.large, limit: standardEffort.limit}} {
			if got := iterated(t, Diffusion{Graph: g}, budget, 0).Lambda(); !(math.Abs(got-want) <= 1e-11) {
				t.Errorf("%s with %+v: λ = %.12f, want %.12f", fields[0], budget, got, want)
			}
		}
	}
}
