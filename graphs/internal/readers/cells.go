package readers

import (
	"cmp"
	"iter"
	"slices"

	"slosh/graphs/internal/network"
)

// mostOnOneFace keeps the edges from growing with the square of the file's size.
const mostOnOneFace = 256

// A face is one of a cell's faces, without its lowest corner. Corners that it lacks are −1.
type face struct {
	others [3]int32
	cell   int32
}

// facesOf yields every face of every cell, with its lowest corner.
func facesOf(c *network.Cells) iter.Seq2[int32, face] {
	return func(yield func(int32, face) bool) {
		for cell, corners := range c.All() {
			shape := &network.Shapes[c.Shapes[cell]]
			for _, places := range shape.Faces {
				var sorted [4]int32
				for k, place := range places {
					for sorted[k] = corners[place]; k > 0 && sorted[k] < sorted[k-1]; k-- {
						sorted[k], sorted[k-1] = sorted[k-1], sorted[k]
					}
				}
				// A cell may name a corner twice, to stand for a simpler shape.
				distinct := len(slices.Compact(sorted[:len(places)]))
				for k := distinct; k < len(sorted); k++ {
					sorted[k] = -1
				}
				if distinct >= shape.Dimension && !yield(sorted[0], face{[3]int32(sorted[1:]), cell}) {
					return
				}
			}
		}
	}
}

// joinCells makes the graph of a mesh, in which cells that share a whole face are neighbours.
func (b *Builder) joinCells(c *network.Cells) error {
	ends := make([]int, len(c.Points)+1)
	for lowest := range facesOf(c) {
		ends[lowest+1]++
	}
	for point := range c.Points {
		ends[point+1] += ends[point]
	}
	b.Nodes, b.Details.FirstNumber = len(c.Shapes), 1
	b.ReaderBytes += 8 * int64(ends[len(c.Points)])
	if err := b.CheckMemory(int64(b.Nodes), 0); err != nil {
		return err
	}
	faces := make([]face, ends[len(c.Points)])
	for lowest, f := range facesOf(c) {
		faces[ends[lowest]] = f
		ends[lowest]++
	}
	start := 0
	for _, end := range ends[:len(c.Points)] {
		if err := b.joinEqualFaces(faces[start:end]); err != nil {
			return err
		}
		start = end
	}
	b.Details.Cells, b.Details.Points = c, c.Centres()
	b.Listed = int64(b.Adjacency().Edges()) + b.Loops // cells that share two faces are no fault of the file
	return nil
}

// joinEqualFaces takes faces that have the same lowest corner.
func (b *Builder) joinEqualFaces(faces []face) error {
	slices.SortFunc(faces, func(f, g face) int {
		for k, corner := range f.others {
			if corner != g.others[k] {
				return cmp.Compare(corner, g.others[k])
			}
		}
		return 0
	})
	for k, f := range faces {
		for j := k - 1; j >= 0 && faces[j].others == f.others; j-- {
			if k-j == mostOnOneFace {
				return b.Errorf("more than %d cells share one face of cell %d", mostOnOneFace, f.cell+1)
			}
			if faces[j].cell == f.cell {
				continue
			}
			if err := b.Edge(faces[j].cell, f.cell); err != nil {
				return err
			}
		}
	}
	return nil
}
