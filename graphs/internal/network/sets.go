package network

// Sets is a union-find forest in which the smallest member is a set's root.
type Sets []int32

// NewSets returns n sets of one member each.
func NewSets(n int) Sets {
	s := make(Sets, n)
	for i := range s {
		s[i] = int32(i)
	}
	return s
}

// root returns the smallest member of u's set.
func (s Sets) root(u int32) int32 {
	for s[u] != u {
		s[u] = s[s[u]]
		u = s[u]
	}
	return u
}

// Join merges the sets of u and v.
func (s Sets) Join(u, v int32) {
	u, v = s.root(u), s.root(v)
	s[max(u, v)] = min(u, v)
}

// Label uses up the forest to number the sets in the order of their roots. It
// returns each member's number and each set's size.
func (s Sets) Label() (labels, sizes []int32) {
	// A parent precedes its children, so it already holds its label.
	labels = s
	for u, parent := range labels {
		if int(parent) == u {
			labels[u] = int32(len(sizes))
			sizes = append(sizes, 0)
		} else {
			labels[u] = labels[parent]
		}
		sizes[labels[u]]++
	}
	return labels, sizes
}
