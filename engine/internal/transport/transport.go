// Package transport finds the cheapest flow of whole tokens that brings the load
// of every node within its bounds.
//
// It is a primal-dual method for minimum-cost flow. Every node has a height, its dual
// potential. No edge falls by more than its cost, and tokens cross only edges that fall
// by just that much, which proves the flow cheapest once no node has a surplus. A phase
// raises the heights so that every surplus has a path down to a deficit, and pushes it there.
//
// Pushing gathers surpluses, but fills only the nearest deficits. So every other
// phase works on the mirror image, where deficits travel. That keeps the phases
// far fewer than the graph's diameter.
package transport

import (
	"context"
	"math"
	"math/bits"
	"slices"
)

// An Edge carries any number of tokens either way, each at a small positive cost.
type Edge struct{ From, To, Cost int32 }

// A Problem must be connected, and its bounds must have room for its loads.
type Problem struct {
	Edges              []Edge
	Loads, Least, Most []int64 // per node
	// Progress, if set, is told roughly how much of the work is done.
	Progress func(fraction float64)
}

// An arc is one end's view of an edge. What a node keeps beyond its least goes
// to an extra node, the store, over an arc of no cost and limited capacity.
type arc struct {
	// On an edge, out is the flow that has come in and can be sent back for a
	// refund, and in is the same for the other end. On an arc of the store they
	// are the capacities left.
	out, in  int64
	to, cost int32
	reverse  int
}

type network struct {
	start   []int // of each node's arcs
	arcs    []arc
	store   int32
	surplus []int64 // negative for a deficit
	height  []int64

	// Scratch space of the phases.
	distance []int32
	current  []int
	order    []int32
	queue    buckets
	offers   buckets
}

// Solve returns the flow on each edge, positive from From to To. It has no cycles.
func Solve(ctx context.Context, p Problem) ([]int64, error) {
	n, edgeArcs := newNetwork(p)
	t := n.span()
	units := t.units(p)
	for k, unit := range units {
		n.load(p, t, unit)
		// The deficit falls by about the same factor in each phase.
		digits, done := float64(bits.Len64(uint64(n.deficit()))), 0.0
		err := n.balance(ctx, func() {
			if p.Progress != nil {
				done = max(done, 1-float64(bits.Len64(uint64(n.deficit())))/digits)
				p.Progress((float64(k) + done) / float64(len(units)))
			}
		})
		if err != nil {
			return nil, err
		}
	}
	flows := make([]int64, len(p.Edges))
	for k, a := range edgeArcs {
		flows[k] = n.arcs[a].in - n.arcs[a].out
	}
	return flows, nil
}

// balance runs phases until no surplus is left.
func (n *network) balance(ctx context.Context, report func()) error {
	for slices.Max(n.surplus) > 0 {
		for range 2 {
			n.raiseHeights()
			if err := n.pushRelabel(ctx); err != nil {
				return err
			}
			n.mirror()
		}
		report()
	}
	return nil
}

func newNetwork(p Problem) (n *network, edgeArcs []int) {
	nodes, loose := len(p.Loads)+1, !slices.Equal(p.Least, p.Most)
	n = &network{
		start: make([]int, nodes+1), store: int32(nodes - 1), surplus: make([]int64, nodes),
		height: make([]int64, nodes), distance: make([]int32, nodes),
	}
	for _, e := range p.Edges {
		n.start[e.From+1]++
		n.start[e.To+1]++
	}
	for i := range nodes {
		if i < nodes-1 && loose {
			n.start[i+1]++
			n.start[nodes]++
		}
		n.start[i+1] += n.start[i]
	}
	n.arcs, n.current = make([]arc, n.start[nodes]), slices.Clone(n.start)
	join := func(from int32, a arc) int {
		here, there := n.current[from], n.current[a.to]
		n.current[from]++
		n.current[a.to]++
		a.reverse = there
		n.arcs[here], n.arcs[there] = a, arc{out: a.in, in: a.out, to: from, cost: a.cost, reverse: here}
		return here
	}
	for i := range p.Loads {
		if loose {
			join(int32(i), arc{to: n.store})
		}
	}
	edgeArcs = make([]int, len(p.Edges))
	for k, e := range p.Edges {
		edgeArcs[k] = join(e.From, arc{to: e.To, cost: e.Cost})
	}
	return n, edgeArcs
}

func (n *network) arcsOf(node int32) []arc { return n.arcs[n.start[node]:n.start[node+1]] }

// mirror swaps surpluses with deficits, and turns all flows round.
func (n *network) mirror() {
	for i := range n.surplus {
		n.surplus[i], n.height[i] = -n.surplus[i], -n.height[i]
	}
	for k := range n.arcs {
		a := &n.arcs[k]
		a.out, a.in = a.in, a.out
	}
}

// capacity returns how many tokens may cross an arc that falls by the given
// height. Limited is its out or its in, according to the direction.
func (a *arc) capacity(limited, fall int64) int64 {
	switch fall {
	case -int64(a.cost):
		return limited
	case int64(a.cost):
		return math.MaxInt64
	}
	return 0
}

// send moves tokens over one of the node's arcs, within its capacity.
func (n *network) send(node int32, a *arc, tokens int64) {
	switch {
	case a.cost == 0:
		a.out, a.in = a.out-tokens, a.in+tokens
	case a.out > 0:
		a.out -= tokens
	default:
		a.in += tokens
	}
	reverse := &n.arcs[a.reverse]
	reverse.out, reverse.in = a.in, a.out
	n.surplus[node] -= tokens
	n.surplus[a.to] += tokens
}
