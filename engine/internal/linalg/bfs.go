package linalg

import "slosh/graphs"

// BreadthFirstOrder returns all nodes, from node 0 on, and the number of steps that it took
// to reach them. On a mesh, that order brings neighbours near each other in memory.
// The search does not go on from a node of more than maxDegree
// neighbours, as those can lie anywhere. Where it runs out, it starts again at the
// first node left.
func BreadthFirstOrder(g *graphs.Graph, maxDegree int) (order []int32, depth int) {
	seen, buf := make([]bool, g.Nodes()), make([]int32, g.MaxDegree())
	order = make([]int32, 0, g.Nodes())
	for start := range seen {
		if seen[start] {
			continue
		}
		done := len(order)
		seen[start], order = true, append(order, int32(start))
		for ; done < len(order) && len(order) < g.Nodes(); depth++ {
			for _, i := range order[done:] {
				done++
				neighbours := g.Neighbors(int(i), buf)
				if len(neighbours) > maxDegree {
					continue
				}
				for _, j := range neighbours {
					if !seen[j] {
						seen[j], order = true, append(order, j)
					}
				}
			}
		}
	}
	return order, depth
}
