package engine

import (
	"math"
	"slices"

	"slosh/engine/internal/kernel/state"
)

// Cut takes the edge between two nodes down from the next round on, as if it failed
// in every round. α, β and the shares stay, even if that splits the graph.
func (s *Simulation) Cut(a, b int) error { return s.setCut(a, b, true) }

// Mend undoes Cut from the next round on.
func (s *Simulation) Mend(a, b int) error { return s.setCut(a, b, false) }

func (s *Simulation) setCut(a, b int, cut bool) error {
	if err := s.config.CheckCut(a, b, cut, s.IsCut(a, b)); err != nil {
		return err
	}
	s.toggleCut(int32(a), int32(b))
	s.judgeAnew()
	return nil
}

func (s *Simulation) toggleCut(a, b int32) {
	n := s.network
	cuts := n.cuts.Toggled(a, b)
	without, change := cuts, 1
	if n.cuts.Has(a, b) {
		without, change = n.cuts, -1
	}
	if s.hasIdleEdges() && s.config.Alphas.Between(int(a), int(b)) == 0 || s.connected(without, a, b) {
		change = 0
	}
	s.useCuts(cuts, n.splits+change)
}

// CheckCut returns the error that Cut would return, or Mend if cut is false, given whether the edge is cut.
func (c Config) CheckCut(a, b int, cut, isCut bool) error {
	g := c.Graph
	for _, node := range [...]int{a, b} {
		if err := checkNode(c.Graph, "graph", node); err != nil {
			return err
		}
	}
	switch {
	case !slices.Contains(g.Neighbors(a, nil), int32(b)):
		return refuse("graph", "no link joins nodes %d and %d", a, b)
	case cut && isCut:
		return refuse("graph", "the link between nodes %d and %d is cut already", a, b)
	case !cut && !isCut:
		return refuse("graph", "the link between nodes %d and %d is not cut", a, b)
	}
	return nil
}

// IsCut reports whether the edge between two nodes is cut.
func (s *Simulation) IsCut(a, b int) bool { return s.network.cuts.Has(int32(a), int32(b)) }

// Cuts returns the ends of each edge that is cut, the lower first, in ascending order.
func (s *Simulation) Cuts() (edges [][2]int) {
	for _, arc := range s.network.cuts {
		if arc.Node < arc.Neighbour {
			edges = append(edges, [2]int{int(arc.Node), int(arc.Neighbour)})
		}
	}
	return edges
}

func (s *Simulation) hasCuts() bool { return len(s.network.cuts) > 0 }

// hasIdleEdges reports whether some edges never carry anything, because their α is 0. Pairs ignore α.
func (s *Simulation) hasIdleEdges() bool {
	c := &s.config
	return c.Alphas != nil && c.Alphas.Min() == 0 && (!c.Scheme.Pairs() || !c.FinalScheme().Pairs())
}

// carryingNeighbours returns a node's neighbours, without those beyond a cut or an idle edge. It reuses the buffer.
func (s *Simulation) carryingNeighbours(cuts state.Cuts, node int, buffer []int32) []int32 {
	all := s.config.Graph.Neighbors(node, buffer)
	own, idle := cuts.From(node, node+1), s.hasIdleEdges()
	if len(own) == 0 && !idle {
		return all
	}
	carrying := make([]int32, 0, len(all)) // all may be the graph's own
	for slot, other := range all {
		if !own.Has(int32(node), other) && !(idle && s.config.Alphas.Of(node)[slot] == 0) {
			carrying = append(carrying, other)
		}
	}
	return carrying
}

// connected reports whether a path of carrying edges joins two nodes. It searches from
// both in turn, so a short detour or a small part costs little on a large graph.
func (s *Simulation) connected(cuts state.Cuts, a, b int32) bool {
	g := s.config.Graph
	reachedFrom, queues := make([]uint8, g.Nodes()), [2][]int32{{a}, {b}}
	reachedFrom[a], reachedFrom[b] = 1, 2
	buffer := make([]int32, g.MaxDegree())
	for side := 0; len(queues[side]) > 0; side = 1 - side {
		queue, mark := queues[side], uint8(side+1)
		for _, other := range s.carryingNeighbours(cuts, int(queue[0]), buffer) {
			if reachedFrom[other] == 0 {
				reachedFrom[other], queue = mark, append(queue, other)
			} else if reachedFrom[other] != mark {
				return true
			}
		}
		queues[side] = queue[1:]
	}
	return false
}

// movingDifference returns the local difference that can move tokens: a block's
// mean, or with cuts or idle edges the present one over the other edges.
func (s *Simulation) movingDifference(b block) (largest float64) {
	if !s.hasCuts() && !s.hasIdleEdges() {
		return b.localDiff()
	}
	g := s.config.Graph
	heights, buffer := make([]float64, g.Nodes()), make([]int32, g.MaxDegree())
	s.kernel.Loads(0, heights)
	for node, speed := range s.speeds {
		heights[node] /= speed
	}
	for node, height := range heights {
		for _, other := range s.carryingNeighbours(s.network.cuts, node, buffer) {
			largest = max(largest, math.Abs(height-heights[other]))
		}
	}
	return largest
}
