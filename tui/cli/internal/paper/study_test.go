package paper

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// performed runs one study and returns its report and records, the header first.
func performed(t *testing.T, s study) (report string, records [][]string) {
	t.Helper()
	o := Options{Out: t.TempDir(), PlotFormat: "svg", Seed: 7, Threads: 1, Progress: func(string, float64) {}}
	chosen := []Experiment{{Name: "trial", study: s}}
	if findings, err := Perform(t.Context(), chosen, o); err != nil || len(findings) > 0 {
		t.Fatalf("a study gave the verdicts %v (%v)", findings, err)
	}
	written, _ := filepath.Glob(filepath.Join(o.Out, "*.*"))
	deeper, _ := filepath.Glob(filepath.Join(o.Out, "*", "*"))
	for _, path := range append(written, deeper...) {
		if !slices.Contains(o.Files(chosen), path) {
			t.Errorf("%s was written unannounced", path)
		}
	}
	page, err := os.ReadFile(filepath.Join(o.Out, ReportFile))
	if err != nil {
		t.Fatal(err)
	}
	table, err := os.ReadFile(filepath.Join(o.Out, "trial.csv"))
	if err == nil {
		records, err = csv.NewReader(strings.NewReader(string(table))).ReadAll()
	}
	if err != nil {
		t.Fatal(err)
	}
	return string(page), records
}

func TestGrowthIsJudgedByTheData(t *testing.T) {
	sizes := []float64{1, 4, 16, 64}
	for want, measured := range map[string][]float64{
		slower: {5, 10, 20, 40}, inStep: {3, 11, 50, 190}, faster: {1, 8, 64, 512}, unknown: {1, 4, math.NaN(), 64},
	} {
		if got := (growth{sizes, measured, sizes}).versusOrder(); got != want {
			t.Errorf("%v grows %s, want %s", measured, got, want)
		}
	}
}

func TestScalingFindsTheSquareLawOfRings(t *testing.T) {
	rings := scaling(true).study.(*scalingStudy).families[0]
	rings.sizes = []int{20, 30, 40}
	report, records := performed(t, &scalingStudy{families: []family{rings}, seeds: 2})
	checked := 0
	for _, row := range records[1:] {
		if row[1] != roundsName || row[2] != "fos" {
			continue
		}
		// In the end the slowest cosine is left, with an amplitude of twice the average.
		n, _ := strconv.ParseFloat(row[3], 64)
		if want := math.Ceil(-math.Log(2000) / math.Log((1+2*math.Cos(2*math.Pi/n))/3)); row[5] != strconv.Itoa(int(want)) {
			t.Errorf("%v: want %v rounds", row, want)
		}
		checked++
	}
	if checked != 3 || len(records) != 1+3*(2+2*2) || !strings.Contains(report, "| rounds of FOS | n | 2.0") || !strings.Contains(records[8][7], "--seed 8") {
		t.Errorf("got %v and\n%s", records, report)
	}
}

func TestProgramsShareTheRunsThatTheyCannotChange(t *testing.T) {
	both, sos := programs[3], Run{Name: "t", graph: "ring:9"}
	for run, want := range map[Run]string{
		sos:                     "slosh --graph ring:9 --rounding damped --memory scheduled --seed 6",
		sos.fos():               "slosh --graph ring:9 --scheme fos --rounding damped --seed 6",
		largeTorus{sos}.ideal(): "slosh --graph ring:9 --rounding none --seed 4",
	} {
		if got := (Options{Seed: 4}).Settings(both.run(run, 2)).CommandLine(""); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
	if programs[0].run(sos, 0) != sos {
		t.Error("the paper's own run would be made twice")
	}
}

func TestSpreadIsOverTheSeedsOfEachProgram(t *testing.T) {
	s := &variantsStudy{torus: largeTorus{Run{Name: "t", Rounds: 50}}, seeds: 3}
	re := &rerun{results: map[Run]*result{}}
	for k, p := range programs {
		for later := range s.seeds {
			re.results[p.run(s.torus.switched(3000), later)] = synthetic(0, func(float64) float64 { return float64(10 - k*later) })
		}
	}
	got := s.spread(re, "Excess", func(r *result) float64 { return r.rows[0].MaxExcess })
	if want := "Excess, over the seeds: as written 10; damped 8 to 10; scheduled memory 6 to 10; both 4 to 10."; got != want {
		t.Errorf("got %q", got)
	}
}

func TestExplanationsFollowTheData(t *testing.T) {
	got := explanations([][]int{{0, 1, 0, 3, 0}, {3, 1, 0, 3, 0}, {0, 3, 2, 0, 0}, {3, 3, 0, 2, 1}}, 3)
	want := []string{
		"As written, these claims differ with most seeds: 1, 2, 3 and 5.",
		"*Damped* explains 1. It leaves 2, 3 and 5, and of those that agreed it breaks none.",
		"*Scheduled memory* explains 2, and with some seeds 3. It leaves 1 and 5, and of those that agreed it breaks 4.",
		"*Both* explains 1 and 2, and with some seeds 5. It leaves 3, and of those that agreed it breaks none.",
		"Claims that differ with most seeds under every program: 5.",
	}
	if !slices.Equal(got, want) {
		t.Errorf("got %q", got)
	}
}

func TestLeadersAreTheLowestAndThoseCloseBehind(t *testing.T) {
	nan := math.NaN()
	if got := leaders([]float64{nan, 104, 200, 100, 106}); !slices.Equal(got, []int{3, 1}) || leaders([]float64{nan, nan}) != nil {
		t.Errorf("got %v", got)
	}
}

func TestRivalsCountRoundsAndTraffic(t *testing.T) {
	report, records := performed(t, &rivalsStudy{graphs: []string{"hypercube:3"}, limit: 200, seeds: 1})
	// Exchange balances a cube in three rounds, each of which moves half of the tokens.
	if want := "|  | exchange | **3.0** | **1.5** | **0.0** |"; !strings.Contains(report, want) || len(records) != 1+len(rivalSchemes)*len(conditions) {
		t.Errorf("%d records, and no %q in\n%s", len(records), want, report)
	}
	if want := "slosh run --graph hypercube:3 --scheme exchange --seed 7 --rounds 103 --metrics traffic"; records[2][7] != want {
		t.Errorf("the command is %q", records[2][7])
	}
}
