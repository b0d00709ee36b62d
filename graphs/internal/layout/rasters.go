// Package layout arranges the nodes of a graph in the plane: in the cells of a
// raster, or as free points.
//
// A layout has the same bits on every processor, so products are wrapped in float64
// to prevent fusing, and only + − × ÷ and square roots are used.
package layout

import (
	"math"
	"math/bits"
)

// Raster puts each node in a cell of its own.
type Raster interface {
	Size() (cols, rows int)
	Cell(node int) (col, row int)
	// Node returns -1 for an empty cell. The cell must lie within Size.
	Node(col, row int) int
}

// screenAspect is the shape, width over height, that free arrangements aim at.
const screenAspect = 1.6

// Snake folds a line of nodes into rows that run right and left in turn, so
// that consecutive nodes always touch.
type Snake struct{ nodes, cols int }

// NewSnake folds a line of this many nodes.
func NewSnake(nodes int) Snake {
	return Snake{nodes, min(nodes, int(math.Ceil(math.Sqrt(screenAspect*float64(nodes)))))}
}

// Size implements Raster.
func (s Snake) Size() (cols, rows int) { return s.cols, (s.nodes + s.cols - 1) / s.cols }

// Cell implements Raster.
func (s Snake) Cell(node int) (col, row int) {
	row = node / s.cols
	return s.turn(node%s.cols, row), row
}

// Node implements Raster.
func (s Snake) Node(col, row int) int {
	if node := row*s.cols + s.turn(col, row); node < s.nodes {
		return node
	}
	return -1
}

func (s Snake) turn(col, row int) int {
	if row%2 == 1 {
		return s.cols - 1 - col
	}
	return col
}

// Tiles shows a lattice of three or more dimensions as slices through its last
// two, in reading order and one empty cell apart.
type Tiles struct{ cols, rows, count, across int }

// NewTiles slices a lattice with these sides.
func NewTiles(sides []int) Tiles {
	last := len(sides) - 1
	t := Tiles{cols: sides[last], rows: sides[last-1], count: 1}
	for _, side := range sides[:last-1] {
		t.count *= side
	}
	ideal := math.Sqrt(screenAspect * float64(t.count) * float64(t.rows+1) / float64(t.cols+1))
	if last == 2 {
		down := math.Ceil(float64(t.count) / math.Ceil(ideal))
		t.across = int(math.Ceil(float64(t.count) / down))
		return t
	}
	// Whole dimensions run across and the others down, so that neighbouring
	// tiles are neighbouring slices.
	t.across = sides[last-2]
	for d := last - 3; d > 0 && float64(t.across)*math.Sqrt(float64(sides[d])) < ideal; d-- {
		t.across *= sides[d]
	}
	return t
}

// Size implements Raster.
func (t Tiles) Size() (cols, rows int) {
	return t.across*(t.cols+1) - 1, (t.count+t.across-1)/t.across*(t.rows+1) - 1
}

// Cell implements Raster.
func (t Tiles) Cell(node int) (col, row int) {
	tile, within := node/(t.cols*t.rows), node%(t.cols*t.rows)
	return tile%t.across*(t.cols+1) + within%t.cols, tile/t.across*(t.rows+1) + within/t.cols
}

// Node implements Raster.
func (t Tiles) Node(col, row int) int {
	tile := row/(t.rows+1)*t.across + col/(t.cols+1)
	col, row = col%(t.cols+1), row%(t.rows+1)
	if col == t.cols || row == t.rows || tile >= t.count {
		return -1
	}
	return (tile*t.rows+row)*t.cols + col
}

// Gray shows a hypercube with its low bits across and its high bits down, each
// in Gray code. Cells that touch, also across the borders, are neighbours.
type Gray struct{ colBits, rowBits int }

// NewGray arranges a hypercube of this dimension.
func NewGray(dimension int) Gray { return Gray{(dimension + 1) / 2, dimension / 2} }

// Size implements Raster.
func (g Gray) Size() (cols, rows int) { return 1 << g.colBits, 1 << g.rowBits }

// Cell implements Raster.
func (g Gray) Cell(node int) (col, row int) {
	return grayRank(node & (1<<g.colBits - 1)), grayRank(node >> g.colBits)
}

// Node implements Raster.
func (g Gray) Node(col, row int) int { return (row^row>>1)<<g.colBits | (col ^ col>>1) }

func grayRank(code int) int {
	for shift := 1; shift < bits.Len(uint(code)); shift *= 2 {
		code ^= code >> shift
	}
	return code
}
