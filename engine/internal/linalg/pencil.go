package linalg

import "slices"

// A Pencil tells on which side of a shift σ the largest eigenvalue of S⁻¹·L
// lies, by trying to factorize σ·S − L. Nodes are eliminated from the far end
// of a breadth-first search, which fills in nothing on a tree and a narrow band
// on any other thin graph. It is not safe for concurrent use.
type Pencil struct {
	matrix              *Laplacian
	order, place        []int32 // step of the elimination → node, and back
	parent              []int32 // the first later step that a step's column reaches
	starts              []int   // of each column of the factor
	rows                []int32
	ends                []int // of each column so far
	values, pivots, row []float64

	visited, reach, path []int32 // scratch for pattern
	buf                  []int32
}

// NewPencil returns nil if the factor would have more than the given number of
// entries, or take more than the given number of multiplications.
func NewPencil(m *Laplacian, entries int, work float64) *Pencil {
	n := m.size
	order, _ := breadthFirst(m.graph)
	slices.Reverse(order)
	p := &Pencil{
		matrix: m, order: order, place: make([]int32, n), parent: make([]int32, n), starts: make([]int, n+1),
		visited: make([]int32, n), reach: make([]int32, n), buf: m.Buffer(),
	}
	for step, node := range order {
		p.place[node], p.parent[step] = int32(step), -1
	}
	for step := range int32(n) {
		for _, column := range p.pattern(step) {
			p.starts[column+1]++
			if entries, work = entries-1, work-float64(p.starts[column+1]); entries < 0 || work < 0 {
				return nil
			}
		}
	}
	for column := range n {
		p.starts[column+1] += p.starts[column]
	}
	p.rows, p.values = make([]int32, p.starts[n]), make([]float64, p.starts[n])
	return p
}

// pattern returns the columns of a row of the factor, each before its parent.
// Rows must be asked for in order.
func (p *Pencil) pattern(step int32) []int32 {
	first := len(p.reach)
	p.visited[step] = step
	row, _ := p.matrix.Row(int(p.order[step]), p.buf)
	for _, node := range row {
		p.path = p.path[:0]
		for column := p.place[node]; column < step && p.visited[column] != step; column = p.parent[column] {
			if p.parent[column] < 0 {
				p.parent[column] = step
			}
			p.visited[column], p.path = step, append(p.path, column)
		}
		first -= len(p.path)
		copy(p.reach[first:], p.path)
	}
	return p.reach[first:]
}

// Above reports whether shift exceeds every eigenvalue. speeds are nil if all are 1.
func (p *Pencil) Above(shift float64, speeds []float64) bool {
	m := p.matrix
	if p.pivots == nil {
		p.pivots, p.row, p.ends = m.vector(), m.vector(), make([]int, m.size)
	}
	copy(p.ends, p.starts)
	for step, node := range p.order {
		pivot := shift
		if speeds != nil {
			pivot = float64(shift * speeds[node])
		}
		pivot -= m.Diagonal(int(node))
		neighbors, weights := m.Row(int(node), p.buf)
		for k, j := range neighbors {
			if column := p.place[j]; int(column) < step {
				p.row[column] = weights.At(k)
			}
		}
		for _, column := range p.pattern(int32(step)) {
			entry, end := p.row[column], p.ends[column]
			for k := p.starts[column]; k < end; k++ {
				p.row[p.rows[k]] -= float64(p.values[k] * entry)
			}
			p.row[column], p.rows[end], p.values[end] = 0, int32(step), entry/p.pivots[column]
			pivot -= float64(p.values[end] * entry)
			p.ends[column]++
		}
		if !(pivot > 0) {
			return false
		}
		p.pivots[step] = pivot
	}
	return true
}
