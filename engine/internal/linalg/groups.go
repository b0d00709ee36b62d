package linalg

// A grouping holds the group of each node, in blocks of consecutive nodes. Blocks
// that differ only by their first group share a pattern, and a lattice has few.
type grouping []groupBlock

type groupBlock struct {
	base    int32
	pattern *groupPattern
}

// A groupPattern holds groups less the block's base.
type groupPattern [blockNodes]int32

// blockNodes divides ChunkSize, so that every chunk starts a block.
const blockNodes = 128

func newGrouping(groups []int32) grouping {
	const mostShared = 1024 // a mesh that repeats nothing must not fill the map
	g := make(grouping, (len(groups)+blockNodes-1)/blockNodes)
	shared := map[groupPattern]*groupPattern{}
	for k := range g {
		var pattern groupPattern
		block := groups[k*blockNodes : min(len(groups), (k+1)*blockNodes)]
		for i, group := range block {
			pattern[i] = group - block[0]
		}
		stored := shared[pattern]
		if stored == nil {
			if stored = new(pattern); len(shared) < mostShared {
				shared[pattern] = stored
			}
		}
		g[k] = groupBlock{block[0], stored}
	}
	return g
}

// gather adds the values of the nodes from lo on, in order, to the sums of their groups.
func (g grouping) gather(sums, values []float64, lo int) {
	for at := 0; at < len(values); at += blockNodes {
		block := g[(lo+at)/blockNodes]
		for i, value := range values[at:min(len(values), at+blockNodes)] {
			sums[block.base+block.pattern[i]] += value
		}
	}
}

// spread adds to the values of the nodes from lo on those of their groups.
func (g grouping) spread(values, ofGroups []float64, lo int) {
	for at := 0; at < len(values); at += blockNodes {
		block, part := g[(lo+at)/blockNodes], values[at:min(len(values), at+blockNodes)]
		for i := range part {
			part[i] += ofGroups[block.base+block.pattern[i]]
		}
	}
}
