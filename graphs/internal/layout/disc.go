package layout

import (
	"math"
	"slices"

	"slosh/graphs/internal/network"
)

// Disc puts node 0 in the middle and the others around it in the order of
// their distance, so that load spreading from it forms rings.
type Disc struct {
	side  int
	cells []uint32 // by node
	nodes []int32  // by cell
}

// NewDisc arranges a connected graph.
func NewDisc(a network.Adjacency) *Disc {
	n := a.Nodes()
	hops := make([]int32, n)
	order := a.Distances(0, hops, make([]int32, 0, n))

	// starts[r] becomes the number of cells whose squared distance from the
	// middle is below r. A circle of this reach holds at least n cells.
	reach := int(math.Sqrt(float64(n)/math.Pi)) + 2
	starts := make([]uint32, 2*reach*reach+2)
	eachCell(reach, func(x, y int) { starts[x*x+y*y+1]++ })
	for r := range len(starts) - 1 {
		starts[r+1] += starts[r]
	}
	outermost, _ := slices.BinarySearch(starts, uint32(n))
	reach = int(math.Sqrt(float64(outermost - 1)))

	d := &Disc{side: 2*reach + 1, cells: make([]uint32, n)}
	d.nodes = slices.Repeat([]int32{-1}, d.side*d.side)
	eachCell(reach, func(x, y int) {
		if rank := &starts[x*x+y*y]; int(*rank) < n {
			node, cell := order[*rank], (y+reach)*d.side+x+reach
			d.cells[node], d.nodes[cell] = uint32(cell), node
			*rank++
		}
	})
	return d
}

func eachCell(reach int, visit func(x, y int)) {
	for y := -reach; y <= reach; y++ {
		for x := -reach; x <= reach; x++ {
			visit(x, y)
		}
	}
}

// Size implements Raster.
func (d *Disc) Size() (cols, rows int) { return d.side, d.side }

// Cell implements Raster.
func (d *Disc) Cell(node int) (col, row int) {
	cell := int(d.cells[node])
	return cell % d.side, cell / d.side
}

// Node implements Raster.
func (d *Disc) Node(col, row int) int { return int(d.nodes[row*d.side+col]) }
