package heatmap

import (
	"math"
	"slices"
)

// Profile is a row of nodes with a bar for each, as high as the value that a map would print on it. It is immutable.
type Profile struct {
	Row
	// Extreme is the node in view whose shade is furthest from zero.
	Extreme int

	bars []bar // by column
	cuts [][2]int
}

// bar pools the nodes in its column as a map's pixel does. Its node is the one furthest from zero.
type bar struct {
	node          int
	height, shade float64
	flow          float64 // in the last round, to the right: the mean over the column's nodes
	uphill        bool
}

// Profile reads the nodes in view. The source must have labels.
func (r Row) Profile(source Source) *Profile {
	p := &Profile{Row: r, bars: make([]bar, r.columns), cuts: source.Cuts}
	shades, height := make([]float64, r.shown), make([]float64, 1)
	beforeSeam := min(r.shown, r.length-r.start)
	source.Shade(r.node(0), shades[:beforeSeam])
	source.Shade(r.Index*r.length, shades[beforeSeam:])
	peak := max(slices.Max(shades), -slices.Min(shades))
	for column := range p.bars {
		places := r.places(column)
		best, pooled := places.first, pool{low: math.Inf(1), high: math.Inf(-1)}
		for place := places.first; place < places.end; place++ {
			if pooled.add(shades[place]); math.Abs(shades[place]) > math.Abs(shades[best]) {
				best = place
			}
		}
		source.Label(r.node(best), height)
		b := bar{node: r.node(best), height: height[0], shade: shades[best]}
		if pooled.low < pooled.high {
			b.shade = pooled.blend(peak)
			b.height += b.shade - shades[best]
		}
		if p.bars[column] = b; math.Abs(shades[best]) == peak {
			p.Extreme = b.node
		}
	}
	if source.LastRound != nil {
		p.addFlows(source.LastRound)
	}
	return p
}

func (p *Profile) addFlows(last *LastRound) {
	g, flows := p.Geometry.Graph, []float64(nil)
	heights, neighbors := newHeightCache(last.Heights, g.Nodes()), make([]int32, 0, g.MaxDegree())
	for column := range p.bars {
		places, b, climb := p.places(column), &p.bars[column], 0.0
		step := p.shown/fieldSample | 1
		for place := places.first; place < places.end; place += step {
			node, right := p.node(place), p.node(place+1)
			if slot := slices.Index(g.Neighbors(node, neighbors), int32(right)); slot >= 0 && (p.wraps || right > node) {
				flows = last.Flows(node, flows)
				b.flow += flows[slot] / float64((places.end-places.first+step-1)/step)
				climb += flows[slot] * (heights.at(right) - heights.at(node))
			}
		}
		b.uphill = climb > 0
	}
}

// LargestFlow returns the tokens of the largest arrow.
func (p *Profile) LargestFlow() (tokens float64) {
	for _, b := range p.bars {
		tokens = max(tokens, math.Abs(b.flow))
	}
	return tokens
}

// ProfileBar is a bar for a figure.
type ProfileBar struct {
	Node int
	// From and To are its sides, in columns of the lattice. They are negative before a seam.
	From, To            float64
	Height, Shade, Flow float64
	Uphill              bool
}

// Bars returns the bars from left to right, and the length of the whole row.
func (p *Profile) Bars() (bars []ProfileBar, length int) {
	left := float64(p.start) - 0.5
	if p.start+p.shown > p.length {
		left -= float64(p.length)
	}
	for column, b := range p.bars {
		if places := p.places(column); column == 0 || places != p.places(column-1) {
			bars = append(bars, ProfileBar{b.node, left + float64(places.first), left + float64(places.end), b.height, b.shade, b.flow, b.uphill})
		}
	}
	return bars, p.length
}

func (p *Profile) magnitudes() (peak float64, sample []float64) {
	for _, b := range p.bars {
		sample = append(sample, math.Abs(b.shade))
	}
	return slices.Max(sample), sample
}

// Heights is the range that the bars of some profiles take.
type Heights struct{ Low, High float64 }

// HeightsOf includes zero, and twice the height of the neutral shade, so that balance is a flat line halfway up.
func HeightsOf(profiles ...*Profile) (h Heights) {
	for _, p := range profiles {
		for _, b := range p.bars {
			h.Low, h.High = min(h.Low, b.height), max(h.High, b.height, 2*(b.height-b.shade))
		}
	}
	return h
}
