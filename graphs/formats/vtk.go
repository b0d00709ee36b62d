package formats

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"

	"slosh/graphs"
	"slosh/graphs/internal/network"
)

// VTK writes a mesh with values on its cells, as a legacy VTK file for ParaView.
type VTK struct{ cells *network.Cells }

// Field has a value for each node of a graph.
type Field struct {
	Name  string // a word
	Value func(node int) float64
	Whole bool // all values are whole and fit in 32 bits
}

var vtkTypes = [...]string{
	network.Point: "1", network.Line: "3", network.Triangle: "5", network.Quadrangle: "9",
	network.Tetrahedron: "10", network.Pyramid: "14", network.Prism: "13", network.Hexahedron: "12",
}

// NewVTK takes the cells of a graph that was read from a Gmsh file, by their corners
// alone. For any other graph each node is a point, so all need coordinates.
func NewVTK(g *graphs.Graph) (*VTK, error) {
	details := network.DetailsOf(g)
	if details.Cells != nil {
		return &VTK{details.Cells}, nil
	}
	p := details.Points
	if p == nil {
		return nil, fmt.Errorf("%s has no positions: read a Gmsh file, or give --coords", g)
	}
	cells := &network.Cells{Shapes: make([]network.Shape, g.Nodes())}
	for node := range g.Nodes() {
		point := []float64{p.X[node], p.Y[node], 0}
		if p.Depth != nil {
			point = slices.Insert(point[:2], p.DepthAxis, p.Depth[node])
		}
		if slices.ContainsFunc(point, math.IsNaN) {
			return nil, fmt.Errorf("node %q has no position", g.Name(node))
		}
		cells.Corners, cells.Points = append(cells.Corners, int32(node)), append(cells.Points, [3]float64(point))
	}
	return &VTK{cells}, nil
}

// Write writes the file as text.
func (v *VTK) Write(w io.Writer, fields ...Field) error {
	c, out := v.cells, bufio.NewWriterSize(w, 64<<10) // out keeps its first error until Flush
	fmt.Fprintf(out, "# vtk DataFile Version 4.2\nslosh\nASCII\nDATASET UNSTRUCTURED_GRID\nPOINTS %d double\n", len(c.Points))
	for _, p := range c.Points {
		line := out.AvailableBuffer()
		for axis, x := range p {
			line = append(strconv.AppendFloat(line, x, 'g', -1, 64), "  \n"[axis])
		}
		_, _ = out.Write(line)
	}
	fmt.Fprintf(out, "CELLS %d %d\n", len(c.Shapes), len(c.Shapes)+len(c.Corners))
	for cell, corners := range c.All() {
		if c.Shapes[cell] == network.Prism { // VTK runs round its triangles the other way
			corners = []int32{corners[0], corners[2], corners[1], corners[3], corners[5], corners[4]}
		}
		line := strconv.AppendInt(out.AvailableBuffer(), int64(len(corners)), 10)
		for _, corner := range corners {
			line = strconv.AppendInt(append(line, ' '), int64(corner), 10)
		}
		_, _ = out.Write(append(line, '\n'))
	}
	fmt.Fprintf(out, "CELL_TYPES %d\n", len(c.Shapes))
	for _, shape := range c.Shapes {
		_, _ = out.Write(append(append(out.AvailableBuffer(), vtkTypes[shape]...), '\n'))
	}
	fmt.Fprintf(out, "CELL_DATA %d\nFIELD FieldData %d\n", len(c.Shapes), len(fields))
	for _, f := range fields {
		kind, format := "double", byte('g')
		if f.Whole {
			kind, format = "int", 'f'
		}
		fmt.Fprintf(out, "%s 1 %d %s\n", f.Name, len(c.Shapes), kind)
		for cell := range c.Shapes {
			_, _ = out.Write(append(strconv.AppendFloat(out.AvailableBuffer(), f.Value(cell), format, -1, 64), '\n'))
		}
	}
	return out.Flush()
}
