package heatmap

import (
	"math"
	"slices"
)

// tiles returns the different runs that the pixels show of a raster's n columns or rows,
// and each pixel's run.
func (a axis) tiles(n int) (runs []span, runAt []int32) {
	runAt = slices.Repeat([]int32{none}, a.size)
	for i := range a.shown {
		cells := a.cells(i)
		if cells.end = min(cells.end, n); i == 0 || cells != runs[len(runs)-1] {
			runs = append(runs, cells)
		}
		runAt[a.margin+i] = int32(len(runs) - 1)
	}
	return runs, runAt
}

func (p *Pooler) poolRaster(m *Map, source Source) {
	layout := m.Projection.Geometry.Layout
	read := p.rowReader(m.Projection.Geometry, source.Shade)
	p.row = resize(p.row, layout.Cols)
	stretches := join(m.columns)
	readRow := func(row int) []float64 {
		for _, stretch := range stretches {
			read(stretch.first, row, p.row[stretch.first:stretch.end])
		}
		return p.row
	}
	if m.Projection.showsEachNode() {
		m.copyRows(readRow)
	} else {
		m.poolRows(readRow, p.emptyPools(m.tiles), source)
	}
	if tile := m.extent.at; tile != none {
		columns, rows := m.columns[tile%len(m.columns)], m.rows[tile/len(m.columns)]
		for row := rows.first; row < rows.end && m.Extreme == none; row++ {
			isPeak := func(v float64) bool { return math.Abs(v) == m.extent.peak() }
			if i := slices.IndexFunc(readRow(row)[columns.first:columns.end], isPeak); i >= 0 {
				m.Extreme = layout.Node(columns.first+i, row)
			}
		}
	}
}

// copyRows is poolRows for tiles of one node, whose pools would take eight times the memory.
func (m *Map) copyRows(readRow func(row int) []float64) {
	for y, rows := range m.rows {
		row, first := readRow(rows.first), y*len(m.columns)
		values := m.values[first:][:len(m.columns)]
		for x, columns := range m.columns {
			values[x] = float32(row[columns.first])
			m.extent.include(row[columns.first], first+x)
		}
	}
}

func (m *Map) poolRows(readRow func(row int) []float64, pools []pool, source Source) {
	for y, rows := range m.rows {
		for row := rows.first; row < rows.end; row++ {
			addRow(pools[y*len(m.columns):], m.columns, readRow(row))
		}
	}
	for tile, pool := range pools {
		if pool.count > 0 {
			m.extent.include(pool.low, tile)
			m.extent.include(pool.high, tile)
		}
	}
	m.resolve(pools, source)
}

// addRow is where a frame's time goes: it sees every node in view.
func addRow(pools []pool, columns []span, row []float64) {
	for i, span := range columns {
		low, high, sum, count := pools[i].low, pools[i].high, 0.0, span.end-span.first
		for _, v := range row[span.first:span.end] {
			switch {
			case v >= low && v <= high:
			case math.IsNaN(v):
				count--
				continue
			default:
				low, high = min(low, v), max(high, v)
			}
			sum += v
		}
		pool := &pools[i]
		pool.low, pool.high, pool.sum, pool.count = low, high, pool.sum+sum, pool.count+count
	}
}

// join merges spans that touch. A view across a torus's seam leaves two.
func join(spans []span) []span {
	joined := []span{spans[0]}
	for _, next := range spans[1:] {
		if last := &joined[len(joined)-1]; next.first == last.end {
			last.end = next.end
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}

// rowReader returns a function that reads part of a row of the raster, with NaN for empty cells.
func (p *Pooler) rowReader(geometry *Geometry, read Reader) func(col, row int, dst []float64) {
	layout := geometry.Layout
	if layout.RowMajor {
		return func(col, row int, dst []float64) { read(row*layout.Cols+col, dst) }
	}
	p.values = resize(p.values, geometry.Graph.Nodes())
	read(0, p.values)
	return func(col, row int, dst []float64) {
		for i := range dst {
			if node := layout.Node(col+i, row); node >= 0 {
				dst[i] = p.values[node]
			} else {
				dst[i] = math.NaN()
			}
		}
	}
}
