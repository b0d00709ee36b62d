package info

import (
	"fmt"

	"slosh/engine"
	"slosh/tui/internal/run/mesh"
	"slosh/tui/internal/text"
)

// meshFacts describe a partition. The other facts are those of its parts' network.
type meshFacts struct {
	Graph          string  `json:"graph"`
	Vertices       int     `json:"vertices"`
	Edges          int     `json:"edges"`
	Weight         float64 `json:"weight"`
	Parts          int     `json:"parts"`
	EmptyParts     int     `json:"empty_parts"`
	SplitParts     int     `json:"split_parts"`
	Links          int     `json:"links"`
	Imbalance      float64 `json:"imbalance"`
	Cut            float64 `json:"cut"`
	Lightest       float64 `json:"lightest"`
	Islands        int     `json:"islands"`
	MostNeighbours int     `json:"most_neighbours"`

	weightedVertices, weightedEdges bool
}

func newMeshFacts(m *mesh.Mesh, c engine.Config) (*meshFacts, error) {
	q, err := m.Quality(c.Speeds)
	f := &meshFacts{
		Graph: m.Graph.String(), Vertices: m.Graph.Nodes(), Edges: m.Graph.Edges(), Parts: len(m.Loads), Links: len(m.Links),
		Imbalance: max(1, q.Imbalance), Cut: q.Cut, Lightest: q.Lightest, EmptyParts: q.Empty, Islands: q.Islands, MostNeighbours: q.MostNeighbors,
		weightedVertices: m.Weights != nil, weightedEdges: m.EdgeWeights != nil,
	}
	for part, pieces := range m.Pieces() {
		if f.Weight += m.Loads[part]; pieces > 1 {
			f.SplitParts++
		}
	}
	return f, err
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
	s.row("lightest part", fmt.Sprintf("%.4f", f.Lightest), "lowest weight of a part over its share")
	s.row("cut", text.Rounded(f.Cut), cut)
	s.row("islands", count(f.Islands), "pieces beyond one for each part")
	s.row("most neighbours", count(f.MostNeighbours), "parts that one part borders on")
	if f.Links > 0 {
		s.row("links added", count(f.Links), "to parts that are empty or cut off")
	}
}
