package spectrum

import (
	"math"
	"testing"

	"slosh/engine/internal/enginetest"
)

// pathRate is the k-th eigenvalue of the unweighted Laplacian of a path.
func pathRate(k, nodes int) float64 {
	return 4 * math.Pow(math.Sin(math.Pi*float64(k)/float64(2*nodes)), 2)
}

// caterpillar hangs three leaves on each node of a path, whose inner edges all weigh 1/6.
func caterpillar(t *testing.T, length int32) Diffusion {
	var edges [][2]int32
	for i := range length {
		edges = append(edges, [2]int32{i, max(i-1, 0)})
		for leaf := range int32(3) {
			edges = append(edges, [2]int32{i, length + 3*i + leaf})
		}
	}
	return Diffusion{Graph: fromEdges(t, int(4*length), edges), Alpha: 1.0 / 6}
}

func TestLongThinGraphs(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	n, budget := 40_000, hasty
	path, ring, ladder := "path:40000", "ring:40000", "grid:2x20000"
	if enginetest.Full() {
		n, budget = 1_000_000, standardEffort
		path, ring, ladder = "path:1000000", "ring:1000000", "grid:2x500000"
	}
	// With equal speeds of s, all rates are s times lower.
	slowRing := Diffusion{Graph: anonymous(t, ring), Speeds: make([]float64, n)}
	for i := range n {
		slowRing.Speeds[i] = pathRate(2, n) / 3 / 5e-15 // a gap below any residual
	}
	// A leaf follows its node by the factor 1/(1−μ), so μ + 3μ/(1−μ) is the rate of the bare path.
	bare := pathRate(1, n/4)
	for name, c := range map[string]struct {
		Diffusion
		gap float64
	}{
		"path":        {Diffusion{Graph: anonymous(t, path)}, pathRate(1, n) / 3},
		"ring":        {Diffusion{Graph: anonymous(t, ring)}, pathRate(2, n) / 3},
		"slow ring":   {slowRing, pathRate(2, n) / 3 / slowRing.Speeds[0]},
		"ladder":      {Diffusion{Graph: anonymous(t, ladder), Alpha: 0.25}, pathRate(1, n/2) / 4},
		"caterpillar": {caterpillar(t, int32(n/4)), 2 * bare / (4 + bare + math.Sqrt((4+bare)*(4+bare)-4*bare)) / 6},
	} {
		got := iterated(t, c.Diffusion, budget, 0)
		if miss := math.Abs(got.Gap() - c.gap); !(miss <= got.LambdaError() && miss <= max(1e-8*c.gap, 1e-18) && got.LambdaError() <= max(1e-5*c.gap, epsilon)) {
			t.Errorf("%s: got %+v, want the gap %g", name, got, c.gap)
		}
	}
}

func TestThinGraphsNearMinusOne(t *testing.T) {
	for _, s := range []sample{
		{spec: "path:3000", alpha: 0.5}, {spec: "ring:3001", alpha: 0.5}, {spec: "ring:3000", alpha: 0.5},
		{spec: "ring:3000", alpha: 0.49999}, {spec: "torus:4x801", alpha: 0.25}, {spec: "path:3000", alpha: 0.500001},
	} {
		want := solve(t, s.diffusion(t))
		got := iterated(t, Diffusion{Graph: anonymous(t, s.spec), Alpha: s.alpha}, hasty, 0)
		if want.Last <= -1 {
			if got.Last > -1 {
				t.Errorf("%+v passes as stable: %+v", s, got)
			}
		} else if !(math.Abs(got.Last-want.Last) <= got.LastError && math.Abs(got.Gap()/want.Gap()-1) <= 1e-5) {
			t.Errorf("%+v: got %+v, want %+v", s, got, want)
		}
	}
}

func TestBisectionMatchesDenseSolver(t *testing.T) {
	for _, s := range []sample{{spec: "geometric:120", fastest: 3}, {spec: "torus:3x40", fastest: 2}, {spec: "grid:2x70"}} {
		d := s.diffusion(t)
		values, _ := gonumEigen(d)
		got, ok := fastestOfThin(t.Context(), newOperator(d, 1), 0, 2)
		if want := 1 - values[0]; !ok || !(math.Abs(got.rate-want) <= got.residual && got.residual <= 2e-5) {
			t.Errorf("%+v: got %+v, want %v", s, got, want)
		}
	}
}

// The mode k of a path is cos(πk(i+½)/n), of norm √(n/2).
func TestImpactsOnALongPath(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	const n = 1_000_000
	load := make([]float64, n)
	for i := range load {
		load[i] = 3 * math.Cos(2*math.Pi*(float64(i)+0.5)/n)
	}
	a := analyzer(t, Diffusion{Graph: anonymous(t, "path:1000000")}, 0)
	if got := a.Leading(load); got.Rank != 2 || math.Abs(got.Impact/(3*math.Sqrt(n/2))-1) > 1e-6 || a.Method() != "the 4 slowest modes" {
		t.Errorf("got %+v from %s", got, a.Method())
	}
}

// These gaps set β, and so the results of seeds. They come from plain loops over every row.
func TestMultigridKeepsItsBits(t *testing.T) {
	for spec, want := range map[string]float64{"grid:3x20000": 5.7572692215671815e-09, "grid:150x200": 4.9511250262494106e-05} {
		if got := iterated(t, Diffusion{Graph: enginetest.Graph(t, spec)}, hasty, 0).Gap(); got != want {
			t.Errorf("%s has the gap %v, not %v", spec, got, want)
		}
	}
}
