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

// Root returns the smallest member of u's set.
func (s Sets) Root(u int32) int32 {
	for s[u] != u {
		s[u] = s[s[u]]
		u = s[u]
	}
	return u
}

// Join merges the sets of u and v and reports whether they were apart.
func (s Sets) Join(u, v int32) bool {
	u, v = s.Root(u), s.Root(v)
	s[max(u, v)] = min(u, v)
	return u != v
}
