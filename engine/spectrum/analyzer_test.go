package spectrum

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"

	"slosh/engine/internal/enginetest"
)

func analyzer(t testing.TB, d Diffusion, threads int) *Analyzer {
	t.Helper()
	a, err := NewAnalyzer(t.Context(), d, Options{Threads: threads})
	if err != nil {
		t.Fatal(err)
	}
	return a
}

func slowAnalyzer(t *testing.T, d Diffusion) *Analyzer {
	b, err := slowBasis(t.Context(), newOperator(d, 0), &progressMeter{})
	if err != nil {
		t.Fatal(err)
	}
	return &Analyzer{basis: b, energies: make([]float64, len(b.rates))}
}

func sameSpaces(got, want []Space, tolerance float64) bool {
	return slices.EqualFunc(got, want, func(a, b Space) bool {
		return a.Rank == b.Rank && a.Multiplicity == b.Multiplicity &&
			math.Abs(a.Eigenvalue-b.Eigenvalue) <= 1e-12 && math.Abs(a.Impact-b.Impact) <= tolerance
	})
}

func TestImpactsMatchDenseSolver(t *testing.T) {
	for _, s := range smallSamples {
		d := s.diffusion(t)
		a, excess := analyzer(t, d, 0), enginetest.Uniform(d.Graph.Nodes(), -1, 1)
		want := gonumSpaces(d, excess)
		if got := a.Spaces(excess); a.Partial() || !sameSpaces(got, want, 1e-8) {
			t.Errorf("%+v by %s:\n got %v\nwant %v", s, a.Method(), got, want)
		}
		leading := slices.MaxFunc(want, func(a, b Space) int { return cmp.Compare(a.Impact, b.Impact) })
		if got := a.Leading(excess); !sameSpaces([]Space{got}, []Space{leading}, 1e-8) {
			t.Errorf("%+v: leading %v, want %v", s, got, leading)
		}
	}
}

func TestSlowestModesAreWholeSpaces(t *testing.T) {
	if testing.Short() {
		t.Skip("iterates at length")
	}
	for s, spaces := range map[sample]int{
		{spec: "torus:15x15"}:               3, // 4, 4 and 4 modes; the next 8 would be cut
		{spec: "hypercube:7"}:               1, // 7 modes; the next 21 would be cut
		{spec: "ring:200"}:                  8,
		{spec: "geometric:250", fastest: 4}: 16,
		{spec: "regular:200,4"}:             16,
	} {
		d := s.diffusion(t)
		a, excess := slowAnalyzer(t, d), enginetest.Uniform(d.Graph.Nodes(), -1, 1)
		if got, want := a.Spaces(excess), gonumSpaces(d, excess)[:spaces]; !a.Partial() || !sameSpaces(got, want, 1e-5) {
			t.Errorf("%+v by %s:\n got %v\nwant %v", s, a.Method(), got, want)
		}
	}
	if method := slowAnalyzer(t, Diffusion{Graph: anonymous(t, "complete:80")}).Method(); !strings.Contains(method, "has more") {
		t.Errorf("a cut eigenspace passes as %q", method)
	}
}

func TestLargeGraphsArePartial(t *testing.T) {
	if testing.Short() {
		t.Skip("iterates on a large graph")
	}
	excess := enginetest.Uniform(35*37, -1, 1)
	a := analyzer(t, Diffusion{Graph: anonymous(t, "torus:35x37")}, 0)
	got := a.Spaces(excess)
	want := analyzer(t, sample{spec: "torus:35x37"}.diffusion(t), 0).Spaces(excess)[:len(got)]
	if !a.Partial() || len(got) < 5 || !sameSpaces(got, want, 1e-5) {
		t.Errorf("got %v\nwant %v", got, want)
	}
}

// A plane wave is an eigenvector, so all of it must land in one space.
func TestWavesOnLargeTori(t *testing.T) {
	for _, spec := range []string{"torus:211x223", "torus:200x200"} {
		d := sample{spec: spec}.diffusion(t)
		rows, cols := d.Graph.Sides()[0], d.Graph.Sides()[1]
		down, across := 2*math.Pi*3/float64(rows), 2*math.Pi*4/float64(cols)
		wave := make([]float64, rows*cols)
		for i := range wave {
			wave[i] = math.Cos(down*float64(i/cols) + across*float64(i%cols) + 1)
		}
		got := analyzer(t, d, 0).Leading(wave)
		if math.Abs(got.Eigenvalue-(1+2*math.Cos(down)+2*math.Cos(across))/5) > 1e-14 || math.Abs(got.Impact-math.Sqrt(float64(len(wave))/2)) > 1e-9 {
			t.Errorf("%s: got %+v", spec, got)
		}
		if one := analyzer(t, d, 1).Leading(wave); one != got {
			t.Errorf("%s: one thread gives %+v, all give %+v", spec, one, got)
		}
	}
}

// A point load has the same coefficient, 1/√n, on every Walsh function.
func TestPointOnLargeHypercubes(t *testing.T) {
	for _, spec := range []string{"hypercube:13", "hypercube:14", "hypercube:17"} {
		d := sample{spec: spec}.diffusion(t)
		load := make([]float64, d.Graph.Nodes())
		load[len(load)/3] = 1
		a, modes := analyzer(t, d, 0), 1
		for _, space := range a.Spaces(load) {
			if modes += space.Multiplicity; math.Abs(space.Impact-math.Sqrt(float64(space.Multiplicity)/float64(len(load)))) > 1e-12 {
				t.Errorf("%s: got %+v", spec, space)
			}
		}
		if rank := a.Leading(load).Rank; modes != len(load) || rank != d.Graph.MaxDegree()/2 {
			t.Errorf("%s: %d modes, and rank %d leads instead of the slowest of the largest", spec, modes, rank)
		}
	}
}

func BenchmarkLeading(b *testing.B) {
	for _, spec := range []string{"torus:1000x1000", "torus:997x1009", "hypercube:20", "geometric:10000"} {
		b.Run(spec, func(b *testing.B) {
			d := sample{spec: spec}.diffusion(b)
			a, excess := analyzer(b, d, 0), enginetest.Uniform(d.Graph.Nodes(), -1, 1)
			b.ReportAllocs()
			for b.Loop() {
				a.Leading(excess)
			}
		})
	}
}
