package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

func TestResumeNeedsNothingButTheCheckpoint(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	graph, checkpoint, out := filepath.Join(folder, "net.txt"), filepath.Join(folder, "run.ckpt"), filepath.Join(folder, "rows")
	for _, format := range []string{"csv", "jsonl"} {
		if err := os.WriteFile(graph, []byte("a b\nb c\nc d\nd e\nb e\ne f\n"), 0o600); err != nil {
			t.Fatal(err)
		}
		model, output := "--speeds random:4 --seed 9 --switch 30 ", "--every 5 --metrics deviation --format "+format
		want := runOutput(t, model+output+" --rounds 50 --loads-out -", "--graph", graph)
		runOutput(t, model+output+" --rounds 23", "--graph", graph, "--checkpoint", checkpoint, "--out", out)
		if err := os.Remove(graph); err != nil {
			t.Fatal(err)
		}
		loads := runOutput(t, output+" --rounds 50 --loads-out -", "--resume", checkpoint, "--out", out)
		if got := contentOf(t, out) + loads; got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
	}
	for flags, cause := range map[string]string{"--rounds 22": "round 23", "--rounds 50 --seed 1": "contradicts", "--rounds 50 --graph ring:9": "contradicts"} {
		requireRefusal(t, flags, clitest.Run(t, append(strings.Fields("run "+flags), "--resume", checkpoint)...), 2, cause)
	}
}

// Every release must open these files, and go on as a run from round 0 does.
func TestStoredCheckpointsStillOpen(t *testing.T) {
	t.Parallel()
	folder := filepath.Join(testdataFolder, "checkpoints")
	for _, c := range recordsOf(t, contentOf(t, folder, "cases.tsv"), '\t')[1:] {
		const output = " --rounds 120 --metrics impact,deviation,beta --loads-out -"
		unbroken := runOutput(t, strings.ReplaceAll(c[1], "testdata/", testdataFolder+"/")+output)
		_, rows, _ := strings.Cut(runOutput(t, output, "--resume", filepath.Join(folder, c[0])), "\n")
		if !strings.HasPrefix(rows, "25,") || !strings.HasSuffix(unbroken, rows) {
			t.Errorf("%s goes on as\n%s\nwant the end of\n%s", c[0], rows, unbroken)
		}
	}
}
