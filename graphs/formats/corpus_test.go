package formats_test

import (
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"slosh/engine/spectrum"
	"slosh/graphs/formats"
)

// TestCorpus reads the public graph files in $SLOSH_CORPUS, whose expected.tsv
// has the columns file, nodes, edges, components, max_degree and lambda.
func TestCorpus(t *testing.T) {
	dir := os.Getenv("SLOSH_CORPUS")
	if dir == "" {
		t.Skip("SLOSH_CORPUS is not set")
	}
	load := func(name string) string {
		data, err := os.ReadFile(filepath.Join(dir, name))
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	for _, row := range strings.Split(strings.TrimSpace(load("expected.tsv")), "\n")[1:] {
		want := strings.Fields(row)
		text := load(want[0])
		t.Run(want[0], func(t *testing.T) {
			g := mustRead(t, want[0], text).Graph
			if got := fmt.Sprint(g.Nodes(), g.Edges(), g.Components(), g.MaxDegree()); got != strings.Join(want[1:5], " ") {
				t.Fatalf("got %s, want %v", got, want[1:5])
			}
			if describe(mustRead(t, "-", gzipped(text)).Graph) != describe(g) {
				t.Error("it is another graph when piped in compressed")
			}
			if _, err := os.Stat(filepath.Join(dir, want[0]+".xyz")); err == nil {
				if _, err := formats.ReadCoords(strings.NewReader(load(want[0]+".xyz")), "xyz", g); err != nil {
					t.Error(err)
				}
			}
			if testing.Short() {
				return
			}
			largest, _ := g.LargestComponent()
			ends, err := spectrum.Solve(context.Background(), spectrum.Diffusion{Graph: largest}, spectrum.Options{})
			lambda, _ := strconv.ParseFloat(want[5], 64)
			if err != nil || math.Abs(ends.Lambda()-lambda) > 1e-9 {
				t.Errorf("got lambda %v, %v, want %v", ends.Lambda(), err, lambda)
			}
		})
	}
}
