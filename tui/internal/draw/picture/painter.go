package picture

import (
	"image"
	"image/color"

	"slosh/graphs"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/memory"
)

// Picture is one drawn state.
type Picture struct {
	*image.Paletted
	// Description says what the picture's layout and shades mean.
	Description string

	scale heatmap.Scale
}

// painter draws any number of maps of one tiling.
type painter struct {
	tiling *heatmap.Tiling
	canvas *image.Paletted // each map covers the same pixels of it
}

// newPainter draws a diagram's nodes and edges or, if that is nil, a surface.
// No disc's radius is above largestDisc.
func newPainter(projection heatmap.Projection, diagram *heatmap.Diagram, alphas *graphs.EdgeValues, palette color.Palette, largestDisc float64) (*painter, error) {
	if err := memory.Check("the picture", projection.Footprint()); err != nil {
		return nil, err
	}
	p := &painter{canvas: image.NewPaletted(projection.Bounds(), palette)}
	fill(p.canvas.Pix, background)
	if diagram != nil {
		diagram = &heatmap.Diagram{Nodes: diagram.Nodes, Edges: diagram.Edges, Radius: min(discRadius(projection, diagram.Nodes), largestDisc)}
		p.outline(projection, diagram, alphas)
	}
	p.tiling = projection.Tiling(diagram)
	return p, nil
}

// paint returns a picture that is valid until the next call.
func (p *painter) paint(m *heatmap.Map, scale heatmap.Scale) *Picture {
	m.Paint(p.canvas, scale, sideShades)
	m.Outline(p.canvas, borderOver)
	return &Picture{p.canvas, m.Projection.Geometry.Meaning() + "; " + Describe(scale), scale}
}

// Covered returns the part of an image from a [TerminalPainter] that is not background.
func Covered(img *image.Paletted) (covered image.Rectangle) {
	for y := range img.Rect.Dy() {
		row := img.Pix[y*img.Stride:][:img.Rect.Dx()]
		first, end := 0, len(row)
		for first < end && row[first] == background {
			first++
		}
		for first < end && row[end-1] == background {
			end--
		}
		covered = covered.Union(image.Rect(first, y, end, y+1))
	}
	return covered
}

func fill[T any](s []T, value T) {
	for i := range s {
		s[i] = value
	}
}
