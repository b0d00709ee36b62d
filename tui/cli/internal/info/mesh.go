package info

import (
	"fmt"

	"slosh/engine"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/text"
)

// meshFacts describe a partition. The other facts are those of its parts' network.
type meshFacts struct {
	Graph      string  `json:"graph"`
	Vertices   int     `json:"vertices"`
	Edges      int     `json:"edges"`
	Weight     float64 `json:"weight"`
	Parts      int     `json:"parts"`
	EmptyParts int     `json:"empty_parts"`
	SplitParts int     `json:"split_parts"`
	Links      int     `json:"links"`
	Imbalance  float64 `json:"imbalance"`
	Cut        float64 `json:"cut"`

	weightedVertices, weightedEdges bool
}

func newMeshFacts(m *mesh.Mesh, c engine.Config) *meshFacts {
	f := &meshFacts{
		Graph: m.Graph.String(), Vertices: m.Graph.Nodes(), Edges: m.Graph.Edges(), Parts: len(m.Loads), Links: len(m.Links),
		Imbalance: m.Imbalance(c.Speeds), Cut: m.Cut(), weightedVertices: m.Weights != nil, weightedEdges: m.EdgeWeights != nil,
	}
	for part, pieces := range m.Pieces() {
		f.Weight += m.Loads[part]
		if pieces == 0 {
			f.EmptyParts++
		} else if pieces > 1 {
			f.SplitParts++
		}
	}
	return f
}

func (f *meshFacts) describe(s *report) {
	count := func(n int) string { return text.Rounded(float64(n)) }
	weight, cut := "each weighs 1", "edges between parts"
	if f.weightedVertices {
		weight = "weighing " + text.Rounded(f.Weight)
	}
	if f.weightedEdges {
		cut = "weight of the " + cut
	}
	s.section("Mesh " + text.Terminal(f.Graph))
	s.row("vertices", count(f.Vertices), weight)
	s.row("edges", count(f.Edges), "")
	s.row("parts", count(f.Parts), fmt.Sprintf("%s empty, %s in several pieces", count(f.EmptyParts), count(f.SplitParts)))
	s.row("imbalance", fmt.Sprintf("%.4f", f.Imbalance), "highest weight of a part over its share")
	s.row("cut", text.Rounded(f.Cut), cut)
	if f.Links > 0 {
		s.row("links added", count(f.Links), "to parts that are empty or cut off")
	}
}
