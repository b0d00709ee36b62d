package spectrum

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"slosh/engine/internal/enginetest"
	"slosh/graphs"
)

func solve(t testing.TB, d Diffusion) Ends {
	t.Helper()
	ends, err := Solve(t.Context(), d, Options{})
	if err != nil {
		t.Fatal(err)
	}
	return ends
}

func fromEdges(t testing.TB, nodes int, edges [][2]int32) *graphs.Graph {
	g, err := graphs.FromEdges(nodes, edges)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

// anonymous hides the graph's kind, and with it the closed form.
func anonymous(t testing.TB, spec string) *graphs.Graph {
	g := enginetest.Graph(t, spec)
	var edges [][2]int32
	for i := range g.Nodes() {
		for _, j := range g.Neighbors(i, nil) {
			edges = append(edges, [2]int32{int32(i), j})
		}
	}
	return fromEdges(t, g.Nodes(), edges)
}

func differsFromGonum(d Diffusion, ends Ends) error {
	values, _ := gonumEigen(d)
	second, last := values[len(values)-2], values[0]
	if !(math.Abs(ends.Second-second) <= 1e-10 && math.Abs(ends.Last-last) <= 1e-10 && ends.LambdaError() <= 1e-10) {
		return fmt.Errorf("got %+v, want %v and %v", ends, second, last)
	}
	return nil
}

func TestEndsMatchDenseSolver(t *testing.T) {
	for _, s := range smallSamples {
		d := s.diffusion(t)
		if err := differsFromGonum(d, solve(t, d)); err != nil {
			t.Errorf("%+v: %v", s, err)
		}
	}
	rapid.Check(t, func(r *rapid.T) {
		d := Diffusion{Graph: enginetest.Connected(r, 50), Alpha: rapid.SampledFrom([]float64{0, 0, 1e-4, 0.1, 3}).Draw(r, "alpha")}
		d.Speeds = enginetest.Uniform(d.Graph.Nodes(), 1, rapid.SampledFrom([]float64{1, 1.000001, 3, 1e6}).Draw(r, "fastest"))
		ends, err := Solve(t.Context(), d, Options{})
		if err == nil && d.Graph.Nodes() > 1 {
			err = differsFromGonum(d, ends)
		}
		if err != nil {
			r.Fatal(err)
		}
	})
}

func TestPaperBetas(t *testing.T) {
	for _, c := range []struct {
		spec            string
		beta, tolerance float64
	}{
		{"torus:1000x1000", 1.9920838156, 1e-10},
		{"torus:1000x1000", 1.9920836447, 3e-7}, // as printed, from λ rounded to nine digits
		{"torus:100x100", 1.9235874585, 1e-10},
		{"torus:100x100", 1.9235874877, 3e-7},
		{"hypercube:20", 1.4026054842, 1e-10},
		{"geometric:10000", 1.9554636334, 1e-3}, // another sample of the random graph
		{"regular:1000000,19", 1.0636, 1e-4},    // from λ ≈ (1+2√(d−1))/(d+1)
	} {
		t.Run(c.spec, func(t *testing.T) {
			if c.spec == "regular:1000000,19" {
				enginetest.SkipUnlessFull(t)
			}
			ends := solve(t, sample{spec: c.spec}.diffusion(t))
			if beta := OptimalBeta(ends.Lambda()); !(math.Abs(beta-c.beta) <= c.tolerance) {
				t.Errorf("β = %.10f, want %.10f", beta, c.beta)
			}
		})
	}
}

func TestNegativeEndCanBeLambda(t *testing.T) {
	var edges [][2]int32
	for k := range int32(25) {
		edges = append(edges, [2]int32{k / 5, 5 + k%5})
	}
	ends := solve(t, Diffusion{Graph: fromEdges(t, 10, edges)})
	if math.Abs(ends.Lambda()-2.0/3) > 1e-14 || math.Abs(ends.Second-1.0/6) > 1e-14 {
		t.Errorf("K(5,5) has %+v, want 1/6 and −2/3", ends)
	}
}

func TestGapKeepsItsDigits(t *testing.T) {
	for _, n := range []float64{1e6, 1e9} {
		ends := solve(t, sample{spec: fmt.Sprintf("ring:%.0f", n)}.diffusion(t))
		want := 4.0 / 3 * math.Pow(math.Sin(math.Pi/n), 2)
		if math.Abs(ends.Gap()/want-1) > 1e-14 || ends.Lambda() >= 1 || OptimalBeta(ends.Lambda()) >= 2 {
			t.Errorf("ring of %g: %+v, want gap %v", n, ends, want)
		}
	}
}

func TestAlphaAtTheLimitIsUnstable(t *testing.T) {
	for spec, alpha := range map[string]float64{"ring:10": 0.5, "torus:6x8": 0.25, "hypercube:3": 1.0 / 3, "path:2": 1} {
		for _, g := range []*graphs.Graph{enginetest.Graph(t, spec), anonymous(t, spec)} {
			at, below := solve(t, Diffusion{Graph: g, Alpha: alpha}), solve(t, Diffusion{Graph: g, Alpha: alpha * (1 - 1e-8)})
			if at.Last != -1 || at.Gap() > 0 || below.Last <= -1 {
				t.Errorf("%s: %+v at the limit and %+v below it", spec, at, below)
			}
		}
	}
}

func TestSingleNode(t *testing.T) {
	d := Diffusion{Graph: fromEdges(t, 1, nil)}
	if ends := solve(t, d); ends.Lambda() != 0 || ends.Gap() != 1 {
		t.Errorf("got %+v", ends)
	}
	if a := analyzer(t, d, 0); a.Leading([]float64{0}) != (Space{}) || len(a.Spaces([]float64{0})) != 0 {
		t.Error("a single node has an eigenspace")
	}
}

func TestRefusals(t *testing.T) {
	pair := enginetest.Graph(t, "path:2")
	for name, d := range map[string]Diffusion{
		"no graph":       {},
		"disconnected":   {Graph: fromEdges(t, 2, nil)},
		"negative alpha": {Graph: pair, Alpha: -1},
		"NaN alpha":      {Graph: pair, Alpha: math.NaN()},
		"few speeds":     {Graph: pair, Speeds: []float64{1}},
		"zero speed":     {Graph: pair, Speeds: []float64{1, 0}},
		"infinite speed": {Graph: pair, Speeds: []float64{1, math.Inf(1)}},
		"λ lost in 1":    {Graph: enginetest.Graph(t, "path:3"), Speeds: []float64{1e20, 1, 1e20}},
	} {
		if ends, err := Solve(t.Context(), d, Options{}); err == nil {
			t.Errorf("%s: got %+v and no error", name, ends)
		}
	}
}

func TestProgressAndCancellation(t *testing.T) {
	d := sample{spec: "geometric:500"}.diffusion(t)
	for name, work := range map[string]func(context.Context, Options) error{
		"Solve":       func(ctx context.Context, o Options) error { _, err := Solve(ctx, d, o); return err },
		"NewAnalyzer": func(ctx context.Context, o Options) error { _, err := NewAnalyzer(ctx, d, o); return err },
	} {
		ctx, cancel := context.WithCancel(t.Context())
		if err := work(ctx, Options{Progress: func(float64) { cancel() }}); !errors.Is(err, context.Canceled) {
			t.Errorf("%s after cancelling: %v", name, err)
		}
		cancel()
	}
	var seen []float64
	_, err := Solve(t.Context(), d, Options{Progress: func(fraction float64) { seen = append(seen, fraction) }})
	if err != nil || len(seen) < 5 || !slices.IsSorted(seen) || seen[len(seen)-1] != 1 {
		t.Errorf("progress %v, error %v", seen, err)
	}
}

func BenchmarkSolve(b *testing.B) {
	for _, s := range []sample{{spec: "grid:1000x1000"}, {spec: "grid:500x500"}, {spec: "torus:1000x1000", fastest: 8}, {spec: "regular:1000000,19"}} {
		b.Run(s.spec, func(b *testing.B) {
			d := s.diffusion(b)
			b.ReportAllocs()
			for b.Loop() {
				solve(b, d)
			}
		})
	}
}
