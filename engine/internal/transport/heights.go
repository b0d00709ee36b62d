package transport

import "math"

const unreached = math.MaxInt32

// raiseHeights raises each node by its distance to a deficit, where an arc is as long as
// its cost exceeds its fall. It stops at the distance within which the surpluses
// can meet the deficits.
//
// The store is next to everything, and reaching it would end the search after
// one layer of nodes. So as long as the deficits want more than the store's arcs
// can offer, the search fills those arcs and goes on without it.
func (n *network) raiseHeights() {
	n.queue.reset()
	n.offers.reset()
	for node, surplus := range n.surplus {
		if n.distance[node] = unreached; surplus < 0 {
			n.reach(int32(node), 0)
		}
	}
	var wanted int64
	var distance int32
	for ; ; distance++ {
		wanted -= n.settle(distance)
		if n.distance[n.store] > distance {
			offered := int64(0)
			n.order = n.order[:0]
			for node, ok := n.offers.pop(distance); ok; node, ok = n.offers.pop(distance) {
				offered, n.order = offered+n.arcsOf(node)[0].in, append(n.order, node)
			}
			if offered < wanted {
				wanted -= offered
				for _, node := range n.order {
					a := &n.arcsOf(node)[0]
					n.send(n.store, &n.arcs[a.reverse], a.in)
				}
			} else if offered > 0 {
				n.reach(n.store, distance)
				wanted -= n.settle(distance)
			}
		}
		if wanted <= 0 {
			break
		}
	}
	for node := range n.height {
		n.height[node] += int64(min(n.distance[node], distance))
	}
}

func (n *network) reach(node, distance int32) {
	if distance < n.distance[node] {
		n.distance[node] = distance
		n.queue.push(distance, node)
	}
}

// settle visits the nodes at a distance, and returns the sum of their surpluses.
func (n *network) settle(distance int32) (surplus int64) {
	for node, ok := n.queue.pop(distance); ok; node, ok = n.queue.pop(distance) {
		if n.distance[node] != distance {
			continue
		}
		surplus += n.surplus[node]
		arcs := n.arcsOf(node)
		for k := range arcs {
			a := &arcs[k]
			if n.distance[a.to] <= distance || a.cost == 0 && a.in == 0 {
				continue
			}
			cost := a.cost
			if a.in > 0 {
				cost = -cost
			}
			if further := distance + cost - int32(n.height[a.to]-n.height[node]); a.to == n.store {
				n.offers.push(further, node) // this is the node's first arc
			} else {
				n.reach(a.to, further)
			}
		}
	}
	return surplus
}
