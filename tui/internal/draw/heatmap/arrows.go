package heatmap

import (
	"math"
)

// LastRound is what the edges carried in the last round.
type LastRound struct {
	// Flows returns what a node sent to each neighbour, negative if it received. It may use buf.
	Flows func(node int, buf []float64) []float64
	// Heights reads each node's load ÷ speed from before that round. A flow to a higher node is uphill.
	Heights Reader
}

// arrow is the flow on one edge or, in a field, the mean flow on the edges in a block of pixels.
type arrow struct {
	from, to    int   // the edge, in the direction of the flow
	at, heading Point // in a field; the heading has the length 1
	tokens      float64
	uphill      bool
}

const (
	// mostArrowEdges is as many edges as get an arrow each.
	mostArrowEdges = 20_000
	// mostArrowParts is as many parts of a mesh as can be joined by arrows.
	mostArrowParts = 300
	// fieldSample is how many edges of the nodes in view a field is averaged over. Beyond that it skips runs of nodes.
	fieldSample = 200_000
)

// LargestFlow returns the tokens of the largest arrow.
func (m *Map) LargestFlow() (tokens float64) {
	for _, a := range m.arrows {
		tokens = max(tokens, a.tokens)
	}
	return tokens
}

// HidesEdges reports whether some edges have no arrow, because they join squares that do not touch.
func (m *Map) HidesEdges() bool {
	geometry := m.Projection.Geometry
	return geometry.raster() && !geometry.Layout.RowMajor && geometry.Mesh == nil && (m.Field || geometry.Graph.Nodes() > fewNodes)
}

// addArrows gives each edge in view an arrow if they can be told apart, and otherwise makes a field.
func (m *Map) addArrows(last *LastRound) {
	geometry, nodes, edges := m.Projection.Geometry, m.distinct(), 0
	if geometry.Mesh != nil && geometry.Graph.Nodes() <= mostArrowParts {
		nodes = nil
		for part := range geometry.Graph.Nodes() {
			nodes = append(nodes, int32(part))
		}
	}
	inView := make(map[int32]bool, len(nodes))
	for _, node := range nodes {
		inView[node], edges = true, edges+geometry.Graph.Degree(int(node))
	}
	heights := newHeightCache(last.Heights, geometry.Graph.Nodes())
	if m.Field = len(nodes) == 0 || edges > 2*mostArrowEdges; m.Field {
		m.arrows = m.field(last, heights)
		return
	}
	var flows []float64
	for _, node := range nodes {
		flows = last.Flows(int(node), flows)
		for slot, other := range geometry.Graph.Neighbors(int(node), nil) {
			a := arrow{from: int(node), to: int(other), tokens: flows[slot]}
			if a.tokens < 0 && !inView[other] {
				a = arrow{from: a.to, to: a.from, tokens: -a.tokens}
			}
			if a.tokens > 0 && !geometry.isEmptyPart(a.from) && !geometry.isEmptyPart(a.to) {
				a.uphill = heights.at(a.from) < heights.at(a.to)
				m.arrows = append(m.arrows, a)
			}
		}
	}
}

// field pools the flows into blocks. Each edge adds its flow along its own direction, so a block's
// arrow is the net movement of tokens there. It is uphill if tokens gained height on the whole.
func (m *Map) field(last *LastRound, heights *heightCache) (arrows []arrow) {
	type block struct {
		flow         Point
		climb, nodes float64
	}
	proj, geometry := m.Projection, m.Projection.Geometry
	side := 4 // pixels; an even number puts the arrows in rows of cells
	if min(proj.x.shown, proj.y.shown) >= 96 {
		side = 6
	}
	across := (proj.x.size + side - 1) / side
	blocks := make([]block, across*((proj.y.size+side-1)/side))
	flows, neighbors := []float64(nil), make([]int32, 0, geometry.Graph.MaxDegree())
	for node := range m.sampleInView(fieldSample / max(2*geometry.Graph.Edges()/geometry.Graph.Nodes(), 1)) {
		at := proj.Point(geometry.anchor(node))
		if !proj.shows(at) {
			continue
		}
		b := &blocks[int(at.Y)/side*across+int(at.X)/side]
		b.nodes, flows = b.nodes+1, last.Flows(node, flows)
		for slot, other := range geometry.Graph.Neighbors(node, neighbors) {
			if flows[slot] == 0 {
				continue
			}
			if way, drawn := geometry.direction(node, int(other)); drawn {
				tokens := flows[slot] / 2 // each end has half
				b.flow = Point{b.flow.X + tokens*way.X, b.flow.Y + tokens*way.Y}
				b.climb += tokens * (heights.at(int(other)) - heights.at(node))
			}
		}
	}
	for i, b := range blocks {
		if length := math.Hypot(b.flow.X, b.flow.Y); length > 0 {
			at := Point{float64(i%across*side+side/2) + 0.5, float64(i/across*side+side/4*2) + 1}
			arrows = append(arrows, arrow{at: at, heading: Point{b.flow.X / length, b.flow.Y / length}, tokens: length / b.nodes, uphill: b.climb > 0})
		}
	}
	return arrows
}

// direction returns the way from a node to its neighbour, with the length 1. In a raster, only squares that touch have one.
func (geo *Geometry) direction(node, neighbor int) (way Point, drawn bool) {
	x, y := geo.position(geo.anchor(node))
	way.X, way.Y = geo.position(geo.anchor(neighbor))
	width, height := geo.size()
	if middle, here := (Point{width / 2, height / 2}), (Point{x, y}); geo.rings && here.Distance(middle) > 0.5 { // straight in or out
		outwards := way.Distance(middle) - here.Distance(middle)
		way = Point{x + outwards*(x-middle.X), y + outwards*(y-middle.Y)}
	}
	if way = (Point{way.X - x, way.Y - y}); geo.Layout.Wraps {
		if math.Abs(way.X) > width/2 {
			way.X -= math.Copysign(width, way.X)
		}
		if math.Abs(way.Y) > height/2 {
			way.Y -= math.Copysign(height, way.Y)
		}
	}
	length := math.Sqrt(way.X*way.X + way.Y*way.Y)
	return Point{way.X / length, way.Y / length}, length > 0 && (length < 1.5 || !geo.raster() || geo.Mesh != nil)
}

// sampleInView yields the nodes in view, among others. If they are more than a limit, it takes every
// few rows of a lattice, or runs of other nodes. The step is odd, as SOS makes rows alternate.
func (m *Map) sampleInView(limit int) func(yield func(node int) bool) {
	geometry := m.Projection.Geometry
	return func(yield func(int) bool) {
		if !geometry.Layout.RowMajor || geometry.Mesh != nil {
			nodes := geometry.Graph.Nodes()
			if zoom := m.Projection.Magnification(); zoom > 1 {
				limit = int(min(float64(limit)*zoom*zoom, float64(nodes)))
			}
			for first := 0; first < nodes; first += heightRun * (nodes/(limit+1) | 1) {
				for node := first; node < min(first+heightRun, nodes); node++ {
					if !yield(node) {
						return
					}
				}
			}
			return
		}
		step := int(m.Projection.x.inView()*m.Projection.y.inView())/(limit+1) | 1
		for _, rows := range join(m.rows) {
			for row := rows.first; row < rows.end; row += step {
				for _, columns := range join(m.columns) {
					for column := columns.first; column < columns.end; column++ {
						if !yield(geometry.Layout.Node(column, row)) {
							return
						}
					}
				}
			}
		}
	}
}

// heightRun is how many heights are read at a time.
const heightRun = 64

// heightCache reads each run of heights once, and only if it is needed.
type heightCache struct {
	read  Reader
	nodes int
	runs  [][]float64
}

func newHeightCache(read Reader, nodes int) *heightCache {
	return &heightCache{read, nodes, make([][]float64, nodes/heightRun+1)}
}

func (c *heightCache) at(node int) float64 {
	run := &c.runs[node/heightRun]
	if first := node - node%heightRun; *run == nil {
		*run = make([]float64, min(heightRun, c.nodes-first))
		c.read(first, *run)
	}
	return (*run)[node%heightRun]
}
