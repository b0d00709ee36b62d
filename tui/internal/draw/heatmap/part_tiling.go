package heatmap

import (
	"image"
	"math"
	"slices"
)

// partTiling is the tiling of a mesh. Its first tiles are the parts, so a frame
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
func (t *Tiling) assignParts() {
	projection, geometry := t.Projection, t.Projection.Geometry
	if geometry.raster() {
		t.partAt = projection.rasterParts()
	} else {
		t.partAt = t.scatterParts()
	}
	t.tileOf, t.tileAt, t.tiles = nil, slices.Clone(t.partAt), geometry.Graph.Nodes()
	t.findBorders()
	for part, middle := range t.middles {
		if middle != none {
			t.members = append(t.members, member{int32(part), int32(part)})
			continue
		}
		p := projection.Point(geometry.anchor(part))
		at := image.Pt(int(math.Floor(p.X)), int(math.Floor(p.Y)))
		if geometry.empty[part] || !at.In(projection.Bounds()) {
			continue
		}
		tile := &t.tileAt[at.Y*projection.x.size+at.X]
		if host := *tile; int(host) < len(t.middles) {
			if *tile, t.tiles = int32(t.tiles), t.tiles+1; host != none {
				t.members = append(t.members, member{*tile, host})
			}
		}
		t.members = append(t.members, member{*tile, int32(part)})
	}
}

// rasterParts returns the part in the middle of each pixel.
func (proj Projection) rasterParts() []int32 {
	layout := proj.Geometry.Layout
	columns, columnAt := proj.x.tiles(layout.Cols)
	rows, rowAt := proj.y.tiles(layout.Rows)
	middle := func(s span) int { return (s.first + s.end - 1) / 2 }
	partAt := make([]int32, 0, len(columnAt)*len(rowAt))
	for _, row := range rowAt {
		for _, column := range columnAt {
			vertex := none
			if row != none && column != none {
				vertex = layout.Node(middle(columns[column]), middle(rows[row]))
			}
			if vertex != none && proj.Geometry.Hides(vertex) {
				vertex = none
			}
			partAt = append(partAt, int32(proj.Geometry.NodeOf(vertex)))
		}
	}
	return partAt
}

// scatterParts returns the part that most vertices of each pixel's tile have, if most agree.
func (t *Tiling) scatterParts() []int32 {
	t.spread(t.scatter())
	parts := t.Projection.Geometry.shown
	if t.Diagram != nil {
		parts = t.Projection.Geometry.Mesh.Parts
	}
	leaders, leads := make([]int32, t.tiles), make([]int32, t.tiles) // Boyer and Moore's majority vote
	for vertex, tile := range t.tileOf {
		switch {
		case tile == none:
		case leads[tile] == 0 || leaders[tile] == parts[vertex]:
			leaders[tile] = parts[vertex]
			leads[tile]++
		default:
			leads[tile]--
		}
	}
	for pixel, tile := range t.tileAt {
		if tile != none {
			t.tileAt[pixel] = leaders[tile]
		}
	}
	return t.tileAt
}

// part returns the part at a pixel, which may lie outside the view.
func (t *Tiling) part(x, y int) int32 {
	if x < 0 || y < 0 || x >= t.Projection.x.size || y >= t.Projection.y.size {
		return none
	}
	return t.partAt[y*t.Projection.x.size+x]
}

// divides reports whether a pixel of a part is on its line to another. Only the upper
// or left one of the two bears the line, which keeps it thin.
func (t *Tiling) divides(x, y int) bool {
	part, right, below := t.part(x, y), t.part(x+1, y), t.part(x, y+1)
	return right != part && right != none || below != part && below != none
}

// onRim reports whether a pixel touches one without a part.
func (t *Tiling) onRim(x, y int) bool {
	return min(t.part(x-1, y), t.part(x+1, y), t.part(x, y-1), t.part(x, y+1)) == none
}

func (t *Tiling) findBorders() {
	width := t.Projection.x.size
	depth := make([]uint8, len(t.partAt))
	filled, borders := 0, 0
	// A pixel off the border has a neighbour on every side.
	for pixel, part := range t.partAt {
		if part == none {
			continue
		}
		if filled++; t.divides(pixel%width, pixel/width) {
			borders++
		} else if !t.onRim(pixel%width, pixel/width) {
			depth[pixel] = min(depth[pixel-1], depth[pixel-width], math.MaxUint8-1) + 1
		}
	}
	fromAnchor := func(pixel int) float64 {
		return t.Projection.Point(t.Projection.Geometry.anchor(int(t.partAt[pixel]))).Distance(Point{float64(pixel % width), float64(pixel / width)})
	}
	t.middles = slices.Repeat([]int32{none}, t.tiles)
	for pixel, part := range slices.Backward(t.partAt) {
		if depth[pixel] > 0 {
			depth[pixel] = min(depth[pixel]-1, depth[pixel+1], depth[pixel+width]) + 1
		}
		if part == none {
			continue
		}
		best := int(t.middles[part])
		if best == none || depth[pixel] > depth[best] || depth[pixel] == depth[best] && fromAnchor(pixel) < fromAnchor(best) {
			t.middles[part] = int32(pixel)
		}
	}
	if t.Diagram == nil && float64(borders) <= mostBorder*float64(filled) {
		t.depth = depth
	}
}

// partsWithInterior returns the parts that are more than their borders.
func (t *Tiling) partsWithInterior() (parts []int32) {
	for part, middle := range t.middles {
		if middle != none && t.depth != nil && t.depth[middle] > 0 {
			parts = append(parts, int32(part))
		}
	}
	return parts
}

// Interior returns a square in the middle of a part, inside its borders, which may be empty.
func (t *Tiling) Interior(part int) image.Rectangle {
	middle := int(t.middles[part])
	if middle == none || t.depth == nil {
		return image.Rectangle{}
	}
	x, y, half := middle%t.Projection.x.size, middle/t.Projection.x.size, int(t.depth[middle])/2 // depth adds up both directions
	return image.Rect(x-half, y-half, x+half, y+half)
}

// Overlaps reports whether the borders are only those of where each part is thickest.
func (t *Tiling) Overlaps() bool { return t.Projection.Geometry.overlaps && t.Diagram == nil }

// bordered reports whether a pixel is drawn as a border.
func (t *Tiling) bordered(pixel int) bool {
	return t.depth != nil && t.depth[pixel] == 0 && t.partAt[pixel] != none
}

// Outline draws the borders of a mesh's parts over an image that Paint has filled.
// Ink returns the palette entry of a line over another entry.
func (t *Tiling) Outline(img *image.Paletted, ink func(under uint8) uint8) {
	const largePicture, largePart = 700, 2500 // in pixels; from here, both parts bear the line
	width := t.Projection.x.size
	thick := max(width, t.Projection.y.size) >= largePicture && len(t.depth) >= largePart*len(t.members)
	for pixel, depth := range t.depth {
		part := t.partAt[pixel]
		if t.bordered(pixel) || thick && depth == 1 && (t.partAt[pixel-1] != part || t.partAt[pixel-width] != part) {
			img.Pix[pixel] = ink(img.Pix[pixel])
		}
	}
}

// Hatch marks the pixels that an earlier tiling of the same view gave to another part,
// as Outline does the borders. It reports false, and marks nothing, where a pixel's
// part does not tell that of its vertices.
func (t *Tiling) Hatch(img *image.Paletted, earlier *Tiling, ink func(under uint8) uint8) bool {
	const spacing = 5
	if t.depth == nil || !t.ShowsMoved(earlier) {
		return false
	}
	for pixel := range t.partAt {
		if x, y := pixel%t.Projection.x.size, pixel/t.Projection.x.size; t.moved(earlier, pixel) && (x+y)%spacing == 0 {
			img.Pix[pixel] = ink(img.Pix[pixel])
		}
	}
	return true
}

func (p *Pooler) poolParts(m *Map, source Source) {
	p.values = resize(p.values, m.Projection.Geometry.Graph.Nodes())
	source.Shade(0, p.values)
	pools := p.emptyPools(m.tiles)
	for _, member := range m.members {
		pools[member.tile].add(p.values[member.part])
		m.extent.include(p.values[member.part], int(member.part))
	}
	m.Extreme = m.extent.at
	m.resolve(pools, source)
}
