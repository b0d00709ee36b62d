package paper

import (
	"encoding/csv"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"slosh/engine"
)

func TestQuickRunWritesAllThatItsReportLinks(t *testing.T) {
	var names []string
	if testing.Short() {
		names = []string{"smoothing", "hypercube"}
	}
	chosen, err := Select(names, true)
	if err != nil {
		t.Fatal(err)
	}
	out := t.TempDir()
	findings, err := Perform(t.Context(), chosen, Options{Out: out, PlotFormat: "svg", Seed: 1, Threads: 1, Progress: func(string, float64) {}})
	if err != nil {
		t.Fatal(err)
	}
	report, err := os.ReadFile(filepath.Join(out, ReportFile))
	if err != nil {
		t.Fatal(err)
	}
	links := regexp.MustCompile(`\]\(([^)]+)\)`).FindAllStringSubmatch(string(report), -1)
	if len(links) < 2*len(chosen) {
		t.Errorf("the report has only %d links", len(links))
	}
	for _, link := range links {
		if info, err := os.Stat(filepath.Join(out, link[1])); err != nil || info.Size() == 0 {
			t.Errorf("%s is missing or empty", link[1])
		}
	}
	for _, f := range findings {
		if !strings.Contains(string(report), "| "+f.Paper+" | "+f.Ours+" |") || strings.Contains(f.Ours, "NaN") {
			t.Errorf("the report lacks %+v", f)
		}
		if (f.Experiment == "smoothing" || f.Experiment == "hypercube") && f.Verdict != NotCompared {
			t.Errorf("a reduced run was judged: %+v", f)
		}
	}

	// The figure in the report is the one in the run's table.
	table, err := os.ReadFile(filepath.Join(out, "runs", "torus-switch-300.csv"))
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(table))).ReadAll()
	if err != nil || len(rows) != 402 || rows[301][1] != "sos" || rows[302][1] != "fos" {
		t.Fatalf("%d rows (%v), or no switch after round 300", len(rows), err)
	}
	if want := "| at most 10 | " + rows[301][2] + ";"; !strings.Contains(string(report), want) {
		t.Errorf("the report lacks %q", want)
	}
	if !strings.Contains(string(report), "| at most 10 | not compared |") || !strings.Contains(string(report), "| within one token † |") {
		t.Error("the report does not tell the paper's cut-offs from ours")
	}
	if !testing.Short() {
		lambda := (3 + 2*math.Cos(2*math.Pi/1000)) / 5
		if want := fmt.Sprintf("| 1.9920836447 | %.10f | within 1e-06 † | agrees |", 2/(1+math.Sqrt(1-lambda*lambda))); !strings.Contains(string(report), want) {
			t.Errorf("the report lacks %q", want)
		}
	}
}

func TestNamesAreUnambiguousAndFullSize(t *testing.T) {
	byName := map[string]Run{}
	all := catalogue(false)
	for _, e := range all {
		for _, run := range e.Runs() {
			if other, seen := byName[run.Name]; seen && other != run || run.reduced {
				t.Errorf("%+v is reduced, or shares its name with %+v", run, other)
			}
			byName[run.Name] = run
		}
		// As no two runs share a name, one will do to show that a name finds its run.
		run := e.Runs()[len(e.Runs())-1]
		if found, err := FindRun(run.Name, false); err != nil || found != run {
			t.Errorf("%s finds %+v (%v)", run.Name, found, err)
		}
	}
	run, err := FindRun("smoothing", false)
	if got := (Options{Seed: 1}).Settings(run).CommandLine(""); err != nil || got != "slosh --switch 3000" {
		t.Errorf("smoothing opens %q (%v)", got, err)
	}
	if _, err := Select([]string{"switch", "swich"}, false); err == nil || !strings.Contains(err.Error(), "switch-times") {
		t.Errorf("a wrong name gave %v", err)
	}
}

// synthetic is a run whose max excess is a given function of the round.
func synthetic(rounds int, excess func(round float64) float64) *result {
	r := &result{}
	for round := range rounds + 1 {
		r.rows = append(r.rows, engine.Metrics{Round: round, MaxExcess: excess(float64(round))})
	}
	return r
}

func TestVerdictsFollowTheData(t *testing.T) {
	flat := func(level float64) *result { return synthetic(100, func(float64) float64 { return level }) }
	halving := func(every float64) *result {
		return synthetic(100, func(round float64) float64 { return max(4, 1024*math.Exp2(-round/every)) })
	}
	jumping := func(period float64) *result {
		return synthetic(5000, func(round float64) float64 {
			if math.Mod(round, period) == 0 {
				return 3 * math.Exp(-round/250)
			}
			return math.Exp(-round / 250)
		})
	}
	// Local difference and max excess fall by a token a round, and reach 0 in these rounds.
	falling := func(local, global float64) *result {
		r := synthetic(200, func(round float64) float64 { return max(0, global-round) })
		for round := range r.rows {
			r.rows[round].LocalDiff = max(0, local-float64(round))
		}
		return r
	}
	a, b := Run{Name: "a"}, Run{Name: "b"}
	for _, c := range []struct {
		claim   claim
		results []*result
		ours    string
		verdict Verdict
	}{
		{settlesAt("", 7, a, maxExcess), []*result{flat(6)}, "6", Agrees},
		{settlesAt("", 7, a, maxExcess), []*result{flat(5.9)}, "5.9", Differs},
		{jumps("", a, maxExcess), []*result{jumping(1250)}, "rounds 1250 and 2500", Agrees},
		{jumps("", a, maxExcess), []*result{jumping(1000)}, "rounds 1000 and 2000", Differs},
		{jumps("", a, maxExcess), []*result{flat(1)}, "0 found", Differs},
		{muchFaster(a, b, 128), []*result{halving(2), flat(500)}, "6 and over 100 (still 500)", Agrees},
		{muchFaster(a, b, 128), []*result{halving(2), halving(1)}, "6 and 3", Differs},
		{hardlyFaster(a), []*result{halving(1), halving(2)}, "8 and 15", Agrees},
		{hardlyFaster(a), []*result{halving(1), halving(3)}, "8 and 23", Differs},
		{keepsFalling(50, a, 10), []*result{falling(20, 61)}, "9 and 50", Agrees},
		{keepsFalling(50, a, 10), []*result{falling(61, 20)}, "50 and 9", Agrees},
		{keepsFalling(50, a, 10), []*result{falling(61, 91)}, "50 and 80", Differs},
		{keepsFalling(50, a, 10), []*result{falling(0, 0)}, "0 and 0", Differs},
		{finalExcessGap(a, "", 1), []*result{flat(5), flat(4.2)}, "5, 4.2", Agrees},
		{finalExcessGap(a, "", 1), []*result{flat(4.2), flat(5)}, "4.2, 5", Differs},
		{switchHelps("", a, b), []*result{flat(10), flat(9)}, "10, 9", Differs},
	} {
		lab := &rerun{results: map[Run]*result{}}
		for i, run := range c.claim.runs {
			lab.results[run] = c.results[i]
		}
		if f := lab.judge(Experiment{claims: []claim{c.claim}})[0]; f.Ours != c.ours || f.Verdict != c.verdict {
			t.Errorf("got %+v, want %q, which %s", f, c.ours, c.verdict)
		}
	}
}

func TestTheLateSwitchGetsOneVerdict(t *testing.T) {
	torus := largeTorus{Run{Name: "t", Rounds: largeTorusRounds}}
	for excess, want := range map[float64]Verdict{5: Differs, 7: Agrees, 7.5: Agrees, 9: Differs} {
		r := synthetic(largeTorusRounds, func(float64) float64 { return excess })
		for _, e := range []Experiment{torus.switches(), torus.smoothing()} {
			re := &rerun{results: map[Run]*result{}}
			for _, run := range e.Runs() {
				re.results[run] = r
			}
			findings := re.judge(e)
			i := slices.IndexFunc(findings, func(f Finding) bool { return f.What == "FOS from round 3000: final max excess" })
			if i < 0 || findings[i].Verdict != want || !findings[i].OwnCutoff {
				t.Errorf("%s with an excess of %v: got %+v", e.Name, excess, findings)
			}
		}
	}
}

func TestSlowestLeadsTakesTheLongestStretch(t *testing.T) {
	r := &result{probed: map[string][]float64{leaderRank: {1, 5, 1, 1, 1, 2, 1, 1}}}
	if first, last := r.slowestLeads(leaderRank); !slices.Equal([]int{first, last}, []int{2, 4}) {
		t.Errorf("rounds %d to %d, want 2 to 4", first, last)
	}
}
