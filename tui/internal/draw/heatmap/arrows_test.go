package heatmap

import (
	"math"
	"slices"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/themes"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

func readerOf(value func(node int) float64) Reader {
	return func(first int, dst []float64) {
		for i := range dst {
			dst[i] = value(first + i)
		}
	}
}

// drift carries 3 tokens to the right on every edge of a square torus, and 4 down. Heights rise to the right in its upper half.
func drift(g *graphs.Graph) Source {
	side := g.Sides()[0]
	return Source{Shade: readerOf(func(int) float64 { return 0 }), LastRound: &LastRound{
		Flows: func(int, []float64) []float64 { return []float64{-4, 4, -3, 3} },
		Heights: readerOf(func(node int) float64 {
			return math.Copysign(float64(node%side), float64(side/2-node/side)-0.5)
		}),
	}}
}

func TestFieldIsTheMeanFlow(t *testing.T) {
	for _, spec := range []string{"torus:80x80", "torus:800x800"} { // the second is sampled
		geometry := geometryOf(t, spec)
		m := new(Pooler).Pool(geometry.Projection(Camera{}, 40, 20).Tiling(nil), drift(geometry.Graph))
		if !m.Field || len(m.arrows) != 100 {
			t.Fatalf("%s has %d arrows", spec, len(m.arrows))
		}
		for _, a := range m.arrows {
			inner := math.Abs(a.at.X-20) < 16 && math.Abs(math.Abs(a.at.Y-20)-10) < 6 // away from where the heights jump
			if math.Abs(a.tokens-5) > 1e-9 || a.heading.Distance(Point{0.6, 0.8}) > 1e-9 || inner && a.uphill != (a.at.Y < 20) {
				t.Fatalf("%s has %+v", spec, a)
			}
		}
	}
}

func TestEveryEdgeInViewHasItsArrow(t *testing.T) {
	geometry := geometryOf(t, "torus:10x10")
	m := new(Pooler).Pool(geometry.Projection(Camera{}, 60, 30).Tiling(nil), drift(geometry.Graph))
	var c screen.Canvas
	c.Reset(60, 30, screen.Style{})
	m.Draw(&c, c.Bounds(), palette.New(themes.Theme{}, palette.NoColor, false), Scale{Limit: 1}.WithArrows(8), -1)
	// 4 of 8 tokens is a large arrow, and 3 a medium one.
	if shown := c.String(); strings.Count(shown, "▼") != 100 || strings.Count(shown, "→") != 100 {
		t.Errorf("got\n%s", shown)
	}
}

func TestDebtMarksStandOnDebts(t *testing.T) {
	for _, spec := range []string{"torus:20x20", "torus:300x300", "geometric:3000"} {
		geometry := geometryOf(t, spec)
		width, _ := geometry.size()
		inDebt := func(node int) bool { x, _ := geometry.position(node); return x < width/4 }
		projection := geometry.Projection(Camera{}, 60, 30)
		m := new(Pooler).Pool(projection.Tiling(nil), Source{Shade: readerOf(func(int) float64 { return -5 }), InDebt: inDebt})
		if len(m.debts) < 100 || slices.ContainsFunc(m.debts, func(at Point) bool { return at.X > 60/4+3 }) {
			t.Errorf("%s has marks at %v", spec, m.debts)
		}
	}
}

func TestRingsAreAsFarOutAsTheNodesAreAway(t *testing.T) {
	const centre = 37
	geometry := geometryOf(t, "hypercube:7")
	layout, distances := geometry.Rings(centre).Layout, map[int32]float64{centre: 0}
	for queue := []int32{centre}; len(queue) > 0; queue = queue[1:] {
		node := queue[0]
		if radius := math.Hypot(float64(layout.X[node]-7), float64(layout.Y[node]-7)); math.Abs(radius-distances[node]) > 1e-5 {
			t.Fatalf("node %d is %v away, and %v out", node, distances[node], radius)
		}
		for _, next := range geometry.Graph.Neighbors(int(node), nil) {
			if _, met := distances[next]; !met {
				distances[next], queue = distances[node]+1, append(queue, next)
			}
		}
	}
}

func TestEveryNodeOfARowHasItsColumns(t *testing.T) {
	for _, spec := range []string{"ring:12", "ring:200", "path:61", "torus:5x90", "torus:3x4x50", "grid:40x1"} {
		geometry := geometryOf(t, spec)
		for _, columns := range []int{9, 80, 200} {
			for node := 0; node < geometry.Graph.Nodes(); node += 7 {
				row := geometry.Row(geometry.Row(Camera{Zoom: node % 3}, columns, 10).CenterOn(node), columns, 10)
				spike := readerOf(func(n int) float64 { return map[bool]float64{true: 1000}[n == node] })
				cells, visible := row.Cells(node)
				if b := row.Profile(Source{Shade: spike, Label: spike}).bars[cells.X-row.left]; !visible || b.node != node || b.height != 1000 {
					t.Fatalf("%s in %d columns: node %d has %v, with %+v", spec, columns, node, cells, b)
				}
			}
		}
	}
}
