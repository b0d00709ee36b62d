package generate

import "slices"

// Join takes an edge. A generator may pass it loops, and the same edge twice.
type Join func(u, v int)

// Tree joins each node but the root, node 0, to its parent. The nodes are numbered level by level.
func Tree(join Join, nodes, children int) {
	for i := 1; i < nodes; i++ {
		join((i-1)/children, i)
	}
}

func clique(join Join, first, size int) {
	for i := first; i < first+size; i++ {
		for j := i + 1; j < first+size; j++ {
			join(i, j)
		}
	}
}

// Barbell has a clique, then the nodes of a path from its last node, and then the clique at the path's end.
func Barbell(join Join, size, between int) {
	clique(join, 0, size)
	for i := size - 1; i < size+between; i++ {
		join(i, i+1)
	}
	clique(join, size+between, size)
}

// DeBruijn joins i to 2i and 2i+1, modulo the nodes.
func DeBruijn(join Join, nodes int) {
	for i := range 2 * nodes {
		join(i/2, i%nodes)
	}
}

// Butterfly is wrapped. Its node (level, word) has the number level·2^dimension + word.
func Butterfly(join Join, dimension int) {
	words := 1 << dimension
	for level := range dimension {
		here, next := level*words, (level+1)%dimension*words
		for word := range words {
			join(here+word, next+word)
			join(here+word, next+(word^1<<level))
		}
	}
}

// CubeConnectedCycles has a cycle for each corner of a hypercube. Node corner·dimension + bit
// is joined to its like at the corner that differs in that bit.
func CubeConnectedCycles(join Join, dimension int) {
	for corner := range 1 << dimension {
		for bit := range dimension {
			join(corner*dimension+bit, corner*dimension+(bit+1)%dimension)
			if other := corner ^ 1<<bit; other > corner {
				join(corner*dimension+bit, other*dimension+bit)
			}
		}
	}
}

// ExponentialSteps returns the distances round a ring that the powers of two below its length span.
func ExponentialSteps(nodes int) (steps []int) {
	for power := 1; power < nodes; power *= 2 {
		if step := min(power, nodes-power); !slices.Contains(steps, step) {
			steps = append(steps, step)
		}
	}
	return steps
}

// Exponential joins i to i + 2^k, modulo the nodes.
func Exponential(join Join, nodes int) {
	steps := ExponentialSteps(nodes)
	for i := range nodes {
		for _, step := range steps {
			if 2*step < nodes || i < step { // an edge straight across would come from both ends
				join(i, (i+step)%nodes)
			}
		}
	}
}

// Dragonfly has routers·links + 1 cliques, numbered one after the other, and one edge between any two.
func Dragonfly(join Join, routers, links int) {
	groups := routers*links + 1
	for g := range groups {
		clique(join, g*routers, routers)
		for offset := 1; g+offset < groups; offset++ {
			join(g*routers+(offset-1)/links, (g+offset)*routers+(groups-offset-1)/links)
		}
	}
}

// FatTreeLevels counts the core, aggregation and edge switches and the hosts, which are numbered in this order.
func FatTreeLevels(ports int) []int {
	half := ports / 2
	return []int{half * half, ports * half, ports * half, ports * half * half}
}

// FatTree has as many pods as a switch has ports. Half of a switch's ports lead up, except in the core.
func FatTree(join Join, ports int) {
	half, levels := ports/2, FatTreeLevels(ports)
	aggregation := levels[0]
	edge := aggregation + levels[1]
	host := edge + levels[2]
	for s := range levels[1] {
		pod, place := s/half, s%half
		for port := range half {
			join(place*half+port, aggregation+s)
			join(aggregation+s, edge+pod*half+port)
			join(edge+s, host+s*half+port)
		}
	}
}
