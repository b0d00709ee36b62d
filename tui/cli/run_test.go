package cli

import (
	"encoding/csv"
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"slosh/engine"
	"slosh/graphs"
	"slosh/tui/internal/testing/clitest"
)

const testdataFolder = "../../testdata"

func contentOf(t *testing.T, path ...string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func recordsOf(t *testing.T, content string, separator rune) [][]string {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(content))
	reader.Comma = separator
	records, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return records
}

// runOutput runs slosh run with the words of flags, and then further arguments.
func runOutput(t *testing.T, flags string, more ...string) string {
	t.Helper()
	return clitest.Output(t, append(strings.Fields("run "+flags), more...)...)
}

func supportedKernels(t *testing.T) (names []string) {
	g, err := graphs.Generate("ring:3", 1)
	if err != nil {
		t.Fatal(err)
	}
	for kernel := engine.GenericKernel; kernel <= max(engine.AVX512Kernel, engine.ReferenceKernel); kernel++ {
		if (engine.Config{Graph: g, Kernel: kernel}).Validate() == nil {
			names = append(names, kernel.String())
		}
	}
	return names
}

// The expected rows come from an independent NumPy computation, to 13 digits.
func TestRunMatchesIndependentTrajectories(t *testing.T) {
	t.Parallel()
	requireTrajectories(t, filepath.Join(testdataFolder, "expected"))
	requireTrajectories(t, filepath.Join(testdataFolder, "expected", "rivals"))
	requireTrajectories(t, filepath.Join(testdataFolder, "expected", "weights"))
	requireTrajectories(t, filepath.Join(testdataFolder, "expected", "edits"))
	requireTrajectories(t, filepath.Join(testdataFolder, "rules"))
}

func requireTrajectories(t *testing.T, folder string) {
	for _, c := range recordsOf(t, contentOf(t, folder, "cases.tsv"), '\t')[1:] {
		want := recordsOf(t, contentOf(t, folder, c[0]), ',')
		for _, kernel := range sampledKernels(t, c[0]) {
			got := recordsOf(t, runOutput(t, strings.NewReplacer("--speeds ", "--speeds "+folder+"/", "--rule ", "--rule "+folder+"/", "--graph raw.", "--graph "+folder+"/raw.", "--graph scaled.", "--graph "+folder+"/scaled.").Replace(c[1]), "--kernel", kernel), ',')
			for k, name := range slices.Backward(slices.Clone(got[0])) {
				for i := 0; i < len(got) && !slices.Contains(want[0], name); i++ { // a case may leave columns out
					got[i] = slices.Delete(got[i], k, k+1)
				}
			}
			same := func(a, b string) bool {
				x, errX := strconv.ParseFloat(a, 64)
				y, errY := strconv.ParseFloat(b, 64)
				return a == b || errX == nil && errY == nil && math.Abs(x-y) <= 1e-9*max(1, math.Abs(y))
			}
			if !slices.EqualFunc(got, want, func(a, b []string) bool { return slices.EqualFunc(a, b, same) }) {
				t.Errorf("%s on %s:\n%v\nwant\n%v", c[0], kernel, got, want)
			}
		}
	}
}

// A seed's results never change. The expected loads come from an independent
// program, in exact arithmetic, that follows docs/arithmetic.md.
func TestSeedsKeepTheirResults(t *testing.T) {
	t.Parallel()
	for _, c := range recordsOf(t, contentOf(t, testdataFolder, "seeded", "cases.tsv"), '\t')[1:] {
		for _, kernel := range sampledKernels(t, c[0]) {
			path := filepath.Join(t.TempDir(), "loads.csv")
			runOutput(t, c[0], "--kernel", kernel, "--loads-out", path)
			var loads []string
			for _, record := range recordsOf(t, contentOf(t, path), ',')[1:] {
				loads = append(loads, record[1])
			}
			if got := strings.Join(loads, " "); got != c[1] {
				t.Errorf("%s on %s:\n%s\nwant\n%s", c[0], kernel, got, c[1])
			}
		}
	}
}

func TestRunPrintsTheSameBytesForAnyKernelAndThreads(t *testing.T) {
	t.Parallel()
	for _, flags := range []string{"--graph torus:181x203 --average 1e6 --metrics deviation,negative", "--graph hypercube:12 --load random"} {
		want := runOutput(t, flags+" --rounds 30 --kernel generic --threads 1")
		for _, kernel := range supportedKernels(t) {
			if runOutput(t, flags+" --rounds 30 --threads 3 --kernel "+kernel) != want {
				t.Errorf("%s differs on %s", flags, kernel)
			}
		}
	}
}

func TestRunChoosesItsRows(t *testing.T) {
	t.Parallel()
	// Rounding down, 2000 tokens on the first of two nodes split in round 1.
	for flags, want := range map[string]string{
		"--rounds 0":                       "0",
		"--rounds 7 --every 3":             "0 3 6 7",
		"--rounds 6 --every 3":             "0 3 6",
		"--until max_excess<=0 --every 10": "0 1",
		"--until total<0 --rounds 2":       "0 1 2",
	} {
		var rounds []string
		for _, record := range recordsOf(t, runOutput(t, "--graph path:2 --rounding down "+flags), ',')[1:] {
			rounds = append(rounds, record[0])
		}
		if got := strings.Join(rounds, " "); got != want {
			t.Errorf("%s prints rows %s, want %s", flags, got, want)
		}
	}
}

func TestJSONLinesHoldTheSameNumbers(t *testing.T) {
	t.Parallel()
	const flags = "--graph ring:7 --rounding none --rounds 90 --metrics impact,deviation,negative,drift,beta"
	records := recordsOf(t, runOutput(t, flags), ',')
	lines := strings.Fields(runOutput(t, flags, "--format", "jsonl"))
	if len(lines) != 91 {
		t.Fatalf("%d lines", len(lines))
	}
	for k, line := range lines {
		var row map[string]json.RawMessage
		if err := json.Unmarshal([]byte(line), &row); err != nil || len(row) != len(records[0]) {
			t.Fatalf("%s: %v", line, err)
		}
		for column, name := range records[0] {
			if strings.Trim(string(row[name]), `"`) != records[k+1][column] {
				t.Fatalf("%s of row %d is %s, and %s in CSV", name, k, row[name], records[k+1][column])
			}
		}
	}
}

func TestLoadsOutKeepsNamesAsTextAndReadsBack(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	graph, loads := filepath.Join(folder, "net.csv"), filepath.Join(folder, "loads.csv")
	if err := os.WriteFile(graph, []byte("source,target\n=1+1,\"a,b\"\n\"a,b\",\x1b[31mred\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	runOutput(t, "--rounds 1 --rounding down --average 3", "--graph", graph, "--loads-out", loads)
	if got, want := contentOf(t, loads), "node,load\n'=1+1,6\n\"a,b\",3\n\\x1b[31mred,0\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := runOutput(t, "--rounds 0", "--graph", graph, "--load", loads); !strings.HasSuffix(got, "\n0,sos,3,3,6,0,0,9\n") {
		t.Errorf("read back as %q", got)
	}
	if about := contentOf(t, loads+".about"); !strings.Contains(about, "--average 3 --rounds 1 --out "+os.DevNull+" --loads-out -  # seed 1, slosh ") {
		t.Errorf("provenance: %q", about)
	}
}

// sampledKernels returns auto and a sample of the supported kernels, for one case of a test.
func sampledKernels(t *testing.T, name string) []string {
	return append(slices.DeleteFunc(supportedKernels(t), func(kernel string) bool { return !clitest.Sampled(t, 8, name, kernel) }), "auto")
}
