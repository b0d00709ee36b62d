package session

import (
	"cmp"
	"math"
	"slices"

	"slosh/engine"
	"slosh/tui/internal/run/nodes"
	"slosh/tui/internal/run/timeline"
)

// An inspection lists up to fewEdges in the graph's order, and more by size, up to maxEdges.
const (
	fewEdges = 8
	maxEdges = 256
)

// Inspection is what one step forward does to a node. Its Edges may be the largest only.
type Inspection struct {
	engine.NodeReport
	NeighborLoads []float64          // for each of the Edges
	RuleValues    []engine.RuleValue // with a number for each of the Edges, where they belong to edges
	Degree        int
	Down          int     // of its edges
	Partner       int     // with which it evens out, or -1
	Out, In       float64 // the tokens sent and received, over all edges
	Dropped       float64 // by the edits that follow the round
	Next          float64 // the load after all that
}

// inspect looks one step ahead at a node. The edge to the chosen neighbour is never left out.
func inspect(line *timeline.Timeline, node, chosen int) *Inspection {
	sim := line.Simulation()
	in := &Inspection{NodeReport: sim.Inspect(node), Partner: -1}
	in.Degree, in.Next = len(in.Edges), in.Load
	for _, edge := range in.Edges {
		in.Out, in.In, in.Next = in.Out+max(edge.Sent, 0), in.In+max(-edge.Sent, 0), in.Next-edge.Sent
		if edge.Down {
			in.Down++
		} else if edge.Paired {
			in.Partner = edge.Neighbor
		}
	}
	in.Next = in.Next + in.Arrivals - in.Departures
	// A step ends with the edits of the round that it reaches. Of those, only drops change a load.
	total := sim.Metrics().Total
	for _, edit := range line.Edits()[len(line.PastEdits()):] {
		if edit.Round > sim.Round()+1 {
			break
		}
		if edit.Kind == timeline.AddTokens && edit.Node == node && acceptsDrop(in.Next, total, edit.Value) {
			in.Dropped, in.Next, total = in.Dropped+edit.Value, in.Next+edit.Value, total+edit.Value
		}
	}
	if in.RuleValues = sim.InspectRule(node); in.Degree > fewEdges {
		in.narrow(largestEdges(in.Edges, chosen))
	}
	in.NeighborLoads = make([]float64, len(in.Edges))
	for i, edge := range in.Edges {
		sim.Read(engine.LoadField, edge.Neighbor, in.NeighborLoads[i:i+1])
	}
	return in
}

// narrow keeps only some of the edges, in their order.
func (in *Inspection) narrow(kept []engine.EdgeReport) {
	slots := map[int]int{}
	for slot := 0; in.RuleValues != nil && slot < len(in.Edges); slot++ {
		slots[in.Edges[slot].Neighbor] = slot
	}
	for i, value := range in.RuleValues {
		if value.OfEdge {
			in.RuleValues[i].Numbers = nil
			for _, edge := range kept {
				in.RuleValues[i].Numbers = append(in.RuleValues[i].Numbers, value.Numbers[slots[edge.Neighbor]])
			}
		}
	}
	in.Edges = kept
}

// acceptsDrop predicts whether a drop will be accepted, as far as that depends on the loads.
func acceptsDrop(load, total, tokens float64) bool {
	return total+tokens <= engine.MaxTokens && (tokens >= 0 || min(load, total)+tokens >= 0)
}

// largestEdges returns the edges that carry most, and after them the chosen one if it is not among them.
func largestEdges(all []engine.EdgeReport, chosen int) []engine.EdgeReport {
	largest := nodes.Smallest[engine.EdgeReport]{Size: maxEdges, Compare: byFlow}
	for _, edge := range all {
		largest.Add(edge)
	}
	edges := largest.Sorted()
	isChosen := func(e engine.EdgeReport) bool { return e.Neighbor == chosen }
	if i := slices.IndexFunc(all, isChosen); i >= 0 && !slices.ContainsFunc(edges, isChosen) {
		edges = append(edges, all[i])
	}
	return edges
}

// byFlow puts the largest flows first. Of the edges that carry nothing, a partner's and the failed ones come first.
func byFlow(a, b engine.EdgeReport) int {
	note := func(e engine.EdgeReport) int {
		switch {
		case e.Paired:
			return 0
		case e.Down:
			return 1
		}
		return 2
	}
	return cmp.Or(
		cmp.Compare(math.Abs(b.Sent), math.Abs(a.Sent)), note(a)-note(b),
		cmp.Compare(math.Abs(b.Scheduled), math.Abs(a.Scheduled)), a.Neighbor-b.Neighbor)
}
