package generate

import (
	"math"
	"slices"

	"slosh/graphs/internal/network"
)

// bridge is the closest pair found so far between a component and the largest.
type bridge struct {
	ends    [2]int32
	squared float64
}

// bridges returns the closest pair between each component and the largest.
func (p *plane) bridges(labels, sizes []int32) [][2]int32 {
	tree := newQuadtree(p, labels, network.Largest(sizes))
	best := slices.Repeat([]bridge{{squared: math.Inf(1)}}, len(sizes))
	for u, label := range labels {
		if label != tree.label {
			tree.improve(&best[label], int32(u), len(tree.occupied)-1, 0, 0)
		}
	}
	pairs := make([][2]int32, 0, len(sizes))
	for label, b := range best {
		if int32(label) != tree.label {
			pairs = append(pairs, b.ends)
		}
	}
	return pairs
}

// quadtree finds the nearest point of one component, however far away it is.
type quadtree struct {
	*plane
	labels []int32
	label  int32
	// occupied[level] marks the blocks of 2^level × 2^level cells that hold a
	// point of the component. The last level has a single block.
	occupied [][]bool
}

func newQuadtree(p *plane, labels []int32, label int32) *quadtree {
	t := &quadtree{plane: p, labels: labels, label: label}
	for level := 0; level == 0 || t.blocks(level-1) > 1; level++ {
		t.occupied = append(t.occupied, make([]bool, t.blocks(level)*t.blocks(level)))
	}
	for u := range labels {
		if labels[u] != label {
			continue
		}
		col, row := p.cellAt(p.x[u]), p.cellAt(p.y[u])
		for level, marks := range t.occupied {
			marks[row>>level*t.blocks(level)+col>>level] = true
		}
	}
	return t
}

// blocks returns the number of blocks along each side.
func (t *quadtree) blocks(level int) int { return (t.across-1)>>level + 1 }

// improve shortens best if a point in the block is closer to u.
func (t *quadtree) improve(best *bridge, u int32, level, col, row int) {
	blocks := t.blocks(level)
	if col >= blocks || row >= blocks || !t.occupied[level][row*blocks+col] {
		return
	}
	width := t.width * float64(int(1)<<level)
	dx, nearCol := gap(t.x[u], col, width)
	dy, nearRow := gap(t.y[u], row, width)
	if squaredLength(dx, dy) > best.squared {
		return
	}
	if level > 0 {
		for quarter := range 4 {
			t.improve(best, u, level-1, 2*col+(nearCol^quarter&1), 2*row+(nearRow^quarter>>1))
		}
		return
	}
	cell := row*blocks + col
	for v := t.starts[cell]; v < t.starts[cell+1]; v++ {
		if d := squaredLength(t.x[v]-t.x[u], t.y[v]-t.y[u]); t.labels[v] == t.label && d < best.squared {
			*best = bridge{[2]int32{u, v}, d}
		}
	}
}

// gap returns the distance from x to an interval of the given width and index,
// and which half of it is nearer.
func gap(x float64, index int, width float64) (distance float64, half int) {
	low, high := float64(float64(index)*width), float64(float64(index+1)*width)
	if x-low > high-x {
		half = 1
	}
	return max(low-x, x-high, 0), half
}
