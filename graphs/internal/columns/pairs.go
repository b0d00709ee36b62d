package columns

import "bytes"

// pair is two columns that may be the ends of the edges.
type pair [2]int

// equals reports whether two pairs have the same columns, in either order.
func (p pair) equals(other pair) bool { return p == other || p == pair{other[1], other[0]} }

// sameKind reports whether both columns hold words, whole numbers or fractions.
func (s *sample) sameKind(p pair) bool {
	return s.numeric(p[0]) == s.numeric(p[1]) && s.fractional(p[0]) == s.fractional(p[1])
}

// shared counts the values that both columns have.
func (s *sample) shared(p pair) (n int) {
	for value := range s.profile(p[0]).values {
		n += count(s.profile(p[1]).values[value])
	}
	return n
}

// defects counts the rows that a pair makes a loop, or a repeat of an earlier
// row. If undirected, an edge in the other direction is a repeat too.
func (s *sample) defects(p pair, undirected bool) int {
	edges := map[[2]string]bool{}
	for _, row := range s.body {
		from, to := row.Field(p[0]), row.Field(p[1])
		if undirected && bytes.Compare(from, to) > 0 {
			from, to = to, from
		}
		if !bytes.Equal(from, to) {
			edges[[2]string{string(from), string(to)}] = true
		}
	}
	return len(s.body) - len(edges)
}
