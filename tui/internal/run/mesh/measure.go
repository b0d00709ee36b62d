package mesh

import "slosh/engine/repartition"

// Quality measures the partition for parts of these speeds, or of equal ones for nil.
func (m *Mesh) Quality(speeds []float64) (repartition.Quality, error) {
	return repartition.Measure(m.problem(speeds))
}

func (m *Mesh) problem(speeds []float64) repartition.Problem {
	return repartition.Problem{Mesh: m.Graph, Weights: m.Weights, EdgeWeights: m.EdgeWeights, Parts: m.partition.Parts, Old: m.partition.Of, Speeds: speeds}
}

// Pieces returns how many connected pieces each part has: 0 if it is empty.
func (m *Mesh) Pieces() []int {
	pieces, seen := make([]int, len(m.Loads)), make([]bool, len(m.Parts))
	buf := make([]int32, 0, m.Graph.MaxDegree())
	var stack []int32
	for first, part := range m.Parts {
		if seen[first] {
			continue
		}
		pieces[part]++
		for seen[first], stack = true, append(stack, int32(first)); len(stack) > 0; {
			vertex := stack[len(stack)-1]
			stack = stack[:len(stack)-1]
			for _, neighbour := range m.Graph.Neighbors(int(vertex), buf) {
				if !seen[neighbour] && m.Parts[neighbour] == part {
					seen[neighbour], stack = true, append(stack, neighbour)
				}
			}
		}
	}
	return pieces
}
