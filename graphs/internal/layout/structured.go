package layout

import "math"

// Diagram is an arrangement whose gaps mean something, so that a picture must leave them open.
type Diagram struct {
	Points []Point
	Reach  float64 // how far a node's colour may spread
}

// FittedReach returns Reach on the scale of [Fit].
func (d Diagram) FittedReach() float32 {
	_, size := bounds(d.Points)
	return float32(d.Reach / max(real(size), imag(size)))
}

// Levels puts nodes in rows from the top down, with so many in each. A level with too
// many for one row becomes a band, in which they still go from left to right.
func Levels(counts []int) Diagram {
	nodes := 0
	for _, count := range counts {
		nodes += count
	}
	across := max(64, 2*math.Sqrt(float64(nodes)))
	rowsOf := func(count int) int { return int(math.Ceil(float64(count) / across)) }
	bands := 0.0
	for _, count := range counts {
		bands += float64(rowsOf(count) - 1)
	}
	// The picture is as wide as a full row, and the gaps between levels fill its height.
	gap := max(across/50, 2, (across/screenAspect-bands)/float64(max(len(counts)-1, 1)))
	points, top := make([]Point, 0, nodes), 0.0
	for _, count := range counts {
		rows := rowsOf(count)
		for i := range count {
			points = append(points, complex(across*(float64(i)+0.5)/float64(count), top-float64(i%rows)))
		}
		top -= float64(rows-1) + gap
	}
	return Diagram{points, 0.4 * gap}
}

// longestRing is the most nodes that a cluster shows on a circle.
const longestRing = 48

// Cluster spreads n points over the unit disc. A few stand on its rim, clockwise from an angle in
// turns. Many fill it like the seeds of a sunflower, from that angle on the rim inwards.
func Cluster(n int, turns float64) []Point {
	points := make([]Point, n)
	for i := range points {
		if n <= longestRing {
			points[i] = direction(turns - float64(i)/float64(n))
		} else {
			points[i] = scaled(direction(turns-float64(float64(i)*goldenAngle)), math.Sqrt(1-float64(i)/float64(n)))
		}
	}
	return points
}

// Star has node 0 in the middle of the others. Many fill a ring, and leave the middle free.
func Star(n int) []Point {
	if n <= 2*longestRing {
		return append([]Point{0}, Circle(n-1)...)
	}
	return append([]Point{0}, Cluster(n+n/8, 0.25)[:n-1]...)
}

// Barbell puts two clusters side by side, and a path between them. A long path runs up and down.
func Barbell(size, between int) []Point {
	const longestStraight = 12
	rows := 1
	if between > longestStraight {
		rows = int(math.Ceil(math.Sqrt(float64(between))))
	}
	cols := (between + rows - 1) / rows
	width := min(0.8+float64(0.45*float64(cols)), 3.5) // between the rims
	points := make([]Point, 2*size+between)
	for i, p := range Cluster(size, 0.5) { // the first of a cluster faces the path
		points[size-1-i], points[size+between+i] = complex(-1-real(p), imag(p)), p+complex(width+1, 0)
	}
	for i := range between {
		col, row := i/rows, i%rows
		if col%2 == 1 {
			row = rows - 1 - row
		}
		points[size+i] = complex(width*float64(col+1)/float64(cols+1), float64(rows-1-2*row)/float64(rows))
	}
	return points
}

// GroupsOnACircle puts groups of consecutive nodes clockwise from the top, each as a cluster.
func GroupsOnACircle(groups, size int) Diagram {
	// Neighbouring groups are 2π/groups apart, or a little less.
	radius := min(0.5, 2.2/float64(groups))
	var points []Point
	for g, centre := range Circle(groups) {
		for _, p := range Cluster(size, 0.25-float64(g)/float64(groups)) {
			points = append(points, centre+scaled(p, radius))
		}
	}
	return Diagram{points, 0.35 * radius}
}

// GroupsOnARaster puts each group of consecutive nodes in its cell, as a cluster.
func GroupsOnARaster(cells Raster, groups, size int) Diagram {
	// Turned off the axes, so that edges along a row do not run through other nodes.
	cluster, points := Cluster(size, 0.31), make([]Point, 0, groups*size)
	for g := range groups {
		col, row := cells.Cell(g)
		for _, p := range cluster {
			points = append(points, complex(float64(col), -float64(row))+scaled(p, 0.27))
		}
	}
	return Diagram{points, 0.17}
}

// Rows holds nodes in reading order. The last row may be short.
type Rows struct{ Nodes, Cols int }

// Size implements Raster.
func (r Rows) Size() (cols, rows int) { return r.Cols, (r.Nodes + r.Cols - 1) / r.Cols }

// Cell implements Raster.
func (r Rows) Cell(node int) (col, row int) { return node % r.Cols, node / r.Cols }

// Node implements Raster.
func (r Rows) Node(col, row int) int {
	if node := row*r.Cols + col; node < r.Nodes {
		return node
	}
	return -1
}
