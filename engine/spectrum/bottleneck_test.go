package spectrum

import (
	"math"
	"testing"

	"slosh/engine/internal/enginetest"
)

// lollipop joins a path to a clique.
func lollipop(t *testing.T, clique, handle int32) Diffusion {
	var edges [][2]int32
	for i := range clique * clique {
		edges = append(edges, [2]int32{i / clique, i % clique})
	}
	for i := clique; i < clique+handle; i++ {
		edges = append(edges, [2]int32{i - 1, i})
	}
	return Diffusion{Graph: fromEdges(t, int(clique+handle), edges)}
}

// longTree hangs each node on one of the five before it.
func longTree(t *testing.T, nodes int32) Diffusion {
	var edges [][2]int32
	for i := range nodes {
		edges = append(edges, [2]int32{i, max(0, i-1-(7*i*i+i/3)%5)})
	}
	return Diffusion{Graph: fromEdges(t, int(nodes), edges)}
}

func withSpeeds(t *testing.T, spec string, alpha float64, speed func(node int) int) Diffusion {
	d := Diffusion{Graph: enginetest.Graph(t, spec), Alpha: alpha}
	for i := range d.Graph.Nodes() {
		d.Speeds = append(d.Speeds, float64(speed(i)))
	}
	return d
}

// The rates are those of S^(−1/2)·L·S^(−1/2) by SciPy's eigsh with shift-invert.
// The slow one is its vector's Rayleigh quotient, in extended precision.
func TestBottlenecksMatchSciPy(t *testing.T) {
	for name, c := range map[string]struct {
		Diffusion
		slow, fast float64
	}{
		"lollipop": {lollipop(t, 30, 5000), 1.30029680882789e-07, 1.33333320174008},
		"barbell":  {Diffusion{Graph: enginetest.Graph(t, "barbell:30,5000")}, 1.28492394944908e-07, 1.33333320174155},
		"tree":     {longTree(t, 6000), 2.28461093955121e-07, 1.28677889515337},
		"torus":    {withSpeeds(t, "torus:3x2000", 0, func(i int) int { return 1 + i%7 }), 4.93479483524040e-07, 0.89317550125948},
		"torus near −1": {
			withSpeeds(t, "torus:4x2000", 0.25, func(i int) int { return 1 + 99*(i/1000%2) }), 4.09736901409056e-08, 1.99999753754074,
		},
	} {
		// Lanczos gets the 80 steps that it has on a million nodes, so that the other methods take over.
		budgets := []effort{{modest: 80 * float64(c.Graph.Nodes()+2*c.Graph.Edges()), limit: standardEffort.limit}}
		if enginetest.Full() {
			budgets = append(budgets, standardEffort)
		}
		for _, budget := range budgets {
			got := iterated(t, c.Diffusion, budget, 0)
			if !(math.Abs(got.Gap()/c.slow-1) <= 1e-8 && math.Abs(1-c.slow-got.Second) <= got.SecondError+epsilon &&
				math.Abs(1-c.fast-got.Last) <= got.LastError+1e-14) {
				t.Errorf("%s with %+v: got %+v, want the rates %v and %v", name, budget, got, c.slow, c.fast)
			}
		}
	}
}
