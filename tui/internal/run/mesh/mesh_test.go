package mesh

import (
	"slices"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/graphs/formats"
)

func divided(t *testing.T, g *graphs.Graph, parts string, count int, weights []float64) *Mesh {
	t.Helper()
	p, _, err := formats.NodeTable{}.ReadPartition(strings.NewReader(strings.ReplaceAll(parts, " ", "\n")), "parts", g, count)
	if err != nil {
		t.Fatal(err)
	}
	return New(g, weights, nil, p)
}

func generated(t *testing.T, spec string) *graphs.Graph {
	t.Helper()
	g, err := graphs.Generate(spec, 1)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestPartsInPiecesAndEmptyOnes(t *testing.T) {
	m := divided(t, generated(t, "path:6"), "0 1 1 3 0 0", 0, []float64{1, 2, 3, 9, 1, 1})
	if want := []float64{3, 5, 0, 9}; !slices.Equal(m.Loads, want) {
		t.Errorf("loads %v, want %v", m.Loads, want)
	}
	// The mesh makes a triangle of 0, 1 and 3, and 2 hangs on the heaviest.
	for part, want := range [][]int32{{1, 3}, {0, 3}, {3}, {0, 1, 2}} {
		if got := m.Network.Neighbors(part, nil); !slices.Equal(got, want) {
			t.Errorf("part %d has the neighbours %v, want %v", part, got, want)
		}
	}
	q, err := m.Quality(nil)
	if pieces := m.Pieces(); !slices.Equal(pieces, []int{2, 1, 0, 1}) || q.Cut != 3 || q.Imbalance != 9/4.25 || err != nil {
		t.Errorf("pieces %v, %+v, %v", pieces, q, err)
	}
	if q, _ = m.Quality([]float64{1, 1, 6, 9}); q.Imbalance != 5 {
		t.Errorf("imbalance %v with speeds that make the shares 1, 1, 6 and 9", q.Imbalance)
	}
	m.EdgeWeights = []float64{10, 10, 20, 20, 30, 30, 40, 40, 50, 50}
	if q, _ = m.Quality(nil); q.Cut != 10+30+40 {
		t.Errorf("weighted cut %v", q.Cut)
	}
}

func TestEmptyPartsSpreadOverTheHeavyOnes(t *testing.T) {
	// Shares of 90, 45 and 30 on one part, against 40 on the other.
	m := divided(t, generated(t, "path:5"), "0 1 1 1 1", 5, []float64{90, 10, 10, 10, 10})
	if want := [][2]int32{{0, 2}, {0, 3}, {1, 4}}; !slices.Equal(m.Links, want) {
		t.Errorf("links %v, want %v", m.Links, want)
	}
}

func TestSeparateBodiesAreLinked(t *testing.T) {
	g, _ := graphs.FromEdges(5, [][2]int32{{0, 1}, {2, 3}, {3, 4}})
	if m := divided(t, g, "0 1 2 3 3", 0, nil); m.Network.Components() != 1 || !slices.Equal(m.Links, [][2]int32{{3, 0}}) {
		t.Errorf("%d components, links %v", m.Network.Components(), m.Links)
	}
}
