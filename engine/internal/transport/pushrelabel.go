package transport

import "context"

// pushRelabel pushes surpluses towards deficits over the arcs that have capacity, by
// push and relabel. It returns when no surplus has a way left, or when the labels
// have gone stale and the deficits have shrunk by an eighth.
func (n *network) pushRelabel(ctx context.Context) error {
	for before := n.deficit(); ctx.Err() == nil; {
		active := n.label()
		if len(active) == 0 {
			break
		}
		for work := 0; len(active) > 0 && work < len(n.arcs)/2; {
			var done int
			active, done = n.dischargeAll(active)
			work += done
		}
		if n.deficit() < before-before/8 {
			break
		}
	}
	return ctx.Err()
}

func (n *network) deficit() (sum int64) {
	for _, surplus := range n.surplus {
		sum -= min(surplus, 0)
	}
	return sum
}

// label sets each node's distance to the arcs between it and a deficit. It
// returns the nodes with a surplus that have such a way.
func (n *network) label() (active []int32) {
	copy(n.current, n.start)
	n.order = n.order[:0]
	for node, surplus := range n.surplus {
		if n.distance[node] = unreached; surplus < 0 {
			n.distance[node], n.order = 0, append(n.order, int32(node))
		}
	}
	for head := 0; head < len(n.order); head++ {
		node := n.order[head]
		if n.surplus[node] > 0 {
			active = append(active, node)
		}
		arcs := n.arcsOf(node)
		for k := range arcs {
			if a := &arcs[k]; n.distance[a.to] == unreached && a.capacity(a.in, n.height[a.to]-n.height[node]) > 0 {
				n.distance[a.to], n.order = n.distance[node]+1, append(n.order, a.to)
			}
		}
	}
	return active
}

// dischargeAll discharges nodes from the farthest to the nearest, so that surpluses
// merge on their way. Those that get stuck are relabelled and returned.
func (n *network) dischargeAll(active []int32) (stuck []int32, work int) {
	n.queue.reset()
	for _, node := range active {
		n.queue.push(n.distance[node], node)
	}
	stuck, work = active[:0], len(n.queue.top)/8
	for distance := int32(len(n.queue.top)) - 1; distance >= 0; distance-- {
		for node, ok := n.queue.pop(distance); ok; node, ok = n.queue.pop(distance) {
			if work++; n.discharge(node) {
				continue
			}
			if work += len(n.arcsOf(node)); n.relabel(node) {
				stuck = append(stuck, node)
			}
		}
	}
	return stuck, work
}

// discharge reports whether the node could pass on all its surplus.
func (n *network) discharge(node int32) bool {
	nearer := n.distance[node] - 1
	for ; n.current[node] < n.start[node+1]; n.current[node]++ {
		a := &n.arcs[n.current[node]]
		if n.distance[a.to] != nearer {
			continue
		}
		tokens := min(n.surplus[node], a.capacity(a.out, n.height[node]-n.height[a.to]))
		if tokens == 0 {
			continue
		}
		if had := n.surplus[a.to]; had <= 0 && had+tokens > 0 {
			n.queue.push(nearer, a.to)
		}
		if n.send(node, a, tokens); n.surplus[node] == 0 {
			return true
		}
	}
	return false
}

// relabel reports whether the node may still have a way to a deficit.
func (n *network) relabel(node int32) bool {
	nearest := int32(unreached)
	arcs := n.arcsOf(node)
	for k := range arcs {
		if a := &arcs[k]; n.distance[a.to] < nearest && a.capacity(a.out, n.height[node]-n.height[a.to]) > 0 {
			nearest = n.distance[a.to]
		}
	}
	if nearest >= n.store {
		n.distance[node] = unreached
		return false
	}
	n.distance[node], n.current[node] = nearest+1, n.start[node]
	return true
}
