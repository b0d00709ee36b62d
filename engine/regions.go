package engine

import "slosh/graphs"

// regions is few enough for noise to cancel out within each.
const regions = 4

// regionalPotential returns the potential that would remain if each of a few
// connected regions were balanced within itself. That part has far to travel, and so is slow to remove.
func (s *Simulation) regionalPotential() float64 {
	g := s.config.Graph
	nodes := g.Nodes()
	// The regions grow breadth first from nodes that are spread over the numbering.
	regionOf, queue := make([]uint8, nodes), make([]int32, 0, nodes)
	for k := range min(regions, nodes) {
		seed := regionSeed(g, k)
		regionOf[seed], queue = uint8(k+1), append(queue, int32(seed))
	}
	var sums [regions]struct{ excess, speed, squaredSpeed float64 }
	var neighbours []int32
	for next := 0; next < len(queue); next++ {
		node := int(queue[next])
		excess, speed := s.excessAndSpeed(node)
		sum := &sums[regionOf[node]-1]
		sum.excess += excess
		sum.speed += speed
		sum.squaredSpeed += float64(speed * speed)
		if len(queue) == nodes {
			continue
		}
		neighbours = g.Neighbors(node, neighbours)
		for _, other := range neighbours {
			if regionOf[other] == 0 {
				regionOf[other], queue = regionOf[node], append(queue, other)
			}
		}
	}
	squares := 0.0
	for _, sum := range sums[:min(regions, nodes)] {
		height := sum.excess / sum.speed
		squares += float64(height * height * sum.squaredSpeed)
	}
	return squares / float64(nodes)
}

// regionSeed returns a node of the highest degree in the k-th part of the numbering.
// A region that began at a leaf would be cut off by the one that takes its hub.
func regionSeed(g *graphs.Graph, k int) int {
	parts := min(regions, g.Nodes())
	seed := sampleIndex(k, regions, g.Nodes())
	for node := k * g.Nodes() / parts; node < (k+1)*g.Nodes()/parts; node++ {
		if g.Degree(node) > g.Degree(seed) {
			seed = node
		}
	}
	return seed
}
