package linalg

// A Preconditioner roughly solves L·x = b for a b that sums to zero. On
// stretched graphs it is an aggregation multigrid whose coarse corrections are
// scaled by up to two conjugate gradient steps (a K-cycle); on others it divides
// by the diagonal. With given weights it is an [Elimination]. It is not safe for concurrent use.
type Preconditioner struct {
	matrix  *Laplacian
	factor  *Elimination // if set, there is nothing else
	damping []float64    // of a Jacobi step, per stored row

	groups     grouping // node → node of coarse
	coarse     *Preconditioner
	lastReader []int32 // of each chunk
	pieces     *pieceStore

	// On coarse levels: the system to solve, then its solution; and whether a second step pays.
	load     []float64
	twoSteps bool
}

// NewPreconditioner prepares a preconditioner for the Laplacian of a connected graph.
func NewPreconditioner(m *Laplacian) *Preconditioner {
	if m.given {
		return &Preconditioner{matrix: m, factor: m.eliminate()}
	}
	top := newLevel(m)
	if !m.Stretched() {
		return top
	}
	pieces := new(pieceStore)
	visits, allowance := 1.0, float64(m.Cost())
	for level := top; ; level = level.coarse {
		matrix, groups := level.matrix.coarsen()
		if matrix.size == 1 {
			return top
		}
		coarse := newLevel(matrix)
		coarse.load = matrix.vector()
		// Second steps double the visits below; the work must still shrink by level.
		if allowance *= 0.8; 2*visits*float64(matrix.Cost()) <= allowance {
			visits *= 2
			coarse.twoSteps = true
		}
		level.groups, level.coarse, level.pieces = newGrouping(groups), coarse, pieces
		level.lastReader = level.matrix.lastReaders()
	}
}

func (m *Laplacian) vector() []float64 { return make([]float64, m.size) }

func newLevel(m *Laplacian) *Preconditioner {
	const damping = 0.7
	p := &Preconditioner{matrix: m}
	if m.runs != nil {
		p.damping = make([]float64, len(m.runs.back))
		for run, stencil := range m.runs.stencil {
			if p.damping[stencil] == 0 {
				p.damping[stencil] = damping / m.Diagonal(int(m.runs.first[run]))
			}
		}
		return p
	}
	p.damping = m.vector()
	for i := range p.damping {
		p.damping[i] = damping / m.Diagonal(i)
	}
	return p
}

// damp multiplies v, which holds the rows from lo on, by their damping.
func (p *Preconditioner) damp(v []float64, lo int) {
	runs := p.matrix.runs
	if runs == nil {
		for i, damping := range p.damping[lo:][:len(v)] {
			v[i] *= damping
		}
		return
	}
	for run, i := runs.find(lo), 0; i < len(v); run++ {
		end, damping := min(len(v), int(runs.first[run+1])-lo), p.damping[runs.stencil[run]]
		if end-i >= vectorWidth {
			i += simdSetScaled(v[i:end], damping, v[i:])
		}
		for ; i < end; i++ {
			v[i] *= damping
		}
	}
}

// Apply replaces x, which holds b, by a rough solution for b: it smooths,
// corrects on the coarse level, and smooths again. Since b can be had again, it
// needs no other vector, and the coarse levels work in the memory of x.
func (p *Preconditioner) Apply(x []float64, b Rows) {
	if p.factor != nil {
		p.factor.Solve(x, 1)
		return
	}
	team := p.matrix.Team
	team.Each(len(x), func(lo, hi int) { p.damp(x[lo:hi], lo) })
	if p.coarse == nil {
		return
	}
	p.restrict(x, b)
	p.coarse.correct(x)
	team.Each(len(x), func(lo, hi int) {
		b(x[lo:hi], lo)
		p.damp(x[lo:hi], lo)
		p.groups.spread(x[lo:hi], p.coarse.load, lo)
	})
	p.smooth(x, b)
}

// ApplyTo sets x to a rough solution for a b that is stored.
func (p *Preconditioner) ApplyTo(x, b []float64) {
	copy(x, b)
	p.Apply(x, rowsOf(b))
}

// correct replaces load by the best combination of one or two cycles on it. A group
// has at least four nodes, so a vector of the finer level is enough scratch space.
func (p *Preconditioner) correct(scratch []float64) {
	m, n := p.matrix, p.matrix.size
	solution, second, image := scratch[:n], scratch[n:2*n], scratch[2*n:3*n]
	// measure sets image to L·v, and returns v's inner products with it and with the load.
	measure := func(v []float64) (energy, gain float64) {
		both := [][]float64{image, p.load}
		sums := m.ApplyThen(image, v, 2, func(lo, hi int, parts []float64) { Dots(parts, both, lo, v[lo:hi]) })
		return sums[0], sums[1]
	}
	p.ApplyTo(solution, p.load)
	energy, gain := measure(solution)
	if !(energy > 0) {
		copy(p.load, solution)
		return
	}
	stride := gain / energy
	if !p.twoSteps {
		SetScaled(p.load, stride, solution)
		return
	}
	m.Team.Each(n, func(lo, hi int) { AddScaled(p.load[lo:hi], -stride, image[lo:hi]) })
	p.ApplyTo(second, p.load)
	overlap, secondStride := m.Team.Dot(second, image)/energy, 0.0
	whole, gain := measure(second)
	if fresh := whole - float64(overlap*overlap*energy); fresh > 1e-8*whole && whole > 1e-20*energy {
		secondStride = gain / fresh
	}
	m.Team.Each(n, func(lo, hi int) {
		Blend(p.load[lo:hi], stride-float64(secondStride*overlap), solution[lo:hi], secondStride, second[lo:hi])
	})
}
