package cli

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"slosh/tui/internal/testing/clitest"
)

func requireRefusal(t *testing.T, what string, got clitest.Result, status int, cause string) {
	t.Helper()
	if got.Status != status || strings.Count(got.Stderr, "\n") != 1 || strings.Contains(got.Stderr, "\x1b") || !strings.Contains(got.Stderr, cause) {
		t.Errorf("%s: status %d and %q; want %d and one line with %q", what, got.Status, got.Stderr, status, cause)
	}
}

func TestWrongUsageGetsOneLine(t *testing.T) {
	t.Parallel()
	for flags, cause := range map[string]string{
		"--scheme third":                 "sos, fos, chebyshev",
		"--rounding \x1b[2J":             "random, none, down",
		"--kernel gpu":                   "portable, avx2",
		"--graph torus:2x5":              "3",
		"--graph torus:900000x900000":    "nodes",
		"--graph hypercube:64":           "nodes",
		"--graph regular:5,3":            "both be odd",
		"--graph donut:5":                "torus:RxC",
		"--beta 2":                       "between 0 and 2",
		"--beta 0":                       "between 0 and 2",
		"--beta NaN":                     "between 0 and 2",
		"--scheme fos --beta 1.5":        "no meaning",
		"--scheme chebyshev --beta 1.5":  "Chebyshev",
		"--alpha 0.3":                    "must be below 0.25",
		"--alpha -1":                     "above 0",
		"--rounding excess":              "fos only",
		"--average 1e300":                "overflow",
		"--average 1e14":                 "overflow",
		"--average NaN":                  "from 0",
		"--average 0.3":                  "whole",
		"--base -1":                      "from 0",
		"--load point:16":                `no node "16"`,
		"--load weights":                 "no vertex weights",
		"--load randm":                   "point[:NODE]",
		"--load - --speeds -":            "share standard input",
		"--speeds random:0.5":            "MAX from 1",
		"--speeds halves:1e300":          "limit",
		"--switch soon":                  "local:K",
		"--switch 1.5":                   "local:K",
		"--seed -1":                      "whole number",
		"--threads 1000000":              "from 1 to",
		"--every 0":                      "from 1",
		"--rounds many":                  "whole number",
		"--rounds -1":                    "from 0",
		"--format xml":                   "csv, jsonl",
		"--metrics speed":                "impact, deviation",
		"--until soon":                   "max_excess<=5",
		"--out same --checkpoint ./same": "same file",
		"--frobnicate":                   "--help",
		"extra":                          "only flags",
	} {
		got := clitest.Run(t, strings.Fields("run --graph torus:4x4 --rounds 1 "+flags)...)
		if requireRefusal(t, flags, got, 2, cause); got.Stdout != "" {
			t.Errorf("%s printed %q", flags, got.Stdout)
		}
	}
	requireRefusal(t, "no rounds", clitest.Run(t, "run"), 2, "--rounds")
	requireRefusal(t, "no such command", clitest.Run(t, "walk"), 2, "run")
}

func TestFailuresGetOneLine(t *testing.T) {
	t.Parallel()
	folder := t.TempDir()
	split := filepath.Join(folder, "split.txt")
	if err := os.WriteFile(split, []byte("1 2\n3 4\n"), 0o600); err != nil {
		t.Fatal(err)
	}
	for _, test := range []struct{ flag, value, cause string }{
		{"--graph", split, "--largest-component"},
		{"--graph", filepath.Join(folder, "absent.gml"), "absent.gml"},
		{"--out", filepath.Join(folder, "absent", "rows.csv"), "cannot write"},
		{"--checkpoint", folder, "folder"},
		{"--resume", split, "not a slosh checkpoint"},
	} {
		requireRefusal(t, test.flag, clitest.Run(t, "run", "--graph", "ring:5", "--rounds", "1", test.flag, test.value), 1, test.cause)
	}
}

func TestEveryCommandHasExamples(t *testing.T) {
	t.Parallel()
	var visit func(*cobra.Command)
	visit = func(cmd *cobra.Command) {
		if !strings.Contains(cmd.Example, cmd.CommandPath()) {
			t.Errorf("%s has no example", cmd.CommandPath())
		}
		for _, sub := range cmd.Commands() {
			visit(sub)
		}
	}
	visit(newRoot())
}
