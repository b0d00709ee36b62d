package heatmap

// Mosaic divides the pixels of a lens into tiles. A tile is one node on one or more
// pixels, or the nodes that share a pixel. It is immutable and holds no values, so
// one serves all the frames of a view.
type Mosaic struct {
	Lens    Lens
	Diagram *Diagram // nil if the nodes form a surface

	tiles int

	// In a raster, the tiles form rows and columns.
	columns, rows   []span  // the raster's cells in each
	columnAt, rowAt []int32 // by pixel

	// In a scatter, they are the pixels that hold a node, and spread from there.
	tileOf []int32 // by node
	tileAt []int32 // by pixel, row by row

	partTiling // of a mesh, whose tiles are in tileAt too
}

// none stands for a pixel without a tile, and for a node out of view.
const none = -1

// Mosaic places the nodes: as a diagram's discs or, if that is nil, as a surface.
func (l Lens) Mosaic(diagram *Diagram) *Mosaic {
	m := &Mosaic{Lens: l, Diagram: diagram}
	switch {
	case l.Atlas.Mesh != nil:
		m.assignParts()
	case l.Atlas.raster():
		m.columns, m.columnAt = l.x.tiles(l.Atlas.Layout.Cols)
		m.rows, m.rowAt = l.y.tiles(l.Atlas.Layout.Rows)
		m.tiles = len(m.columns) * len(m.rows)
	default:
		m.spread(m.scatter())
	}
	return m
}

// line returns the tiles along a row of pixels, counted from first.
func (m *Mosaic) line(y int) (first int, tiles []int32) {
	switch width := m.Lens.x.size; {
	case m.tileAt != nil:
		return 0, m.tileAt[y*width:][:width]
	case m.rowAt[y] == none:
		return 0, nil
	}
	return int(m.rowAt[y]) * len(m.columns), m.columnAt
}

// labelledNode is the size in pixels from which a raster's nodes have room for their values.
const labelledNode = 7

// labelled returns the nodes in view if they are drawn one by one, which in a diagram are vertices.
func (m *Mosaic) labelled() []int32 {
	if m.Diagram != nil {
		return m.Diagram.Nodes
	}
	if m.Lens.Atlas.Mesh != nil {
		return m.partsWithInterior()
	}
	if m.Lens.scale < labelledNode {
		return nil
	}
	return m.rasterNodes()
}

// rasterNodes returns the nodes in view of a raster in which each has its own tile.
func (m *Mosaic) rasterNodes() (nodes []int32) {
	for _, row := range m.rows {
		for _, column := range m.columns {
			if node := m.Lens.Atlas.Layout.Node(column.first, row.first); node >= 0 {
				nodes = append(nodes, int32(node))
			}
		}
	}
	return nodes
}

// Footprint estimates the bytes that it takes to paint a map through the lens.
func (l Lens) Footprint() int64 {
	nodes, pixels := int64(l.Atlas.laidOut.Nodes()), int64(l.x.size)*int64(l.y.size)
	tiles := min(nodes, pixels)
	bytes := 2*pixels + 5*tiles
	if !l.Atlas.Layout.RowMajor {
		bytes += 8 * nodes
	}
	if !l.showsEachNode() {
		bytes += 32 * tiles
	}
	if !l.Atlas.raster() {
		bytes += 8*pixels + 12*tiles
	}
	if l.Atlas.Mesh != nil {
		bytes += 9 * pixels
	}
	return bytes
}
