package graphs

// Neighbors returns the neighbours of node i, which the caller must not change.
// A graph that computes them appends to buf[:0]; one that stores them ignores
// buf. A buf with room for MaxDegree nodes never causes an allocation.
//
// The order is fixed, since random rounding depends on it. On a torus or ring
// it is, for each dimension from the slowest-varying, the node before and then
// the node after. On a hypercube the lowest bit is flipped first. On all other
// graphs it is ascending.
func (g *Graph) Neighbors(i int, buf []int32) []int32 {
	if g.stored.Starts != nil {
		return g.stored.Of(i)
	}
	return g.computeNeighbors(int32(i), buf[:0])
}

// Degree returns the number of neighbours of node i.
func (g *Graph) Degree(i int) int {
	if g.minDegree == g.maxDegree {
		return g.maxDegree
	}
	var buf [4]int32 // only grids and paths are both irregular and computed
	return len(g.Neighbors(i, buf[:]))
}

func (g *Graph) computeNeighbors(i int32, out []int32) []int32 {
	switch g.spec.kind {
	case Torus, Ring:
		return appendTorusNeighbors(out, i, g.spec.sides, g.spec.strides)
	case Grid, Path:
		return appendGridNeighbors(out, i, int32(g.spec.sides[len(g.spec.sides)-1]), int32(g.nodes))
	case Hypercube:
		for bit := range g.maxDegree {
			out = append(out, i^1<<bit)
		}
	default:
		for j := range int32(g.nodes) {
			if j != i {
				out = append(out, j)
			}
		}
	}
	return out
}

func appendTorusNeighbors(out []int32, i int32, sides []int, strides []int32) []int32 {
	rest := uint32(i)
	for d, stride := range strides {
		at := int32(rest)
		if stride > 1 {
			at, rest = int32(rest/uint32(stride)), rest%uint32(stride)
		}
		last := int32(sides[d] - 1)
		before, after := i-stride, i+stride
		switch at {
		case 0:
			before = i + last*stride
		case last:
			after = i - last*stride
		}
		out = append(out, before, after)
	}
	return out
}

func appendGridNeighbors(out []int32, i, cols, nodes int32) []int32 {
	col := int32(uint32(i) % uint32(cols))
	if i >= cols {
		out = append(out, i-cols)
	}
	if col > 0 {
		out = append(out, i-1)
	}
	if col < cols-1 {
		out = append(out, i+1)
	}
	if i < nodes-cols {
		out = append(out, i+cols)
	}
	return out
}
