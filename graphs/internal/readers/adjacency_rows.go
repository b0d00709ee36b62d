package readers

import (
	"cmp"
	"slices"

	"slosh/graphs/internal/network"
)

// rows collects the neighbours of one vertex after another, for the formats
// that list each edge from both ends.
type rows struct {
	lines
	nodes, edges int64 // as the header declares

	starts  []uint32
	targets []int32
	ends    int64 // neighbours as listed
	// If they are wanted, weights go with targets, and weight is that of the next.
	weights []float64
	weight  float64
	// jumps has the vertices whose line does not follow that of the one before.
	jumps []vertexLine
}

type vertexLine struct{ vertex, line int }

func (r *rows) startVertex() error {
	if vertex := len(r.starts); vertex == 0 || r.lineOf(vertex) != r.Line {
		r.jumps = append(r.jumps, vertexLine{vertex, r.Line})
	}
	if r.starts = append(r.starts, uint32(len(r.targets))); len(r.starts)%4096 != 0 {
		return nil
	}
	r.ReaderBytes = 16 * int64(len(r.jumps))
	return r.CheckMemory(int64(len(r.starts)), r.ends/2)
}

func (r *rows) lineOf(vertex int) int {
	i, found := slices.BinarySearchFunc(r.jumps, vertex, func(j vertexLine, v int) int { return cmp.Compare(j.vertex, v) })
	if !found {
		i--
	}
	return r.jumps[i].line + vertex - r.jumps[i].vertex
}

// addNeighbour lists a neighbour of the latest vertex.
func (r *rows) addNeighbour(vertex, neighbour int32) error {
	if r.ends++; r.ends%4096 == 0 {
		if err := r.CheckMemory(int64(len(r.starts)), r.ends/2); err != nil {
			return err
		}
	}
	if neighbour == vertex {
		r.Loops++
		return nil
	}
	if len(r.targets) == cap(r.targets) {
		// Doubling is the least copying; the header only ever lowers it.
		room := max(min(int64(len(r.targets)), 2*r.edges-int64(len(r.targets))), int64(len(r.targets)/4), 64)
		r.targets = slices.Grow(r.targets, int(room))
	}
	if r.targets = append(r.targets, neighbour); r.Weighted {
		r.weights = append(r.weights, r.weight)
	}
	return nil
}

// store makes the rows the builder's graph.
func (r *rows) store() error {
	var listed network.Adjacency
	if r.Weighted {
		listed = network.Adjacency{Starts: slices.Concat(r.starts, []uint32{uint32(len(r.targets))}), Targets: slices.Clone(r.targets)}
	}
	r.Stored, r.Nodes = r.sortRows(), len(r.starts)
	r.Listed = r.Loops + (r.ends-r.Loops+1)/2
	if err := r.checkReverse(r.Stored); err != nil || !r.Weighted {
		return err
	}
	return r.storeWeights(listed)
}

// storeWeights moves the weights from the rows as they were listed to the sorted
// ones. Of an edge that is repeated, the heaviest counts.
func (r *rows) storeWeights(listed network.Adjacency) error {
	weights := make([]float64, len(r.Stored.Targets))
	for u := range int32(r.Nodes) {
		for i, v := range listed.Of(int(u)) {
			arc := r.Stored.Arc(u, v)
			weights[arc] = max(weights[arc], r.weights[int(listed.Starts[u])+i])
		}
		for i, v := range r.Stored.Of(int(u)) {
			if v > u {
				break
			}
			if here, there := weights[int(r.Stored.Starts[u])+i], weights[r.Stored.Arc(v, u)]; here != there {
				return r.ErrorAt(r.lineOf(int(u)), "the edge from vertex %s to %s has the weight %v here, but %v in line %d", r.Details.Name(int(u)), r.Details.Name(int(v)), here, there, r.lineOf(int(v)))
			}
		}
	}
	r.EdgeWeights = weights
	return nil
}

func (r *rows) sortRows() network.Adjacency {
	return network.SortRows(append(r.starts, uint32(len(r.targets))), r.targets)
}

// checkReverse finds an edge that only one of its ends lists. Rows are sorted,
// so as u rises, each row's lower neighbours must turn up in order.
func (r *rows) checkReverse(a network.Adjacency) error {
	missing := func(u, v int32) error {
		from, to := r.Details.Name(int(u)), r.Details.Name(int(v))
		return r.ErrorAt(r.lineOf(int(u)), "vertex %s lists %s, but vertex %s (line %d) does not list %s: the reverse edge is missing", from, to, to, r.lineOf(int(v)), from)
	}
	cursors := slices.Clone(a.Starts)
	for u := range int32(a.Nodes()) {
		for _, v := range a.Targets[cursors[u]:a.Starts[u+1]] {
			if v < u {
				return missing(u, v)
			}
			if int(v) >= a.Nodes() {
				break // only the start of the file is being tried
			}
			at := cursors[v]
			if at == a.Starts[v+1] || a.Targets[at] > u {
				return missing(u, v)
			}
			if a.Targets[at] < u {
				return missing(v, a.Targets[at])
			}
			cursors[v]++
		}
	}
	return nil
}
