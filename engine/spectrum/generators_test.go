package spectrum

import (
	"math"
	"testing"

	"slosh/engine/internal/enginetest"
)

// The values were computed independently, from each graph's definition.
func TestGeneratorsHaveTheirSizesAndLambdas(t *testing.T) {
	for spec, want := range map[string]struct {
		nodes, edges int
		lambda       float64
	}{
		"star:64": {64, 63, 0.984375}, "tree:2,7": {255, 254, 0.998973853}, "barbell:10,5": {25, 96, 0.994521610},
		"debruijn:8": {256, 509, 0.951754097}, "butterfly:6": {384, 768, 0.920775094}, "ccc:6": {384, 576, 0.960558920},
		"exponential:256": {256, 1920, 0.75}, "dragonfly:8,4": {264, 1452, 0.791951056}, "fattree:8": {208, 384, 0.967766067},
	} {
		g := enginetest.Graph(t, spec)
		ends, err := Solve(t.Context(), Diffusion{Graph: g}, Options{})
		if err != nil || g.Nodes() != want.nodes || g.Edges() != want.edges || math.Abs(ends.Lambda()-want.lambda) > 1e-9 {
			t.Errorf("%s has %d nodes, %d edges and %+v (%v), want %v", spec, g.Nodes(), g.Edges(), ends, err, want)
		}
	}
}
