package spectrum

import (
	"cmp"
	"math/bits"
	"slices"

	"slosh/engine/internal/linalg"
	"slosh/graphs"
)

// closedBasis returns the eigenspaces of a graph with a closed-form spectrum
// whose edges all have the given weight.
func closedBasis(g *graphs.Graph, weight float64, threads int) basis {
	var b basis
	switch team := linalg.NewTeam(threads); g.Kind() {
	case graphs.Complete:
		b = completeBasis(g.Nodes())
	case graphs.Hypercube:
		b = hypercubeBasis(g.MaxDegree(), team)
	default:
		b = latticeBasis(g, team)
	}
	linalg.Scale(b.rates, weight)
	return b
}

func completeBasis(n int) basis {
	return basis{
		rates: []float64{float64(n)}, multiplicities: []int32{int32(n - 1)}, method: "closed form",
		project: func(energies, excess []float64) {
			mean := linalg.Total(excess) / float64(n)
			for _, x := range excess {
				energies[0] += float64((x - mean) * (x - mean))
			}
		},
	}
}

func hypercubeBasis(dimension int, team linalg.Team) basis {
	b := basis{method: "Walsh-Hadamard transform"}
	for k, ways := 1, int64(1); k <= dimension; k++ {
		ways = ways * int64(dimension-k+1) / int64(k)
		b.rates, b.multiplicities = append(b.rates, float64(2*k)), append(b.multiplicities, int32(ways))
	}
	coefficients := make([]float64, 1<<dimension)
	b.project = func(energies, excess []float64) {
		copy(coefficients, excess)
		linalg.Hadamard(coefficients, team)
		copy(energies, team.Sums(len(coefficients), dimension+1, func(lo, hi int, parts []float64) {
			for k, c := range coefficients[lo:hi] {
				parts[bits.OnesCount(uint(lo+k))] += float64(c * c)
			}
		})[1:])
	}
	return b
}

func latticeBasis(g *graphs.Graph, team linalg.Team) basis {
	b := basis{method: "cosine transform"}
	if wraps(g) {
		b.method = "Fourier transform"
	}
	coefficients := latticeRates(g)
	order := make([]int32, len(coefficients))
	for k := range order {
		order[k] = int32(k)
	}
	slices.SortFunc(order, func(j, k int32) int { return cmp.Compare(coefficients[j], coefficients[k]) })
	spaceOf := make([]int32, len(order))
	for _, k := range order[1:] {
		// Equal sums of different sines agree only to rounding.
		spaceOf[k] = b.add(coefficients[k], 16*epsilon*coefficients[k])
	}
	lattice := linalg.NewLatticeTransform(g.Sides(), wraps(g), team)
	b.project = func(energies, excess []float64) {
		copy(coefficients, excess)
		lattice.Transform(coefficients)
		for k := 1; k < len(coefficients); k++ {
			energies[spaceOf[k]] += float64(coefficients[k] * coefficients[k])
		}
	}
	return b
}

// latticeRates returns the unweighted Laplacian's eigenvalue for each coefficient.
func latticeRates(g *graphs.Graph) []float64 {
	rates := make([]float64, g.Nodes())
	filled := 1
	for _, side := range slices.Backward(g.Sides()) {
		for k := 1; k < side; k++ {
			rate := linalg.AxisEigenvalue(k, side, wraps(g))
			for i, inner := range rates[:filled] {
				rates[k*filled+i] = rate + inner
			}
		}
		filled *= side
	}
	return rates
}
