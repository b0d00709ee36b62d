package network

import (
	"iter"
	"math"
	"slices"
)

// Shape is the kind of a cell of a mesh.
type Shape uint8

// The shapes. Their corners are numbered as in Gmsh.
const (
	Point Shape = iota
	Line
	Triangle
	Quadrangle
	Tetrahedron
	Pyramid
	Prism
	Hexahedron
)

// Shapes describes each [Shape]. A face is a side in two dimensions, and an end in one.
var Shapes = [...]struct {
	Dimension, Corners int
	Faces              [][]uint8
}{
	Point:       {0, 1, nil},
	Line:        {1, 2, [][]uint8{{0}, {1}}},
	Triangle:    {2, 3, [][]uint8{{0, 1}, {1, 2}, {2, 0}}},
	Quadrangle:  {2, 4, [][]uint8{{0, 1}, {1, 2}, {2, 3}, {3, 0}}},
	Tetrahedron: {3, 4, [][]uint8{{0, 1, 2}, {0, 1, 3}, {0, 2, 3}, {1, 2, 3}}},
	Pyramid:     {3, 5, [][]uint8{{0, 1, 2, 3}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}}},
	Prism:       {3, 6, [][]uint8{{0, 1, 2}, {3, 4, 5}, {0, 1, 4, 3}, {1, 2, 5, 4}, {2, 0, 3, 5}}},
	Hexahedron:  {3, 8, [][]uint8{{0, 1, 2, 3}, {4, 5, 6, 7}, {0, 1, 5, 4}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 0, 4, 7}}},
}

// Cells are the cells of a mesh, which are the nodes of its graph.
type Cells struct {
	Shapes  []Shape
	Corners []int32 // of each cell in turn, as places in Points
	Points  [][3]float64
}

// All yields each cell with its corners.
func (c *Cells) All() iter.Seq2[int32, []int32] {
	return func(yield func(int32, []int32) bool) {
		rest := c.Corners
		for cell, shape := range c.Shapes {
			count := Shapes[shape].Corners
			if !yield(int32(cell), rest[:count]) {
				return
			}
			rest = rest[count:]
		}
	}
}

// Centres puts each cell at the mean of its corners.
func (c *Cells) Centres() *Points {
	axes := [][]float64{make([]float64, len(c.Shapes)), make([]float64, len(c.Shapes)), make([]float64, len(c.Shapes))}
	for cell, corners := range c.All() {
		var sum [3]float64
		for _, corner := range corners {
			p := &c.Points[corner]
			sum = [3]float64{sum[0] + p[0], sum[1] + p[1], sum[2] + p[2]}
		}
		for axis, values := range axes {
			values[cell] = sum[axis] / float64(len(corners))
		}
	}
	return PointsOn(axes)
}

// PointsOn returns the points with two or three coordinates. Of three, the depth
// is z, or another axis that is much shorter.
func PointsOn(axes [][]float64) *Points {
	if len(axes) < 3 {
		return &Points{X: axes[0], Y: axes[1]}
	}
	extents := [3]float64{extent(axes[0]), extent(axes[1]), extent(axes[2])}
	depth := 2
	for axis := range 2 {
		if extents[axis] < extents[depth]/2 {
			depth = axis
		}
	}
	plane := slices.Delete(slices.Clone(axes), depth, depth+1)
	// What rounding leaves of a constant coordinate is no depth.
	return &Points{X: plane[0], Y: plane[1], Depth: axes[depth], DepthAxis: depth, Solid: extents[depth] > 1e-9*slices.Max(extents[:])}
}

func extent(values []float64) float64 {
	low, high := math.Inf(1), math.Inf(-1)
	for _, v := range values {
		if !math.IsNaN(v) {
			low, high = min(low, v), max(high, v)
		}
	}
	return high - low
}
