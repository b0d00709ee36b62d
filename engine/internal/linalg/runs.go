package linalg

import (
	"encoding/binary"
	"math"
	"slices"
)

// Along a line of a lattice, and of its coarse levels, each row is the one
// before with its columns moved on by one, and most lines are alike. Such a run
// of rows names a stencil: a stored row whose columns count from its lowest. So
// the matrix takes next to no memory, and a product can use vectors.
type runs struct {
	first   []int32 // row of each run, and at last the size
	stencil []int32 // of each run
	index   []int32 // run of every indexStep-th row
	back    []int32 // of each stencil: how far a row is past its lowest column
	widest  int     // the most entries in a row

	// While rows are added: stencils by their content, and a buffer for the key.
	known map[string]int32
	key   []byte
}

const (
	indexStep = 32
	mostKnown = 1 << 14 // a lattice that repeats nothing must not fill the map
)

// find returns the run of row i.
func (r *runs) find(i int) int {
	run := int(r.index[uint(i)/indexStep])
	for int(r.first[run+1]) <= i {
		run++
	}
	return run
}

// stored returns the stored row that stands for row i, and what to add to its columns.
func (r *runs) stored(i int) (row, shift int) {
	if r == nil {
		return i, 0
	}
	stencil := r.stencil[r.find(i)]
	return int(stencil), i - int(r.back[stencil])
}

// startRows prepares for appending rows to targets and weights, with about so many entries in all.
func (m *Laplacian) startRows(inRuns bool, entries int, weighted bool) {
	rows := m.size
	if inRuns {
		m.runs, rows, entries = &runs{known: map[string]int32{}}, 0, 0
	}
	m.offsets, m.targets = make([]int, 1, rows+1), make([]int32, 0, entries)
	if weighted {
		m.weights = make([]float64, 0, entries)
	}
}

// endRow makes row i of the entries just appended. Rows that were passed over continue the run before.
func (m *Laplacian) endRow(i int) {
	r := m.runs
	if r == nil {
		m.offsets = append(m.offsets, len(m.targets))
		return
	}
	if stencil := m.endStencil(int32(i)); i == 0 || stencil != r.stencil[len(r.stencil)-1] {
		r.first, r.stencil = append(r.first, int32(i)), append(r.stencil, stencil)
	}
}

// endStencil returns the stencil of the entries just appended for row i. They stay only if it is new.
func (m *Laplacian) endStencil(i int32) int32 {
	r, start := m.runs, m.offsets[len(m.offsets)-1]
	row, lowest := m.targets[start:], i
	for _, j := range row {
		lowest = min(lowest, j)
	}
	for k := range row {
		row[k] -= lowest
	}
	stencil, found := m.findStencil(i-lowest, start)
	if found {
		if m.targets = m.targets[:start]; m.weights != nil {
			m.weights = m.weights[:start]
		}
		return stencil
	}
	if stencil = int32(len(r.back)); len(r.known) < mostKnown {
		r.known[string(r.key)] = stencil
	}
	m.offsets, r.back, r.widest = append(m.offsets, len(m.targets)), append(r.back, i-lowest), max(r.widest, len(row))
	return stencil
}

// findStencil looks for a stencil with the entries from start on. If there is none, it leaves their key.
func (m *Laplacian) findStencil(back int32, start int) (stencil int32, found bool) {
	r := m.runs
	if len(r.stencil) > 0 { // mostly the run goes on
		stencil = r.stencil[len(r.stencil)-1]
		from, to := m.offsets[stencil], m.offsets[stencil+1]
		if r.back[stencil] == back && slices.Equal(m.targets[from:to], m.targets[start:]) &&
			(m.weights == nil || slices.Equal(m.weights[from:to], m.weights[start:])) {
			return stencil, true
		}
	}
	r.key = binary.LittleEndian.AppendUint32(r.key[:0], uint32(back))
	for k := start; k < len(m.targets); k++ {
		if r.key = binary.LittleEndian.AppendUint32(r.key, uint32(m.targets[k])); m.weights != nil {
			r.key = binary.LittleEndian.AppendUint64(r.key, math.Float64bits(m.weights[k]))
		}
	}
	stencil, found = r.known[string(r.key)]
	return stencil, found
}

func (m *Laplacian) endRows() {
	r := m.runs
	if r == nil {
		return
	}
	r.first, r.known = append(r.first, int32(m.size)), nil
	r.index = make([]int32, 0, (m.size+indexStep-1)/indexStep)
	for run, end := range r.first[1:] {
		for len(r.index)*indexStep < int(end) {
			r.index = append(r.index, int32(run))
		}
	}
}
