package heatmap

import (
	"context"
	"math"
	"slices"

	"slosh/graphs"
	"slosh/tui/internal/run/mesh"
)

// Geometry is a graph and its layout, ready for drawing. It is immutable.
type Geometry struct {
	// Graph has the nodes that have values. If they are the parts of a Mesh, the
	// Layout places its vertices. Otherwise nodes and vertices are the same.
	Graph  *graphs.Graph
	Mesh   *mesh.Mesh
	Layout *graphs.Layout

	laidOut *graphs.Graph
	partPlacement
	rings bool // only the distance from the middle means anything

	hidden []bool   // by vertex; nil if all are drawn
	slice  *float64 // the fraction of the depth, or nil for all of it

	// For scatters: how far each node's colour spreads, and the smallest such
	// distance that is worth zooming in on.
	reach  []float32
	detail float64
}

// margin keeps the outermost points of a scatter off the edge, as a share of its longer side.
const margin = 0.035

// NewGeometry lays out the graph or, unless that is nil, the mesh whose parts it
// joins. That can take seconds.
func NewGeometry(ctx context.Context, g *graphs.Graph, m *mesh.Mesh) (*Geometry, error) {
	if m != nil {
		g = m.Graph
	}
	layout, err := g.Layout(ctx)
	if err != nil {
		return nil, err
	}
	a := &Geometry{Graph: g, Layout: layout, laidOut: g}
	if !a.raster() {
		a.measureReach()
	}
	if m != nil {
		a.setMesh(m)
	}
	return a, nil
}

// measureReach lets each node's colour spread as far as its edges are long. That closes
// the gaps in a mesh, however graded, and leaves its true holes open. No node
// reaches beyond the margin, and a long path is more than a hairline.
func (geo *Geometry) measureReach() {
	l := geo.Layout
	geo.reach = make([]float32, geo.laidOut.Nodes())
	longest := float64(max(l.Width, l.Height))
	spacing := longest / math.Sqrt(float64(len(geo.reach)))
	buf := make([]int32, 0, geo.laidOut.MaxDegree())
	var sample []float64
	for i := range geo.reach {
		neighbors := geo.laidOut.Neighbors(i, buf)
		var squares float32
		for _, j := range neighbors {
			dx, dy := l.X[j]-l.X[i], l.Y[j]-l.Y[i]
			squares += dx*dx + dy*dy
		}
		length := math.Sqrt(float64(squares) / float64(max(len(neighbors), 1)))
		geo.reach[i] = float32(min(max(length, min(spacing/2, longest/100)), geo.padding()))
		if l.Reach > 0 {
			geo.reach[i] = min(geo.reach[i], l.Reach)
		}
		if length > 0 && i%(len(geo.reach)/4096+1) == 0 {
			sample = append(sample, min(length, geo.padding()))
		}
	}
	slices.Sort(sample)
	// Nodes may crowd far closer than their edges are long.
	geo.detail = spacing / 4
	if len(sample) > 0 {
		geo.detail = min(geo.detail, sample[len(sample)/50])
	}
}

func (geo *Geometry) raster() bool { return geo.Layout.Cols > 0 }

func (geo *Geometry) padding() float64 {
	return margin * float64(max(geo.Layout.Width, geo.Layout.Height))
}

// size returns the extent of the layout in its own units: cells, for a raster.
func (geo *Geometry) size() (width, height float64) {
	if geo.raster() {
		return float64(geo.Layout.Cols), float64(geo.Layout.Rows)
	}
	return float64(geo.Layout.Width) + 2*geo.padding(), float64(geo.Layout.Height) + 2*geo.padding()
}

// position returns the middle of a vertex, in the units of size.
func (geo *Geometry) position(vertex int) (x, y float64) {
	if geo.raster() {
		col, row := geo.Layout.Cell(vertex)
		return float64(col) + 0.5, float64(row) + 0.5
	}
	return float64(geo.Layout.X[vertex]) + geo.padding(), float64(geo.Layout.Y[vertex]) + geo.padding()
}

// Aspect returns the layout's width over its height.
func (geo *Geometry) Aspect() float64 {
	width, height := geo.size()
	return width / height
}

// Caption returns what to call a node on the screen: its label if that tells it
// from all others, and otherwise its name.
func (geo *Geometry) Caption(node int) string {
	if label := geo.Graph.Label(node); label != "" {
		if found, ok := geo.Graph.Lookup(label); ok && found == node {
			return label
		}
	}
	return geo.Graph.Name(node)
}
