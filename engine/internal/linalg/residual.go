package linalg

import (
	"slices"
)

// Rows stands for a vector that need not be stored: it sets dst to the entries
// from lo on. It is called from several goroutines at once.
type Rows func(dst []float64, lo int)

func rowsOf(v []float64) Rows { return func(dst []float64, lo int) { copy(dst, v[lo:]) } }

// A piece is one chunk of a vector, from row lo on.
type piece struct {
	lo     int
	values []float64
}

// A window is the number of rows whose residual is worked out at once.
const window = 16 * ChunkSize

// A pieceStore keeps the memory of pieces for all levels of a multigrid.
type pieceStore struct {
	held []piece
	free [][]float64
}

// hold adds and returns the pieces of the rows [lo, hi).
func (s *pieceStore) hold(lo, hi int) []piece {
	before := len(s.held)
	for ; lo < hi; lo += ChunkSize {
		if len(s.free) == 0 {
			s.free = append(s.free, make([]float64, ChunkSize))
		}
		last := len(s.free) - 1
		s.held, s.free = append(s.held, piece{lo, s.free[last][:min(ChunkSize, hi-lo)]}), s.free[:last]
	}
	return s.held[before:]
}

// offer shows each piece in order to use, and frees those that it is done with.
func (s *pieceStore) offer(use func(piece) (done bool)) {
	var kept int
	for _, part := range s.held {
		if use(part) {
			s.free = append(s.free, part.values)
		} else {
			s.held[kept] = part
			kept++
		}
	}
	s.held = s.held[:kept]
}

// holdResidual holds b − L·x for the window from row first on, and hands each piece to then.
func (p *Preconditioner) holdResidual(x []float64, b Rows, first int, then func(piece)) {
	m := p.matrix
	end := min(first+window, m.size)
	pieces := p.pieces.hold(first, end)
	m.Team.Each(end-first, func(lo, _ int) {
		var scratch [ChunkSize / 4]float64
		part := pieces[lo/ChunkSize]
		b(part.values, part.lo)
		for at := 0; at < len(part.values); at += len(scratch) {
			image := scratch[:min(len(scratch), len(part.values)-at)]
			m.ApplyRows(image, x, part.lo+at)
			AddScaled(part.values[at:][:len(image)], -1, image)
		}
		then(part)
	})
}

// restrict sums the residual of x by groups, in the order of the nodes, into the coarse load.
func (p *Preconditioner) restrict(x []float64, b Rows) {
	clear(p.coarse.load)
	for first := 0; first < len(x); first += window {
		p.holdResidual(x, b, first, func(piece) {})
		p.pieces.offer(func(part piece) bool {
			p.groups.gather(p.coarse.load, part.values, part.lo)
			return true
		})
	}
}

// smooth takes a Jacobi step in place. The new values of a chunk wait until no
// row needs the old ones, which on a mesh in good order is soon.
func (p *Preconditioner) smooth(x []float64, b Rows) {
	for first := 0; first < len(x); first += window {
		p.holdResidual(x, b, first, func(part piece) {
			p.damp(part.values, part.lo)
			AddScaled(part.values, 1, x[part.lo:])
		})
		p.pieces.offer(func(part piece) bool {
			if int(p.lastReader[part.lo/ChunkSize]) >= first+window {
				return false
			}
			copy(x[part.lo:], part.values)
			return true
		})
	}
}

// lastReaders returns the highest neighbour of each chunk.
func (m *Laplacian) lastReaders() []int32 {
	last, buf := make([]int32, (m.size+ChunkSize-1)/ChunkSize), m.Buffer()
	for k := range last {
		for i := min(m.size, (k+1)*ChunkSize) - 1; i >= k*ChunkSize; i-- {
			row, _ := m.Row(i, buf)
			last[k] = max(last[k], slices.Max(row))
			if m.runs != nil { // the rows before it in its run reach less far
				i = int(m.runs.first[m.runs.find(i)])
			}
		}
	}
	return last
}
