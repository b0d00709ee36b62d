package heatmap

import (
	"image"
	"math"
	"slices"
)

// partTiling is the mosaic of a mesh. Its first tiles are the parts, so a frame
// takes no longer for ten million vertices than for a hundred.
type partTiling struct {
	// members pairs the tiles with the parts that they show. A part too small
	// for a pixel of its own shares one, which is then a further tile.
	members []member
	partAt  []int32 // by pixel
	// depth has each pixel's distance from its part's border, which is at 0. It
	// is nil if the borders would leave too little between them.
	depth []uint8
	// middles has each part's deepest pixel, or none.
	middles []int32
}

type member struct{ tile, part int32 }

// mostBorder is the share of the pixels that the lines between parts may take.
const mostBorder = 0.45

// assignParts gives each pixel to a part.
func (m *Mosaic) assignParts() {
	lens, atlas := m.Lens, m.Lens.Atlas
	if atlas.raster() {
		m.partAt = lens.rasterParts()
	} else {
		m.partAt = m.scatterParts()
	}
	m.tileOf, m.tileAt, m.tiles = nil, slices.Clone(m.partAt), atlas.Graph.Nodes()
	m.findBorders()
	for part, middle := range m.middles {
		if middle != none {
			m.members = append(m.members, member{int32(part), int32(part)})
			continue
		}
		p := lens.Point(atlas.anchor(part))
		at := image.Pt(int(math.Floor(p.X)), int(math.Floor(p.Y)))
		if atlas.empty[part] || !at.In(lens.Bounds()) {
			continue
		}
		tile := &m.tileAt[at.Y*lens.x.size+at.X]
		if host := *tile; int(host) < len(m.middles) {
			if *tile, m.tiles = int32(m.tiles), m.tiles+1; host != none {
				m.members = append(m.members, member{*tile, host})
			}
		}
		m.members = append(m.members, member{*tile, int32(part)})
	}
}

// rasterParts returns the part in the middle of each pixel.
func (l Lens) rasterParts() []int32 {
	layout := l.Atlas.Layout
	columns, columnAt := l.x.tiles(layout.Cols)
	rows, rowAt := l.y.tiles(layout.Rows)
	middle := func(s span) int { return (s.first + s.end - 1) / 2 }
	partAt := make([]int32, 0, len(columnAt)*len(rowAt))
	for _, row := range rowAt {
		for _, column := range columnAt {
			vertex := none
			if row != none && column != none {
				vertex = layout.Node(middle(columns[column]), middle(rows[row]))
			}
			partAt = append(partAt, int32(l.Atlas.NodeOf(vertex)))
		}
	}
	return partAt
}

// scatterParts returns the part that most vertices of each pixel's tile have, if most agree.
func (m *Mosaic) scatterParts() []int32 {
	m.spread(m.scatter())
	parts := m.Lens.Atlas.shown
	if m.Diagram != nil {
		parts = m.Lens.Atlas.Mesh.Parts
	}
	leaders, leads := make([]int32, m.tiles), make([]int32, m.tiles) // Boyer and Moore's majority vote
	for vertex, tile := range m.tileOf {
		switch {
		case tile == none:
		case leads[tile] == 0 || leaders[tile] == parts[vertex]:
			leaders[tile] = parts[vertex]
			leads[tile]++
		default:
			leads[tile]--
		}
	}
	for pixel, tile := range m.tileAt {
		if tile != none {
			m.tileAt[pixel] = leaders[tile]
		}
	}
	return m.tileAt
}

// part returns the part at a pixel, which may lie outside the view.
func (m *Mosaic) part(x, y int) int32 {
	if x < 0 || y < 0 || x >= m.Lens.x.size || y >= m.Lens.y.size {
		return none
	}
	return m.partAt[y*m.Lens.x.size+x]
}

// divides reports whether a pixel of a part is on its line to another. Only the upper
// or left one of the two bears the line, which keeps it thin.
func (m *Mosaic) divides(x, y int) bool {
	part, right, below := m.part(x, y), m.part(x+1, y), m.part(x, y+1)
	return right != part && right != none || below != part && below != none
}

// onRim reports whether a pixel touches one without a part.
func (m *Mosaic) onRim(x, y int) bool {
	return min(m.part(x-1, y), m.part(x+1, y), m.part(x, y-1), m.part(x, y+1)) == none
}

func (m *Mosaic) findBorders() {
	width := m.Lens.x.size
	depth := make([]uint8, len(m.partAt))
	filled, borders := 0, 0
	// A pixel off the border has a neighbour on every side.
	for pixel, part := range m.partAt {
		if part == none {
			continue
		}
		if filled++; m.divides(pixel%width, pixel/width) {
			borders++
		} else if !m.onRim(pixel%width, pixel/width) {
			depth[pixel] = min(depth[pixel-1], depth[pixel-width], math.MaxUint8-1) + 1
		}
	}
	fromAnchor := func(pixel int) float64 {
		return m.Lens.Point(m.Lens.Atlas.anchor(int(m.partAt[pixel]))).Distance(Point{float64(pixel % width), float64(pixel / width)})
	}
	m.middles = slices.Repeat([]int32{none}, m.tiles)
	for pixel, part := range slices.Backward(m.partAt) {
		if depth[pixel] > 0 {
			depth[pixel] = min(depth[pixel]-1, depth[pixel+1], depth[pixel+width]) + 1
		}
		if part == none {
			continue
		}
		best := int(m.middles[part])
		if best == none || depth[pixel] > depth[best] || depth[pixel] == depth[best] && fromAnchor(pixel) < fromAnchor(best) {
			m.middles[part] = int32(pixel)
		}
	}
	if m.Diagram == nil && float64(borders) <= mostBorder*float64(filled) {
		m.depth = depth
	}
}

// partsWithInterior returns the parts that are more than their borders.
func (m *Mosaic) partsWithInterior() (parts []int32) {
	for part, middle := range m.middles {
		if middle != none && m.depth != nil && m.depth[middle] > 0 {
			parts = append(parts, int32(part))
		}
	}
	return parts
}

// Interior returns a square in the middle of a part, inside its borders, which may be empty.
func (m *Mosaic) Interior(part int) image.Rectangle {
	middle := int(m.middles[part])
	if middle == none || m.depth == nil {
		return image.Rectangle{}
	}
	x, y, half := middle%m.Lens.x.size, middle/m.Lens.x.size, int(m.depth[middle])/2 // depth adds up both directions
	return image.Rect(x-half, y-half, x+half, y+half)
}

// Overlaps reports whether the borders are only those of where each part is thickest.
func (m *Mosaic) Overlaps() bool { return m.Lens.Atlas.overlaps && m.Diagram == nil }

// bordered reports whether a pixel is drawn as a border.
func (m *Mosaic) bordered(pixel int) bool {
	return m.depth != nil && m.depth[pixel] == 0 && m.partAt[pixel] != none
}

// Outline draws the borders of a mesh's parts over an image that Paint has filled.
// Ink returns the palette entry of a line over another entry.
func (m *Mosaic) Outline(img *image.Paletted, ink func(under uint8) uint8) {
	const largePicture, largePart = 700, 2500 // in pixels; from here, both parts bear the line
	width := m.Lens.x.size
	thick := max(width, m.Lens.y.size) >= largePicture && len(m.depth) >= largePart*len(m.members)
	for pixel, depth := range m.depth {
		part := m.partAt[pixel]
		if m.bordered(pixel) || thick && depth == 1 && (m.partAt[pixel-1] != part || m.partAt[pixel-width] != part) {
			img.Pix[pixel] = ink(img.Pix[pixel])
		}
	}
}

// Hatch marks the pixels that an earlier mosaic of the same view gave to another part,
// as Outline does the borders. It reports false, and marks nothing, where a pixel's
// part does not tell that of its vertices.
func (m *Mosaic) Hatch(img *image.Paletted, earlier *Mosaic, ink func(under uint8) uint8) bool {
	const spacing = 5
	if m.depth == nil || m.Overlaps() || earlier.Overlaps() {
		return false
	}
	for pixel, part := range m.partAt {
		if x, y := pixel%m.Lens.x.size, pixel/m.Lens.x.size; part != earlier.partAt[pixel] && (x+y)%spacing == 0 {
			img.Pix[pixel] = ink(img.Pix[pixel])
		}
	}
	return true
}

func (p *Pooler) poolParts(m *Map, source Source) {
	p.values = resize(p.values, m.Lens.Atlas.Graph.Nodes())
	source.Shade(0, p.values)
	pools := p.emptyPools(m.tiles)
	for _, member := range m.members {
		pools[member.tile].add(p.values[member.part])
		m.extent.include(p.values[member.part], int(member.part))
	}
	m.Extreme = m.extent.at
	m.resolve(pools, source)
}
