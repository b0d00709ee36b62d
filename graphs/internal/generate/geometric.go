package generate

import (
	"fmt"
	"math"

	"slosh/graphs/internal/network"
)

// DefaultRadius is (log₂ n)^¼. The logarithm is taken bit by bit, by repeated
// squaring, because math.Log2 differs between processors.
func DefaultRadius(n int) float64 {
	fraction, exponent := math.Frexp(float64(n))
	x, log := 2*fraction, float64(exponent-1)
	for bit := 1; bit <= 48; bit++ {
		if x *= x; x >= 2 {
			x /= 2
			log += math.Ldexp(1, -bit)
		}
	}
	return math.Sqrt(math.Sqrt(log))
}

// GeometricEdges returns about how many edges [Geometric] makes.
func GeometricEdges(n int, radius float64) float64 {
	// The chance that two points of the unit square are at most r apart. From
	// r = 1 on it exceeds 0.97.
	chance := 1.0
	if r := radius / math.Sqrt(float64(n)); r <= 1 {
		chance = r * r * (math.Pi - float64(8*r/3) + float64(r*r/2))
	}
	return max(float64(n-1), math.Round(float64(n)*float64(n-1)/2*chance))
}

// Geometric scatters n points over a square of side √n and joins those at most
// radius apart. Every other component is then joined to the largest by their
// closest pair of points.
func Geometric(n int, radius float64, seed uint64) (network.Adjacency, *network.Points, error) {
	p := scatter(n, radius, newSource(seed))

	starts, sets, ends := make([]uint32, n+1), network.NewSets(n), 0
	var near []int32
	for u := range int32(n) {
		near = p.appendWithin(near[:0], u, radius)
		starts[u], ends = uint32(len(near)), ends+len(near)
		for _, v := range near {
			if v < u {
				sets.Join(u, v)
			}
		}
	}
	bridges := p.bridges(sets.Label())
	if edges := ends/2 + len(bridges); edges > network.MaxEdges {
		return network.Adjacency{}, nil, fmt.Errorf("%d edges are more than the limit of %d", edges, network.MaxEdges)
	}

	for _, b := range bridges {
		starts[b[0]]++
		starts[b[1]]++
	}
	for u := range n {
		starts[u+1] += starts[u]
	}
	// Rows fill from their ends, which leaves their starts.
	targets := make([]int32, starts[n])
	prepend := func(u int32, neighbours ...int32) {
		starts[u] -= uint32(len(neighbours))
		copy(targets[starts[u]:], neighbours)
	}
	for u := range int32(n) {
		prepend(u, p.appendWithin(near[:0], u, radius)...)
	}
	for _, b := range bridges {
		prepend(b[0], b[1])
		prepend(b[1], b[0])
	}
	return network.SortRows(starts, targets), &network.Points{X: p.x, Y: p.y}, nil
}

// plane holds points sorted into square cells, row by row, so that neighbours
// in the plane are near in memory.
type plane struct {
	x, y   []float64
	across int     // cells along each side
	width  float64 // of a cell: at least the radius
	starts []int32 // each cell's first point
}

func scatter(n int, radius float64, random *source) *plane {
	side := math.Sqrt(float64(n))
	p := &plane{x: make([]float64, n), y: make([]float64, n), across: max(1, int(side/max(radius, 1)))}
	p.width = side / float64(p.across)
	p.starts = make([]int32, p.across*p.across+1)
	draw := func(random source, use func(cell int, x, y float64)) {
		for range n {
			x, y := float64(side*random.unit()), float64(side*random.unit())
			use(p.cellAt(y)*p.across+p.cellAt(x), x, y)
		}
	}
	// Drawing the same points twice saves holding them unsorted.
	draw(*random, func(cell int, _, _ float64) { p.starts[cell]++ })
	for cell := range len(p.starts) - 1 {
		p.starts[cell+1] += p.starts[cell]
	}
	draw(*random, func(cell int, x, y float64) {
		p.starts[cell]--
		p.x[p.starts[cell]], p.y[p.starts[cell]] = x, y
	})
	return p
}

func (p *plane) cellAt(coordinate float64) int {
	return min(int(coordinate/p.width), p.across-1)
}

func squaredLength(dx, dy float64) float64 { return float64(dx*dx) + float64(dy*dy) }

// appendWithin appends the other points at most radius from u, ascending.
func (p *plane) appendWithin(out []int32, u int32, radius float64) []int32 {
	x, y := p.x[u], p.y[u]
	col, row := p.cellAt(x), p.cellAt(y)
	left, right := max(col-1, 0), min(col+2, p.across)
	for r := max(row-1, 0); r < min(row+2, p.across); r++ {
		for v := p.starts[r*p.across+left]; v < p.starts[r*p.across+right]; v++ {
			if squaredLength(p.x[v]-x, p.y[v]-y) <= radius*radius && v != u {
				out = append(out, v)
			}
		}
	}
	return out
}
