package sweep

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
)

// FOS needs about 73,000 rounds on this torus, and SOS about 600.
func TestARunThatIsStillFallingIsNotRanked(t *testing.T) {
	f := open(t, "graph='torus:30x30'\nspeeds='halves:100'\nscheme=['fos','sos']\nrounds=3000", t.TempDir())
	complete(t, f, Options{})
	rows := rowsOf(t, f, SummaryFile)
	if fos := rows[0]; fos["rounds_to_balance_mean"] != "" || fos["remaining_imbalance_mean"] != "" {
		t.Errorf("FOS has %v", fos)
	}
	if rounds := rows[1].number("rounds_to_balance_mean"); rounds < 400 || rounds > 900 {
		t.Errorf("SOS levels off in round %v", rounds)
	}
	if caveats := f.Caveats(); len(caveats) != 1 || !strings.HasPrefix(caveats[0], "1 of the runs had not levelled off") {
		t.Errorf("the caveats are %q", caveats)
	}
}

func TestTheQuickestSeedsAloneMakeNoMean(t *testing.T) {
	f := open(t, "graph='ring:30'\nload='random'\nbalanced='max_excess<=100'\nseeds=12\nrounds=14", t.TempDir())
	complete(t, f, Options{})
	s := rowsOf(t, f, SummaryFile)[0]
	if n := s.number("rounds_to_balance_n"); n < 2 || n == 12 {
		t.Fatalf("%v seeds got there, which does not test the point", n)
	}
	if s["rounds_to_balance_mean"] != "" || s["rounds_to_balance_ci_low"] != "" {
		t.Errorf("the summary is %v", s)
	}
}

func TestWaitingInVainIsNotedOnce(t *testing.T) {
	f := open(t, "graph='torus:40x40'\nswitch='local:1'\nuntil='max_excess<=1'\nseeds=2\nrounds=900", t.TempDir())
	var notes []string
	complete(t, f, Options{Note: func(line string) { notes = append(notes, line) }})
	if len(notes) != 2 || !strings.Contains(notes[0], "may never hold") || !strings.Contains(notes[1], "may never fire") {
		t.Errorf("the notes are %q", notes)
	}
}

func TestLevelsOfTheFirstReleaseAreKeptWithACaveat(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../../../../testdata/sweeps/format-1")); err != nil {
		t.Fatal(err)
	}
	f := must(Open(must(Read(dir+"/sweep.toml")), dir+"/results"))
	complete(t, f, Options{})
	stored := func(line string) bool {
		return strings.HasPrefix(line, "1 of the runs have their remaining_imbalance from an earlier")
	}
	if !slices.ContainsFunc(f.Caveats(), stored) || rowsOf(t, f, RunsFile)[6]["remaining_imbalance"] != "0" {
		t.Errorf("the caveats are %q", f.Caveats())
	}
}

// With β near 2 a star's hub hands everything out in round 1, and then goes on sending.
func TestRoundsToStayIsTheLastCrossing(t *testing.T) {
	const model = "graph='star:41'\nrounding='none'\nbalanced='max_excess<=10'\n"
	sweep := func(more string) *Folder {
		f := open(t, model+more, t.TempDir())
		complete(t, f, Options{})
		return f
	}

	// The hub's excess is the one mode, whose eigenvalue is 0: x(t+1) = (1−β)·x(t−1).
	// The leaves share its opposite.
	last := 0
	for round, hub := 0, 40_000.0; max(hub, -hub/40) > 10 || math.Abs(hub) > 10; round, hub = round+2, -0.5*hub {
		if max(hub, -hub/40) > 10 {
			last = round
		}
	}
	f := sweep("beta=1.5\nrounds=100")
	if r := rowsOf(t, f, RunsFile)[0]; r[roundsToBalance] != "1" || int(r.number(roundsToStay)) != last+1 {
		t.Errorf("it balances in round %s and stays from %s, not 1 and %d", r[roundsToBalance], r[roundsToStay], last+1)
	}
	if s := rowsOf(t, f, SummaryFile)[0]; int(s.number("rounds_to_stay_mean")) != last+1 || !strings.HasSuffix(f.Headline(), fmt.Sprint(": ", last+1)) {
		t.Errorf("the summary is %v, and the headline %q", s, f.Headline())
	}
	if f = sweep("beta=1.5\nrounds=4"); rowsOf(t, f, RunsFile)[0][roundsToStay] != "" || !strings.Contains(strings.Join(f.Caveats(), ""), "lost their balance") {
		t.Errorf("a run that ends out of balance has %v and %q", rowsOf(t, f, RunsFile), f.Caveats())
	}
	if f = sweep("beta=1.5\nrounds=100\nuntil='max_excess<=10'"); !strings.Contains(strings.Join(f.Caveats(), ""), "would have lasted") {
		t.Errorf("a run that ends at its first crossing has the caveats %q", f.Caveats())
	}
}

func TestRunsThatUntilEndedGetNoAdviceOnRounds(t *testing.T) {
	f := open(t, "graph='torus:10x10'\nuntil='discrepancy<=100'\nrounds=5000", t.TempDir())
	complete(t, f, Options{})
	if c := f.Caveats(); len(c) != 1 || strings.Contains(c[0], "more rounds") || !strings.Contains(c[0], `add balanced = "discrepancy<=100"`) {
		t.Errorf("the caveats are %q", c)
	}
	if got := rowsOf(t, f, SummaryFile)[0].number("discrepancy_mean"); got > 100 || got == 0 {
		t.Errorf("the discrepancy is %v", got)
	}
}

func TestDivergingRunsAreNamed(t *testing.T) {
	for _, rounds := range []string{"2000", "9000"} { // the longer overflows
		f := open(t, "graph='ring:100'\nalpha='best'\nfailures=[0,0.1]\nrounds="+rounds, t.TempDir())
		var notes []string
		complete(t, f, Options{Note: func(line string) { notes = append(notes, line) }})
		rows := rowsOf(t, f, RunsFile)
		if rows[0][divergingSince] != "" || rows[1][divergingSince] == "" && !strings.Contains(rows[1]["error"], "diverging since") {
			t.Errorf("the runs are %v", rows)
		}
		if len(notes) == 0 || !strings.Contains(notes[0], "α 0.4995") || !strings.Contains(notes[0], "failures 0.1") {
			t.Errorf("the notes are %q", notes)
		}
	}
}
