package sweep

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"testing"
)

const twelveRuns = "graph=['torus:4x4','regular:12,3']\nscheme=['sos','fos']\nseeds=3\nrounds=40\n"

func sameTables(t *testing.T, got, want *Folder) {
	t.Helper()
	for _, name := range []string{RunsFile, SummaryFile} {
		if content(got, name) != content(want, name) {
			t.Errorf("%s is\n%swant\n%s", name, content(got, name), content(want, name))
		}
	}
}

func TestShardsTogetherWriteTheUnshardedTables(t *testing.T) {
	whole := open(t, twelveRuns, t.TempDir())
	complete(t, whole, Options{})
	for _, count := range []int{2, 5, 14} {
		out := filepath.Join(t.TempDir(), "new")
		var started, finished, all sync.WaitGroup
		started.Add(count)
		finished.Add(count)
		made := make([]int, count)
		for index := range count {
			all.Go(func() {
				started.Done()
				started.Wait()
				f := open(t, twelveRuns, out)
				made[index] = must(f.Execute(t.Context(), Options{Shard: Shard{index, count}})).Made
				if finished.Done(); count == 5 {
					finished.Wait() // all find the folder complete at the same moment
				}
				must(f.Collect(t.Context(), "summary.svg"))
			})
		}
		all.Wait()
		sameTables(t, open(t, twelveRuns, out), whole)
		for index, n := range made {
			if want := (12 - index + count - 1) / count; n != want {
				t.Errorf("shard %d/%d made %d runs, want %d", index, count, n, want)
			}
		}
	}
}

func TestRerunDoesOnlyWhatIsMissingOrDamaged(t *testing.T) {
	whole, f := open(t, twelveRuns, t.TempDir()), open(t, twelveRuns, t.TempDir())
	complete(t, whole, Options{})
	// With one byte of memory runs go one by one, whatever the cores.
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	outcome, err := f.Execute(ctx, Options{Shard: Whole, Cores: 8, Memory: 1, Progress: func(finished int, _ float64) {
		if finished == 5 {
			cancel()
		}
	}})
	if !errors.Is(err, context.Canceled) || outcome != (Outcome{Made: 5}) {
		t.Fatalf("the interrupted sweep gave %+v (%v)", outcome, err)
	}
	if state := must(f.Collect(t.Context(), "summary.svg")); state.Missing != 7 {
		t.Errorf("the state is %+v", state)
	}
	if _, err := os.Stat(filepath.Join(f.path, RunsFile)); err == nil {
		t.Error("an incomplete sweep wrote runs.csv")
	}
	records := filepath.Dir(f.recordPath(0))
	write(t, records, "0.json", `{"sweep": "`)
	write(t, records, "1.json", string(must(os.ReadFile(f.recordPath(2)))))
	write(t, records, ".slosh-killed.tmp", "{")
	if outcome, _ := complete(t, f, Options{}); outcome != (Outcome{Earlier: 3, Made: 9}) {
		t.Errorf("the rerun gave %+v", outcome)
	}
	sameTables(t, f, whole)
}

func TestAnotherSweepsFolderIsRefused(t *testing.T) {
	dir, out := t.TempDir(), t.TempDir()
	const toml = "graph='net.edges'\nbeta=[1.1,1.2]\nrounds=3\n"
	reopen := func(toml string) (*Folder, error) { return Open(must(Read(write(t, dir, "s.toml", toml))), out) }
	write(t, dir, "net.edges", "a b\nb c\n")
	f := must(reopen(toml))
	for other, difference := range map[string]string{
		toml + "seeds=2": "it has seeds = 1", toml + "base=5": "it does not set base",
		"graph='net.edges'\nrounds=3": "it has beta", "graph='net.edges'\nbeta=[1.2,1.1]\nrounds=3": "it has beta",
	} {
		_, err := reopen(other)
		wantError(t, err, "another sweep ("+difference)
	}

	write(t, dir, "net.edges", "a b\nb c\nc a\n")
	_, err := f.Execute(t.Context(), Options{Shard: Whole})
	wantError(t, err, "changed while the sweep was running")
	_, err = reopen(toml)
	wantError(t, err, "the content of net.edges has changed")

	for manifest, cause := range map[string]string{`{"format": 2, "rounds": "new"}`: "newer slosh", "{": "damaged"} {
		write(t, out, manifestFile, manifest)
		_, err = reopen(toml)
		wantError(t, err, cause)
	}
	out = t.TempDir()
	write(t, out, RunsFile, "precious")
	_, err = reopen(toml)
	wantError(t, err, "has results but no sweep.json")
}

func TestOnlyOneOfTwoRacingSweepsGetsTheFolder(t *testing.T) {
	out, errs := t.TempDir(), make([]error, 8)
	var all sync.WaitGroup
	for i := range errs {
		s := must(Read(write(t, t.TempDir(), "s.toml", fmt.Sprint("rounds=", i))))
		all.Go(func() { _, errs[i] = Open(s, out) })
	}
	all.Wait()
	if refused := strings.Count(fmt.Sprint(errs), "another sweep"); refused != len(errs)-1 {
		t.Errorf("%d were refused: %v", refused, errs)
	}
}

// The fixture is never regenerated: every release must finish this folder.
func TestFormat1FolderIsResumed(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../../../../testdata/sweeps/format-1")); err != nil {
		t.Fatal(err)
	}
	f := must(Open(must(Read(filepath.Join(dir, "sweep.toml"))), filepath.Join(dir, "results")))
	if outcome, state := complete(t, f, Options{}); outcome != (Outcome{Earlier: 3, Made: 5}) || state != (State{}) {
		t.Fatalf("got %+v and %+v", outcome, state)
	}
	fresh := must(Open(f.Sweep, t.TempDir()))
	complete(t, fresh, Options{})
	want := rowsOf(t, fresh, RunsFile)
	for i, got := range rowsOf(t, f, RunsFile) {
		for _, column := range []string{"graph", "scheme", "seed", "round", "max_excess", "min_load", "total", "rounds_to_balance", "lowest_transient", "nodes", "edges"} {
			if got[column] != want[i][column] {
				t.Errorf("run %d has %s %s, and a fresh one %s", i, column, got[column], want[i][column])
			}
		}
	}
}

func TestAnOldRunOnOtherNodesGetsNoSize(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "net.edges", "a b\nb c\n")
	f := must(Open(must(Read(write(t, dir, "s.toml", "graph='net.edges'\nseeds=2\nrounds=1"))), t.TempDir()))
	complete(t, f, Options{})
	for run, total := range []string{"3000", "4000"} {
		if err := f.store(record{Sweep: f.id, Run: run, Values: map[string]string{"round": "1", "total": total}}); err != nil {
			t.Fatal(err)
		}
	}
	complete(t, f, Options{})
	rows := rowsOf(t, f, RunsFile)
	if rows[0][edges] != "2" || rows[1][nodes] != "" || !strings.Contains(strings.Join(f.Caveats(), ""), "1 of the runs are from an earlier slosh, whose graph") {
		t.Errorf("the runs are %v, and the caveats %q", rows, f.Caveats())
	}
}
