package heatmap

import (
	"context"
	"math"
	"slices"

	"slosh/graphs"
	"slosh/tui/internal/run/mesh"
)

// Atlas is a graph and its layout, ready for drawing. It is immutable.
type Atlas struct {
	// Graph has the nodes that have values. If they are the parts of a Mesh, the
	// Layout places its vertices. Otherwise nodes and vertices are the same.
	Graph  *graphs.Graph
	Mesh   *mesh.Mesh
	Layout *graphs.Layout

	laidOut *graphs.Graph
	partPlacement

	// For scatters: how far each node's colour spreads, and the smallest such
	// distance that is worth zooming in on.
	reach  []float32
	detail float64
}

// margin keeps the outermost points of a scatter off the edge, as a share of its longer side.
const margin = 0.035

// NewAtlas lays out the graph or, unless that is nil, the mesh whose parts it
// joins. That can take seconds.
func NewAtlas(ctx context.Context, g *graphs.Graph, m *mesh.Mesh) (*Atlas, error) {
	if m != nil {
		g = m.Graph
	}
	layout, err := g.Layout(ctx)
	if err != nil {
		return nil, err
	}
	a := &Atlas{Graph: g, Layout: layout, laidOut: g}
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
func (a *Atlas) measureReach() {
	l := a.Layout
	a.reach = make([]float32, a.laidOut.Nodes())
	longest := float64(max(l.Width, l.Height))
	spacing := longest / math.Sqrt(float64(len(a.reach)))
	buf := make([]int32, 0, a.laidOut.MaxDegree())
	var sample []float64
	for i := range a.reach {
		neighbors := a.laidOut.Neighbors(i, buf)
		var squares float32
		for _, j := range neighbors {
			dx, dy := l.X[j]-l.X[i], l.Y[j]-l.Y[i]
			squares += dx*dx + dy*dy
		}
		length := math.Sqrt(float64(squares) / float64(max(len(neighbors), 1)))
		a.reach[i] = float32(min(max(length, min(spacing/2, longest/100)), a.padding()))
		if length > 0 && i%(len(a.reach)/4096+1) == 0 {
			sample = append(sample, min(length, a.padding()))
		}
	}
	slices.Sort(sample)
	// Nodes may crowd far closer than their edges are long.
	a.detail = spacing / 4
	if len(sample) > 0 {
		a.detail = min(a.detail, sample[len(sample)/50])
	}
}

func (a *Atlas) raster() bool { return a.Layout.Cols > 0 }

func (a *Atlas) padding() float64 { return margin * float64(max(a.Layout.Width, a.Layout.Height)) }

// size returns the extent of the layout in its own units: cells, for a raster.
func (a *Atlas) size() (width, height float64) {
	if a.raster() {
		return float64(a.Layout.Cols), float64(a.Layout.Rows)
	}
	return float64(a.Layout.Width) + 2*a.padding(), float64(a.Layout.Height) + 2*a.padding()
}

// position returns the middle of a vertex, in the units of size.
func (a *Atlas) position(vertex int) (x, y float64) {
	if a.raster() {
		col, row := a.Layout.Cell(vertex)
		return float64(col) + 0.5, float64(row) + 0.5
	}
	return float64(a.Layout.X[vertex]) + a.padding(), float64(a.Layout.Y[vertex]) + a.padding()
}

// Aspect returns the layout's width over its height.
func (a *Atlas) Aspect() float64 {
	width, height := a.size()
	return width / height
}

// Caption returns what to call a node on the screen: its label if that tells it
// from all others, and otherwise its name.
func (a *Atlas) Caption(node int) string {
	if label := a.Graph.Label(node); label != "" {
		if found, ok := a.Graph.Lookup(label); ok && found == node {
			return label
		}
	}
	return a.Graph.Name(node)
}
