package layout

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"slosh/graphs/internal/network"
)

// pivots are a few nodes spread over a connected graph, whose distances stand
// in for those between all pairs.
type pivots struct {
	nodes []int32
	// hops holds, node after node, the distance to each pivot.
	hops []float32
	// region is the number of nodes that are nearest to each pivot.
	region []float64
}

func (p *pivots) hopsOf(node int) []float32 {
	return p.hops[node*len(p.nodes):][:len(p.nodes)]
}

// choosePivots takes, count times, the node farthest from those taken so far.
func choosePivots(ctx context.Context, a network.Adjacency, count int) (*pivots, error) {
	n := a.Nodes()
	p := &pivots{nodes: make([]int32, count), hops: make([]float32, n*count), region: make([]float64, count)}
	hops, queue := make([]int32, n), make([]int32, 0, n)
	nearest, owner := slices.Repeat([]int32{math.MaxInt32}, n), make([]int32, n)
	next := a.Distances(0, hops, queue)[n-1]
	for k := range count {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		p.nodes[k] = next
		a.Distances(next, hops, queue)
		for u, d := range hops {
			p.hops[u*count+k] = float32(d)
			if d < nearest[u] {
				nearest[u], owner[u] = d, int32(k)
			}
		}
		next = int32(slices.Index(nearest, slices.Max(nearest)))
	}
	for _, k := range owner {
		p.region[k]++
	}
	return p, nil
}

// project is pivot MDS (multidimensional scaling): the two main axes of the
// doubly centred squared distances to the first few pivots.
func (p *pivots) project(n int) []Point {
	const mostPivots = 32
	k := min(len(p.nodes), mostPivots)
	means, row := make([]float64, k), make([]float64, k)
	centre := func(node int) {
		sum := 0.0
		for j, d := range p.hopsOf(node)[:k] {
			row[j] = float64(float64(d)*float64(d)) - means[j]
			sum += row[j]
		}
		for j := range row {
			row[j] -= sum / float64(k)
		}
	}
	for u := range n {
		for j, d := range p.hopsOf(u)[:k] {
			means[j] += float64(d) * float64(d) / float64(n)
		}
	}
	products := make([]float64, k*k)
	for u := range n {
		centre(u)
		for i, a := range row {
			upper := products[i*k+i:][:k-i]
			for j, b := range row[i:] {
				upper[j] += float64(a * b)
			}
		}
	}

	for i := range k {
		for j := range i {
			products[i*k+j] = products[j*k+i]
		}
	}

	random := rand.New(rand.NewPCG(2, 2))
	xAxis, xValue := takeLargestEigenpair(products, k, random)
	yAxis, yValue := takeLargestEigenpair(products, k, random)
	// An axis comes out as long as the square of the extent along it.
	xScale := 1 / math.Sqrt(math.Sqrt(xValue))
	yScale := 1 / math.Sqrt(math.Sqrt(max(yValue, 1e-12*xValue)))
	weights := make([]Point, k)
	for j := range weights {
		weights[j] = complex(xAxis[j]*xScale, yAxis[j]*yScale)
	}
	points := make([]Point, n)
	for u := range points {
		centre(u)
		for j, value := range row {
			points[u] += scaled(weights[j], value)
		}
	}
	return points
}

// takeLargestEigenpair finds the largest eigenvalue of a positive semidefinite k×k
// matrix and its unit vector by power iteration, and subtracts that part from the
// matrix. gonum's solver would give other bits, and other signs, on other processors.
func takeLargestEigenpair(matrix []float64, k int, random *rand.Rand) (vector []float64, value float64) {
	// If this does not separate two eigenvalues, they are so close that any mixture will do.
	const iterations = 300
	vector, product := make([]float64, k), make([]float64, k)
	for i := range vector {
		vector[i] = float64(random.Float64()) - 0.5
	}
	for range iterations {
		for i := range product {
			product[i] = dot(matrix[i*k:][:k], vector)
		}
		if value = math.Sqrt(dot(product, product)); value == 0 {
			return product, 0
		}
		for i := range vector {
			vector[i] = product[i] / value
		}
	}
	for i := range matrix {
		matrix[i] -= float64(value * vector[i/k] * vector[i%k])
	}
	return vector, value
}

func dot(a, b []float64) (sum float64) {
	for i := range a {
		sum += float64(a[i] * b[i])
	}
	return sum
}
