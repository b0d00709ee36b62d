package heatmap

import (
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// ShowsMoved reports whether the pixels' parts, here and in an earlier tiling of the same view, tell which vertices moved.
func (t *Tiling) ShowsMoved(earlier *Tiling) bool { return !t.Overlaps() && !earlier.Overlaps() }

// moved reports whether an earlier tiling gave a pixel to another part.
func (t *Tiling) moved(earlier *Tiling, pixel int) bool {
	now, before := t.partAt[pixel], earlier.partAt[pixel]
	return now != before && now != none && before != none
}

// MovedMark returns what DrawMoved marks with.
func MovedMark(colors *palette.Palette) screen.Span {
	if !colors.HalfBlocks() {
		return colors.Good.Of("oo")
	}
	return colors.Fade(colors.Good, 0.75).Of("██")
}

// DrawMoved is Draw for the surface of a mesh, and marks what an earlier tiling gave to another part.
func (m *Map) DrawMoved(c *screen.Canvas, area screen.Rect, colors *palette.Palette, scale Scale, earlier *Tiling) {
	paint := m.painter(c, area, colors, scale, -1)
	if m.ShowsMoved(earlier) {
		paint.earlier = earlier
	}
	paint.parts()
}

// hasMoved reports whether a pixel is to be marked as moved.
func (p painter) hasMoved(x, y int) bool {
	return p.earlier != nil && p.moved(p.earlier, y*p.Projection.x.size+x)
}
