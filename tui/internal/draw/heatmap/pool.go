package heatmap

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"slosh/engine"
	"slosh/graphs"
	"slosh/tui/internal/run/nodes"
)

// Reader fills dst with the values of consecutive nodes, starting at first.
type Reader func(first int, dst []float64)

// Batches yields the values of count nodes a few at a time, each batch with its first node.
func (read Reader) Batches(count int) iter.Seq2[int, []float64] { return nodes.Batches(count, read) }

// Read returns the reader of one of a simulation's fields.
func Read(sim *engine.Simulation, field engine.Field) Reader {
	return func(first int, dst []float64) { sim.Read(field, first, dst) }
}

// Source is what a map shows.
type Source struct {
	Shade Reader // sets a node's colour; zero is neutral
	Label Reader // if set, is printed on nodes that are large enough
	// Links, if set, returns those from a node. They are drawn where edges can be told apart.
	Links func(node int) []Link
	// Cuts are the links that are cut, the lower end first. They are marked at any zoom.
	Cuts [][2]int
	// Alphas, if set, make the edges of a diagram as thick as their α.
	Alphas *graphs.EdgeValues
	// LastRound, if set, is drawn as arrows.
	LastRound *LastRound
	// InDebt, if set, reports whether a node is to be marked as such.
	InDebt func(node int) bool
	// Limit is where the scale will end, if that is fixed, or 0 for [AdaptiveScale] or [MinMaxScale].
	Limit float64
	// Deepest makes a pixel show its most deeply shaded node, never a mean. That is
	// noisier, but --picture-size promises that each pixel is the load of a node.
	Deepest bool
}

// pool gathers the nodes that share a pixel.
type pool struct {
	low, high, sum float64
	count          int
}

func (p *pool) add(v float64) {
	if v < p.low {
		p.low = v
	}
	if v > p.high {
		p.high = v
	}
	p.sum += v
	p.count++
}

// deepest returns the value that goes furthest towards its end of a scale.
func (p *pool) deepest(low, high float64) float64 {
	if p.low/low > p.high/high {
		return p.low
	}
	return p.high
}

// blend returns what the pixel shows, given the magnitude at the end of the scale.
//
// Waves show best in the mean, since neighbours under SOS swing against each other
// and their peaks would look like noise. But the mean hides a single hot node. So
// the pixel moves from the mean to a node that stands far out on one side only, and
// to its peak as that nears the end of the scale.
func (p *pool) blend(end float64) float64 {
	v := p.sum / float64(p.count)
	outlier, other := p.high, p.low
	if v-p.low > p.high-v {
		outlier, other = other, outlier
	}
	// One token is always within the noise of rounding.
	standsOut := math.Abs(outlier-v) / (math.Abs(other-v) + 1)
	v += (outlier - v) * min(max((standsOut-3)/4, 0), 1)

	peak := p.deepest(-1, 1)
	nearEnd := min(math.Abs(peak)/end, 1)
	nearEnd *= nearEnd * nearEnd
	return v + (peak-v)*nearEnd*nearEnd
}

// resolve gives each tile the value of its pool, once the map's extent is known.
func (m *Map) resolve(pools []pool, source Source) {
	end, low, high := m.extent.peak(), -1.0, 1.0
	if source.Limit > 0 {
		end = min(end, source.Limit)
	} else {
		low, high = MinMaxScale(m).Ends()
	}
	for tile := range pools {
		switch pool := &pools[tile]; {
		case pool.count == 0:
			m.values[tile] = float32(math.NaN())
		case pool.low == pool.high:
			m.values[tile] = float32(pool.low)
		case source.Deepest:
			m.values[tile] = float32(pool.deepest(low, high))
		default:
			m.values[tile] = float32(pool.blend(end))
		}
	}
}

// Pooler makes maps, reusing its working memory. It is not safe for concurrent use.
type Pooler struct {
	pools       []pool
	values, row []float64
}

// Pool reads the nodes in view once and returns their map.
func (p *Pooler) Pool(tiling *Tiling, source Source) *Map {
	m := &Map{Tiling: tiling, Extreme: none, values: make([]float32, tiling.tiles), extent: extent{at: none}, cuts: source.Cuts, alphas: source.Alphas}
	switch geometry := tiling.Projection.Geometry; {
	case geometry.Mesh != nil:
		p.poolParts(m, source)
	case geometry.raster():
		p.poolRaster(m, source)
	default:
		p.poolScatter(m, source)
	}
	if source.Label != nil {
		m.labels = source.labels(tiling)
	}
	if source.Links != nil {
		m.links, m.Linked = source.links(tiling)
	}
	if source.LastRound != nil {
		m.addArrows(source.LastRound)
	}
	if source.InDebt != nil {
		m.debts = m.findDebts(source.InDebt)
	}
	return m
}

func (p *Pooler) emptyPools(n int) []pool {
	p.pools = resize(p.pools, n)
	for i := range p.pools {
		p.pools[i] = pool{low: math.Inf(1), high: math.Inf(-1)}
	}
	return p.pools
}

// labels puts the nodes furthest from zero last, so that they are drawn on top.
func (s Source) labels(tiling *Tiling) []label {
	nodes := tiling.labelled()
	labels, values := make([]label, len(nodes)), make([]float64, 2)
	for i, node := range nodes {
		owner := int(node)
		if tiling.Diagram != nil {
			owner = tiling.Projection.Geometry.NodeOf(owner)
		}
		s.Shade(owner, values[:1])
		s.Label(owner, values[1:])
		labels[i] = label{int(node), values[0], values[1], s.InDebt != nil && s.InDebt(owner)}
	}
	slices.SortStableFunc(labels, func(a, b label) int { return cmp.Compare(math.Abs(a.shade), math.Abs(b.shade)) })
	return labels
}

func resize[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }
