package linalg

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"slosh/engine/internal/enginetest"
)

func TestProductFollowsTheDefinition(t *testing.T) {
	for _, spec := range []string{"torus:70x90", "grid:70x90", "grid:90x7", "torus:4x5x70", "ring:5000", "complete:30", "hypercube:6", "geometric:500", "regular:140000,3"} {
		g := enginetest.Graph(t, spec)
		m := NewLaplacian(g, 0, NewTeam(0))
		if spec == "regular:140000,3" && m.bands == nil {
			t.Error("no sample is in bands")
		}
		src, got := enginetest.Uniform(g.Nodes(), -1, 1), m.vector()
		m.Apply(got, src)
		for i := range got {
			want := 0.0
			for _, j := range g.Neighbors(i, nil) {
				want += (src[i] - src[j]) / float64(max(g.Degree(i), g.Degree(int(j)))+1)
			}
			if !(math.Abs(got[i]-want) <= 1e-14) {
				t.Fatalf("%s: row %d gives %v, want %v", spec, i, got[i], want)
			}
		}
	}
}

// The rows of this graph's last band are so few that its entries lie far apart.
func TestBandsSkipFar(t *testing.T) {
	g := enginetest.Graph(t, "regular:131080,4")
	m := NewLaplacian(g, 0, 1)
	src, got, want := enginetest.Uniform(g.Nodes(), -1, 1), m.vector(), m.vector()
	m.applyBands(got, src)
	m.ApplyRows(want, src, 0)
	for i := range got {
		if !(math.Abs(got[i]-want[i]) <= 1e-14) {
			t.Fatalf("row %d gives %v, want %v", i, got[i], want[i])
		}
	}
}

func TestRunsGiveTheBitsOfRows(t *testing.T) {
	for _, spec := range []string{"grid:130x131", "grid:2x99", "torus:67x130", "torus:3x4x70", "torus:3x3x3x3x40", "path:5000", "ring:33", "grid:90x3", "torus:40x5", "torus:40x6", "torus:7x3x9"} {
		for _, alpha := range []float64{0, 0.07} {
			g := enginetest.Graph(t, spec)
			m := NewLaplacian(g, alpha, 1)
			src, got := enginetest.Uniform(g.Nodes(), -1, 1), m.vector()
			if m.Apply(got, src); m.runs == nil {
				t.Fatalf("%s is not in runs", spec)
			}
			for i := range got {
				row, byRow := g.Neighbors(i, nil), Laplacian{graph: g}
				want := m.uniform * differences(src[i], src, row)
				if m.uniform == 0 {
					byRow.appendWeights(row)
					want = weightedDifferences(src[i], src, row, byRow.weights)
				}
				if got[i] != want {
					t.Fatalf("%s with α = %v: row %d gives %v, want %v", spec, alpha, i, got[i], want)
				}
			}
		}
	}
}

func TestLatticesAreStretchedAsTheirSearchesSay(t *testing.T) {
	for size := 3; size < 40; size++ {
		for _, form := range []string{"grid:3x%d", "torus:5x%d", "torus:3x4x%d", "ring:%d", "path:%d"} {
			g := enginetest.Graph(t, fmt.Sprintf(form, size))
			if _, want := breadthFirst(g); NewLaplacian(g, 0, 1).Stretched() != want {
				t.Errorf("%v is stretched: %v", g, want)
			}
		}
	}
}

// These have several windows, and neighbours that lie near, a window away, and at the far end.
func TestSmoothingInPlaceReadsOldValues(t *testing.T) {
	for _, spec := range []string{"torus:380x390", "grid:2x70000"} {
		m := NewLaplacian(enginetest.Graph(t, spec), 0, NewTeam(0))
		p, numbers, want := NewPreconditioner(m), enginetest.Uniform(2*m.size, -1, 1), m.vector()
		x, b := numbers[:m.size], numbers[m.size:]
		m.Apply(want, x)
		for i := range want {
			want[i] = x[i] + float64((b[i]-want[i])*(0.7/m.Diagonal(i)))
		}
		if p.smooth(x, rowsOf(b)); !slices.Equal(x, want) {
			t.Errorf("%s differs from a Jacobi step", spec)
		}
	}
}
