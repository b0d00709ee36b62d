package state

import "math/bits"

// colourGreedily takes the edges by ascending lower end, then higher end, and gives
// each the lowest colour that is free at both. That is below deg i + deg j − 1.
func (c *Colouring) colourGreedily() {
	g := c.graph
	c.start, c.arcs = make([]uint32, g.Nodes()+1), make([]int32, 2*g.Edges())
	taken := takenColours{start: make([]uint32, g.Nodes()+1), open: make([]uint32, g.Nodes()), far: map[[2]uint32]uint64{}}
	for node := range g.Nodes() {
		c.start[node+1] = c.start[node] + uint32(g.Degree(node))
		taken.start[node+1] = taken.start[node] + uint32(g.Degree(node)/32+1)
	}
	taken.near = make([]uint64, taken.start[g.Nodes()])
	met := make([]uint32, g.Nodes()) // neighbours ascend, so this is the slot of the next lower one
	var neighbours []int32
	for low := range g.Nodes() {
		neighbours = g.Neighbors(low, neighbours)
		for slot, high := range neighbours {
			if int(high) > low {
				colour := taken.claim(uint32(low), uint32(high))
				c.arcs[int(c.start[low])+slot], c.arcs[c.start[high]+met[high]] = colour, colour
				met[high]++
				c.count = max(c.count, int(colour)+1)
			}
		}
	}
}

// takenColours has a set of bits for each node. Its own words reach twice its degree.
// Only a hub's small neighbours get colours beyond that, and those go into a map.
type takenColours struct {
	start []uint32
	near  []uint64
	far   map[[2]uint32]uint64
	open  []uint32 // per node, the first word that is not full
}

func (t *takenColours) word(node, index uint32) uint64 {
	if at := t.start[node] + index; at < t.start[node+1] {
		return t.near[at]
	}
	return t.far[[2]uint32{node, index}]
}

// claim takes the lowest colour that neither node has.
func (t *takenColours) claim(i, j uint32) int32 {
	index := max(t.open[i], t.open[j])
	for ^(t.word(i, index) | t.word(j, index)) == 0 {
		index++
	}
	bit := bits.TrailingZeros64(^(t.word(i, index) | t.word(j, index)))
	for _, node := range [2]uint32{i, j} {
		if at := t.start[node] + index; at < t.start[node+1] {
			t.near[at] |= 1 << bit
		} else {
			t.far[[2]uint32{node, index}] |= 1 << bit
		}
		for ^t.word(node, t.open[node]) == 0 {
			t.open[node]++
		}
	}
	return int32(64*int(index) + bit)
}
