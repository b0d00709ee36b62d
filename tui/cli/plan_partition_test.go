package cli

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"slosh/tui/internal/testing/clitest"
)

// numberRows returns the numbers on each line of a text that has any, outside comments.
func numberRows(content string) (rows [][]int) {
	for line := range strings.Lines(content) {
		var row []int
		for _, word := range strings.Fields(strings.ReplaceAll(line, ",", " ")) {
			if number, err := strconv.Atoi(word); err == nil {
				row = append(row, number)
			}
		}
		if row != nil && line[0] != '%' {
			rows = append(rows, row)
		}
	}
	return rows
}

func numberRowsIn(t *testing.T, path string) [][]int {
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return numberRows(string(content))
}

func TestRepartitionIsTrueToItsFile(t *testing.T) {
	t.Parallel()
	const plate = "../../testdata/example/plate"
	path := filepath.Join(t.TempDir(), "new.part")
	got := clitest.Run(t, "plan", "--graph", plate+".graph", "--partition", plate+".part", "--partition-out", path)
	if got.Status != 0 {
		t.Fatalf("got %+v", got)
	}
	before, after := slices.Concat(numberRowsIn(t, plate+".part")...), slices.Concat(numberRowsIn(t, path)...)
	var loads [6]int
	var sent, listed [6][6]int
	total, cut, moved := 0, 0, 0
	for v, row := range numberRowsIn(t, plate+".graph")[1:] {
		total += row[0]
		if loads[after[v]] += row[0]; after[v] != before[v] {
			moved += row[0]
			sent[before[v]][after[v]] += row[0]
		}
		for _, neighbour := range row[1:] {
			if after[neighbour-1] < after[v] {
				cut++
			}
		}
	}
	for _, move := range numberRows(got.Stdout) {
		listed[move[1]][move[2]] += move[3]
	}
	imbalance := float64(6*slices.Max(loads[:])) / float64(total)
	if imbalance > 1.03 || sent != listed {
		t.Errorf("imbalance %v; the parts sent %v, and the plan lists %v", imbalance, sent, listed)
	}
	summary := strings.Join(strings.Fields(got.Stderr), " ")
	if want := fmt.Sprintf("%.4f cut 68 %d weight moved 0 %d ", imbalance, cut, moved); !strings.Contains(summary, want) {
		t.Errorf("no %q in %q", want, summary)
	}
	again := clitest.Run(t, "plan", "--graph", plate+".graph", "--partition", path, "--partition-out", "-")
	if !slices.Equal(slices.Concat(numberRows(again.Stdout)...), after) || !strings.Contains(again.Stderr, "nothing moved") {
		t.Errorf("a balanced partition gave %+v", again)
	}
}

func TestRepartitionKeepsTheFormatAndHeedsSpeeds(t *testing.T) {
	t.Parallel()
	old := inputFile(t, "old.map", "4\n0 0\n1 0\n2 1\n3 1\n")
	got := clitest.Output(t, "plan", "--graph", "path:4", "--partition", old, "--speeds", "halves:3", "--partition-out", "-")
	if want := []int{4, 0, 0, 1, 1, 2, 1, 3, 1}; !slices.Equal(slices.Concat(numberRows(got)...), want) {
		t.Errorf("got %q", got)
	}
}

func TestRepartitionNamesAHeavyVertex(t *testing.T) {
	t.Parallel()
	got := clitest.Run(t, "plan", "--graph", "path:4", "--partition", inputFile(t, "old.part", "0\n0\n0\n1\n"),
		"--load", inputFile(t, "weights.txt", "9\n1\n1\n1\n"), "--partition-out", "-")
	if got.Status != 0 || got.Stdout != "0\n1\n1\n1\n" || !strings.Contains(got.Stderr, `out of reach: vertex "0" alone weighs 9`) {
		t.Errorf("got %+v", got)
	}
}

func TestRebalancingRemovesPartsAndPlacesVertices(t *testing.T) {
	t.Parallel()
	halves, speeds := inputFile(t, "weights.txt", "0.5\n0.25\n0.25\n0.5\n0.25\n0.25\n"), inputFile(t, "speeds.txt", "1\n0\n1\n")
	for _, c := range []struct {
		old, want, rows, says string
		flags                 []string
	}{
		{"0 0 1 1 2 2", "0 0 0 1 1 1", "1,1,0,1 1,2,1,2", "a weight of 2 must move", []string{"--parts", "2"}},
		{"1 1 2 2 3 3", "1 1 1 2 2 2", "1,2,1,1 1,3,2,2", "counted the parts from 1", []string{"--parts", "2"}},
		{"0 0 1 1 2 2", "0 0 0 2 2 2", "1,1,0,1 1,1,2,1", "empty parts 0 0", []string{"--speeds", speeds}},
		{"a a b b c c", "a a a c c c", "1,b,a,1 1,b,c,1", "islands 0 0", []string{"--speeds", speeds}},
		{"0 -1 -1 -1 1 -1", "0 0 0 1 1 1", "", "placed 4 of 6 vertices", nil},
		{"a -1 a b b b", "a a a b b b", "", "placed 1 of 6 vertices", nil},
		{"0 0 0 0 0 1", "0 0 0 1 1 1", "1,0,1,0.75", "weight moved 0 0.75", []string{"--load", halves}},
		{"0 0 0 0 0 1", "0 0 0 1 1 1", "1,0,1,2", "--minimize has no effect", []string{"--minimize", "hops"}},
		{"0 1 0 1 0 1", "0 0 0 1 1 1", "1,0,1,1 1,1,0,1", "islands 4 0", []string{"--connected", "--move-cost", "50"}},
		{"0 0 1 1 2 3", "0 0 1 1 2 3", "", "this balance is optimal", []string{"--min-share", "0.5"}},
	} {
		path := filepath.Join(t.TempDir(), "new.part")
		old := inputFile(t, "old.part", strings.ReplaceAll(c.old, " ", "\n"))
		got := clitest.Run(t, append([]string{"plan", "--graph", "path:6", "--partition", old, "--partition-out", path}, c.flags...)...)
		words := func(text string) string { return strings.Join(strings.Fields(text), " ") }
		if got.Status != 0 || words(contentOf(t, path)) != c.want || words(got.Stdout) != words("step,from,to,tokens "+c.rows) || !strings.Contains(words(got.Stderr), c.says) {
			t.Errorf("%s with %v: got %+v", c.old, c.flags, got)
		}
	}
}

func TestAMeshIsDividedAfreshAndWrittenForParaView(t *testing.T) {
	t.Parallel()
	path := filepath.Join(t.TempDir(), "cells.vtk")
	parts := clitest.Output(t, "plan", "--graph", "../../testdata/meshes/mixed-2.2.msh", "--parts", "4", "--partition-out", "-", "--mesh-out", path)
	for _, part := range "0123" {
		if count := strings.Count(parts, string(part)); count != 72/4 {
			t.Errorf("part %c has %d cells", part, count)
		}
	}
	if want := "old_part 1 72 int\n" + strings.Repeat("-1\n", 72) + "new_part 1 72 int\n" + parts; !strings.Contains(contentOf(t, path), want) {
		t.Errorf("%s lacks the parts", path)
	}
}

func TestRebalancingRefusals(t *testing.T) {
	t.Parallel()
	vtk := filepath.Join(t.TempDir(), "a.vtk")
	for want, flags := range map[string][]string{
		"no --partition to rebalance":    {"--partition-out", "-"},
		"--connected is for rebalancing": {"--connected"},
		"--parts 7 is more than":         {"--parts", "7", "--partition-out", "-"},
		"--min-share: 75 is not":         {"--parts", "2", "--partition-out", "-", "--min-share", "75"},
		"--move-cost: -1 is not":         {"--parts", "2", "--partition-out", "-", "--move-cost", "-1"},
		"does not end in .vtk":           {"--parts", "2", "--mesh-out", vtk + "u"},
		"has no positions":               {"--parts", "2", "--mesh-out", vtk},
		"--slice: 2 is not":              {"--parts", "2", "--partition-out", "-", "--slice", "2"},
		"give their number with --parts": {"--partition", inputFile(t, "none.part", strings.Repeat("-1\n", 6)), "--partition-out", "-"},
		"every part has speed 0":         {"--parts", "2", "--partition-out", "-", "--speeds", inputFile(t, "zero.txt", "0\n0\n")},
	} {
		if got := clitest.Run(t, append([]string{"plan", "--graph", "path:6"}, flags...)...); got.Status == 0 || got.Stdout != "" || !strings.Contains(got.Stderr, want) {
			t.Errorf("%v: got %+v, want %q", flags, got, want)
		}
	}
}

func TestInfoMeasuresAPartitionWithFractions(t *testing.T) {
	t.Parallel()
	got := clitest.Output(t, "info", "--json", "--graph", "path:5", "--partition", inputFile(t, "old.part", "0\n1\n0\n2\n2\n"),
		"--load", inputFile(t, "times.txt", "1.5\n0.5\n1.5\n1.25\n1.25\n"))
	for _, want := range []string{`"imbalance": 1.5,`, `"lightest": 0.25,`, `"islands": 1,`, `"most_neighbours": 2`} {
		if !strings.Contains(got, want) {
			t.Errorf("no %s in %s", want, got)
		}
	}
}
