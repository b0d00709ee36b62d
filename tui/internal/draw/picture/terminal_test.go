package picture

import (
	"image"
	"image/color"
	"testing"

	"slosh/graphs"
	"slosh/themes"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// backdropOf draws a graph on 40 by 20 cells, with a value of 1 on one node and 0 on the others.
func backdropOf(t *testing.T, g *graphs.Graph, camera heatmap.Camera, cell image.Point, hot int) (heatmap.Projection, *TerminalPainter, *image.Paletted) {
	geometry, err := heatmap.NewGeometry(t.Context(), g, nil)
	if err != nil {
		t.Fatal(err)
	}
	theme, _ := themes.Get("dark")
	projection := geometry.Projection(camera, 40, 20)
	b, err := NewTerminalPainter(projection.Tiling(projection.Diagram()), cell, palette.New(theme, palette.TrueColor, false))
	if err != nil {
		t.Fatal(err)
	}
	values := heatmap.Source{Shade: func(first int, dst []float64) {
		if clear(dst); hot >= first && hot < first+len(dst) {
			dst[hot-first] = 1
		}
	}}.Snapshot(g.Nodes(), nil)
	return projection, b, b.Draw(values, heatmap.Scale{Limit: 1}, -1)
}

func TestTerminalImageShowsANodeInTheCellsOfItsCursor(t *testing.T) {
	theme, _ := themes.Get("dark")
	for _, spec := range []string{"torus:500x500", "torus:27x27", "grid:7x90", "hypercube:9", "ring:50", "geometric:20", "geometric:3000"} {
		g := generate(t, spec)
		hot := g.Nodes() * 3 / 7
		whole, _, _ := backdropOf(t, g, heatmap.Camera{}, image.Pt(2, 4), hot)
		nearby := whole.CenterOn(hot)
		nearby.Zoom, nearby.X = 1, nearby.X+0.03
		for _, camera := range []heatmap.Camera{{}, nearby} {
			for _, cell := range []image.Point{{6, 13}, {9, 16}} {
				projection, _, img := backdropOf(t, g, camera, cell, hot)
				var lit image.Rectangle
				for i, entry := range img.Pix {
					if x, y := i%img.Stride, i/img.Stride; img.Palette[entry] == color.Color(theme.Shade(1)) {
						lit = lit.Union(image.Rect(x, y, x+1, y+1))
					}
				}
				cells, _ := projection.Cells(hot)
				marked := image.Rect(cells.X*cell.X, cells.Y*cell.Y, (cells.X+cells.W)*cell.X, (cells.Y+cells.H)*cell.Y)
				if img.Rect.Size() != image.Pt(40*cell.X, 20*cell.Y) || lit.Empty() || !lit.Inset(-1).Overlaps(marked) {
					t.Errorf("%s, %+v, cells of %v: the node is in %v and its cursor in %v", spec, camera, cell, lit, marked)
				}
			}
		}
	}
}

func TestLineHasItsWidthAndARim(t *testing.T) {
	theme, _ := themes.Get("dark")
	_, b, plain := backdropOf(t, generate(t, "torus:40x40"), heatmap.Camera{}, image.Pt(8, 16), 0)
	red := color.RGBA{0xff, 0, 0, 0xff}
	traced := b.WithLines(plain, []screen.Polyline{{Path: []screen.Point{{X: 5, Y: 10}, {X: 30, Y: 10}}, Width: 0.5, Color: screen.Direct(red)}})
	for x := 5 * 8; x < 30*8; x++ {
		for i, want := range []color.RGBA{theme.Fair, theme.Background, red, red, red, red, theme.Background, theme.Fair} {
			if y := 10*8 - 4 + i; traced.At(x, y) != want || plain.At(x, y) != theme.Fair {
				t.Fatalf("pixel %d,%d is %v, not %v, and was %v", x, y, traced.At(x, y), want, plain.At(x, y))
			}
		}
	}
}
