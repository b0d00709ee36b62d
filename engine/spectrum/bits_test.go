package spectrum

import (
	"fmt"
	"hash/fnv"
	"testing"

	"slosh/engine/internal/enginetest"
)

// The other tests show that the numbers are right. This one pins their bits:
// β and impacts steer a run, so a seed's results change if these do, whether
// through new code or on another processor.
func TestBitsNeverChange(t *testing.T) {
	hash := fnv.New64a()
	for _, s := range []sample{
		{spec: "torus:30x7"}, {spec: "torus:12x9", fastest: 3}, {spec: "grid:9x11"}, {spec: "grid:8x13", alpha: 0.2},
		{spec: "hypercube:7"}, {spec: "complete:12"}, {spec: "complete:12", fastest: 2},
	} {
		d := s.diffusion(t)
		fmt.Fprint(hash, solve(t, d), analyzer(t, d, 0).Spaces(enginetest.Uniform(d.Graph.Nodes(), -1, 1)))
	}
	d := sample{spec: "grid:4x60", fastest: 3}.diffusion(t)
	fmt.Fprint(hash, iterated(t, d, hasty, 0), slowAnalyzer(t, d).Spaces(enginetest.Uniform(240, -1, 1)))
	if got, want := hash.Sum64(), uint64(0xdbe347957e358f49); got != want {
		t.Errorf("the results hash to %#x, not %#x", got, want)
	}
}
