package picture

import (
	"image"
	"image/color"
	"slices"

	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/term/palette"
)

// A terminal's image has no more shades than the cells, so that it matches the legend and
// the labels on it. That leaves palette entries for lines, and for the border of the cursor's part.
const (
	cellShades     = int(1 / palette.Faintest)
	firstLineEntry = 2*cellShades + 2
	marked         = background - 1
)

// TerminalPainter draws what a terminal's cells show with the real pixels behind them.
// It is not safe for concurrent use.
type TerminalPainter struct {
	*painter
	cell   image.Point
	pooler heatmap.Pooler
}

// NewTerminalPainter prepares to draw a tiling of cells, given a cell's size in pixels.
func NewTerminalPainter(shown *heatmap.Tiling, cell image.Point, colors *palette.Palette) (*TerminalPainter, error) {
	ground := colors.Text.Bg.RGBA()
	entries := newPalette(colors.Theme, ground, 0)
	fill[color.Color](entries[:background], ground)
	for i := range 2*cellShades + 1 {
		entries[i] = colors.Shade(float64(i-cellShades) * palette.Faintest).RGBA()
	}
	entries[marked] = colors.Good.Fg.RGBA()
	// A larger disc would reach under its label.
	p, err := newPainter(shown.Projection.InRealPixels(cell), shown.Diagram, nil, entries, 0.8*float64(cell.X))
	if err != nil {
		return nil, err
	}
	return &TerminalPainter{painter: p, cell: cell}, nil
}

// DiscRadius returns the pixels from the middle of a diagram's node to its rim.
func (p *TerminalPainter) DiscRadius() float64 { return p.tiling.Diagram.Radius }

// Draw returns a new image of some values. cursor is a node to mark, or -1; only the
// parts of a mesh are marked here, and other nodes by the cells.
func (p *TerminalPainter) Draw(values *heatmap.Snapshot, scale heatmap.Scale, cursor int) *image.Paletted {
	img := *p.canvas
	img.Pix = slices.Clone(img.Pix)
	m := p.pooler.Pool(p.tiling, values.Source())
	m.Paint(&img, scale.KeepingSigns(), cellShades)
	border := func(shade uint8) uint8 {
		return borderOver(uint8(min(int(shade), 2*cellShades) * sideShades / cellShades))
	}
	m.Outline(&img, border)
	if img.Palette[cellShades] != img.Palette[background] { // then a gap shows between balanced nodes too
		border = func(uint8) uint8 { return background }
	}
	m.OutlineNodes(&img, border)
	if cursor >= 0 {
		m.OutlinePart(&img, cursor, marked)
	}
	return &img
}

// Hatch marks in one of the painter's images what an earlier painter of the same view gave to another part.
func (p *TerminalPainter) Hatch(img *image.Paletted, earlier *TerminalPainter) {
	p.tiling.Hatch(img, earlier.tiling, func(uint8) uint8 { return marked })
}
