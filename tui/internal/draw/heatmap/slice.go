package heatmap

import (
	"fmt"
	"math"
	"slices"
)

// A solid mesh is seen along its depth. A slice shows only the vertices near one
// plane across that direction, so that each place has one part, its own.

// HasDepth reports whether the layout can be sliced.
func (geo *Geometry) HasDepth() bool { return geo.Layout.Depth != nil }

// Slice returns the geometry with only the vertices near a plane, which lies at a
// fraction of the depth. The geometry must have a depth, and be whole.
func (geo *Geometry) Slice(fraction float64) *Geometry {
	l, sliced := geo.Layout, *geo
	sliced.hidden, sliced.reach, sliced.slice = make([]bool, len(l.X)), make([]float32, len(l.X)), &fraction
	plane := float32(fraction) * slices.Max(l.Depth)
	buf := make([]int32, 0, geo.laidOut.MaxDegree())
	for v, depth := range l.Depth {
		var below, above, squares float32
		neighbours := geo.laidOut.Neighbors(v, buf)
		for _, u := range neighbours {
			dx, dy, dz := l.X[u]-l.X[v], l.Y[u]-l.Y[v], l.Depth[u]-depth
			below, above, squares = max(below, -dz), max(above, dz), squares+dx*dx+dy*dy+dz*dz
		}
		// A vertex stands for the space up to halfway to its neighbours. Tetrahedra
		// reach much further than their few neighbours' centres lie.
		share, spread := float32(0.5), float32(1)
		if len(neighbours) <= 4 && geo.tetrahedral(v) {
			below, above, share, spread = max(below, above), max(below, above), 0.75, 2
		}
		sliced.hidden[v] = geo.Hides(v) || plane < depth-share*below || plane > depth+share*above
		length := float32(math.Sqrt(float64(squares) / float64(max(1, len(neighbours)))))
		sliced.reach[v] = min(max(spread*length, geo.reach[v]), 2*float32(geo.padding()))
	}
	if geo.Mesh != nil {
		sliced.shown, sliced.overlaps = geo.Mesh.Parts, false
		sliced.findAnchors()
	}
	return &sliced
}

// tetrahedral tells a tetrahedron from a brick on the boundary, whose neighbours mostly have more than four.
func (geo *Geometry) tetrahedral(vertex int) bool {
	return !slices.ContainsFunc(geo.laidOut.Neighbors(vertex, nil), func(u int32) bool { return geo.laidOut.Degree(int(u)) > 4 })
}

// IsSolid reports whether a slice through the middle is an area. That of a curved surface is a
// line, and a very small mesh shows better whole.
func (geo *Geometry) IsSolid() bool {
	if !geo.HasDepth() || geo.laidOut.Nodes() <= mostVertices {
		return false
	}
	shown := 0
	for _, hidden := range geo.Slice(0.5).hidden {
		if !hidden {
			shown++
		}
	}
	return geo.laidOut.MaxDegree() > 3 && float64(shown) >= math.Pow(float64(geo.laidOut.Nodes()), 2.0/3)/2
}

// Hides reports whether a vertex is not drawn: it is outside the slice, or has no part.
func (geo *Geometry) Hides(vertex int) bool { return geo.hidden != nil && geo.hidden[vertex] }

// IsSlice reports whether the geometry shows only a slice.
func (geo *Geometry) IsSlice() bool { return geo.slice != nil }

func (geo *Geometry) describeSlice() string {
	l := geo.Layout
	return fmt.Sprintf("slice at %s = %.3g", l.DepthAxis, l.DepthFrom+*geo.slice*(l.DepthTo-l.DepthFrom))
}
