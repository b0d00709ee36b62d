package lattice

import (
	"slosh/engine/internal/kernel/simd"
	"slosh/engine/internal/kernel/state"
)

type number interface{ int16 | int32 | float64 }

// tiling cuts the nodes into blocks, each long enough to hide the calls that it takes.
//
// As a rule blocks ignore the sides and lie end to end, and a row of neighbours
// is copied together wherever an axis wraps. If the rows of a two-dimensional
// lattice have a suitable length, they are the blocks. Padding around each then
// avoids those copies, and consecutive stages share the first-level cache.
type tiling struct {
	nodes, blocks int
	size, pitch   int // the nodes in a block, and the entries from one to the next
	padded        bool
	inOrder       []int // the starts of blocks that lie in order
}

func newTiling(s *shape, size int) *tiling {
	const shortestRow, longestRow = 512, 1 << 14 // a row holds a span of sums, and keeps those in 16 bits exact
	size = min(size, wholeVectors(s.nodes))
	t := &tiling{nodes: s.nodes, size: size, pitch: size}
	if row := s.axes[0].stride; len(s.axes) == 2 && shortestRow <= row && row <= longestRow {
		t.size, t.pitch, t.padded = row, wholeVectors(row)+width, true
	}
	t.blocks = state.CeilDiv(t.nodes, t.size)
	t.inOrder = make([]int, t.blocks)
	for block := range t.inOrder {
		t.inOrder[block] = t.start(block)
	}
	return t
}

// start returns where a place for a block begins. The first too has padding before it.
func (t *tiling) start(place int) int { return width + place*t.pitch }

func wholeVectors(count int) int { return state.CeilDiv(count, width) * width }

// rowLength returns the buffer length that a run needs. It is never that of a broadcast row.
func (t *tiling) rowLength() int { return max(t.pitch, 2*width) }

// plane has an entry for each node.
type plane[T number] struct {
	data   []T
	starts []int // per block
	tiling
}

// newPlane returns a plane with blocks that start as given, with space for so many.
func newPlane[T number](t *tiling, starts []int, blocks int) plane[T] {
	return plane[T]{state.HugeArray[T](t.start(blocks)), starts, *t}
}

// persistent returns a plane whose blocks keep their memory from round to round.
func persistent[T number](t *tiling) plane[T] { return newPlane[T](t, t.inOrder, t.blocks) }

// from returns the entries from a node to the end of its block.
func (p *plane[T]) from(node int) []T {
	block := int(uint32(node) / uint32(p.size))
	first := block * p.size
	return p.data[p.starts[block]:][node-first : min(p.size, p.nodes-first)]
}

// own returns the entries of a run.
func (p *plane[T]) own(at run) []T {
	return p.data[p.starts[at.block]+at.first-at.block*p.size:][:at.count]
}

// view returns the entries from a node on, as many as the buffer holds. It
// copies them there only if they do not lie together.
func (p *plane[T]) view(set *simd.Set, first int, buffer []T) []T {
	if 0 <= first && first+len(buffer) <= p.nodes {
		entries, next := p.from(first), int(uint32(first)/uint32(p.size))+1
		if len(entries) >= len(buffer) || p.starts[next] == p.starts[next-1]+p.size {
			return entries[:len(buffer)]
		}
	}
	p.read(set, first, buffer)
	return buffer
}

// read copies the entries from a node on. The first node follows the last.
func (p *plane[T]) read(set *simd.Set, first int, dst []T) {
	if first < 0 {
		first += p.nodes
	}
	for len(dst) > 0 {
		if first >= p.nodes {
			first -= p.nodes
		}
		copied := simd.Copy(set, dst, p.from(first))
		first, dst = first+copied, dst[copied:]
	}
}

// pad fills the padding after a row, if it has any, with values that change no
// extreme in a tally: on a torus the row's first, and on a grid its last.
func (p *plane[T]) pad(at run, wraps bool) {
	if !p.padded {
		return
	}
	row := p.data[p.starts[at.block]:][:p.pitch-width+1]
	if padding := row[p.size:]; wraps {
		copy(padding, row)
	} else {
		for k := range padding {
			padding[k] = row[p.size-1]
		}
	}
}

// across returns, for each node of a run, the plane's entry at its neighbour
// along an axis. Turn leads there from the end of the axis.
func (p *plane[T]) across(a *axis, direction, turn int, at run, buffer []T) []T {
	if !p.padded {
		return p.gather(a, direction, turn, at, buffer[:at.count])
	}
	start := p.starts[at.block]
	if a.stride == 1 {
		end := start + (direction+1)/2*(p.size-1)
		p.data[end+direction], start = p.data[end+turn], start+direction
	} else if block := at.block + direction; uint(block) < uint(len(p.starts)) {
		start = p.starts[block]
	} else {
		start = p.starts[at.block+turn/p.size]
	}
	return p.data[start:][:at.count]
}

func (p *plane[T]) gather(a *axis, direction, turn int, at run, buffer []T) []T {
	start := a.nextEnd(direction, at.first)
	switch {
	case start >= at.count:
		return p.view(at.set, at.first+a.step(direction), buffer)
	case start <= 0 && start+a.stride >= at.count:
		return p.view(at.set, at.first+turn, buffer)
	}
	p.read(at.set, at.first+a.step(direction), buffer)
	for own := p.own(at); start < at.count; start += a.period {
		from, to := max(start, 0), min(start+a.stride, at.count)
		switch {
		case from+turn < 0 || to+turn > len(own):
			p.read(at.set, at.first+from+turn, buffer[from:to])
		case a.stride == 1:
			buffer[from] = own[from+turn]
		default:
			copy(buffer[from:to], own[from+turn:])
		}
	}
	return buffer
}

// around is across on the torus.
func (p *plane[T]) around(a *axis, direction int, at run, buffer []T) []T {
	return p.across(a, direction, a.turn(direction), at, buffer)
}

// beside is across, where a node at the end of a grid is its own neighbour.
func (p *plane[T]) beside(a *axis, direction int, wraps bool, at run, buffer []T) []T {
	return p.across(a, direction, a.turn(direction)*state.Count(wraps), at, buffer)
}
