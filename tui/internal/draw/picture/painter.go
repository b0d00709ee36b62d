package picture

import (
	"image"
	"image/color"
	"math"

	"slosh/themes"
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
func newPainter(projection heatmap.Projection, diagram *heatmap.Diagram, palette color.Palette, largestDisc float64) (*painter, error) {
	if err := memory.Check("the picture", projection.Footprint()); err != nil {
		return nil, err
	}
	p := &painter{canvas: image.NewPaletted(projection.Bounds(), palette)}
	fill(p.canvas.Pix, background)
	if diagram != nil {
		diagram = &heatmap.Diagram{Nodes: diagram.Nodes, Edges: diagram.Edges, Radius: min(discRadius(projection, diagram.Nodes), largestDisc)}
		p.outline(projection, diagram)
	}
	p.tiling = projection.Tiling(diagram)
	return p, nil
}

// paint returns a picture that is valid until the next call.
func (p *painter) paint(m *heatmap.Map, scale heatmap.Scale) *Picture {
	m.Paint(p.canvas, scale, sideShades)
	m.Outline(p.canvas, borderOver)
	return &Picture{p.canvas, m.Projection.Geometry.Meaning() + "; " + describe(scale), scale}
}

// Enlarge draws what a terminal shows of a source, with a pixel or more for each node of a raster.
func Enlarge(shown *heatmap.Tiling, source heatmap.Source, scale heatmap.Scale, theme themes.Theme) (*Picture, error) {
	projection := shown.Projection.Enlarged(max(shown.Projection.NodesAcross(), usualSize))
	p, err := newPainter(projection, shown.Diagram, newPalette(theme, theme.Background, 0), math.Inf(1))
	if err != nil {
		return nil, err
	}
	source.Label, source.Links, source.LastRound, source.InDebt = nil, nil, nil, nil
	return p.paint(new(heatmap.Pooler).Pool(p.tiling, source), scale), nil
}

func fill[T any](s []T, value T) {
	for i := range s {
		s[i] = value
	}
}
