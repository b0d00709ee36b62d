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

func (geo *Geometry) setMesh(m *mesh.Mesh) {
	geo.Mesh, geo.Graph, geo.shown = m, m.Network, m.Parts
	if m.Unassigned > 0 {
		geo.hidden = make([]bool, len(m.Parts))
		for vertex := range geo.hidden {
			geo.hidden[vertex] = !m.Assigned(vertex)
		}
	}
	if geo.overlaps = !geo.raster() && geo.partsOverlap(); geo.overlaps {
		geo.shown = geo.thickestParts()
	}
	geo.findAnchors()
}

// findAnchors takes the vertex nearest to the middle of each part, where the part shows if it can.
func (geo *Geometry) findAnchors() {
	parts := geo.Graph.Nodes()
	sums, counts := make([]Point, parts), make([]float64, parts)
	for vertex, part := range geo.shown {
		if geo.Hides(vertex) {
			continue
		}
		x, y := geo.position(vertex)
		sums[part], counts[part] = Point{sums[part].X + x, sums[part].Y + y}, counts[part]+1
	}
	geo.anchors, geo.empty = slices.Repeat([]int32{none}, parts), make([]bool, parts)
	nearest := slices.Repeat([]float64{math.Inf(1)}, parts)
	for vertex, part := range geo.Mesh.Parts {
		if geo.anchors[part] == none {
			geo.anchors[part] = int32(vertex)
		}
		if geo.shown[vertex] != part || geo.Hides(vertex) {
			continue
		}
		x, y := geo.position(vertex)
		x, y = x-sums[part].X/counts[part], y-sums[part].Y/counts[part]
		if square := x*x + y*y; square < nearest[part] {
			nearest[part], geo.anchors[part] = square, int32(vertex)
		}
	}
	for _, link := range geo.Mesh.Links {
		if geo.anchors[link[1]] == none {
			geo.anchors[link[1]], geo.empty[link[1]] = geo.anchors[link[0]], true
		}
	}
	for part, anchor := range geo.anchors {
		if anchor == none { // the first part, where nothing has any weight
			geo.anchors[part], geo.empty[part] = 0, true
		} else if geo.Hides(int(anchor)) {
			geo.empty[part] = true
		}
	}
}

// anchor returns the vertex of the layout that stands for a node.
func (geo *Geometry) anchor(node int) int {
	if geo.Mesh == nil {
		return node
	}
	return int(geo.anchors[node])
}

// isEmptyPart reports whether a node is a part without a vertex to draw.
func (geo *Geometry) isEmptyPart(node int) bool { return geo.Mesh != nil && geo.empty[node] }

// NodeOf returns the node whose value a vertex of the layout has. It passes -1 on.
func (geo *Geometry) NodeOf(vertex int) int {
	if geo.Mesh == nil || vertex < 0 {
		return vertex
	}
	return int(geo.Mesh.Parts[vertex])
}

// Cuts reports whether an edge of the layout joins two parts.
func (geo *Geometry) Cuts(edge [2]int32) bool {
	return geo.Mesh != nil && geo.Mesh.Parts[edge[0]] != geo.Mesh.Parts[edge[1]]
}

// Noun returns what a node is to the user.
func (geo *Geometry) Noun() string {
	if geo.Mesh == nil {
		return "node"
	}
	return "part"
}

// Meaning says in a few words what position means on the map.
func (geo *Geometry) Meaning() string {
	if geo.slice != nil {
		return geo.describeSlice()
	}
	if geo.overlaps {
		return "thickest part shown"
	}
	return geo.Layout.Caption
}
