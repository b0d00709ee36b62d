package heatmap

import (
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"slosh/graphs"
	"slosh/themes"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

func geometryOf(t testing.TB, spec string) *Geometry {
	g, err := graphs.Generate(spec, 1)
	if err != nil {
		t.Fatal(err)
	}
	geometry, err := NewGeometry(t.Context(), g, nil)
	if err != nil {
		t.Fatal(err)
	}
	return geometry
}

func mapOf(projection Projection, values []float64) *Map {
	read := func(first int, dst []float64) { copy(dst, values[first:first+len(dst)]) }
	return new(Pooler).Pool(projection.Tiling(projection.Diagram()), Source{Shade: read, Label: read})
}

func show(p *Map) string {
	var c screen.Canvas
	c.Reset(p.Projection.x.size, p.Projection.y.size/2, screen.Style{})
	p.Draw(&c, c.Bounds(), palette.New(themes.Theme{}, palette.NoColor, false), AdaptiveScale(1, p), -1)
	return c.String()
}

func TestOneHotNodeShowsWhereItIs(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for _, spec := range []string{"torus:211x97", "grid:5x9", "torus:9x10x11", "ring:5000", "hypercube:11", "regular:3000,3", "geometric:3000", "path:12"} {
		geometry := geometryOf(t, spec)
		for range 40 {
			values := make([]float64, geometry.Graph.Nodes())
			hot := random.IntN(len(values))
			values[hot] = 3
			projection := geometry.Projection(Camera{X: random.Float64(), Y: random.Float64()}, 1+random.IntN(70), 1+random.IntN(30))
			m := mapOf(projection, values)
			cells, visible := projection.Cells(hot)
			x, y, width := cells.X+cells.W/2, cells.Y+cells.H/2, projection.x.size
			if m.Extreme != hot || m.extent.peak() != 3 {
				t.Fatalf("%s: node %d was found as %d with %v", spec, hot, m.Extreme, m.extent.peak())
			}
			if !slices.Contains(m.values, 3) || cells.W == 1 && (!visible || m.At(x, 2*y) != 3 && m.At(x, 2*y+1) != 3) {
				t.Fatalf("%s: node %d does not show at %+v of %dx%d", spec, hot, cells, width, projection.y.size)
			}
		}
	}
}

func TestEnlargedProjectionKeepsTheNodeInTheMiddleOfAnyView(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, spec := range []string{"torus:211x97", "grid:2x900", "torus:9x10x11", "hypercube:7", "geometric:900", "path:2"} {
		geometry := geometryOf(t, spec)
		for range 40 {
			hot, zoom, columns, rows := random.IntN(geometry.Graph.Nodes()), random.IntN(6), 4+random.IntN(70), 2+random.IntN(30)
			projection := geometry.Projection(geometry.Projection(Camera{Zoom: zoom}, columns, rows).CenterOn(hot), columns, rows)
			values, size := make([]float64, geometry.Graph.Nodes()), max(projection.NodesAcross(), 60)
			values[hot] = 3
			m := mapOf(projection.Enlarged(size), values)
			if longest := max(m.Projection.x.size, m.Projection.y.size); m.Extreme != hot || longest > size || 2*longest < size {
				t.Fatalf("%s, zoom %d on %dx%d: %v for the size %d, with node %d for %d", spec, zoom, columns, rows, m.Projection.Bounds(), size, m.Extreme, hot)
			}
		}
	}
}

func TestHotNodeIsNotCancelledByAColdNeighbour(t *testing.T) {
	values := make([]float64, 100*100)
	values[0], values[1] = 50, -50
	if got := mapOf(geometryOf(t, "torus:100x100").Projection(Camera{}, 10, 5), values).At(0, 0); got != 50 {
		t.Errorf("the pixel shows %v", got)
	}
}

func TestLoneHotNodeShowsBesideAFarHotterOne(t *testing.T) {
	values := make([]float64, 100*100)
	values[0], values[99] = 40, 1e6
	if got := mapOf(geometryOf(t, "torus:100x100").Projection(Camera{}, 10, 5), values).At(0, 0); got != 40 {
		t.Errorf("the pixel shows %v", got)
	}
}

func TestAspectIsTrue(t *testing.T) {
	for spec, want := range map[string][2]int{"grid:100x400": {80, 20}, "grid:400x100": {12, 48}, "torus:4x4": {48, 48}} {
		if projection := geometryOf(t, spec).Projection(Camera{}, 80, 24); [2]int{projection.x.shown, projection.y.shown} != want {
			t.Errorf("%s takes %dx%d pixels, want %v", spec, projection.x.shown, projection.y.shown, want)
		}
	}
}

func TestZoomEndsAtPrintedLoadsAndWrapsRoundTheTorus(t *testing.T) {
	geometry := geometryOf(t, "torus:100x100")
	values := make([]float64, 100*100)
	for i := range values {
		values[i] = float64(20_000 + i)
	}
	projection := geometry.Projection(Camera{Zoom: 99}, 48, 24)
	projection = geometry.Projection(projection.CenterOn(0), 48, 24)
	shown := show(mapOf(projection, values))
	for _, want := range []string{"29999", "29900", "29901", "20099", "20000", "20001", "20199", "20100", "20101"} {
		var found bool
		if _, shown, found = strings.Cut(shown, want); !found {
			t.Fatalf("%s is missing or out of order", want)
		}
	}
	if got := []int{projection.NodeAt(0, 0), projection.NodeAt(24, 12), projection.Move(0, -1, 0), projection.Move(0, 0, -1)}; !slices.Equal(got, []int{9999, 0, 99, 9900}) {
		t.Errorf("got nodes %v", got)
	}
}

func TestTorusPannedByPartOfANodeShowsEveryNode(t *testing.T) {
	values := []float64{1, 2, 3, 4, 5, 6, 7, 8, 9}
	m := mapOf(geometryOf(t, "torus:3x3").Projection(Camera{X: 2.0 / 30}, 30, 15), values)
	for y := range 30 {
		for x := range 30 {
			if got, want := m.At(x, y), values[y/10*3+(x+2)%30/10]; got != want {
				t.Fatalf("pixel %d,%d shows %v, want %v", x, y, got, want)
			}
		}
	}
}

func TestScatterPixelsShowTheNearestNode(t *testing.T) {
	geometry, values := geometryOf(t, "geometric:500"), make([]float64, 500)
	for node := range values {
		values[node] = float64(node)
	}
	projection := geometry.Projection(Camera{}, 1, 1).Enlarged(200)
	m := new(Pooler).Pool(projection.Tiling(nil), Source{Shade: func(first int, dst []float64) { copy(dst, values[first:]) }, Deepest: true})
	checked := 0
	for pixel := 0; pixel < projection.x.size*projection.y.size; pixel += 7 {
		x, y := pixel%projection.x.size, pixel/projection.x.size
		middle := Point{float64(x) + 0.5, float64(y) + 0.5}
		nearest := argMin(geometry.Graph.Nodes(), func(node int) float64 { return middle.Distance(projection.Point(node)) })
		least := middle.Distance(projection.Point(nearest))
		if least > float64(geometry.reach[nearest])*projection.scale {
			continue
		}
		// Nodes that share a pixel lie up to its diagonal apart.
		if shown := m.At(x, y); math.IsNaN(shown) || middle.Distance(projection.Point(int(shown))) > least+2*math.Sqrt2 {
			t.Fatalf("pixel %d,%d shows node %v, though %d is nearer", x, y, shown, nearest)
		}
		checked++
	}
	if checked < 4000 {
		t.Errorf("only %d pixels are within a node's reach", checked)
	}
}

func TestPanStopsAtTheEdgeOfAGrid(t *testing.T) {
	geometry := geometryOf(t, "grid:100x100")
	projection := geometry.Projection(geometry.Projection(Camera{Zoom: 3}, 40, 20).Pan(-5000, -5000), 40, 20)
	if node := projection.NodeAt(0, 0); node != 0 {
		t.Errorf("the corner shows node %d", node)
	}
}

func TestZoomKeepsTheNodeUnderTheMouse(t *testing.T) {
	geometry := geometryOf(t, "torus:64x64")
	projection := geometry.Projection(Camera{Zoom: 2}, 64, 32)
	if before, after := projection.NodeAt(10, 25), geometry.Projection(projection.ZoomAt(1, 10, 25), 64, 32).NodeAt(10, 25); before != after {
		t.Errorf("node %d became %d", before, after)
	}
}

func TestDenseScatterHasNoHoles(t *testing.T) {
	geometry := geometryOf(t, "geometric:4000")
	projection := geometry.Projection(Camera{}, 100, 50)
	m := mapOf(projection, make([]float64, 4000))
	holes := 0
	for y := 10; y < 90; y++ {
		for x := 10; x < 90; x++ {
			if math.IsNaN(m.At(x, y)) {
				holes++
			}
		}
	}
	// Two thirds of the pixels hold no node.
	if m.Diagram != nil || holes > 80*80/20 {
		t.Errorf("diagram %v, with %d holes", m.Diagram, holes)
	}
}

func TestSmallNetworkShowsNodesAndEdges(t *testing.T) {
	m := mapOf(geometryOf(t, "ring:7").Projection(Camera{}, 60, 30), []float64{0, 0, 0, 777, 0, 0, 0})
	if shown := show(m); len(m.Diagram.Edges) != 7 || strings.Count(shown, "○") != 6 || !strings.Contains(shown, "3:777") {
		t.Errorf("%d edges in\n%s", len(m.Diagram.Edges), shown)
	}
}

func TestScaleShowsSmallValuesBesideHugeOnes(t *testing.T) {
	values := slices.Repeat([]float64{-1000}, 100*100)
	values[0], values[5050] = 1e9, 1e5
	shade := AdaptiveScale(1, mapOf(geometryOf(t, "torus:100x100").Projection(Camera{}, 50, 25), values)).Shader()
	if shade(1e9) != 1 || shade(1e5) < 0.25 || shade(-1000) > -0.04 || shade(0) != 0 {
		t.Errorf("shades are %v, %v, %v, %v", shade(1e9), shade(1e5), shade(-1000), shade(0))
	}
	if fixed := (Scale{Limit: 10}).Shader(); fixed(5) != 0.5 || fixed(-40) != -1 {
		t.Errorf("fixed shades are %v and %v", fixed(5), fixed(-40))
	}
}

func BenchmarkPool(b *testing.B) {
	values, random := make([]float64, 1<<20), rand.New(rand.NewPCG(1, 1))
	for i := range values {
		values[i] = math.Round(2.5 * random.NormFloat64())
	}
	read := func(first int, dst []float64) { copy(dst, values[first:]) }
	for _, spec := range []string{"torus:1000x1000", "hypercube:20", "geometric:100000", "torus:50x50"} {
		b.Run(spec, func(b *testing.B) {
			tiling := geometryOf(b, spec).Projection(Camera{}, 76, 38).Tiling(nil)
			var pooler Pooler
			for b.Loop() {
				pooler.Pool(tiling, Source{Shade: read, Label: read})
			}
		})
	}
}
