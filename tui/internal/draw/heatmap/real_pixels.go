package heatmap

import (
	"image"
	"math"
	"slices"
)

// InRealPixels returns the projection for the real pixels of the same cells, given the size of
// a cell. Every node stays in its cell, so labels, the cursor and the mouse still apply.
func (proj Projection) InRealPixels(cell image.Point) Projection {
	refine := func(a axis, halves int) axis {
		for _, length := range []*int{&a.total, &a.origin, &a.shown, &a.margin, &a.size} {
			*length = *length * halves / 2
		}
		return a
	}
	proj.x, proj.y = refine(proj.x, 2*cell.X), refine(proj.y, cell.Y)
	growth := max(float64(cell.X), float64(cell.Y)/2)
	proj.scale, proj.fit = proj.scale*growth, proj.fit*growth
	return proj
}

// ForPixels returns the map with a sample of single nodes, so that [AdaptiveScale] fits the
// image that will replace its cells. Under SOS neighbours cancel in a cell's mean, so on
// the cells' scale single nodes would all get the deepest shades.
func (m *Map) ForPixels(cell image.Point, source Source) *Map {
	const fewNodes = 8 // more in a pixel cancel there too
	l := m.Projection
	if !l.Geometry.raster() || l.NodesPerPixel() <= 1 || l.InRealPixels(cell).NodesPerPixel() > fewNodes {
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

// OutlinePart is [Tiling.Outline] for one part of a mesh, in one palette entry.
func (t *Tiling) OutlinePart(img *image.Paletted, part int, entry uint8) {
	const thickness = 2 // in pixels
	for pixel, depth := range t.depth {
		if depth <= thickness && int(t.partAt[pixel]) == part {
			img.Pix[pixel] = entry
		}
	}
}

// OutlineNodes is [Tiling.Outline] for the squares of a raster, if they are large enough.
func (t *Tiling) OutlineNodes(img *image.Paletted, ink func(under uint8) uint8) {
	const large = 24 // pixels
	if t.Projection.cellSize() < large {
		return
	}
	for y, row := range t.rowAt {
		for x, column := range t.columnAt {
			if pixel := &img.Pix[y*img.Stride+x]; row != none && column != none && t.onGrid(x, y) {
				*pixel = ink(*pixel)
			}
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
