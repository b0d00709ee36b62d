package heatmap

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/graphs/formats"
	"slosh/themes"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

func partedGeometry(t *testing.T, g *graphs.Graph, partOf func(vertex int) int) *Geometry {
	var text strings.Builder
	for vertex := range g.Nodes() {
		fmt.Fprintln(&text, partOf(vertex))
	}
	p, _, err := formats.NodeTable{}.ReadPartition(strings.NewReader(text.String()), "parts", g, 0)
	if err != nil {
		t.Fatal(err)
	}
	m := mesh.New(g, nil, nil, p)
	geometry, err := NewGeometry(t.Context(), m.Network, m)
	if err != nil {
		t.Fatal(err)
	}
	return geometry
}

func TestEachVertexHasItsPartsValue(t *testing.T) {
	quadrant := func(vertex int) int { return vertex/20/10*2 + vertex%20/10 }
	projection := partedGeometry(t, geometryOf(t, "grid:20x20").Graph, quadrant).Projection(Camera{}, 20, 10)
	values := []float64{-3, 1, 2, 0}
	m := mapOf(projection, values)
	for y := range 20 {
		for x := range 20 {
			if m.At(x, y) != values[quadrant(20*y+x)] || m.divides(x, y) != (x == 9 || y == 9) || projection.NodeAt(x, y/2) != quadrant(20*y+x) {
				t.Fatalf("pixel %d,%d has %v, is on a border: %v", x, y, m.At(x, y), m.divides(x, y))
			}
		}
	}
	if right, down := projection.Move(0, 1, 0), projection.Move(0, 0, 1); m.Extreme != 0 || right != 1 || down != 2 || projection.Move(0, -1, 0) != 0 {
		t.Errorf("the extreme is %d; right of part 0 is %d, and below it %d", m.Extreme, right, down)
	}
	if shown := show(m); !strings.Contains(shown, "─┼─") || !strings.Contains(shown, " -3 ") {
		t.Errorf("no borders or no value in\n%s", shown)
	}
}

// slabs is a solid block of 12×12×6 vertices.
func slabs() *graphs.Graph {
	var edges [][2]int32
	for v := range int32(12 * 12 * 6) {
		for _, step := range [][2]int32{{1, 12}, {12, 12}, {144, 6}} {
			if v/step[0]%step[1] < step[1]-1 {
				edges = append(edges, [2]int32{v, v + step[0]})
			}
		}
	}
	g, _ := graphs.FromEdges(12*12*6, edges)
	return g
}

func TestNoPartIsHidden(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	block := slabs() // one graph, so that it is laid out once
	solid := partedGeometry(t, block, func(v int) int { return v%12/6 + v/12%12/6*2 + v/144/3*4 })
	flat := partedGeometry(t, block, func(int) int { return 0 })
	if !solid.overlaps || flat.overlaps {
		t.Errorf("two layers of parts overlap: %v; one part does: %v", solid.overlaps, flat.overlaps)
	}
	for _, geometry := range []*Geometry{
		solid, flat,
		partedGeometry(t, geometryOf(t, "torus:60x60").Graph, func(v int) int { return v / 2 }),
		partedGeometry(t, geometryOf(t, "geometric:900").Graph, func(v int) int { return v % 50 * 2 }),
		partedGeometry(t, geometryOf(t, "hypercube:8").Graph, func(v int) int { return v / 16 }),
		partedGeometry(t, geometryOf(t, "path:12").Graph, func(v int) int { return v / 4 * 2 }),
	} {
		for range 20 {
			values, hot := make([]float64, geometry.Graph.Nodes()), geometry.NodeOf(random.IntN(len(geometry.Mesh.Parts)))
			values[hot] = 3
			projection := geometry.Projection(Camera{}, 1+random.IntN(70), 1+random.IntN(30))
			m, peak := mapOf(projection, values), 0.0
			for pixel := range projection.x.size * projection.y.size {
				if v := m.At(pixel%projection.x.size, pixel/projection.x.size); !math.IsNaN(v) {
					peak = max(peak, v)
				}
			}
			if m.Extreme != hot || peak != 3 {
				t.Fatalf("%s in %v: part %d was found as %d, and shows as %v", geometry.Graph, projection.Bounds(), hot, m.Extreme, peak)
			}
			// A close-up with a cursor, even on an empty part, stays inside its area.
			var c screen.Canvas
			c.Reset(80, 40, screen.Style{})
			blank, area := c.At(0, 0), screen.Rect{X: 2, Y: 2, W: projection.x.size, H: projection.y.size / 2}
			m = mapOf(geometry.Projection(Camera{random.IntN(4), random.Float64(), random.Float64()}, area.W, area.H), values)
			depth := []palette.Depth{palette.NoColor, palette.TrueColor}[random.IntN(2)]
			m.Draw(&c, area, palette.New(themes.Theme{}, depth, false), AdaptiveScale(1, m), random.IntN(len(values)))
			for cell := range 80 * 40 {
				if x, y := cell%80, cell/80; !area.Contains(x, y) && c.At(x, y) != blank {
					t.Fatalf("%s: drew at %d,%d, outside %v", geometry.Graph, x, y, area)
				}
			}
		}
	}
}
