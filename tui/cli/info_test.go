package cli

import (
	"encoding/json"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"slosh/tui/internal/testing/clitest"
)

// infoField returns a number from info's JSON by its dotted path, or NaN if there is none.
func infoField(t *testing.T, output, path string) float64 {
	t.Helper()
	var value any
	if err := json.Unmarshal([]byte(output), &value); err != nil {
		t.Fatal(err)
	}
	for name := range strings.SplitSeq(path, ".") {
		object, _ := value.(map[string]any)
		value = object[name]
	}
	if number, ok := value.(float64); ok {
		return number
	}
	return math.NaN()
}

func inputFile(t *testing.T, name, content string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

func TestInfoJSON(t *testing.T) {
	t.Parallel()
	split := inputFile(t, "split.txt", "a b\nb c\nx y\n")
	for _, c := range []struct {
		args []string
		want map[string]float64
	}{
		{nil, map[string]float64{
			"nodes": 1e6, "edges": 2e6, "components": 1, "max_degree": 4, "beta": 1.9920838156,
			"lambda": (3 + 2*math.Cos(2*math.Pi/1000)) / 5, "bounds.lowest_load": -1000 * 999_999_000,
		}},
		// A path of three nodes has the eigenvalues 1, 2/3 and 0.
		{[]string{"--graph", split}, map[string]float64{
			"nodes": 5, "edges": 3, "components": 2, "largest_component.nodes": 3, "lambda": 2.0 / 3,
		}},
		{[]string{"--graph", split, "--largest-component"}, map[string]float64{"nodes": 3, "edges": 2, "components": 1}},
		{[]string{"--graph", "ring:4", "--alpha", "0.45"}, map[string]float64{"lambda": 0.8, "second_eigenvalue": 0.1, "beta": 1.25}},
		// Two nodes of speeds 1 and 4 have the eigenvalue 1 − (1 + 1/4)/2.
		{[]string{"--graph", "path:2", "--speeds", "halves:4"}, map[string]float64{"lambda": 0.375, "max_speed": 4, "initial_imbalance": 1600}},
		// A complete graph balances in one round, so only round 0 adds to Υ²: 1 per node.
		{[]string{"--graph", "complete:4"}, map[string]float64{"lambda": 0, "beta": 1, "rounds.fos": 1, "divergence.fos.upsilon": 2}},
	} {
		output := clitest.Output(t, append([]string{"info", "--json"}, c.args...)...)
		for path, want := range c.want {
			if got := infoField(t, output, path); !(math.Abs(got-want) <= 1e-10) {
				t.Errorf("%v: %s = %v, want %v", c.args, path, got, want)
			}
		}
	}
}

func TestInfoMeasuresTheBaseThatRunNeeds(t *testing.T) {
	t.Parallel()
	output := clitest.Output(t, "info", "--json", "--graph", "torus:15x15", "--measure", "--rounds", "80")
	base := infoField(t, output, "measured.base")
	if !(base > 0 && base < infoField(t, output, "bounds.base")) {
		t.Fatalf("measured a base of %v", base)
	}
	for given, reached := range map[float64]bool{base: false, base - 1: true} {
		rows := clitest.Output(t, "run", "--graph", "torus:15x15", "--rounds", "80", "--base", fmt.Sprint(given))
		if strings.Contains(rows, ",-") != reached {
			t.Errorf("with base %v of %v, negative load is not %v", given, base, reached)
		}
	}
}

func TestInfoPage(t *testing.T) {
	t.Parallel()
	for args, wanted := range map[string][]string{
		"": {"1,000,000", "1.9920838156", "not computed", "--divergence", "no guarantees", "--measure"},
		"--graph grid:6x6 --speeds random:3 --alpha 0.2 --beta 1.5 --measure": {"Υ = ", "SOS, β = 1.5", "α must stay below", "base needed"},
	} {
		page := clitest.Output(t, append([]string{"info"}, strings.Fields(args)...)...)
		for _, want := range wanted {
			if !strings.Contains(page, want) {
				t.Errorf("no %q in\n%s", want, page)
			}
		}
		for line := range strings.SplitSeq(page, "\n") {
			if utf8.RuneCountInString(line) > 80 {
				t.Errorf("too wide: %s", line)
			}
		}
	}
}

func TestInfoAndPlanRefusals(t *testing.T) {
	t.Parallel()
	split, loads := inputFile(t, "split.txt", "1 2\n3 4\n"), inputFile(t, "loads.txt", "1.5\n2\n")
	for _, c := range []struct {
		args   []string
		status int
		cause  string
	}{
		{[]string{"info", "--graph", "ring:10", "--alpha", "0.5"}, statusUsage, "below 0.5"},
		{[]string{"info", "--rounds", "5"}, statusUsage, "--measure"},
		{[]string{"plan", "--graph", "ring:10", "--alpha", "0.7"}, statusUsage, "below 0.5"},
		{[]string{"plan", "--graph", split}, statusFailure, "--largest-component"},
		{[]string{"plan", "--graph", split, "--out", split}, statusUsage, "same file"},
		{[]string{"plan", "--graph", "path:2", "--rounding", "none", "--load", loads}, statusFailure, "whole"},
	} {
		got := clitest.Run(t, c.args...)
		if got.Status != c.status || got.Stdout != "" || !strings.Contains(got.Stderr, c.cause) || strings.Count(got.Stderr, "\n") != 1 {
			t.Errorf("%v: %+v", c.args, got)
		}
	}
}
