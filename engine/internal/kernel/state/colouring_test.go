package state

import (
	"testing"

	"pgregory.net/rapid"

	"slosh/engine/internal/enginetest"
	"slosh/graphs"
)

// colours returns each edge's, and fails unless both ends agree and no node has one twice.
func colours(t rapid.TB, g *graphs.Graph) (byEdge map[[2]int]int, count int) {
	c, byEdge := NewColouring(g), map[[2]int]int{}
	for node := range g.Nodes() {
		seen := map[int]bool{}
		for slot, j := range g.Neighbors(node, nil) {
			colour, edge := c.Of(node, slot, int(j)), [2]int{min(node, int(j)), max(node, int(j))}
			if other, met := byEdge[edge]; met && other != colour || seen[colour] || colour < 0 || colour >= c.Count() {
				t.Fatalf("%v: edge %v has colour %d of %d", g, edge, colour, c.Count())
			}
			seen[colour], byEdge[edge] = true, colour
		}
	}
	return byEdge, c.Count()
}

func TestLatticesTakeFewColours(t *testing.T) {
	for spec, want := range map[string]int{
		"hypercube:5": 5, "ring:6": 2, "ring:3": 3, "torus:4x6": 4, "torus:5x4": 5, "torus:3x5x4": 8,
		"path:2": 1, "path:7": 2, "grid:2x5": 3, "grid:1x4": 2, "grid:3x3": 4,
	} {
		if _, count := colours(t, enginetest.Graph(t, spec)); count != want {
			t.Errorf("%s has %d colours, want %d", spec, count, want)
		}
	}
}

func TestOtherGraphsTakeTheLowestFreeColour(t *testing.T) {
	check := func(t rapid.TB, g *graphs.Graph) {
		got, _ := colours(t, g)
		taken := map[[2]int]bool{}
		for i := range g.Nodes() {
			for _, neighbour := range g.Neighbors(i, nil) {
				j, want := int(neighbour), 0
				if j < i {
					continue
				}
				for taken[[2]int{i, want}] || taken[[2]int{j, want}] {
					want++
				}
				if taken[[2]int{i, want}], taken[[2]int{j, want}] = true, true; got[[2]int{i, j}] != want {
					t.Fatalf("edge %d-%d has colour %d, want %d", i, j, got[[2]int{i, j}], want)
				}
			}
		}
	}
	rapid.Check(t, func(t *rapid.T) { check(t, enginetest.Connected(t, 60)) })
	check(t, enginetest.Graph(t, "complete:70"))
	var spokes [][2]int32
	for leaf := int32(1); leaf < 299; leaf++ {
		spokes = append(spokes, [2]int32{0, leaf}, [2]int32{leaf, 299})
	}
	twoHubs, err := graphs.FromEdges(300, spokes)
	if err != nil {
		t.Fatal(err)
	}
	check(t, twoHubs)
}
