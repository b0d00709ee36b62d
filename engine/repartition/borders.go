package repartition

import "slices"

// A border is where two parts meet.
type border struct {
	parts [2]int32 // the lower first
	cut   int64
	// When the border was found: its vertices in both parts, and by how much the
	// cut would fall if each crossed it alone.
	vertices, pulls []int32
}

// other returns the part across the border from the given one.
func (b *border) other(part int32) int32 { return b.parts[0] ^ b.parts[1] ^ part }

// bordersByPart lists the borders of each part. They hold until the next call of borders.
func (p *partition) bordersByPart() [][]*border {
	borders, around := p.borders(), make([][]*border, len(p.load))
	for k := range borders {
		for _, part := range borders[k].parts {
			around[part] = append(around[part], &borders[k])
		}
	}
	return around
}

// borders finds all borders, and narrows p.border down to their vertices. The
// result holds until the next call.
func (p *partition) borders() []border {
	for part := range p.load {
		p.byPart[part] = p.byPart[part][:0]
	}
	for v, may := range p.border {
		if may {
			p.byPart[p.part[v]] = append(p.byPart[p.part[v]], int32(v))
		}
	}
	borders := p.found[:0]
	lower := make([][]int32, len(p.load)) // per part: its borders with lower parts
	with := make([]int32, len(p.load))    // per part: its border with the part at hand
	ties := connections{weight: slices.Repeat([]int32{-1}, len(p.load))}
	for i, vertices := range p.byPart[:len(p.load)] {
		part, first := int32(i), len(borders)
		for _, k := range lower[part] {
			with[borders[k].parts[0]] = k
		}
		for _, v := range vertices {
			inside := ties.gather(p, v)
			p.border[v] = len(ties.parts) > 0
			for _, other := range ties.parts {
				if k := int(with[other]); other > part && (k < first || k >= len(borders) || borders[k].parts[1] != other) {
					with[other] = int32(len(borders))
					lower[other] = append(lower[other], with[other])
					borders = slices.Grow(borders, 1)[:len(borders)+1]
					b := &borders[with[other]] // keeps the memory of an earlier call
					*b = border{parts: [2]int32{part, other}, vertices: b.vertices[:0], pulls: b.pulls[:0]}
				}
				b := &borders[with[other]]
				if other > part {
					b.cut += int64(ties.weight[other])
				}
				b.vertices, b.pulls = append(b.vertices, v), append(b.pulls, ties.weight[other]-inside)
			}
		}
	}
	p.found = borders
	return borders
}

// connections are the edges from one vertex to other parts.
type connections struct {
	parts  []int32
	weight []int32 // per part; −1 for those not listed
}

// gather finds the connections of a vertex, and returns the weight of its other edges.
func (t *connections) gather(p *partition, v int32) (inside int32) {
	for _, part := range t.parts {
		t.weight[part] = -1
	}
	t.parts = t.parts[:0]
	own := p.part[v]
	for _, a := range p.arcsOf(v) {
		switch part := p.part[a.to]; {
		case part == own:
			inside += a.weight
		case t.weight[part] < 0:
			t.weight[part], t.parts = a.weight, append(t.parts, part)
		default:
			t.weight[part] += a.weight
		}
	}
	return inside
}
