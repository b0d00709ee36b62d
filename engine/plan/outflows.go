package plan

import (
	"cmp"
	"slices"
)

// outflows are the transfers grouped by sender.
type outflows struct{ groups[transfer] }

func groupBySender(transfers []transfer, nodes int) outflows {
	return outflows{newGroups(nodes, func(add func(int32, transfer)) {
		for _, t := range transfers {
			add(t.from, t)
		}
	})}
}

// cancelCycles cancels cycles and returns the nodes, each after all that it sends
// to. A least-squares flow runs downhill and has none, but rounding errors can
// close one where it is level, and its nodes would wait for each other for ever.
func (o outflows) cancelCycles() []int32 {
	nodes := len(o.offsets) - 1
	order := make([]int32, 0, nodes)
	next := slices.Clone(o.offsets)
	finished, onPath := make([]bool, nodes), make([]bool, nodes)
	var path []int32
	for start := range int32(nodes) {
		if !finished[start] {
			path, onPath[start] = append(path, start), true
		}
		for len(path) > 0 {
			node := path[len(path)-1]
			if next[node] == o.offsets[node+1] {
				finished[node], onPath[node] = true, false
				order, path = append(order, node), path[:len(path)-1]
				continue
			}
			switch t := o.items[next[node]]; {
			case t.tokens == 0 || finished[t.to]:
				next[node]++
			case !onPath[t.to]:
				path, onPath[t.to] = append(path, t.to), true
			default:
				first := len(path) - 1
				for ; path[first] != t.to; first-- {
					onPath[path[first]] = false
					t.tokens = min(t.tokens, o.items[next[path[first-1]]].tokens)
				}
				for _, member := range path[first:] {
					o.items[next[member]].tokens -= t.tokens
				}
				path = path[:first+1]
			}
		}
	}
	return order
}

// prioritize makes each node serve first the neighbours with the longest chain
// of nodes behind them that wait for tokens. order is that of cancelCycles.
func (o outflows) prioritize(order []int32, loads []int64) {
	waiting := make([]int32, len(loads))
	for _, node := range order {
		transfers := o.of(node)
		slices.SortStableFunc(transfers, func(a, b transfer) int { return cmp.Compare(waiting[b.to], waiting[a.to]) })
		left := loads[node]
		for _, t := range transfers {
			if left -= t.tokens; left < 0 {
				waiting[node] = 1 + waiting[t.to]
				break
			}
		}
	}
}
