package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

// The 3×3 grid has the extreme eigenvalues 1 and 6, and two nodes of speeds 1 and 4 only 5/4.
func TestBestAlphaRunsAsItsNumber(t *testing.T) {
	t.Parallel()
	for model, alpha := range map[string]string{"--graph grid:3x3": "0.2857142857142857", "--graph path:2 --speeds halves:4": "0.8"} {
		for _, command := range []string{"run --rounds 20", "run --rounds 20 --scheme walk --negative cap", "plan"} {
			args := strings.Fields(command + " " + model + " --alpha")
			if got, want := clitest.Output(t, append(args, "BEST")...), clitest.Output(t, append(args, alpha)...); got != want {
				t.Errorf("%v best printed\n%s\nand not\n%s", args, got, want)
			}
		}
	}
}

func TestBestAlphaOutlivesACheckpoint(t *testing.T) {
	t.Parallel()
	dir := t.TempDir()
	saved, table := filepath.Join(dir, "run.ckpt"), filepath.Join(dir, "run.csv")
	model := strings.Fields("run --graph geometric:60 --speeds random:5 --alpha best --every 30 --rounds")
	whole := clitest.Output(t, append(model, "30")...)
	clitest.Output(t, append(model, "10", "--checkpoint", saved)...)
	clitest.Output(t, "run", "--resume", saved, "--alpha", "best", "--rounds", "30", "--every", "30", "--out", table)
	rows, _ := os.ReadFile(table)
	about, _ := os.ReadFile(table + ".about")
	if last := whole[strings.Index(whole, "\n30,"):]; !strings.HasSuffix(string(rows), last) || !strings.Contains(string(about), "--alpha best") {
		t.Errorf("the resumed run ends in\n%s\nand not in%s\nIts command is %s", rows, last, about)
	}
}

func TestBestAlphaRefusals(t *testing.T) {
	t.Parallel()
	for flags, cause := range map[string]string{
		"--alpha worst": "auto, best, weights, raw, optimal or a number",
		"--alpha best --scheme fos --rounding excess": "excess fixes α",
		"--alpha best --scheme exchange":              "no meaning",
	} {
		got := clitest.Run(t, strings.Fields("run --graph torus:6x6 --rounds 1 "+flags)...)
		if got.Status != statusUsage || !strings.Contains(got.Stderr, cause) {
			t.Errorf("%s gave %+v", flags, got)
		}
	}
}
