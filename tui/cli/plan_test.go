package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

func TestPlanOfAPath(t *testing.T) {
	t.Parallel()
	const moves = "step,from,to,tokens\n1,0,1,15\n2,1,2,10\n3,2,3,5\n"
	got := clitest.Run(t, "plan", "--graph", "path:4", "--average", "5")
	if got.Status != 0 || got.Stdout != moves {
		t.Fatalf("got %+v", got)
	}
	// From one end of a path, FOS never sends a token back.
	for _, want := range []string{"30 tokens moved in 3 steps", "FOS would move 30: 0.0% more", "SOS would move"} {
		if !strings.Contains(got.Stderr, want) {
			t.Errorf("no %q in %q", want, got.Stderr)
		}
	}
	path := filepath.Join(t.TempDir(), "plan.csv")
	got = clitest.Run(t, "plan", "--graph", "path:4", "--average", "5", "--out", path, "--no-compare")
	if written, err := os.ReadFile(path); err != nil || string(written) != moves || got.Stdout != "" || strings.Contains(got.Stderr, "FOS") {
		t.Errorf("got %+v, and %q, %v in the file", got, written, err)
	}
}

func TestPlanOfABalancedLoadIsEmpty(t *testing.T) {
	t.Parallel()
	got := clitest.Run(t, "plan", "--graph", "ring:3", "--load", inputFile(t, "loads.txt", "5\n4\n5\n"))
	if got.Status != 0 || got.Stdout != "step,from,to,tokens\n" || !strings.Contains(got.Stderr, "0 tokens") {
		t.Errorf("got %+v", got)
	}
}

func TestPlanKeepsNamesAsText(t *testing.T) {
	t.Parallel()
	graph := inputFile(t, "names.dot", "graph { \"=1+1\" -- \"a,\x1b[2Jb\" }")
	got := clitest.Output(t, "plan", "--graph", graph, "--average", "4", "--speeds", "halves:3")
	if want := "step,from,to,tokens\n1,'=1+1,\"a,\\x1b[2Jb\",6\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPlanOfFewestHopsWithATolerance(t *testing.T) {
	t.Parallel()
	// Each node may hold 15, so no token need go to the far side of the ring.
	got := clitest.Run(t, "plan", "--graph", "ring:4", "--load", inputFile(t, "loads.txt", "35\n5\n0\n0\n"), "--minimize", "hops", "--tolerance", "0.5")
	for _, want := range []string{"20 tokens moved in 1 step", "lower bound: 20 tokens must move", "FOS would move"} {
		if got.Status != 0 || !strings.Contains(got.Stderr, want) {
			t.Errorf("no %q in %+v", want, got)
		}
	}
}

func TestPlanRefusesGoals(t *testing.T) {
	t.Parallel()
	for flags, want := range map[string]string{
		"--minimize cut":    "is not squares or hops",
		"--tolerance 1.03":  "--tolerance: 1.03 is not a fraction",
		"--partition-out -": "no --partition",
	} {
		got := clitest.Run(t, append([]string{"plan", "--graph", "ring:4"}, strings.Fields(flags)...)...)
		if got.Status != 2 || !strings.Contains(got.Stderr, want) {
			t.Errorf("%s: got %+v", flags, got)
		}
	}
}
