package graphs_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"slosh/graphs"
)

func layout(t testing.TB, g *graphs.Graph) *graphs.Layout {
	t.Helper()
	l, err := g.Layout(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// anonymous returns a graph's edges as a file would give them.
func anonymous(t testing.TB, spec string) *graphs.Graph {
	g := generate(t, spec, 1)
	plain, err := graphs.FromEdges(g.Nodes(), edgesOf(g))
	if err != nil {
		t.Fatal(err)
	}
	return plain
}

func TestRastersHoldEachNodeOnce(t *testing.T) {
	for spec, touchingAreNeighbours := range map[string]bool{
		"torus:5x7": true, "grid:4x9": true, "grid:1x5": true, "torus:7x3x4": true, "torus:3x4x5x3x4": true,
		"hypercube:1": true, "hypercube:7": true, "complete:100": true,
		"ring:1001": false, "path:999": false, "grid:999x1": false, "regular:402,3": false, "regular:5000,7": false,
	} {
		g := generate(t, spec, 1)
		l := layout(t, g)
		filled := 0
		for row := -1; row <= l.Rows; row++ {
			for col := -1; col <= l.Cols; col++ {
				node := l.Node(col, row)
				if node < 0 {
					continue
				}
				filled++
				if c, r := l.Cell(node); c != col || r != row {
					t.Fatalf("%s: node %d is in cell %d,%d but claims %d,%d", spec, node, col, row, c, r)
				}
				touching := []int{l.Node(col+1, row), l.Node(col, row+1)}
				if l.Wraps {
					touching = []int{l.Node((col+1)%l.Cols, row), l.Node(col, (row+1)%l.Rows)}
				}
				for _, other := range touching {
					if touchingAreNeighbours && other >= 0 && other != node && !slices.Contains(g.Neighbors(node, nil), int32(other)) {
						t.Fatalf("%s: %d and %d touch but are no neighbours", spec, node, other)
					}
				}
			}
		}
		if filled != g.Nodes() || l.Cols*l.Rows > 2*filled || l.Caption == "" {
			t.Errorf("%s: %d of %dx%d cells are filled", spec, filled, l.Cols, l.Rows)
		}
	}
}

func TestALongPathIsUnbroken(t *testing.T) {
	l := layout(t, generate(t, "path:1000", 1))
	for node := range 999 {
		col, row := l.Cell(node)
		nextCol, nextRow := l.Cell(node + 1)
		if math.Hypot(float64(col-nextCol), float64(row-nextRow)) != 1 {
			t.Fatalf("nodes %d and %d do not touch", node, node+1)
		}
	}
}

func TestFartherNodesOfARegularGraphLieFartherOut(t *testing.T) {
	g := generate(t, "regular:3000,4", 1)
	l, hops := layout(t, g), hopsFrom(g, 0)
	radii := make([][]float64, slices.Max(hops)+1)
	for node, h := range hops {
		col, row := l.Cell(node)
		radii[h] = append(radii[h], math.Hypot(float64(col-l.Cols/2), float64(row-l.Rows/2)))
	}
	for h := 1; h < len(radii); h++ {
		if slices.Min(radii[h]) < slices.Max(radii[h-1])-1e-9 {
			t.Errorf("ring %d reaches inside ring %d", h, h-1)
		}
	}
}

func checkScatter(t *testing.T, g *graphs.Graph, l *graphs.Layout) {
	t.Helper()
	if l.Cols > 0 {
		return
	}
	if len(l.X) != g.Nodes() || len(l.Y) != g.Nodes() || !(l.Width > 0 && l.Height > 0) {
		t.Fatalf("%v: %d points in %v by %v", g, len(l.X), l.Width, l.Height)
	}
	for i, x := range l.X {
		if !(x >= 0 && x <= l.Width && l.Y[i] >= 0 && l.Y[i] <= l.Height) {
			t.Fatalf("%v: node %d lies at %v, %v", g, i, x, l.Y[i])
		}
	}
}

func apart(l *graphs.Layout, u, v int32) float64 {
	return math.Hypot(float64(l.X[u]-l.X[v]), float64(l.Y[u]-l.Y[v]))
}

func TestSmallGraphsShowEveryNode(t *testing.T) {
	for _, g := range []*graphs.Graph{
		generate(t, "ring:3", 1), generate(t, "path:2", 1), generate(t, "path:40", 1), generate(t, "complete:9", 1), generate(t, "regular:20,3", 1),
		anonymous(t, "path:3"), anonymous(t, "complete:6"), anonymous(t, "hypercube:4"),
		parse(t, "graph { a }"), parse(t, "graph { a b c }"), parse(t, "graph { hub -- {a b c d e f g h i j} x -- y }"),
		parse(t, `graph { a [pos="1,1"] b [pos="1,1"] c [pos="1,1"] a -- b -- c }`),
	} {
		l := layout(t, g)
		checkScatter(t, g, l)
		for u := range int32(g.Nodes()) {
			for v := range u {
				if apart(l, u, v) < 0.02 {
					t.Errorf("%v with edges %v: nodes %d and %d coincide", g, edgesOf(g), u, v)
				}
			}
		}
	}
}

// A mesh looks like a mesh if no cell is flipped over, edges are about equally
// long, and the whole has its true proportions.
func TestAMeshLooksLikeAMesh(t *testing.T) {
	for _, spec := range []string{"grid:8x16", "grid:30x60"} {
		if testing.Short() && spec != "grid:8x16" {
			continue
		}
		g, cols := anonymous(t, spec), generate(t, spec, 1).Sides()[1]
		l := layout(t, g)
		checkScatter(t, g, l)
		turns := map[bool]int{}
		for u := range g.Nodes() - cols {
			if right, below := u+1, u+cols; right%cols != 0 {
				turns[(l.X[right]-l.X[u])*(l.Y[below]-l.Y[u]) > (l.Y[right]-l.Y[u])*(l.X[below]-l.X[u])]++
			}
		}
		var lengths []float64
		for _, e := range edgesOf(g) {
			lengths = append(lengths, apart(l, e[0], e[1]))
		}
		if aspect := l.Width / l.Height; len(turns) != 1 || slices.Max(lengths) > 2*slices.Min(lengths) || aspect < 1.5 || aspect > 2.5 {
			t.Errorf("%s: turns %v, edges from %.3g to %.3g, aspect %.2f", spec, turns, slices.Min(lengths), slices.Max(lengths), aspect)
		}
	}
}

func TestLayoutCanBeCancelledAndIsThenComputedOnce(t *testing.T) {
	g := anonymous(t, "grid:5x5")
	ctx, cancel := context.WithCancel(context.Background())
	cancel()
	if _, err := g.Layout(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after cancelling", err)
	}
	results := make(chan *graphs.Layout)
	for range 2 {
		go func() {
			l, _ := g.Layout(context.Background())
			results <- l
		}()
	}
	if first, second := <-results, <-results; first == nil || first != second {
		t.Errorf("got the layouts %p and %p", first, second)
	}
}

func BenchmarkLayoutOfAMesh(b *testing.B) {
	for b.Loop() {
		layout(b, anonymous(b, "grid:500x500"))
	}
}
