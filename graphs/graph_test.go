package graphs_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/graphs/formats"
)

func generate(t testing.TB, spec string, seed uint64) *graphs.Graph {
	t.Helper()
	g, err := graphs.Generate(spec, seed)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func parse(t testing.TB, text string) *graphs.Graph {
	t.Helper()
	file, err := formats.Read(strings.NewReader(text), "net", formats.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return file.Graph
}

func edgesOf(g *graphs.Graph) (edges [][2]int32) {
	for u := range int32(g.Nodes()) {
		for _, v := range g.Neighbors(int(u), nil) {
			if v > u {
				edges = append(edges, [2]int32{u, v})
			}
		}
	}
	return edges
}

// checkSimpleAndConnected holds what a graph says of itself against its neighbours.
func checkSimpleAndConnected(t *testing.T, g *graphs.Graph) {
	t.Helper()
	arcs := map[[2]int32]bool{}
	var degrees []int
	for u := range int32(g.Nodes()) {
		row := g.Neighbors(int(u), nil)
		degrees = append(degrees, len(row))
		if g.Degree(int(u)) != len(row) {
			t.Fatalf("%v: node %d has degree %d but neighbours %v", g, u, g.Degree(int(u)), row)
		}
		for _, v := range row {
			if u == v || arcs[[2]int32{u, v}] {
				t.Fatalf("%v: node %d has neighbours %v", g, u, row)
			}
			arcs[[2]int32{u, v}] = true
		}
	}
	for arc := range arcs {
		if !arcs[[2]int32{arc[1], arc[0]}] {
			t.Fatalf("%v: %v has no reverse", g, arc)
		}
	}
	if g.Edges() != len(arcs)/2 || g.MinDegree() != slices.Min(degrees) || g.MaxDegree() != slices.Max(degrees) {
		t.Errorf("%v: claims %d edges and degrees %d to %d", g, g.Edges(), g.MinDegree(), g.MaxDegree())
	}
	if slices.Contains(hopsFrom(g, 0), -1) {
		t.Errorf("%v is not connected", g)
	}
}

func hopsFrom(g *graphs.Graph, source int) []int {
	hops := slices.Repeat([]int{-1}, g.Nodes())
	hops[source] = 0
	for queue := []int{source}; len(queue) > 0; queue = queue[1:] {
		for _, v := range g.Neighbors(queue[0], nil) {
			if hops[v] < 0 {
				hops[v], queue = hops[queue[0]]+1, append(queue, int(v))
			}
		}
	}
	return hops
}

func TestLattices(t *testing.T) {
	for _, c := range []struct {
		spec         string
		nodes, edges int
		node         int
		neighbours   []int32
	}{
		{"torus:3x4", 12, 24, 0, []int32{8, 4, 3, 1}},
		{"torus:3x4", 12, 24, 11, []int32{7, 3, 10, 8}},
		{"torus:3x4x5", 60, 180, 26, []int32{6, 46, 21, 31, 25, 27}},
		{"torus:3", 3, 3, 2, []int32{1, 0}},
		{"ring:5", 5, 5, 0, []int32{4, 1}},
		{"grid:3x4", 12, 17, 5, []int32{1, 4, 6, 9}},
		{"grid:2x2", 4, 4, 3, []int32{1, 2}},
		{"grid:4x1", 4, 3, 1, []int32{0, 2}},
		{"grid:1x4", 4, 3, 3, []int32{2}},
		{"path:2", 2, 1, 0, []int32{1}},
		{"path:6", 6, 5, 4, []int32{3, 5}},
		{"complete:5", 5, 10, 2, []int32{0, 1, 3, 4}},
		{"hypercube:1", 2, 1, 1, []int32{0}},
		{"hypercube:4", 16, 32, 5, []int32{4, 7, 1, 13}},
	} {
		g := generate(t, c.spec, 0)
		checkSimpleAndConnected(t, g)
		if got := g.Neighbors(c.node, nil); g.Nodes() != c.nodes || g.Edges() != c.edges || !slices.Equal(got, c.neighbours) {
			t.Errorf("%s: %d nodes, %d edges, neighbours %v; want %+v", c.spec, g.Nodes(), g.Edges(), got, c)
		}
		buf := make([]int32, g.MaxDegree())
		if n := testing.AllocsPerRun(5, func() { g.Neighbors(c.node, buf); g.Degree(c.node) }); n > 0 {
			t.Errorf("%s: %v allocations for one node", c.spec, n)
		}
	}
}

func TestFromEdges(t *testing.T) {
	g, err := graphs.FromEdges(4, [][2]int32{{2, 0}, {1, 1}, {0, 2}, {0, 1}})
	if err != nil || fmt.Sprint(edgesOf(g)) != "[[0 1] [0 2]]" || g.Components() != 2 || g.Kind() != graphs.General {
		t.Errorf("got %v, %v", edgesOf(g), err)
	}
	for _, bad := range [][2]int32{{0, 4}, {-1, 0}} {
		if _, err := graphs.FromEdges(4, [][2]int32{bad}); err == nil {
			t.Errorf("the edge %v was accepted", bad)
		}
	}
	for _, nodes := range []int{0, -1, 1 << 31} {
		if _, err := graphs.FromEdges(nodes, nil); err == nil {
			t.Errorf("%d nodes were accepted", nodes)
		}
	}
}

func TestLookupKnowsTheRange(t *testing.T) {
	g := generate(t, "ring:5", 0)
	for name, want := range map[string]bool{"0": true, "4": true, "5": false, "-1": false, "": false, "1.5": false} {
		if node, ok := g.Lookup(name); ok != want || ok && g.Name(node) != name {
			t.Errorf("%q gives %d, %v", name, node, ok)
		}
	}
}

func TestLargestComponentKeepsNames(t *testing.T) {
	for text, want := range map[string]string{
		"graph { a; b -- e; c -- f -- d }":      "c f d [3 4 5] [[0 1] [1 2]]",
		"p edge 6 3\ne 1 2\ne 6 3\ne 5 6\n":     "3 5 6 [2 4 5] [[0 2] [1 2]]",
		"graph { a -- b -- c; d -- e -- f; g }": "a b c [0 1 2] [[0 1] [1 2]]",
	} {
		whole := parse(t, text)
		g, kept := whole.LargestComponent()
		checkSimpleAndConnected(t, g)
		got := fmt.Sprintf("%s %s %s %v %v", g.Name(0), g.Name(1), g.Name(2), kept, edgesOf(g))
		if node, ok := g.Lookup(g.Name(2)); got != want || whole.Components() != 3 || !ok || node != 2 {
			t.Errorf("%q: got %s, want %s", text, got, want)
		}
	}
}

func TestLargestComponentKeepsCoordinatesAndIDs(t *testing.T) {
	g, _ := parse(t, `graph [ node [ id 7 label "alone" x 50 y 50 ]
		node [ id 8 label "a" x 0 y 0 ] node [ id 9 label "b" x 2 y 1 ] edge [ source 8 target 9 ] ]`).LargestComponent()
	l := layout(t, g)
	if node, ok := g.Lookup("9"); !ok || node != 1 || fmt.Sprint(l.X, l.Y) != "[0 1] [0.5 0]" {
		t.Errorf("id 9 gives %d, %v; the nodes lie at %v, %v", node, ok, l.X, l.Y)
	}
}
