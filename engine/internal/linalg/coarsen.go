package linalg

// coarsen merges nodes in groups of four or a few more. It returns the Laplacian
// between the groups and the group of each node.
func (m *Laplacian) coarsen() (*Laplacian, []int32) {
	groups, count := m.pair()
	paired := m.contract(groups, count)
	merged, count := paired.pair()
	for i, group := range groups {
		groups[i] = merged[group]
	}
	return paired.contract(merged, count), groups
}

// pair joins each node with the free neighbour across its heaviest edge. A node
// with no such edge of any consequence joins a pair, so no node stays alone.
func (m *Laplacian) pair() (groups []int32, count int) {
	groups = make([]int32, m.size)
	for i := range groups {
		groups[i] = -1
	}
	buf := m.Buffer()
	for i := range groups {
		if groups[i] >= 0 {
			continue
		}
		free, taken := int32(i), int32(i)
		var freeWeight, takenWeight float64
		row, weights := m.Row(i, buf)
		for k, j := range row {
			if w := weights.At(k); groups[j] < 0 && w > freeWeight {
				free, freeWeight = j, w
			} else if groups[j] >= 0 && w > takenWeight {
				taken, takenWeight = j, w
			}
		}
		if takenWeight > 4*freeWeight {
			groups[i] = groups[taken]
			continue
		}
		groups[i], groups[free] = int32(count), int32(count)
		count++
	}
	return groups, count
}

// contract returns the Laplacian whose weights are the sums of those between groups.
func (m *Laplacian) contract(groups []int32, count int) *Laplacian {
	// Each group's members form a list through first and following, counted from 1.
	first, following := make([]int32, count), make([]int32, m.size)
	for i, group := range groups {
		first[group], following[i] = int32(i+1), first[group]
	}
	c := &Laplacian{Team: m.Team, size: count}
	c.startRows(m.runs != nil, m.arcs/2, true)
	place := make([]int32, count) // of a group's entry in the latest row that had one
	buf := m.Buffer()
	for group := range count {
		start := len(c.targets)
		for member := first[group]; member != 0; member = following[member-1] {
			row, weights := m.Row(int(member-1), buf)
			for k, j := range row {
				other := groups[j]
				switch entry := start + int(place[other]); {
				case int(other) == group:
				case entry < len(c.targets) && c.targets[entry] == other:
					c.weights[entry] += weights.At(k)
				default:
					place[other] = int32(len(c.targets) - start)
					c.targets, c.weights = append(c.targets, other), append(c.weights, weights.At(k))
				}
			}
		}
		c.arcs += len(c.targets) - start
		c.endRow(group)
	}
	c.endRows()
	return c
}
