package picture

import (
	"image"
	"iter"
	"math"
	"slices"

	"slosh/graphs"
	"slosh/tui/internal/draw/heatmap"
)

// A whole scatter is drawn as outlined discs if it has at most diagramNodes and the
// picture has at least diagramSize pixels. Its edges are drawn up to diagramEdges.
const (
	diagramNodes = 1200
	diagramSize  = 100
	diagramEdges = 10_000
)

// discRadius leaves three quarters of the discs clear of all others, if it can.
func discRadius(projection heatmap.Projection, nodes []int32) float64 {
	if len(nodes) == 0 {
		return 0
	}
	points, nearest := make([]heatmap.Point, len(nodes)), slices.Repeat([]float64{math.Inf(1)}, len(nodes))
	for i, node := range nodes {
		points[i] = projection.Point(int(node))
		for j := range i {
			distance := points[i].Distance(points[j])
			nearest[i], nearest[j] = min(nearest[i], distance), min(nearest[j], distance)
		}
	}
	slices.Sort(nearest)
	size := float64(max(projection.Bounds().Dx(), projection.Bounds().Dy()))
	spacing := nearest[len(nearest)/4]
	if projection.Geometry.Mesh != nil { // its edges show the borders
		spacing *= 0.6
	}
	return max(2.5, size/250, min(0.45*spacing, size/45))
}

// outline draws the edges, dashed between parts and as thick as their α, and under each disc a slightly larger one in ink.
func (p *painter) outline(projection heatmap.Projection, d *heatmap.Diagram, alphas *graphs.EdgeValues) {
	for _, edge := range d.Edges {
		wider := projection.Geometry.Strength(alphas, edge) * min(0.4*d.Radius, 4)
		p.line(projection.Point(int(edge[0])), projection.Point(int(edge[1])), projection.Geometry.Cuts(edge), wider)
	}
	for _, node := range d.Nodes {
		centre := projection.Point(int(node))
		p.ink(centre, d.Radius+2, func(q heatmap.Point) float64 { return 0.8 * min(1, d.Radius+1.6-centre.Distance(q)) })
	}
}

// line starts in view, and ends at the border if its other end lies beyond. It is wider by so many pixels on each side.
func (p *painter) line(from, to heatmap.Point, dashed bool, wider float64) {
	const dash, period = 2, 9 // in pixels, before the ink spreads
	length := from.Distance(to)
	dx, dy := (to.X-from.X)/length, (to.Y-from.Y)/length
	coverage := func(q heatmap.Point) float64 {
		return min(0.45*(1.1+wider-math.Abs((q.X-from.X)*dy-(q.Y-from.Y)*dx)), 0.8)
	}
	for along := 0.0; along < min(length, float64(p.canvas.Rect.Dx()+p.canvas.Rect.Dy())); along++ {
		if !dashed || int(along)%period < dash {
			p.ink(heatmap.Point{X: from.X + along*dx, Y: from.Y + along*dy}, 1.5+wider, coverage)
		}
	}
}

// ink darkens a square around a point, by the coverage at the middle of each pixel.
func (p *painter) ink(at heatmap.Point, reach float64, coverage func(heatmap.Point) float64) {
	for pixel, middle := range p.around(at, reach) {
		p.canvas.Pix[pixel] = max(p.canvas.Pix[pixel], inked(coverage(middle)))
	}
}

// around yields the offset and the middle of each pixel in a square around a point.
func (p *painter) around(at heatmap.Point, reach float64) iter.Seq2[int, heatmap.Point] {
	return func(yield func(int, heatmap.Point) bool) {
		square := image.Rect(int(at.X-reach), int(at.Y-reach), int(at.X+reach)+1, int(at.Y+reach)+1).Intersect(p.canvas.Rect)
		for y := square.Min.Y; y < square.Max.Y; y++ {
			for x := square.Min.X; x < square.Max.X; x++ {
				if !yield(y*p.canvas.Stride+x, heatmap.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}) {
					return
				}
			}
		}
	}
}
