package network

import "slices"

// Adjacency lists every node's neighbours in ascending order.
type Adjacency struct {
	// Starts[i] is where the neighbours of node i begin in Targets. It has one
	// more entry than there are nodes.
	Starts  []uint32
	Targets []int32
}

// Nodes returns the number of nodes.
func (a Adjacency) Nodes() int { return len(a.Starts) - 1 }

// Edges returns the number of edges.
func (a Adjacency) Edges() int { return len(a.Targets) / 2 }

// Of returns the neighbours of a node. Appending to the result copies it.
func (a Adjacency) Of(node int) []int32 {
	end := a.Starts[node+1]
	return a.Targets[a.Starts[node]:end:end]
}

// Arc returns where Targets has v as a neighbour of u.
func (a Adjacency) Arc(u, v int32) int {
	place, _ := slices.BinarySearch(a.Of(int(u)), v)
	return int(a.Starts[u]) + place
}

// FromEdges builds the simple graph on the edges in all batches, whose ends
// must be nodes. Loops and repeats are dropped.
func FromEdges(nodes int, batches ...[][2]int32) Adjacency {
	starts := make([]uint32, nodes+1)
	for _, batch := range batches {
		for _, e := range batch {
			if e[0] != e[1] {
				starts[e[0]]++
				starts[e[1]]++
			}
		}
	}
	// Each entry becomes the end of its row, and filling backwards leaves the start.
	for i := range nodes {
		starts[i+1] += starts[i]
	}
	targets := make([]int32, starts[nodes])
	for _, batch := range slices.Backward(batches) {
		for _, e := range slices.Backward(batch) {
			if u, v := e[0], e[1]; u != v {
				starts[u]--
				targets[starts[u]] = v
				starts[v]--
				targets[starts[v]] = u
			}
		}
	}
	return SortRows(starts, targets)
}

// SortRows sorts each row and removes its repeats, in place.
func SortRows(starts []uint32, targets []int32) Adjacency {
	nodes, kept := len(starts)-1, 0
	for i := range nodes {
		row := targets[starts[i]:starts[i+1]]
		slices.Sort(row)
		starts[i] = uint32(kept)
		kept += copy(targets[kept:], slices.Compact(row))
	}
	starts[nodes] = uint32(kept)
	if kept < cap(targets)-cap(targets)/8 {
		return Adjacency{starts, slices.Clone(targets[:kept])}
	}
	return Adjacency{starts, targets[:kept]}
}

// Components labels each node with its connected component, numbered in the
// order of their first nodes, and returns their sizes.
func (a Adjacency) Components() (labels, sizes []int32) {
	sets := NewSets(a.Nodes())
	for u := range a.Nodes() {
		for _, v := range a.Of(u) {
			if int(v) > u {
				break
			}
			sets.Join(int32(u), v)
		}
	}
	return sets.Label()
}

// Largest returns the first of the largest components.
func Largest(sizes []int32) int32 {
	return int32(slices.Index(sizes, slices.Max(sizes)))
}

// Component returns the graph on the ascending members of one component.
// The scratch slice has an entry for each node of a.
func (a Adjacency) Component(members, scratch []int32) Adjacency {
	starts := make([]uint32, len(members)+1)
	for i, u := range members {
		scratch[u] = int32(i)
		starts[i+1] = starts[i] + uint32(len(a.Of(int(u))))
	}
	targets := make([]int32, 0, starts[len(members)])
	for _, u := range members {
		for _, v := range a.Of(int(u)) {
			targets = append(targets, scratch[v])
		}
	}
	return Adjacency{starts, targets}
}

// Distances sets hops to each node's distance from source, or -1 if there is
// no path, and returns the reached nodes, nearest first, in queue[:0].
func (a Adjacency) Distances(source int32, hops, queue []int32) []int32 {
	for i := range hops {
		hops[i] = -1
	}
	hops[source] = 0
	queue = append(queue[:0], source)
	for head := 0; head < len(queue) && len(queue) < len(hops); head++ {
		u := queue[head]
		for _, v := range a.Of(int(u)) {
			if hops[v] < 0 {
				hops[v] = hops[u] + 1
				queue = append(queue, v)
			}
		}
	}
	return queue
}
