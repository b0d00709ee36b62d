package heatmap

import (
	"image"
	"math"
	"slices"
)

// InRealPixels returns the lens for the real pixels of the same cells, given the size of
// a cell. Every node stays in its cell, so labels, the cursor and the mouse still apply.
func (l Lens) InRealPixels(cell image.Point) Lens {
	refine := func(a axis, halves int) axis {
		for _, length := range []*int{&a.total, &a.origin, &a.shown, &a.margin, &a.size} {
			*length = *length * halves / 2
		}
		return a
	}
	l.x, l.y = refine(l.x, 2*cell.X), refine(l.y, cell.Y)
	growth := max(float64(cell.X), float64(cell.Y)/2)
	l.scale, l.fit = l.scale*growth, l.fit*growth
	return l
}

// ForPixels returns the map with a sample of single nodes, so that [AdaptiveScale] fits the
// image that will replace its cells. Under SOS neighbours cancel in a cell's mean, so on
// the cells' scale single nodes would all get the deepest shades.
func (m *Map) ForPixels(cell image.Point, source Source) *Map {
	const fewNodes = 8 // more in a pixel cancel there too
	l := m.Lens
	if !l.Atlas.raster() || l.NodesPerPixel() <= 1 || l.InRealPixels(cell).NodesPerPixel() > fewNodes {
		return m
	}
	fine, value := *m, make([]float64, 1)
	fine.fine = m.sample(func(x, y int) float64 {
		node := l.NodeAt(x, y/2)
		if node < 0 {
			return math.NaN()
		}
		source.Shade(node, value)
		return value[0]
	})
	return &fine
}

// OutlinePart is [Mosaic.Outline] for one part of a mesh, in one palette entry.
func (m *Mosaic) OutlinePart(img *image.Paletted, part int, entry uint8) {
	const thickness = 2 // in pixels
	for pixel, depth := range m.depth {
		if depth <= thickness && int(m.partAt[pixel]) == part {
			img.Pix[pixel] = entry
		}
	}
}

// Snapshot is a copy of what a source shades, from which any goroutine can pool
// maps while the run goes on. It is immutable.
type Snapshot struct {
	shades []float32
	limit  float64
}

// Snapshot copies the values of all nodes. It returns last if that has the same.
func (s Source) Snapshot(nodes int, last *Snapshot) *Snapshot {
	shades := make([]float32, nodes)
	for first, values := range s.Shade.Batches(nodes) {
		for i, v := range values {
			shades[first+i] = float32(v)
		}
	}
	if last != nil && last.limit == s.Limit && slices.Equal(last.shades, shades) {
		return last
	}
	return &Snapshot{shades, s.Limit}
}

// Source returns the copy as a source without labels.
func (s *Snapshot) Source() Source {
	return Source{Limit: s.limit, Shade: func(first int, dst []float64) {
		for i, v := range s.shades[first:][:len(dst)] {
			dst[i] = float64(v)
		}
	}}
}
