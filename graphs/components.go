package graphs

import (
	"slosh/graphs/internal/network"
)

// Components returns the number of connected components. Generated graphs have
// one.
func (g *Graph) Components() int {
	if g.Kind() != General {
		return 1
	}
	g.countOnce.Do(func() {
		_, sizes := g.stored.Components()
		g.components = len(sizes)
	})
	return g.components
}

// LargestComponent returns the connected component with the most nodes, the
// earliest among equals. Its node i is node kept[i] of g, with the same name,
// label and coordinates. A connected graph returns itself.
func (g *Graph) LargestComponent() (component *Graph, kept []int32) {
	if g.Components() == 1 {
		kept = make([]int32, g.nodes)
		for i := range kept {
			kept[i] = int32(i)
		}
		return g, kept
	}
	labels, sizes := g.stored.Components()
	largest := network.Largest(sizes)
	kept = make([]int32, 0, sizes[largest])
	for i, label := range labels {
		if label == largest {
			kept = append(kept, int32(i))
		}
	}
	details := network.Details{Label: g.details.Label, Labels: g.details.Labels.Select(kept)}
	if g.details.Names != nil {
		details.Names = g.details.Names.Select(kept)
	} else {
		details.Names = network.NumberedNames(kept, g.details.FirstNumber)
	}
	if g.details.Aliases != nil {
		details.Aliases = g.details.Aliases.Select(kept)
	}
	if p := g.details.Points; p != nil {
		details.Points = &network.Points{X: pick(p.X, kept), Y: pick(p.Y, kept), Geographic: p.Geographic, DepthAxis: p.DepthAxis, Solid: p.Solid}
		if p.Depth != nil {
			details.Points.Depth = pick(p.Depth, kept)
		}
	}
	return newStored(g.stored.Component(kept, labels), details), kept
}

func pick(values []float64, nodes []int32) []float64 {
	out := make([]float64, len(nodes))
	for i, node := range nodes {
		out[i] = values[node]
	}
	return out
}
