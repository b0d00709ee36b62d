package layout

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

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

// project is pivot MDS: the two main axes of the
// doubly centred squared distances to the first few pivots.
func (p *pivots) project(n int) []Point {
	const mostPivots = 32
	k := min(len(p.nodes), mostPivots)
	means, row := make([]float64, k), make([]float64, k)
	centre := func(node int) {
		sum := 0.0
		for j, d := range p.hopsOf(node)[:k] {
			row[j] = float64(d)*float64(d) - means[j]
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
				upper[j] += a * b
			}
		}
	}

	var eigen mat.EigenSym
	if !eigen.Factorize(mat.NewSymDense(k, products), true) {
		return Circle(n)
	}
	var axes mat.Dense
	eigen.VectorsTo(&axes)
	// An axis comes out as long as the square of the extent along it.
	values := eigen.Values(nil)
	xScale := math.Pow(values[k-1], -0.25)
	yScale := math.Pow(max(values[k-2], 1e-12*values[k-1]), -0.25)
	weights := make([]Point, k)
	for j := range weights {
		weights[j] = complex(axes.At(j, k-1)*xScale, axes.At(j, k-2)*yScale)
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
