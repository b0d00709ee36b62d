package heatmap

import (
	"math"
	"slices"
)

// A solid mesh, or a folded one, has several parts at one place of its layout, and
// their vertices would look speckled. So each place shows the part whose density
// there is highest relative to its own peak. No part is then hidden behind others.

// partsOverlap reports whether other parts intrude on vertices that lie inside their own.
func (geo *Geometry) partsOverlap() bool {
	const work, tolerated = 1 << 26, 0.005
	l, parts := geo.Layout, geo.Mesh.Parts
	samples := max(work/len(parts), 64) // each is compared with all vertices
	square := func(u, v int) float32 {
		dx, dy := l.X[u]-l.X[v], l.Y[u]-l.Y[v]
		return float32(dx*dx) + float32(dy*dy)
	}
	buf := make([]int32, 0, geo.laidOut.MaxDegree())
	inner, intruded, stride := 0, 0, len(parts)/samples+1
	for vertex := 0; vertex < len(parts); vertex++ {
		neighbours := geo.laidOut.Neighbors(vertex, buf)
		if len(neighbours) == 0 || slices.ContainsFunc(neighbours, func(other int32) bool { return parts[other] != parts[vertex] }) {
			continue
		}
		room := float32(math.MaxFloat32)
		for _, other := range neighbours {
			room = min(room, square(vertex, int(other)))
		}
		for other, part := range parts {
			if part != parts[vertex] && square(vertex, other) <= room {
				intruded++
				break
			}
		}
		inner, vertex = inner+1, vertex+stride-1
	}
	return float64(intruded) > tolerated*float64(inner)
}

// A part's thickness is counted on a grid, blurred, and compared with that of others
// on a finer one.
const (
	verticesPerCell = 12
	mostCells       = 300 // along a side
	blurRadius      = 2
	refinement      = 6
)

var blur = [2*blurRadius + 1]float32{1, 4, 6, 4, 1}

// thicknessGrid finds the thickest part at each place.
type thicknessGrid struct {
	side      int
	thickness []float32 // of one part, by cell
	touched   []int     // the cells where that is not 0
	best      []float32 // by fine cell
	winner    []int32
}

// thickestParts returns the part to show at each vertex.
func (geo *Geometry) thickestParts() []int32 {
	const margin = blurRadius + 2
	l, parts := geo.Layout, geo.Mesh.Parts
	cells := min(max(int(math.Sqrt(float64(len(parts)/verticesPerCell))), 16), mostCells)
	scale := float64(cells) / float64(max(l.Width, l.Height))
	// place returns a vertex's cell, on a grid refined by the factor fine.
	c := newThicknessGrid(cells + 2*margin + 1)
	place := func(vertex int32, fine int) int {
		index := func(v float32) int { return int(float64(v) * scale * float64(fine)) }
		return (index(l.Y[vertex])+margin*fine)*c.side*fine + index(l.X[vertex]) + margin*fine
	}
	for part, vertices := range geo.Mesh.Members() {
		for _, vertex := range vertices {
			c.add(place(vertex, 1))
		}
		c.finishPart(int32(part))
	}
	shown := make([]int32, len(parts))
	for vertex := range shown {
		shown[vertex] = c.winner[place(int32(vertex), refinement)]
	}
	return shown
}

func newThicknessGrid(side int) *thicknessGrid {
	fine := side * side * refinement * refinement
	return &thicknessGrid{side: side, thickness: make([]float32, side*side), best: make([]float32, fine), winner: make([]int32, fine)}
}

// add counts a vertex in a cell, and less in those around it.
func (g *thicknessGrid) add(cell int) {
	for dy, down := range blur {
		for dx, across := range blur {
			at := cell + (dy-blurRadius)*g.side + dx - blurRadius
			if g.thickness[at] == 0 {
				g.touched = append(g.touched, at)
			}
			g.thickness[at] += float32(down * across)
		}
	}
}

// finishPart gives the part the fine cells where it is the thickest so far, and resets the counts.
func (g *thicknessGrid) finishPart(part int32) {
	var peak float32
	for _, cell := range g.touched {
		peak = max(peak, g.thickness[cell])
	}
	between := func(a, b, share float32) float32 { return a + float32((b-a)*share) }
	for _, cell := range g.touched {
		// These fine cells lie between the middles of four coarse ones.
		upper, lower := g.thickness[cell:], g.thickness[cell+g.side:]
		left, top := cell%g.side*refinement+refinement/2, cell/g.side*refinement+refinement/2
		for y := range refinement {
			down := (float32(y) + 0.5) / refinement
			from, to := between(upper[0], lower[0], down)/peak, between(upper[1], lower[1], down)/peak
			for x := range refinement {
				at := (top+y)*g.side*refinement + left + x
				if score := between(from, to, (float32(x)+0.5)/refinement); score > g.best[at] {
					g.best[at], g.winner[at] = score, part
				}
			}
		}
	}
	for _, cell := range g.touched {
		g.thickness[cell] = 0
	}
	g.touched = g.touched[:0]
}
