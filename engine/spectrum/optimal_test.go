package spectrum

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"math"
	"testing"

	"slosh/engine/internal/enginetest"
	"slosh/graphs"
)

func optimal(t *testing.T, d Diffusion, threads int) Optimum {
	t.Helper()
	o, err := OptimalAlphas(t.Context(), d, Options{Threads: threads})
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// unequal returns a graph with speeds from 1 to top that are spread evenly on a log scale.
func unequal(t *testing.T, spec string, top float64) Diffusion {
	d := Diffusion{Graph: enginetest.Graph(t, spec)}
	if top > 1 {
		d.Speeds = enginetest.Uniform(d.Graph.Nodes(), 0, 1)
		for i, exponent := range d.Speeds {
			d.Speeds[i] = math.Round(math.Pow(top, exponent))
		}
	}
	return d
}

// The path's optimum is exact (Xiao and Boyd). The others come from SciPy, to the digits given.
func TestOptimalAlphasReachKnownOptima(t *testing.T) {
	boyd := [][2]int32{{0, 1}, {1, 2}, {2, 3}, {0, 4}, {1, 7}, {1, 3}, {4, 5}, {4, 6}, {2, 6}, {3, 7}, {5, 6}, {6, 7}, {1, 6}}
	for _, c := range []struct {
		d              Diffusion
		lambda, digits float64
	}{
		{unequal(t, "path:20", 1), math.Cos(math.Pi / 20), 1e-9},
		{Diffusion{Graph: anonymous(t, "path:20")}, math.Cos(math.Pi / 20), 1e-9},
		{Diffusion{Graph: fromEdges(t, 8, boyd)}, 0.6455, 1e-4},
		{unequal(t, "grid:12x12", 1), 0.98007, 1e-5},
		{unequal(t, "barbell:32", 1), 0.98425, 1e-5},
	} {
		o := optimal(t, c.d, 0)
		if o.Ends.Lambda() > c.lambda+c.digits || o.MaxGap < 1-c.lambda-c.digits || o.Reached() < 0.999 {
			t.Errorf("%v: λ is %v with a bound of %v, want %v", c.d.Graph, o.Ends.Lambda(), 1-o.MaxGap, c.lambda)
		}
	}
}

// A complete graph evens out in one round, with α_ij = s_i·s_j/Σs.
func TestOptimalAlphasOfTinyGraphs(t *testing.T) {
	for spec, speeds := range map[string][]float64{"path:2": {1, 9}, "complete:3": {1, 2, 3}, "complete:5": nil} {
		if o := optimal(t, Diffusion{Graph: enginetest.Graph(t, spec), Speeds: speeds}, 0); o.Ends.Lambda() > 1e-3 {
			t.Errorf("%s: λ is %v, want 0", spec, o.Ends.Lambda())
		}
	}
}

func TestOptimalAlphasOnAwkwardGraphs(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	specs := []string{"star:40", "path:60", "barbell:8,12", "tree:3,3", "barabasi:70,1", "barabasi:60,2", "complete:12", "torus:3x15"}
	for _, spec := range specs {
		for _, top := range []float64{1, 30, 1e6} {
			if !enginetest.Sampled(t, 2, fmt.Sprint(spec, top)) {
				continue
			}
			d := unequal(t, spec, top)
			o := optimal(t, d, 0)
			m := enginetest.Diffusion(d.Graph, o.Alpha, d.Speeds)
			if o.Alphas != nil {
				m = enginetest.WeightedDiffusion(d.Graph, o.Alphas, d.Speeds)
			}
			gap := 1 - enginetest.Lambda(m)
			if math.Abs(gap-o.Ends.Gap()) > 1e-4*gap || gap < 0.99*o.MaxGap || gap > o.MaxGap*(1+1e-4) {
				t.Errorf("%s, speeds to %g: the gap is %v, said to be %v of at most %v", spec, top, gap, o.Ends.Gap(), o.MaxGap)
			}
			for _, alpha := range []float64{0, best(t, d, 0, standardEffort)} {
				if d.Alpha = alpha; solve(t, d).Gap() > o.Ends.Gap() {
					t.Errorf("%s, speeds to %g: α = %v is better", spec, top, alpha)
				}
			}
		}
	}
}

// A bound that is too low would claim too much. Whatever the vectors are, no α may beat it.
func TestDualBoundHoldsAtEveryStep(t *testing.T) {
	for _, d := range []Diffusion{unequal(t, "barabasi:40,2", 50), unequal(t, "barbell:5,2", 1), unequal(t, "star:9", 1e4)} {
		ends, s := optimal(t, d, 0).Ends, newDualSearch(d, 4, 1)
		for step := range 30 {
			s.step(t.Context(), 2*min(float64(step), 1), 1+step/4)
			if ratio := (1 - ends.Second) / (1 - ends.Last); s.bound() < ratio*(1-1e-9) {
				t.Fatalf("%v, step %d: the bound is %v, but %v can be reached", d.Graph, step, s.bound(), ratio)
			}
		}
	}
}

// Seeds depend on these bits. The graph of the steps is large enough for threads.
func TestOptimalAlphasKeepTheirBits(t *testing.T) {
	for _, threads := range []int{1, 3} {
		hash := sha256.New()
		d := Diffusion{Graph: enginetest.Graph(t, "barabasi:50,2"), Speeds: enginetest.Uniform(50, 1, 9)}
		fmt.Fprint(hash, optimal(t, d, threads).Alphas.All())
		s := newDualSearch(Diffusion{Graph: enginetest.Graph(t, "grid:185x185")}, 4, threads)
		s.step(t.Context(), 2, 2)
		fmt.Fprint(hash, s.alphas)
		if got := fmt.Sprintf("%x", hash.Sum(nil)[:8]); got != "19a8a9360561912c" {
			t.Errorf("%d threads: the hash is %s", threads, got)
		}
	}
}

func TestOptimalAlphasStopAndRefuse(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	if _, err := OptimalAlphas(ctx, unequal(t, "grid:20x20", 1), Options{Progress: func(float64) { cancel() }}); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
	if _, err := OptimalAlphas(t.Context(), unequal(t, "grid:2000x2000", 1), Options{}); err == nil {
		t.Error("a graph beyond the limit was accepted")
	}
	if o := optimal(t, unequal(t, "torus:2000x2000", 1), 0); o.Alphas != nil || o.Reached() != 1 {
		t.Errorf("on a square torus one α is optimal, but got %+v", o)
	}
}

// λ leaves the α within a barbell's cliques free. They must not leave slow modes there: each clique has just one.
func TestOptimalAlphasKeepFreeModesFast(t *testing.T) {
	o := optimal(t, unequal(t, "barbell:12,3", 1), 0)
	slow := 0
	for _, space := range analyzer(t, o.Diffusion, 0).Spaces(make([]float64, 27)) {
		if math.Abs(space.Eigenvalue) > 0.6 {
			slow += space.Multiplicity
		}
	}
	if slow > 6 { // the five nodes of the bridge and the two cliques make a path of seven
		t.Errorf("%d modes are slow", slow)
	}
}

// A ring whose α are a and b in turn has the rates a + b ± |a + b·e^(iθ)|. The gap is 5·10⁻¹³.
func TestVeryUnequalAlphas(t *testing.T) {
	const nodes, a, b = 4000, 0.4, 1e-7
	d := unequal(t, fmt.Sprint("ring:", nodes), 1)
	d.Alphas, _ = graphs.NewEdgeValues(d.Graph, func(low, _, high int) float64 {
		if low%2 == 0 && high == low+1 {
			return a
		}
		return b
	})
	sine := math.Sin(2 * math.Pi / nodes)
	if got, want := solve(t, d).Gap(), 2*a*b*sine*sine/(a+b); math.Abs(got/want-1) > 1e-3 {
		t.Errorf("1 − λ is %v, want %v", got, want)
	}
}

func BenchmarkOptimalAlphas(b *testing.B) {
	for _, spec := range []string{"barabasi:1000,2", "geometric:1000", "barabasi:10000,2", "grid:316x316", "barabasi:100000,2"} {
		b.Run(spec, func(b *testing.B) {
			d := Diffusion{Graph: enginetest.Graph(b, spec)}
			for b.Loop() {
				o, err := OptimalAlphas(b.Context(), d, Options{})
				if err != nil {
					b.Fatal(err)
				}
				b.ReportMetric(100*o.Reached(), "%reached")
			}
		})
	}
}
