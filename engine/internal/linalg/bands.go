package linalg

import "slosh/graphs"

// No order of a large random graph's nodes keeps neighbours near, so a product
// row by row misses the cache on every edge. A band holds the entries of a run
// of rows by ascending column instead: the source is read in order, and the
// sums stay in the cache.
type band struct {
	rows  []uint16 // within the band
	skips []uint8  // columns since the entry before
}

const (
	bandRows = 1 << 15
	longSkip = 255 // only moves on; its row means nothing
)

// banded reports whether g is large and random, yet fills its bands densely
// enough for skips to be short.
func banded(g *graphs.Graph) bool {
	return g.Kind() == graphs.Regular && g.MaxDegree() > 2 && g.Nodes() > 4*bandRows && g.Nodes()/g.MaxDegree() <= 64*bandRows
}

func newBands(g *graphs.Graph) []band {
	bands := make([]band, (g.Nodes()+bandRows-1)/bandRows)
	columns := make([]int, len(bands))
	for k := range bands {
		scratch := bandRows * g.MaxDegree()
		bands[k] = band{make([]uint16, 0, scratch), make([]uint8, 0, scratch)}
	}
	for column := range g.Nodes() {
		for _, row := range g.Neighbors(column, nil) {
			b, skip := &bands[row/bandRows], column-columns[row/bandRows]
			for ; skip >= longSkip; skip -= longSkip {
				b.rows, b.skips = append(b.rows, 0), append(b.skips, longSkip)
			}
			b.rows, b.skips = append(b.rows, uint16(row%bandRows)), append(b.skips, uint8(skip))
			columns[row/bandRows] = column
		}
	}
	return bands
}

// applyBands sets dst to L·src on a regular graph.
func (m *Laplacian) applyBands(dst, src []float64) {
	bands, degree := m.bands(), float64(m.graph.MaxDegree())
	m.Team.Jobs(len(bands), func(_, k int) {
		sums, rows := dst[k*bandRows:min(m.size, (k+1)*bandRows)], bands[k].rows
		clear(sums)
		column := 0
		for entry, skip := range bands[k].skips[:len(rows)] {
			if column += int(skip); skip != longSkip {
				sums[rows[entry]] += src[column]
			}
		}
		for i, own := range src[k*bandRows:][:len(sums)] {
			sums[i] = m.uniform * (float64(degree*own) - sums[i])
		}
	})
}
