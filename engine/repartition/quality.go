package repartition

import (
	"math"
	"slices"
)

// Quality describes a partition. Parts that are being removed count only for the cut.
type Quality struct {
	Imbalance float64 // the greatest ratio of a part's load to its share
	Cut       float64 // the weight of the edges between parts
	Lightest  float64 // the least ratio of a part's load to its share
	Empty     int     // the parts without a vertex
	// Islands counts the connected pieces of the parts beyond one for each.
	Islands int
	// MostNeighbors is the most parts that one part shares an edge with.
	MostNeighbors int
}

// Measure describes the problem's old partition.
func Measure(p Problem) (Quality, error) {
	in, err := p.prepare()
	if err != nil {
		return Quality{}, err
	}
	return in.measure(p.Old), nil
}

func (in *input) measure(parts []int32) Quality {
	var q Quality
	q.Lightest, q.Imbalance = in.loadRange(in.loads(parts))
	// Each piece is a tree, whose root is its own parent.
	parent := make([]int32, len(parts))
	root := func(v int32) int32 {
		for parent[v] != v {
			parent[v], v = parent[parent[v]], parent[parent[v]]
		}
		return v
	}
	pieces, neighbours := make([]int, len(in.active)), make([][]int32, len(in.active))
	note := func(part, other int32) {
		if i := in.indexOf(part); i >= 0 && !slices.Contains(neighbours[i][max(0, len(neighbours[i])-16):], other) {
			neighbours[i] = append(neighbours[i], other)
		}
	}
	end, buf := 0, make([]int32, in.Mesh.MaxDegree())
	for v, part := range parts {
		parent[v] = int32(v)
		own, joined := int32(v), 0
		for _, u := range in.Mesh.Neighbors(v, buf) {
			switch other := parts[u]; {
			case int(u) > v || part == Unassigned || other == Unassigned:
			case other != part:
				q.Cut += in.edgeWeight(end)
				note(part, other)
				note(other, part)
			default:
				if r := root(u); r != own {
					parent[max(r, own)], own = min(r, own), min(r, own)
					joined++
				}
			}
			end++
		}
		if i := in.indexOf(part); i >= 0 {
			pieces[i] += 1 - joined
		}
	}
	for i, count := range pieces {
		if count == 0 {
			q.Empty++
		}
		slices.Sort(neighbours[i])
		q.Islands, q.MostNeighbors = q.Islands+max(0, count-1), max(q.MostNeighbors, len(slices.Compact(neighbours[i])))
	}
	return q
}

// loadRange returns the least and the greatest ratio of a load to its share.
func (in *input) loadRange(loads []int64) (least, most float64) {
	if in.total == 0 {
		return 1, 1
	}
	least, capacity := math.Inf(1), 0.0
	for _, speed := range in.speeds {
		capacity += speed
	}
	for part, load := range loads {
		ratio := 0.0
		if load > 0 {
			ratio = float64(load) / (in.speeds[part] * float64(in.total) / capacity)
		}
		least, most = min(least, ratio), max(most, ratio)
	}
	return least, most
}
