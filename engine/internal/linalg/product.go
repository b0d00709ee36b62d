package linalg

// Apply sets dst to L·src.
func (m *Laplacian) Apply(dst, src []float64) {
	m.ApplyThen(dst, src, 0, func(int, int, []float64) {})
}

// ApplyThen sets dst to L·src and hands each chunk, while it is in the cache,
// to then, whose sums it returns as [Team.Sums] does.
func (m *Laplacian) ApplyThen(dst, src []float64, width int, then func(lo, hi int, parts []float64)) []float64 {
	if m.bands != nil {
		m.applyBands(dst, src)
		return m.Team.Sums(m.size, width, then)
	}
	if !m.complete() {
		return m.Team.Sums(m.size, width, func(lo, hi int, parts []float64) {
			m.ApplyRows(dst[lo:hi], src, lo)
			then(lo, hi, parts)
		})
	}
	n := float64(m.size)
	mean := m.Team.Sum(m.size, func(lo, hi int) float64 { return Total(src[lo:hi]) }) / n
	return m.Team.Sums(m.size, width, func(lo, hi int, parts []float64) {
		for i := lo; i < hi; i++ {
			dst[i] = m.uniform * n * (src[i] - mean)
		}
		then(lo, hi, parts)
	})
}

// ByRows reports whether Apply is ApplyRows on each chunk. Other products are quicker whole.
func (m *Laplacian) ByRows() bool { return m.bands == nil && !m.complete() }

// InRuns reports whether rows repeat, as on a lattice. A product then costs little more than a copy.
func (m *Laplacian) InRuns() bool { return m.runs != nil }

// ApplyRows sets dst to the rows of L·src from lo on.
func (m *Laplacian) ApplyRows(dst, src []float64, lo int) {
	if m.runs != nil {
		m.applyRuns(dst, src, lo)
		return
	}
	buf := m.Buffer()
	for k, own := range src[lo:][:len(dst)] {
		var row []int32
		i := lo + k
		if m.targets != nil {
			row = m.targets[m.offsets[i]:m.offsets[i+1]]
		} else {
			row = m.graph.Neighbors(i, buf)
		}
		if m.weights == nil {
			dst[k] = m.uniform * differences(own, src, row)
		} else {
			dst[k] = weightedDifferences(own, src, row, m.weights[m.offsets[i]:])
		}
	}
}

func (m *Laplacian) applyRuns(dst, src []float64, lo int) {
	runs := m.runs
	for run := runs.find(lo); len(dst) > 0; run++ {
		count, stencil := min(len(dst), int(runs.first[run+1])-lo), runs.stencil[run]
		from, to := m.offsets[stencil], m.offsets[stencil+1]
		row, own, others := m.targets[from:to], src[lo:][:count], src[lo-int(runs.back[stencil]):]
		k := 0
		if m.weights == nil {
			if count >= vectorWidth {
				k = simdDifferences(dst, own, others, row, m.uniform)
			}
			for ; k < count; k++ {
				dst[k] = m.uniform * differences(own[k], others[k:], row)
			}
		} else {
			weights := m.weights[from:to]
			if count >= vectorWidth {
				k = simdWeightedDifferences(dst, own, others, row, weights)
			}
			for ; k < count; k++ {
				dst[k] = weightedDifferences(own[k], others[k:], row, weights)
			}
		}
		dst, lo = dst[count:], lo+count
	}
}

// differences are summed because they stay accurate on the smoothest vectors.
func differences(own float64, src []float64, row []int32) (sum float64) {
	// Four loads at a time keep more cache misses in flight.
	for ; len(row) >= 4; row = row[4:] {
		sum += ((own - src[row[0]]) + (own - src[row[1]])) + ((own - src[row[2]]) + (own - src[row[3]]))
	}
	for _, j := range row {
		sum += own - src[j]
	}
	return sum
}

func weightedDifferences(own float64, src []float64, row []int32, weights []float64) (sum float64) {
	weights = weights[:len(row)]
	for k, j := range row {
		sum += float64(weights[k] * (own - src[j]))
	}
	return sum
}
