package plan

import "context"

// A transfer is all that crosses one edge.
type transfer struct {
	from, to int32
	tokens   int64
}

// appendTransfer adds an edge's flow, which may be negative or nothing.
func appendTransfer(transfers []transfer, from, to int32, tokens int64) []transfer {
	switch {
	case tokens > 0:
		return append(transfers, transfer{from, to, tokens})
	case tokens < 0:
		return append(transfers, transfer{to, from, -tokens})
	}
	return transfers
}

// A link carries the fractional part of an edge's flow, or that of a node's
// share to an extra node that collects them.
type link struct {
	from, to int32
	fine     int32
	cost     int32 // what raising the flow does to the tokens moved: 1, −1, or 0 for a share
}

// round takes every flow and every share to its floor or ceiling, such that
// tokens are conserved and no more are moved in all.
//
// The fractions at a node sum to a whole number. So the links whose lowest bit
// is set meet in pairs and form cycles, and pushing that bit around each cycle
// clears it without changing any node's balance. Then the next bit is the lowest.
func (p *Plan) round(ctx context.Context, flows, shares []amount) ([]transfer, error) {
	links := make([]link, 0, len(flows)+len(shares))
	for k, e := range p.edges {
		links = append(links, link{e.from, e.to, int32(flows[k].fine), int32(flows[k].whole>>63) | 1})
	}
	for i, share := range shares {
		if share.fine != 0 {
			links = append(links, link{from: int32(i), to: int32(len(shares)), fine: int32(share.fine)})
		}
	}
	nodes := len(shares) + 1
	w := cycleFinder{links: links, next: make([]int, nodes), depth: make([]int32, nodes)}
	w.at = incidence(nodes, len(links), func(k int) (int32, int32) { return links[k].from, links[k].to })
	for place := range fineBits {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		copy(w.next, w.at.offsets)
		for start := range nodes {
			w.clear(int32(start), 1<<place)
		}
		p.report("rounding to whole tokens", float64(place+1)/fineBits)
	}
	transfers := make([]transfer, 0, len(flows))
	for k, e := range p.edges {
		transfers = appendTransfer(transfers, e.from, e.to, flows[k].whole+int64(links[k].fine>>fineBits))
	}
	return transfers, nil
}

// A cycleFinder follows links that have a given bit set.
type cycleFinder struct {
	links []link
	at    groups[uint32]
	next  []int   // per node: the first of its links not looked at yet
	depth []int32 // per node: 1 + its place on the path, or 0
	path  []pathStep
}

type pathStep struct {
	link      uint32
	from      int32
	direction int32 // 1 along the link, −1 against it
}

// clear removes the bit from all links at start, and from the cycles met on the way.
func (w *cycleFinder) clear(start, bit int32) {
	for node := start; w.next[node] < w.at.offsets[node+1]; {
		k := w.at.items[w.next[node]]
		w.next[node]++
		l := &w.links[k]
		if l.fine&bit == 0 {
			continue
		}
		l.fine -= bit // rounded down for now, which also marks it as visited
		step := pathStep{link: k, from: node, direction: 1}
		if l.to == node {
			step.direction = -1
		}
		w.path = append(w.path, step)
		w.depth[node] = int32(len(w.path))
		if node ^= l.from ^ l.to; w.depth[node] != 0 {
			first := w.depth[node] - 1
			w.push(w.path[first:], bit)
			w.path = w.path[:first]
		}
	}
}

// push sends the bit around a cycle in the direction that moves fewer tokens.
func (w *cycleFinder) push(cycle []pathStep, bit int32) {
	var cost int32
	for _, step := range cycle {
		cost += step.direction * w.links[step.link].cost
	}
	for _, step := range cycle {
		if (step.direction > 0) == (cost <= 0) {
			w.links[step.link].fine += 2 * bit
		}
		w.depth[step.from] = 0
	}
}
