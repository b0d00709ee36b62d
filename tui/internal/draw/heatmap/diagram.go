package heatmap

import (
	"slices"
)

// Diagram is the part of a scatter that is drawn node by node and edge by edge.
type Diagram struct {
	Nodes  []int32 // in order
	Edges  [][2]int32
	Radius float64 // of a node's disc, in pixels; 0 on cells
}

// A terminal shows a diagram while there are at least this many cells for each
// node, and the edges would not fill the view.
const (
	cellsPerNode = 3
	inkPerPixel  = 1.5
	fewNodes     = 64 // so few always show their edges
	mostEdges    = 6000
)

// mostVertices is the size from which a mesh's parts show better as areas.
const mostVertices = 300

// Diagram returns the nodes in view and their edges, or nil if cells cannot tell them apart.
func (proj Projection) Diagram() *Diagram {
	pixels := proj.x.shown * proj.y.shown
	d, connected := proj.DiagramWithin(max(pixels/2/cellsPerNode, min(fewNodes, proj.x.size*proj.y.size/8)), mostEdges)
	if !connected {
		return nil
	}
	ink := 0.0
	for _, edge := range d.Edges {
		from, to := proj.Point(int(edge[0])), proj.Point(int(edge[1]))
		ink += min(from.Distance(to), float64(proj.x.size)/2)
	}
	if len(d.Nodes) > fewNodes && ink > inkPerPixel*float64(pixels) {
		return nil
	}
	return d
}

// DiagramWithin returns a scatter's nodes in view, or nil if they exceed the
// limit. It is connected if their edges are within their limit too, and has none otherwise.
func (proj Projection) DiagramWithin(nodes, edges int) (d *Diagram, connected bool) {
	if proj.Geometry.raster() || proj.Geometry.IsSlice() { // most edges leave a slice
		return nil, false
	}
	if proj.Geometry.Mesh != nil {
		nodes = min(nodes, mostVertices)
	}
	d = new(Diagram)
	for node := range proj.inView() {
		if d.Nodes = append(d.Nodes, int32(node)); len(d.Nodes) > nodes {
			return nil, false
		}
	}
	buf := make([]int32, 0, proj.Geometry.laidOut.MaxDegree())
	for _, node := range d.Nodes {
		for _, other := range proj.Geometry.laidOut.Neighbors(int(node), buf) {
			if _, shown := slices.BinarySearch(d.Nodes, other); (!shown || other > node) && !proj.Geometry.Hides(int(other)) {
				d.Edges = append(d.Edges, [2]int32{node, other})
			}
		}
		if len(d.Edges) > edges {
			return &Diagram{Nodes: d.Nodes}, false
		}
	}
	return d, true
}
