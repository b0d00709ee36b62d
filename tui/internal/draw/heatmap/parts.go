package heatmap

import (
	"math"
	"slices"

	"slosh/tui/internal/run/mesh"
)

// partPlacement say where the parts of a mesh lie in its layout.
type partPlacement struct {
	// shown has, by vertex, the part that a surface shows in its place. That is
	// its own, unless parts overlap.
	shown []int32
	// anchors has, by part, a vertex that stands for it. An empty part has that of a neighbour.
	anchors  []int32
	empty    []bool
	overlaps bool
}

func (a *Atlas) setMesh(m *mesh.Mesh) {
	a.Mesh, a.Graph, a.shown = m, m.Network, m.Parts
	if a.overlaps = !a.raster() && a.partsOverlap(); a.overlaps {
		a.shown = a.thickestParts()
	}
	a.findAnchors()
}

// findAnchors takes the vertex nearest to the middle of each part, where the part shows if it can.
func (a *Atlas) findAnchors() {
	parts := a.Graph.Nodes()
	sums, counts := make([]Point, parts), make([]float64, parts)
	for vertex, part := range a.shown {
		x, y := a.position(vertex)
		sums[part], counts[part] = Point{sums[part].X + x, sums[part].Y + y}, counts[part]+1
	}
	a.anchors, a.empty = slices.Repeat([]int32{none}, parts), make([]bool, parts)
	nearest := slices.Repeat([]float64{math.Inf(1)}, parts)
	for vertex, part := range a.Mesh.Parts {
		if a.anchors[part] == none {
			a.anchors[part] = int32(vertex)
		}
		if a.shown[vertex] != part {
			continue
		}
		x, y := a.position(vertex)
		x, y = x-sums[part].X/counts[part], y-sums[part].Y/counts[part]
		if square := x*x + y*y; square < nearest[part] {
			nearest[part], a.anchors[part] = square, int32(vertex)
		}
	}
	for _, link := range a.Mesh.Links {
		if a.anchors[link[1]] == none {
			a.anchors[link[1]], a.empty[link[1]] = a.anchors[link[0]], true
		}
	}
	for part, anchor := range a.anchors {
		if anchor == none { // the first part, where nothing has any weight
			a.anchors[part], a.empty[part] = 0, true
		}
	}
}

// anchor returns the vertex of the layout that stands for a node.
func (a *Atlas) anchor(node int) int {
	if a.Mesh == nil {
		return node
	}
	return int(a.anchors[node])
}

// isEmptyPart reports whether a node is an empty part.
func (a *Atlas) isEmptyPart(node int) bool { return a.Mesh != nil && a.empty[node] }

// NodeOf returns the node whose value a vertex of the layout has. It passes -1 on.
func (a *Atlas) NodeOf(vertex int) int {
	if a.Mesh == nil || vertex < 0 {
		return vertex
	}
	return int(a.Mesh.Parts[vertex])
}

// Cuts reports whether an edge of the layout joins two parts.
func (a *Atlas) Cuts(edge [2]int32) bool {
	return a.Mesh != nil && a.Mesh.Parts[edge[0]] != a.Mesh.Parts[edge[1]]
}

// Noun returns what a node is to the user.
func (a *Atlas) Noun() string {
	if a.Mesh == nil {
		return "node"
	}
	return "part"
}

// Meaning says in a few words what position means on the map.
func (a *Atlas) Meaning() string {
	if a.overlaps {
		return "thickest part shown"
	}
	return a.Layout.Caption
}
