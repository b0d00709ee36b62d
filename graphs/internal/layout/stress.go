package layout

import (
	"context"
	"math/rand/v2"
	"slices"

	"slosh/graphs/internal/network"
)

// The effort of a layout. Larger graphs get fewer pivots and fewer sweeps.
const (
	allPivotsUpTo = 800
	mostDistances = 8 << 20
	mostTerms     = 30e6
	fewestPivots  = 16
	mostPivots    = 150
	fewestSweeps  = 4
	mostSweeps    = 300
)

// ByDistance places nodes so that their distances in the plane resemble those
// in the graph. It starts from pivot MDS and lowers the stress, the weighted
// squared error of the distances: between all pairs in a small graph, and to
// neighbours and pivots in a large one.
func ByDistance(ctx context.Context, a network.Adjacency) ([]Point, error) {
	n := a.Nodes()
	if n < 3 {
		return Line(n), nil
	}
	a = connect(a)
	count := n
	if n > allPivotsUpTo {
		count = min(max(mostDistances/n, fewestPivots), mostPivots)
	}
	p, err := choosePivots(ctx, a, count)
	if err != nil {
		return nil, err
	}
	s := stress{graph: a, pivots: p, points: p.project(n), random: rand.New(rand.NewPCG(1, 1))}
	s.rescale()
	for range min(max(mostTerms/(n*count+len(a.Targets)), fewestSweeps), mostSweeps) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		s.sweep()
	}
	straighten(s.points)
	return s.points, nil
}

// connect ties all components to node 0, so that every distance is finite.
func connect(a network.Adjacency) network.Adjacency {
	labels, sizes := a.Components()
	if len(sizes) == 1 {
		return a
	}
	var edges [][2]int32
	tied := int32(0)
	for u, label := range labels {
		if label > tied {
			edges, tied = append(edges, [2]int32{0, int32(u)}), label
		}
		for _, v := range a.Of(u) {
			if int(v) > u {
				edges = append(edges, [2]int32{int32(u), v})
			}
		}
	}
	return network.FromEdges(a.Nodes(), edges)
}

type stress struct {
	graph  network.Adjacency
	pivots *pivots
	points []Point
	random *rand.Rand
}

// rescale makes a hop about one unit long, and adds noise to separate the nodes that
// the projection put in the same place.
func (s *stress) rescale() {
	var drawn, wanted float64
	for u, p := range s.points {
		drawn += length(p - s.points[s.pivots.nodes[0]])
		wanted += float64(s.pivots.hopsOf(u)[0])
	}
	for u, p := range s.points {
		s.points[u] = scaled(p, wanted/drawn) + scaled(complex(float64(s.random.Float64())-0.5, float64(s.random.Float64())-0.5), 0.2)
	}
}

// sweep is one step of stress majorization: it moves each node to the weighted mean of
// the positions that would put it at the right distance from each other node.
func (s *stress) sweep() {
	sampled := len(s.pivots.nodes) < len(s.points)
	for u, at := range s.points {
		var sum weightedSum
		for k, hops := range s.pivots.hopsOf(u) {
			if d := float64(hops); d > 1 {
				// A pivot is weighted by the nodes of its region, but less so close by.
				sum.add(at, s.points[s.pivots.nodes[k]], d, min(s.pivots.region[k]/(d*d), 0.25))
			}
		}
		neighbours := s.graph.Of(u)
		for _, v := range neighbours {
			sum.add(at, s.points[v], 1, 1)
		}
		if sampled {
			s.avoidSibling(&sum, u, neighbours)
		}
		s.points[u] = scaled(sum.target, 1/sum.weight)
	}
}

// avoidSibling keeps u away from a random node two hops off. Without it the
// leaves of a hub, which have the same distances to all pivots, would merge.
func (s *stress) avoidSibling(sum *weightedSum, u int, neighbours []int32) {
	siblings := s.graph.Of(int(neighbours[s.random.IntN(len(neighbours))]))
	v := siblings[s.random.IntN(len(siblings))]
	if _, adjacent := slices.BinarySearch(neighbours, v); !adjacent && int(v) != u {
		sum.add(s.points[u], s.points[v], 2, min(float64(len(siblings))/16, 1))
	}
}

// weightedSum adds up the positions that other nodes suggest for one.
type weightedSum struct {
	target Point
	weight float64
}

func (p *weightedSum) add(at, other Point, distance, weight float64) {
	away := at - other
	p.target += scaled(other+scaled(away, distance/(length(away)+1e-9)), weight)
	p.weight += weight
}
