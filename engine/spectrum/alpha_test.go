package spectrum

import (
	"context"
	"errors"
	"fmt"
	"hash/fnv"
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"slosh/engine/internal/enginetest"
	"slosh/graphs"
)

func best(t testing.TB, d Diffusion, threads int, budget effort) float64 {
	t.Helper()
	alpha, err := bestAlpha(t.Context(), d, Options{Threads: threads}, budget)
	if err != nil {
		t.Fatal(err)
	}
	return alpha
}

// gonumRates returns μ₂ and μₙ.
func gonumRates(d Diffusion) (slow, fast float64) {
	d.Alpha = 1
	values, _ := gonumEigen(d)
	return 1 - values[len(values)-2], 1 - values[0]
}

func twoSides(t testing.TB, left, right int32) *graphs.Graph {
	var edges [][2]int32
	for k := range left * right {
		edges = append(edges, [2]int32{k / right, left + k%right})
	}
	return fromEdges(t, int(left+right), edges)
}

func TestBestAlphaOfBoydAndMutapcic(t *testing.T) {
	edges := [][2]int32{{1, 2}, {2, 3}, {3, 4}, {1, 5}, {2, 8}, {2, 4}, {5, 6}, {5, 7}, {3, 7}, {4, 8}, {6, 7}, {7, 8}, {2, 7}}
	for k, e := range edges {
		edges[k] = [2]int32{e[0] - 1, e[1] - 1}
	}
	d := Diffusion{Graph: fromEdges(t, 8, edges)}
	d.Alpha = best(t, d, 0, standardEffort)
	if ends := solve(t, d); math.Abs(d.Alpha-0.2611) > 5e-5 || math.Abs(ends.Second-0.7119) > 5e-5 || math.Abs(ends.Last+0.7119) > 5e-5 {
		t.Errorf("α = %v gives %+v, want 0.2611 and ±0.7119", d.Alpha, ends)
	}
}

func TestBestAlphaInClosedForm(t *testing.T) {
	check := func(g *graphs.Graph, want float64) {
		if got := best(t, Diffusion{Graph: g, Alpha: 7}, 0, standardEffort); math.Abs(got/want-1) > 1e-10 {
			t.Errorf("%v of %d nodes: α = %v, want %v", g, g.Nodes(), got, want)
		}
	}
	wave := func(turns float64) float64 { return 2 - 2*math.Cos(2*math.Pi*turns) }
	for spec, want := range map[string]float64{
		"complete:9": 1.0 / 9, "hypercube:6": 1.0 / 7, "path:2": 0.5, "path:400": 0.5, "ring:4": 1.0 / 3,
		"ring:7": 2 / (wave(1.0/7) + wave(3.0/7)), "torus:10x6": 2 / (8 + wave(0.1)), "grid:5x3": 2 / (4 + wave(1.0/3)),
	} {
		check(enginetest.Graph(t, spec), want)
		check(anonymous(t, spec), want)
	}
	check(enginetest.Graph(t, "star:5001"), 2.0/5002)
	check(twoSides(t, 3, 8), 2.0/14)
	check(fromEdges(t, 1, nil), 1)
}

func TestBestAlphaMatchesDenseSolver(t *testing.T) {
	differs := func(d Diffusion) error {
		slow, fast := gonumRates(d)
		alpha, err := BestAlpha(t.Context(), d, Options{})
		if err != nil {
			return err
		}
		if off := alpha*(slow+fast)/2 - 1; off > 1e-10 || off < -1e-10 && slow > 1e-8*fast || off < -1.01e-8 {
			return fmt.Errorf("%v: α = %v, want %v", d.Graph, alpha, 2/(slow+fast))
		}
		d.Alpha = alpha
		if ends := solve(t, d); !(ends.Last > -1+max(ends.LastError, 1e-12)) || math.Abs(ends.Lambda()-(fast-slow)/(fast+slow)) > 1e-9 {
			return fmt.Errorf("%v: α = %v gives %+v", d.Graph, alpha, ends)
		}
		return nil
	}
	var all []Diffusion
	for _, s := range smallSamples {
		all = append(all, s.diffusion(t))
	}
	for _, g := range []*graphs.Graph{enginetest.Graph(t, "star:41"), twoSides(t, 5, 5), enginetest.Graph(t, "barbell:20,30"), anonymous(t, "path:80")} {
		lopsided := enginetest.Uniform(g.Nodes(), 1e7, 2e7)
		lopsided[0] = 1
		all = append(all, Diffusion{Graph: g}, Diffusion{Graph: g, Speeds: enginetest.Uniform(g.Nodes(), 1, 30)}, Diffusion{Graph: g, Speeds: lopsided})
	}
	for _, d := range all {
		if err := differs(d); err != nil {
			t.Error(err)
		}
	}
	rapid.Check(t, func(r *rapid.T) {
		d := Diffusion{Graph: enginetest.Connected(r, 30)}
		d.Speeds = enginetest.Uniform(d.Graph.Nodes(), 1, rapid.SampledFrom([]float64{1, 3, 1e6}).Draw(r, "fastest"))
		if d.Graph.Nodes() > 1 {
			if err := differs(d); err != nil {
				r.Fatal(err)
			}
		}
	})
}

// On a lattice μ₂ is so small that any underestimate of μₙ would diverge.
func TestRoughBestAlphaErrsOnTheSafeSide(t *testing.T) {
	for _, spec := range []string{"path:5000", "ring:4001", "grid:4x1500", "torus:3x1501"} {
		slow, fast := closedRates(enginetest.Graph(t, spec))
		for budget, loss := range map[effort]float64{{}: 0.01, {large: 1e9}: 0.003} {
			if share := best(t, Diffusion{Graph: anonymous(t, spec)}, 0, budget) * (slow + fast) / 2; share > 1-1e-3 || share < 1-loss {
				t.Errorf("%s, %+v: α is %v of the best", spec, budget, share)
			}
		}
	}
	ring := Diffusion{Graph: enginetest.Graph(t, "ring:100000000")}
	if ring.Alpha = best(t, ring, 0, standardEffort); !(solve(t, ring).Last > -1+1e-9) {
		t.Errorf("α = %v leaves a long ring on the brink", ring.Alpha)
	}
}

// α feeds every flow, so a seed's results change if its bits do.
func TestBestAlphaKeepsItsBits(t *testing.T) {
	for _, threads := range []int{1, 3} {
		hash := fnv.New64a()
		for _, s := range []sample{{spec: "torus:30x7"}, {spec: "grid:9x11", fastest: 3}, {spec: "complete:12", fastest: 2}, {spec: "geometric:300"}} {
			fmt.Fprint(hash, best(t, s.diffusion(t), threads, standardEffort))
		}
		fmt.Fprint(hash, best(t, Diffusion{Graph: anonymous(t, "torus:3x3001")}, threads, effort{}))
		if got, want := hash.Sum64(), uint64(0x83164ae3481910f9); got != want {
			t.Errorf("with %d threads the results hash to %#x, not %#x", threads, got, want)
		}
	}
}

func TestPartialAnalysisOwnsUpToTheNegativeEnd(t *testing.T) {
	d := Diffusion{Graph: anonymous(t, "grid:30x41")}
	for alpha, warned := range map[float64]bool{best(t, d, 0, standardEffort): true, 0.2: false} {
		if d.Alpha = alpha; strings.Contains(analyzer(t, d, 0).Method(), "swing") != warned {
			t.Errorf("α = %v: a warning is %v", alpha, !warned)
		}
	}
}

func TestBestAlphaRefusesAndStops(t *testing.T) {
	if alpha, err := BestAlpha(t.Context(), Diffusion{Graph: fromEdges(t, 2, nil)}, Options{}); err == nil {
		t.Errorf("two lone nodes have α = %v", alpha)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if _, err := BestAlpha(ctx, Diffusion{Graph: anonymous(t, "path:9000")}, Options{Progress: func(float64) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
}
