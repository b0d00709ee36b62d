package repartition

import (
	"context"
	"slices"

	"slosh/engine/internal/transport"
)

// The costs of routes. A jump goes to a part that is no neighbour, and leaves it
// with an island. It is the only way between the pieces of a disconnected mesh.
const (
	hopCost  = 4
	jumpCost = 32 * hopCost
)

// A route takes weight to another part, over a border or else by a jump.
type route struct {
	to     int32
	weight int64
	border *border
}

// routes returns, by sender, the cheapest flow that takes the loads within the bounds.
func (p *partition) routes(ctx context.Context, within bounds) ([][]route, error) {
	borders, hub := p.borders(), int32(len(p.load))
	outline := make([]int64, hub)
	for _, b := range borders {
		outline[b.parts[0]] += b.cut
		outline[b.parts[1]] += b.cut
	}
	edges := make([]transport.Edge, 0, len(borders)+len(p.load))
	for _, b := range borders {
		// Much weight through a short border leaves a bulge with a long one.
		cost, whole := int32(hopCost), min(outline[b.parts[0]], outline[b.parts[1]])
		for length := 8 * b.cut; length < whole && cost < 2*hopCost-1; length *= 2 {
			cost++
		}
		edges = append(edges, transport.Edge{From: b.parts[0], To: b.parts[1], Cost: cost})
	}
	jump := int32(jumpCost)
	if p.noSplits {
		jump = max(jump, 2*hopCost*hub) // more than any path
	}
	for part := range hub {
		edges = append(edges, transport.Edge{From: part, To: hub, Cost: jump / 2})
	}
	flows, err := transport.Solve(ctx, transport.Problem{
		Edges: edges, Loads: append(slices.Clone(p.load), 0), Least: append(slices.Clone(within.least), 0), Most: append(slices.Clone(within.limit), 0),
	})
	if err != nil {
		return nil, err
	}
	routes := make([][]route, hub)
	for k := range borders {
		if b := &borders[k]; flows[k] > 0 {
			routes[b.parts[0]] = append(routes[b.parts[0]], route{b.parts[1], flows[k], b})
		} else if flows[k] < 0 {
			routes[b.parts[1]] = append(routes[b.parts[1]], route{b.parts[0], -flows[k], b})
		}
	}
	jumps, to := flows[len(borders):], int32(0)
	for from := range jumps {
		for jumps[from] > 0 {
			for jumps[to] >= 0 {
				to++
			}
			weight := min(jumps[from], -jumps[to])
			jumps[from], jumps[to] = jumps[from]-weight, jumps[to]+weight
			routes[from] = append(routes[from], route{to: to, weight: weight})
		}
	}
	return routes, nil
}

// upstreamFirst orders the parts so that each comes after all that send to it.
func upstreamFirst(routes [][]route) (order []int32) {
	senders := make([]int, len(routes))
	for _, from := range routes {
		for _, r := range from {
			senders[r.to]++
		}
	}
	for part, count := range senders {
		if count == 0 {
			order = append(order, int32(part))
		}
	}
	for head := 0; head < len(order); head++ {
		for _, r := range routes[order[head]] {
			if senders[r.to]--; senders[r.to] == 0 {
				order = append(order, r.to)
			}
		}
	}
	return order
}
