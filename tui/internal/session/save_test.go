package session

import (
	"image"
	"image/color"
	"image/png"
	"math"
	"os"
	"path/filepath"
	"testing"

	"slosh/themes"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/term/palette"
)

// readable is a theme whose shades can be read back: red above zero, blue below.
var readable = themes.Theme{
	Background: color.RGBA{G: 99, A: 255}, Fair: color.RGBA{A: 255}, Above: []color.RGBA{{R: 255, A: 255}}, Below: []color.RGBA{{B: 255, A: 255}},
}

func TestSavedPictureIsTheScreensMap(t *testing.T) {
	closeUp := heatmap.Camera{Zoom: 2, X: 0.43, Y: -0.2}
	for name, c := range map[string]struct {
		graph   string
		view    View
		compare bool
	}{
		"pooled torus":        {graph: "torus:150x200"},
		"across the seam":     {graph: "torus:50x50", view: View{Camera: closeUp}},
		"fixed shading":       {graph: "grid:60x90", view: View{Camera: closeUp, Limit: 10}},
		"another layer":       {graph: "torus:20x20", view: View{Layer: NegativeLayer}},
		"panned hypercube":    {graph: "hypercube:8", view: View{Camera: heatmap.Camera{X: 0.3}}},
		"surface":             {graph: "geometric:6000", view: View{Camera: heatmap.Camera{Zoom: 1, X: 0.1}}},
		"diagram":             {graph: "geometric:200", view: View{Camera: closeUp}},
		"two runs, one scale": {graph: "torus:20x20", compare: true},
	} {
		t.Run(name, func(t *testing.T) {
			v := paused(t, "graph", c.graph, "load", "random")
			view, files := c.view, []string{"slosh-6.png"}
			if c.view.Layer == NegativeLayer {
				must(t, v.Drop(45, 1e6))
			}
			if c.compare {
				must(t, v.NextComparison())
				files = []string{"slosh-6-fos.png", "slosh-6-sos.png"}
			}
			must(t, v.GoTo(6))
			view.Geometry, view.Columns, view.Rows, view.Cursor = await(t, v, at(6)).Geometry, 50, 20, -1
			v.Show(view)
			must(t, v.SavePicture(view, readable))
			f := await(t, v, func(f *Frame) bool { return f.View == view && noticed("saved")(f) })
			if (f.Runs[0].Map.Diagram != nil) != (name == "diagram") {
				t.Fatal("the map is of the wrong kind")
			}
			for i, name := range files {
				file, err := os.Open(filepath.Join(v.session.options.SaveDir, name))
				must(t, err)
				saved, err := png.Decode(file)
				must(t, err, file.Close())
				wantSameField(t, saved, f.Runs[i].Map, f.Legend.Scale)
			}
		})
	}
}

// wantSameField lays a picture over a map. The shade of each of the map's pixels
// that holds a node must lie within those of the picture's pixels on it: it equals
// them where the node has the pixel to itself.
func wantSameField(t *testing.T, saved image.Image, shown *heatmap.Map, scale heatmap.Scale) {
	t.Helper()
	var pixels []image.Point
	area := shown.Projection.Bounds()
	if shown.Projection.NodesAcross() == 0 { // a close-up of a scatter fills the screen
		for node := range shown.Projection.Geometry.Graph.Nodes() {
			if p := shown.Projection.Point(node); p.X >= 0 && p.Y >= 0 && image.Pt(int(p.X), int(p.Y)).In(area) {
				pixels = append(pixels, image.Pt(int(p.X), int(p.Y)))
			}
		}
	} else {
		var covered image.Rectangle
		for i := range area.Dx() * area.Dy() {
			if x, y := i%area.Dx(), i/area.Dx(); !math.IsNaN(shown.At(x, y)) {
				pixels, covered = append(pixels, image.Pt(x, y)), covered.Union(image.Rect(x, y, x+1, y+1))
			}
		}
		area = covered
	}
	size, deepest := saved.Bounds().Size(), 0.0
	for _, p := range pixels {
		low, high, at := 1.0, -1.0, p.Sub(area.Min)
		for y := at.Y * size.Y / area.Dy(); y*area.Dy() < (at.Y+1)*size.Y; y++ {
			for x := at.X * size.X / area.Dx(); x*area.Dx() < (at.X+1)*size.X; x++ {
				if r, g, b, _ := saved.At(x, y).RGBA(); g == 0 { // neither ink nor background
					shade := (float64(r) - float64(b)) / 0xffff
					low, high = min(low, shade), max(high, shade)
				}
			}
		}
		const step = 0.01 // of the picture's palette
		want := scale.Shader()(shown.At(p.X, p.Y))
		least, most := want, want
		if math.Abs(want) == palette.Faintest { // which a cell also shows for all fainter shades
			least, most = min(want, 0), max(want, 0)
		}
		if most < low-step || least > high+step {
			t.Fatalf("at %v the screen has the shade %.3f, and the %v picture %.3f to %.3f", p, want, size, low, high)
		}
		deepest = max(deepest, math.Abs(want))
	}
	if deepest < 0.3 || max(size.X, size.Y) < 500 {
		t.Errorf("the picture is %v, and the screen's deepest shade %v", size, deepest)
	}
}
