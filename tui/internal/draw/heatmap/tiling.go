package heatmap

// Tiling divides the pixels of a projection into tiles. A tile is one node on one or more
// pixels, or the nodes that share a pixel. It is immutable and holds no values, so
// one serves all the frames of a view.
type Tiling struct {
	Projection Projection
	Diagram    *Diagram // nil if the nodes form a surface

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

// Tiling places the nodes: as a diagram's discs or, if that is nil, as a surface.
func (proj Projection) Tiling(diagram *Diagram) *Tiling {
	m := &Tiling{Projection: proj, Diagram: diagram}
	switch {
	case proj.Geometry.Mesh != nil:
		m.assignParts()
	case proj.Geometry.raster():
		m.columns, m.columnAt = proj.x.tiles(proj.Geometry.Layout.Cols)
		m.rows, m.rowAt = proj.y.tiles(proj.Geometry.Layout.Rows)
		m.tiles = len(m.columns) * len(m.rows)
	default:
		m.spread(m.scatter())
	}
	return m
}

// line returns the tiles along a row of pixels, counted from first.
func (t *Tiling) line(y int) (first int, tiles []int32) {
	switch width := t.Projection.x.size; {
	case t.tileAt != nil:
		return 0, t.tileAt[y*width:][:width]
	case t.rowAt[y] == none:
		return 0, nil
	}
	return int(t.rowAt[y]) * len(t.columns), t.columnAt
}

// borderedNode is the size in pixels from which a raster's nodes have borders.
const borderedNode = 4

// onGrid reports whether a pixel of a raster is in the last column or row of its node.
func (t *Tiling) onGrid(x, y int) bool {
	return x+1 < len(t.columnAt) && t.columnAt[x] != t.columnAt[x+1] || y+1 < len(t.rowAt) && t.rowAt[y] != t.rowAt[y+1]
}

// labelledNode is the size in pixels from which a raster's nodes have room for their values.
const labelledNode = 7

// labelled returns the nodes in view if they are drawn one by one, which in a diagram are vertices.
func (t *Tiling) labelled() []int32 {
	if t.Diagram != nil {
		return t.Diagram.Nodes
	}
	if t.Projection.Geometry.Mesh != nil {
		return t.partsWithInterior()
	}
	if t.Projection.scale < labelledNode {
		return nil
	}
	return t.rasterNodes()
}

// rasterNodes returns the nodes in view of a raster in which each has its own tile.
func (t *Tiling) rasterNodes() (nodes []int32) {
	for _, row := range t.rows {
		for _, column := range t.columns {
			if node := t.Projection.Geometry.Layout.Node(column.first, row.first); node >= 0 {
				nodes = append(nodes, int32(node))
			}
		}
	}
	return nodes
}

// Footprint estimates the bytes that it takes to paint a map through the projection.
func (proj Projection) Footprint() int64 {
	nodes, pixels := int64(proj.Geometry.laidOut.Nodes()), int64(proj.x.size)*int64(proj.y.size)
	tiles := min(nodes, pixels)
	bytes := 2*pixels + 5*tiles
	if !proj.Geometry.Layout.RowMajor {
		bytes += 8 * nodes
	}
	if !proj.showsEachNode() {
		bytes += 32 * tiles
	}
	if !proj.Geometry.raster() {
		bytes += 8*pixels + 12*tiles
	}
	if proj.Geometry.Mesh != nil {
		bytes += 9 * pixels
	}
	return bytes
}
