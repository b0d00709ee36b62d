package generate

import (
	"slices"

	"slosh/graphs/internal/network"
)

// Regular returns a simple connected graph whose n nodes all have the given
// degree. Such a graph must exist.
//
// It is the configuration model, with each loop and double edge repaired by
// swapping ends with a random edge, which keeps all degrees.
func Regular(n, degree int, seed uint64) network.Adjacency {
	random := newSource(seed)
	if degree == 2 {
		return cycle(n, random)
	}
	// Swaps rarely succeed in a dense graph, so draw the edges that it lacks.
	drawn := min(degree, n-1-degree)
	m := multigraph{drawn, make([]int32, n*drawn)}
	for {
		m.match(n, random)
		if !m.repair(n, random) {
			continue
		}
		if drawn < degree {
			return m.complement(n) // connected: any two nodes share a neighbour
		}
		a := evenRows(n, degree, m.targets)
		if _, sizes := a.Components(); len(sizes) == 1 {
			return a
		}
	}
}

// cycle returns a ring in random order, the only connected graph of degree 2.
func cycle(n int, random *source) network.Adjacency {
	next := make([]int32, n)
	for i := 1; i < n; i++ {
		j := random.below(i)
		next[i], next[j] = next[j], int32(i)
	}
	a := evenRows(n, 2, make([]int32, 2*n))
	for u, v := range next {
		a.Targets[2*u], a.Targets[2*int(v)+1] = v, int32(u)
	}
	return network.SortRows(a.Starts, a.Targets)
}

func evenRows(n, degree int, targets []int32) network.Adjacency {
	starts := make([]uint32, n+1)
	for i := range starts {
		starts[i] = uint32(i * degree)
	}
	return network.Adjacency{Starts: starts, Targets: targets}
}

// multigraph is a regular graph with sorted rows. A loop appears twice in its row.
type multigraph struct {
	degree  int
	targets []int32
}

func (m multigraph) row(u int32) []int32 {
	return m.targets[int(u)*m.degree:][:m.degree]
}

// match pairs all edge ends uniformly, in place: each new pair of ends either
// stays together or splits an earlier pair.
func (m multigraph) match(n int, random *source) {
	partner := m.targets
	for end := 0; end < len(partner); end += 2 {
		chosen := random.below(end + 1)
		if chosen < end {
			other := partner[chosen]
			partner[end], partner[other] = other, int32(end)
		}
		partner[end+1], partner[chosen] = int32(chosen), int32(end+1)
	}
	for i, end := range partner {
		m.targets[i] = int32(uint32(end) / uint32(m.degree))
	}
	for u := range int32(n) {
		slices.Sort(m.row(u))
	}
}

// repair removes all loops and double edges. On a tiny graph it can get stuck,
// and then reports false.
func (m multigraph) repair(n int, random *source) bool {
	for u := range int32(n) {
		row := m.row(u)
		var surplus []int32
		for i, v := range row {
			if i > 0 && v == row[i-1] {
				surplus = append(surplus, v)
			}
		}
		for _, v := range surplus {
			if m.repeats(u, v) && !m.swapAway(u, v, random) {
				return false
			}
		}
	}
	return true
}

// swapAway replaces a–b and a random edge c–d by the new edges a–c and b–d.
func (m multigraph) swapAway(a, b int32, random *source) bool {
	const attempts = 1000
	for range attempts {
		end := random.below(len(m.targets))
		c, d := int32(end/m.degree), m.targets[end]
		if a == c || b == d || a == b && c == d || m.has(a, c) || m.has(b, d) {
			continue
		}
		m.replace(a, b, c)
		m.replace(b, a, d)
		m.replace(c, d, a)
		m.replace(d, c, b)
		return true
	}
	return false
}

func (m multigraph) has(u, v int32) bool {
	_, found := slices.BinarySearch(m.row(u), v)
	return found
}

func (m multigraph) repeats(u, v int32) bool {
	row := m.row(u)
	i, _ := slices.BinarySearch(row, v)
	return i+1 < len(row) && row[i+1] == v
}

func (m multigraph) replace(u, old, fresh int32) {
	row := m.row(u)
	from, _ := slices.BinarySearch(row, old)
	to, _ := slices.BinarySearch(row, fresh)
	if to > from {
		to--
		copy(row[from:to], row[from+1:])
	} else {
		copy(row[to+1:from+1], row[to:])
	}
	row[to] = fresh
}

func (m multigraph) complement(n int) network.Adjacency {
	degree := n - 1 - m.degree
	targets := make([]int32, 0, n*degree)
	for u := range int32(n) {
		absent := m.row(u)
		for v := range int32(n) {
			if len(absent) > 0 && absent[0] == v {
				absent = absent[1:]
			} else if v != u {
				targets = append(targets, v)
			}
		}
	}
	return evenRows(n, degree, targets)
}
