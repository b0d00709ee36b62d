package transport

import "slices"

const (
	unitRatio = 16 // between one unit and the next; a power of two
	thinness  = 16 // a graph is thin if it is this many times longer than wide
)

// A tree spans the nodes, breadth first from node 0.
type tree struct {
	order, parent []int32
	depth         int64
}

func (n *network) span() tree {
	t := tree{order: make([]int32, 1, n.store), parent: make([]int32, n.store)}
	depth := make([]int32, len(n.surplus))
	depth[0], depth[n.store] = 1, 1
	for head := 0; head < len(t.order); head++ {
		node := t.order[head]
		t.depth = int64(depth[node])
		for _, a := range n.arcsOf(node) {
			if depth[a.to] == 0 {
				depth[a.to], t.parent[a.to], t.order = depth[node]+1, node, append(t.order, a.to)
			}
		}
	}
	return t
}

// units returns the units in which to solve the problem, down to 1.
//
// On a long thin graph a large flow must reverse many small ones, and each would
// take a phase. Solving in large units first places the large flow before them. On
// other graphs the rounding makes more work than it saves.
func (t tree) units(p Problem) []int64 {
	units := []int64{1}
	if t.depth*t.depth <= thinness*int64(len(t.order)) {
		return units
	}
	var over int64
	for node, load := range p.Loads {
		over += max(0, load-p.Most[node], p.Least[node]-load)
	}
	for units[0]*unitRatio < over {
		units = slices.Insert(units, 0, units[0]*unitRatio)
	}
	return units
}

// load sets the surpluses that the flow so far leaves in the problem rounded to
// whole units. What rounding takes from a node it gives to its parent, so that the
// next unit has little to correct on any edge.
func (n *network) load(p Problem, t tree, unit int64) {
	roomLeft, spanLeft := make([]int64, n.store), make([]int64, n.store)
	round := func(node int32, tokens int64, left []int64) int64 {
		tokens += left[node]
		left[t.parent[node]] += tokens & (unit - 1)
		return tokens &^ (unit - 1)
	}
	n.surplus[n.store] = 0
	for _, node := range slices.Backward(t.order) {
		room := round(node, p.Most[node]-p.Loads[node], roomLeft)
		n.surplus[n.store] += room
		arcs := n.arcsOf(node)
		for _, a := range arcs {
			if a.cost > 0 {
				room += a.in - a.out
			}
		}
		n.surplus[node] = -room
		span := round(node, p.Most[node]-p.Least[node], spanLeft)
		if len(n.arcsOf(n.store)) == 0 {
			continue
		}
		unused := min(max(room, 0), span)
		if n.height[node] > n.height[n.store] {
			unused = 0
		} else if n.height[node] < n.height[n.store] {
			unused = span
		}
		// The arc to the store starts full, and gives back what the node leaves unused.
		arcs[0].out, arcs[0].in = 0, span
		n.send(node, &arcs[0], -unused)
	}
}
