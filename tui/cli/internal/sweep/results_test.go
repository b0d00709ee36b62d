package sweep

import (
	"math"
	"strings"
	"testing"

	"slosh/engine"
	"slosh/graphs"
	"slosh/tui/internal/run/settings"
)

// On a triangle FOS balances in one round: each node keeps a third and sends a
// third to each neighbour.
func TestColumnsOfARunKnownByHand(t *testing.T) {
	f := open(t, "graph='complete:3'\nscheme='fos'\naverage=10\nrounds=5\nbalanced='max_excess<=0'", t.TempDir())
	complete(t, f, Options{})
	const columns = "negative,seed,round,final_scheme,max_excess,local_diff,potential,min_load,min_transient,total,rounds_to_balance,"
	if runs := content(f, RunsFile); !strings.HasPrefix(runs, "graph,") || !strings.Contains(runs, columns) {
		t.Errorf("runs.csv is\n%s", runs)
	}
	got := rowsOf(t, f, RunsFile)[0]
	for column, want := range (row{
		"seed": "1", "round": "5", "max_excess": "0", "min_load": "10", "total": "30",
		"rounds_to_balance": "1", "lowest_transient": "0", "switch_round": "", "beta_used": "1", "error": "",
	}) {
		if got[column] != want {
			t.Errorf("%s is %q, want %q", column, got[column], want)
		}
	}
	if s := rowsOf(t, f, SummaryFile)[0]; s["max_excess_mean"] != "0" || s["max_excess_ci_low"] != "" {
		t.Errorf("one seed has a mean and no interval, not %v", s)
	}
}

// Sharing graphs and λ between runs must never hand a run another's.
func TestEveryRowEqualsARunMadeAlone(t *testing.T) {
	f := open(t, `graph = ["torus:5x5", "regular:20,3"]
speeds = ["equal", "random:3", "halves:2"]
alpha = ["auto", 0.1]
switch = 7
seed = [4, 9]
metrics = "deviation"
rounds = 12`, t.TempDir())
	complete(t, f, Options{Cores: 3})
	rows, seen := rowsOf(t, f, RunsFile), map[settings.Settings]bool{}
	for _, r := range rows {
		s := settings.Default()
		for _, key := range []string{"graph", "speeds", "alpha", "switch", "seed"} {
			if err := s.Set(key, r[key]); err != nil {
				t.Fatal(err)
			}
		}
		seen[s] = true
		c := must(s.Build(t.Context(), settings.Env{}))
		c.Deviation = true
		sim := must(engine.New(t.Context(), c))
		if err := sim.Run(t.Context(), 12); err != nil {
			t.Fatal(err)
		}
		m := sim.Metrics()
		if r.number("potential") != m.Potential || r.number("deviation") != m.Deviation || r.number("lambda") != sim.Lambda() ||
			r["scheme"] != "sos" || r["final_scheme"] != "fos" || r["switch_round"] != "7" {
			t.Errorf("the row %v is not the run %+v", r, m)
		}
		sim.Close()
	}
	if len(rows) != 24 || len(seen) != 24 {
		t.Errorf("%d rows of %d distinct runs, want 24", len(rows), len(seen))
	}
}

func TestSummaryHasStudentIntervals(t *testing.T) {
	f := open(t, "graph='ring:30'\nload='random'\nbeta=[1.2,1.6]\nseeds=5\nrounds=3", t.TempDir())
	complete(t, f, Options{})
	runs, summary := rowsOf(t, f, RunsFile), rowsOf(t, f, SummaryFile)
	if len(summary) != 2 {
		t.Fatalf("%d summary rows", len(summary))
	}
	for _, s := range summary {
		var sum, squares float64
		for _, r := range runs {
			if v := r.number("max_excess"); r["beta"] == s["beta"] {
				sum, squares = sum+v, squares+v*v
			}
		}
		const student = 2.776445105 // 97.5% quantile with 4 degrees of freedom
		mean := sum / 5
		margin := student * math.Sqrt((squares-5*mean*mean)/4/5)
		for column, want := range map[string]float64{"mean": mean, "ci_low": mean - margin, "ci_high": mean + margin, "n": 5} {
			if got := s.number("max_excess_" + column); math.Abs(got-want) > 1e-6 || margin == 0 {
				t.Errorf("β %s: %s is %v, want %v", s["beta"], column, got, want)
			}
		}
		if s["rounds_to_balance_mean"] != "" || s["rounds_to_balance_n"] != "0" {
			t.Errorf("three rounds cannot balance a ring: %v", s)
		}
	}
}

func TestUntilStopsARun(t *testing.T) {
	f := open(t, "graph='complete:3'\nscheme='fos'\nrounds=1000000000\nuntil='local_diff<1'", t.TempDir())
	complete(t, f, Options{})
	if round := rowsOf(t, f, RunsFile)[0]["round"]; round != "1" {
		t.Errorf("it stopped in round %s", round)
	}
}

func TestAFailedRunLosesNothingAndIsRetried(t *testing.T) {
	f := open(t, "graph='ring:9'\nrounding='excess'\nscheme=['sos','fos']\nseeds=2\nrounds=5", t.TempDir())
	if outcome, state := complete(t, f, Options{}); outcome != (Outcome{Made: 2, Failed: 2}) || state != (State{Failed: 2}) {
		t.Errorf("got %+v and %+v", outcome, state)
	}
	rows := rowsOf(t, f, RunsFile)
	if !strings.HasPrefix(rows[0]["error"], "rounding: ") || rows[0]["round"] != "" || rows[3]["error"] != "" || rows[3]["round"] != "5" {
		t.Errorf("rows are %v", rows)
	}
	if s := rowsOf(t, f, SummaryFile); s[0]["failed"] != "2" || s[1]["failed"] != "0" {
		t.Errorf("the summary is %v", s)
	}
	if outcome, _ := complete(t, f, Options{}); outcome != (Outcome{Earlier: 2, Failed: 2}) {
		t.Errorf("the rerun gave %+v", outcome)
	}
}

func TestFileNamesAreRelativeToTheSweepAndStayText(t *testing.T) {
	dir := t.TempDir()
	write(t, dir, "=1+1,a.edges", "a b\nb c\n")
	f := must(Open(must(Read(write(t, dir, "s.toml", "graph='=1+1,a.edges'\nrounds=1"))), t.TempDir()))
	complete(t, f, Options{})
	if r := rowsOf(t, f, RunsFile)[0]; r["graph"] != "'=1+1,a.edges" || r["total"] != "3000" {
		t.Errorf("the row is %v", r)
	}
}

func TestSizesEndBothTables(t *testing.T) {
	f := open(t, "graph=['torus:3x4','erdos:60,5']\nfailures=0.1\nseeds=3\nrounds=1", t.TempDir())
	complete(t, f, Options{})
	for name, end := range map[string]string{RunsFile: ",failures,rounds_to_stay,diverging_since,nodes,edges\n", SummaryFile: ",rounds_to_stay_n,nodes,edges\n"} {
		if r := rowsOf(t, f, name)[0]; !strings.Contains(content(f, name), end) || r[nodes] != "12" || r[edges] != "24" {
			t.Errorf("%s is\n%s", name, content(f, name))
		}
	}
	sum := 0.0
	for seed, r := range rowsOf(t, f, RunsFile)[3:] {
		want := must(graphs.Generate("erdos:60,5", uint64(seed+1))).Edges()
		if sum += float64(want); r.number(edges) != float64(want) {
			t.Errorf("seed %d has %s edges, and its graph %d", seed+1, r[edges], want)
		}
	}
	if mean := rowsOf(t, f, SummaryFile)[1].number(edges); math.Abs(mean-sum/3) > 1e-9 {
		t.Errorf("the mean is %v edges, want %v", mean, sum/3)
	}
}

// FOS balances a triangle in one round, so a drop of 30 in round 4 is gone in round 5.
func TestEditsAreAnAxis(t *testing.T) {
	f := open(t, "graph='complete:3'\nscheme='fos'\naverage=10\nrounds=9\nbalanced='max_excess<=0'\nedits=['', '4:drop=30@1', '4:drop=30@7']", t.TempDir())
	complete(t, f, Options{})
	rows := rowsOf(t, f, RunsFile)
	if r := rows[0]; r[editsKey] != "" || r["total"] != "30" || r[roundsToStay] != "1" {
		t.Errorf("without edits the run is %v", r)
	}
	if r := rows[1]; r[editsKey] != "4:drop=30@1" || r["total"] != "60" || r[roundsToBalance] != "1" || r[roundsToStay] != "5" {
		t.Errorf("with a drop the run is %v", r)
	}
	if !strings.HasPrefix(rows[2]["error"], "edit 4:drop=30@7") || rowsOf(t, f, SummaryFile)[1][editsKey] != "4:drop=30@1" {
		t.Errorf("the tables are %v and %v", rows[2], rowsOf(t, f, SummaryFile))
	}
}
