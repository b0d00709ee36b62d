package heatmap

import (
	"iter"
	"math"
	"slices"
)

// inView yields the nodes of a scatter that are in view, and their points.
func (proj Projection) inView() iter.Seq2[int, Point] {
	return func(yield func(int, Point) bool) {
		layout := proj.Geometry.Layout
		zero := Point{proj.x.pixel(proj.Geometry.padding()), proj.y.pixel(proj.Geometry.padding())}
		scaleX, scaleY := float64(proj.x.total)/proj.x.units, float64(proj.y.total)/proj.y.units
		for node := range layout.X {
			p := Point{zero.X + scaleX*float64(layout.X[node]), zero.Y + scaleY*float64(layout.Y[node])}
			if p.X >= 0 && p.Y >= 0 && p.X < float64(proj.x.size) && p.Y < float64(proj.y.size) && !proj.Geometry.Hides(node) && !yield(node, p) {
				return
			}
		}
	}
}

// seed is where a tile of a scatter begins, and how far it may spread, in pixels.
type seed struct{ x, y, reach float32 }

// scatter makes a tile of each pixel that holds a node.
func (t *Tiling) scatter() []seed {
	projection := t.Projection
	t.tileOf = slices.Repeat([]int32{none}, projection.Geometry.laidOut.Nodes())
	t.tileAt = slices.Repeat([]int32{none}, projection.x.size*projection.y.size)
	var seeds []seed
	for node, p := range projection.inView() {
		tile := &t.tileAt[int(p.Y)*projection.x.size+int(p.X)]
		if *tile == none {
			*tile, seeds = int32(len(seeds)), append(seeds, seed{x: float32(p.X), y: float32(p.Y)})
		}
		t.tileOf[node] = *tile
		if reach := projection.Geometry.reach[node]; reach > seeds[*tile].reach {
			seeds[*tile].reach = reach
		}
	}
	// No node fills a close-up, and each reaches the middle of the pixels it touches.
	furthest := float32(max(projection.x.shown, projection.y.shown)) / 6
	for i := range seeds {
		if t.Diagram != nil {
			seeds[i].reach = float32(t.Diagram.Radius)
		} else {
			seeds[i].reach = min(seeds[i].reach*float32(projection.scale), furthest) + 0.5
		}
	}
	t.tiles = len(seeds)
	return seeds
}

// spread gives each empty pixel to the nearest seed that reaches it. Seeds propagate
// between neighbouring pixels, in one sweep down and one up (Danielsson's distance
// transform), so the cost does not grow with the reach.
func (t *Tiling) spread(seeds []seed) {
	width, height := t.Projection.x.size, t.Projection.y.size
	squares := make([]float32, len(t.tileAt)) // of the distance to the pixel's seed; 0 keeps a node's own
	for i, tile := range t.tileAt {
		if tile == none {
			squares[i] = math.MaxFloat32
		}
	}
	// propagate offers each pixel of a row the seed of the pixel at an offset from it.
	propagate := func(y, dx, dy int) {
		if y+dy < 0 || y+dy >= height {
			return
		}
		tiles, nearest, offers := t.tileAt[y*width:][:width], squares[y*width:][:width], t.tileAt[(y+dy)*width:][:width]
		x, step := max(-dx, 0), 1
		if dx > 0 {
			x, step = width-2, -1
		}
		for ; x >= 0 && x < width; x += step {
			if tile := offers[x+dx]; tile != tiles[x] && tile != none && nearest[x] > 0 {
				s := seeds[tile]
				across, down := float32(x)+0.5-s.x, float32(y)+0.5-s.y
				if square := float32(across*across) + float32(down*down); square < nearest[x] && square <= s.reach*s.reach {
					tiles[x], nearest[x] = tile, square
				}
			}
		}
	}
	sweep := func(y, dy int) {
		propagate(y, 0, dy)
		propagate(y, -1, 0)
		propagate(y, 1, 0)
	}
	for y := range height {
		sweep(y, -1)
	}
	for y := range height {
		sweep(height-1-y, 1)
	}
}

func (p *Pooler) poolScatter(m *Map, source Source) {
	pools := p.emptyPools(m.tiles)
	for first, values := range source.Shade.Batches(len(m.tileOf)) {
		for i, tile := range m.tileOf[first:][:len(values)] {
			if tile != none {
				pools[tile].add(values[i])
				m.extent.include(values[i], first+i)
			}
		}
	}
	m.Extreme = m.extent.at
	m.resolve(pools, source)
}
