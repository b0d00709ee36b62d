package heatmap

import (
	"image"
	"math"

	"slosh/graphs"
)

// Map is a value for each tile of a tiling. It is immutable.
type Map struct {
	*Tiling
	// Extreme is a node in view that is furthest from zero, or -1.
	Extreme int
	// Linked says that the map shows the links of its source.
	Linked bool
	// Field says that its arrows stand for blocks of edges.
	Field bool

	values []float32 // NaN for a gap in a raster
	extent extent
	fine   []float64 // if set, the magnitudes that AdaptiveScale takes for typical
	labels []label   // of the nodes in view, if they are few enough to be told apart
	links  []Link
	cuts   [][2]int
	alphas *graphs.EdgeValues
	arrows []arrow
	debts  []Point
}

type label struct {
	node         int
	shade, value float64
	inDebt       bool
}

// extent is the range of zero and the values in view.
type extent struct {
	low, high float64
	at        int // where the peak was first met
}

func (e *extent) peak() float64 { return max(-e.low, e.high) }

func (e *extent) include(v float64, at int) {
	if v < e.low || v > e.high {
		e.widen(v, at)
	}
}

func (e *extent) widen(v float64, at int) {
	if math.Abs(v) > e.peak() {
		e.at = at
	}
	e.low, e.high = min(e.low, v), max(e.high, v)
}

// At returns the value of a pixel, or NaN if it shows no node.
func (m *Map) At(x, y int) float64 {
	if first, tiles := m.line(y); tiles != nil && tiles[x] != none {
		return float64(m.values[first+int(tiles[x])])
	}
	return math.NaN()
}

// Paint sets each pixel that has a tile, in an image with the projection's bounds. The
// palette must begin with the 2·steps+1 shades from -1 to 1, and then the background.
func (m *Map) Paint(img *image.Paletted, scale Scale, steps int) {
	if m.rowAt != nil && len(m.values) == len(img.Pix) { // the tiles are the pixels
		scale.quantize(img.Pix, m.values, steps)
		return
	}
	entries := make([]uint8, len(m.values))
	scale.quantize(entries, m.values, steps)
	for y := range m.Projection.y.size {
		first, tiles := m.line(y)
		pixels, entries := img.Pix[y*img.Stride:][:len(tiles)], entries[first:]
		if y > 0 && m.rowAt != nil && m.rowAt[y] == m.rowAt[y-1] {
			copy(pixels, img.Pix[(y-1)*img.Stride:])
			continue
		}
		for x, tile := range tiles {
			if uint(tile) < uint(len(entries)) { // unless it is none
				pixels[x] = entries[tile]
			}
		}
	}
}
