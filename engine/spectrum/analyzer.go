package spectrum

import (
	"context"
	"math"
)

// A Space is an eigenspace of M and the part of a load that lies in it.
type Space struct {
	Eigenvalue   float64
	Impact       float64 // norm of the projection of S^(−1/2)·(x − share) on the space
	Multiplicity int
	Rank         int // place by descending eigenvalue; 1 is the slowest
}

// An Analyzer splits loads into the eigenspaces of M. Within a repeated
// eigenvalue single coefficients depend on the choice of basis, so it reports
// one norm per space. It is not safe for concurrent use.
type Analyzer struct {
	basis
	energies []float64
}

// A basis is a list of eigenspaces with a way to project on them.
type basis struct {
	rates          []float64 // ascending, without the stationary 0
	multiplicities []int32
	// project adds the squared norm of the projection on each space to energies.
	project func(energies, excess []float64)
	method  string
	partial bool
}

// NewAnalyzer prepares the eigenspaces of d. With equal speeds it knows all
// those of tori, rings, paths, hypercubes, complete graphs, and grids with a
// given α, at any size. It knows all those of any graph of up to 1200 nodes.
// Otherwise it finds the slowest few and is Partial.
func NewAnalyzer(ctx context.Context, d Diffusion, o Options) (*Analyzer, error) {
	d, err := d.checked()
	if err != nil {
		return nil, err
	}
	var b basis
	progress := &progressMeter{report: o.Progress}
	switch weight := closedWeight(d); {
	case d.Graph.Nodes() == 1:
		b = basis{project: func(_, _ []float64) {}, method: "a single node"}
	case weight != 0:
		b = closedBasis(d.Graph, weight, o.Threads)
	case d.Graph.Nodes() <= denseLimit:
		b, err = denseBasis(ctx, newOperator(d, o.Threads), progress)
	default:
		b, err = slowBasis(ctx, newOperator(d, o.Threads), progress)
		// Under a large α the lowest eigenvalues can be as near to −1 as these are to 1.
		if err == nil && d.givenRateCeiling() >= 2-b.rates[len(b.rates)-1] {
			b.method += ", without any that swing"
		}
	}
	if err != nil {
		return nil, err
	}
	progress.set(1)
	return &Analyzer{basis: b, energies: make([]float64, len(b.rates))}, nil
}

// Partial reports whether only the slowest eigenspaces are known.
func (a *Analyzer) Partial() bool { return a.partial }

// Method says in a few words how the eigenspaces were found and, if the
// analysis is partial, how many modes it covers and how sharp they are.
func (a *Analyzer) Method() string { return a.method }

// Leading returns the known space with the largest impact on excess, the loads
// minus the fair shares. Among equals it returns the slowest. A single node has
// no spaces and gives the zero Space.
func (a *Analyzer) Leading(excess []float64) Space {
	if len(a.energies) == 0 {
		return Space{}
	}
	a.measure(excess)
	best := 0
	for k, energy := range a.energies {
		// The margin keeps rounding from choosing among equals.
		if energy > a.energies[best]*(1+1e-12) {
			best = k
		}
	}
	return a.space(best)
}

// Spaces returns all known spaces but the stationary one, by descending
// eigenvalue, with their impacts on excess.
func (a *Analyzer) Spaces(excess []float64) []Space {
	a.measure(excess)
	spaces := make([]Space, len(a.energies))
	for k := range spaces {
		spaces[k] = a.space(k)
	}
	return spaces
}

func (a *Analyzer) measure(excess []float64) {
	clear(a.energies)
	a.project(a.energies, excess)
}

func (a *Analyzer) space(k int) Space {
	return Space{Eigenvalue: 1 - a.rates[k], Impact: math.Sqrt(a.energies[k]), Multiplicity: int(a.multiplicities[k]), Rank: k + 1}
}

// add counts one more eigenvector, in ascending order of rate, and returns its
// space: the last one if their rates are within tolerance, else a new one.
func (b *basis) add(rate, tolerance float64) int32 {
	if last := len(b.rates) - 1; last < 0 || rate-b.rates[last] > tolerance {
		b.rates, b.multiplicities = append(b.rates, rate), append(b.multiplicities, 0)
	}
	b.multiplicities[len(b.rates)-1]++
	return int32(len(b.rates) - 1)
}
