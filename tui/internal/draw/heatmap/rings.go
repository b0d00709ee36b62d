package heatmap

import (
	"fmt"
	"math"
	"math/bits"

	"slosh/graphs"
)

// HasRings reports whether the graph can be drawn as rings of distance.
func (geo *Geometry) HasRings() bool { return geo.Mesh == nil && geo.Graph.Kind() == graphs.Hypercube }

// Rings returns a hypercube's nodes on circles around one of them, each as many circles out as it is edges away.
func (geo *Geometry) Rings(centre int) *Geometry {
	g := geo.Graph
	radius, nodes := float64(g.MaxDegree()), g.Nodes()
	l := &graphs.Layout{
		Caption: fmt.Sprintf("rings by distance from node %s", g.Name(centre)),
		X:       make([]float32, nodes), Y: make([]float32, nodes), Width: float32(2 * radius), Height: float32(2 * radius),
	}
	distance := func(node int) int { return bits.OnesCount(uint(node ^ centre)) }
	var sizes, placed [bits.UintSize]float64
	for node := range nodes {
		sizes[distance(node)]++
	}
	for offset := range nodes {
		node := offset ^ centre
		ring := distance(node)
		sin, cos := math.Sincos(2 * math.Pi * (placed[ring] + 0.5) / sizes[ring])
		l.X[node], l.Y[node] = float32(radius+float64(ring)*sin), float32(radius-float64(ring)*cos)
		placed[ring]++
	}
	rings := &Geometry{Graph: g, Layout: l, laidOut: g, rings: true, reach: make([]float32, nodes), detail: min(2*radius/math.Sqrt(float64(nodes))/4, 0.5)}
	for node := range rings.reach {
		rings.reach[node] = 0.45 // which leaves the rings apart
	}
	return rings
}
