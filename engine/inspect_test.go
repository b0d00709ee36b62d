package engine_test

import (
	"math"
	"testing"

	"slosh/engine"
)

// The terms are held to the model's formulas, from loads that are read apart from them,
// and their sum to what the kernel then sends.
func TestFlowTermsAddUpToWhatIsSent(t *testing.T) {
	eachProcess(t, []string{"ring:12", "grid:3x4"}, func(t *testing.T, c engine.Config) {
		sim := start(t, c)
		for range 6 {
			var reports []engine.NodeReport
			for node := range c.Graph.Nodes() {
				reports = append(reports, sim.Inspect(node))
			}
			scheme, before := sim.Scheme(), read(sim, engine.LoadField)
			beta := advance(t, sim, 1)[0].Beta
			after, gains := read(sim, engine.LoadField), read(sim, engine.GainField)
			for node, report := range reports {
				if !near(before[node]+gains[node], after[node], 1e-9) {
					t.Fatalf("node %d went from %v to %v, and gained %v", node, before[node], after[node], gains[node])
				}
				for slot, sent := range sim.LastFlows(node, nil) {
					edge := report.Edges[slot]
					terms := edge.Terms
					if sum := terms.Momentum + terms.Slope + terms.Owed; !near(sum, edge.Scheduled, 1e-9) || !near(sum+terms.Cap+terms.Fraction+terms.Extra, sent, 1e-9) {
						t.Fatalf("%v was sent for %+v", sent, edge)
					}
					checkTerms(t, c, scheme, beta, edge, report, reports[edge.Neighbor])
				}
			}
		}
	})
}

func checkTerms(t *testing.T, c engine.Config, scheme engine.Scheme, beta float64, edge engine.EdgeReport, node, neighbor engine.NodeReport) {
	t.Helper()
	terms := edge.Terms
	alpha, here, there := c.Alpha, node.Load/node.Speed, neighbor.Load/neighbor.Speed
	if alpha == 0 {
		alpha = 1 / float64(max(len(node.Edges), len(neighbor.Edges))+1)
	}
	switch {
	case edge.Down || scheme.Pairs() && !edge.Paired:
		alpha, beta = 0, 1
	case scheme.Pairs():
		alpha = 1 / (1/node.Speed + 1/neighbor.Speed)
	case scheme == engine.Walk:
		here, there = max(node.Load-math.Ceil(node.Share-1e-9), 0), max(neighbor.Load-math.Ceil(neighbor.Share-1e-9), 0)
	}
	remembered := edge.Previous
	if c.Rounding == engine.Cumulative { // which follows another run
		here, there, remembered = terms.Here, terms.There, terms.Remembered
	} else if c.Memory == engine.ScheduledFlow {
		remembered = terms.Remembered
	}
	const lanes = 1e-4 // the error of their rounded coefficients
	if alpha > 0 && terms.Beta != beta || !near(terms.Alpha, alpha, 1e-12) || !near(terms.Momentum, (beta-1)*remembered, 1e-12) || math.Abs(terms.Slope-beta*alpha*(here-there)) > lanes {
		t.Fatalf("%+v, with β = %v, α = %v and heights %v and %v", edge, beta, alpha, here, there)
	}
	whole := edge.Scheduled + terms.Fraction
	if terms.Extra != math.Trunc(terms.Extra) || terms.Cap == 0 && c.Rounding != engine.Idealized && !near(whole, math.Round(whole), 1e-9) {
		t.Fatalf("%+v has no whole tokens", edge)
	}
	if terms.Cap != 0 && !c.CapOutflow && scheme != engine.Walk || c.Rounding == engine.Idealized && (terms.Fraction != 0 || terms.Extra != 0) {
		t.Fatalf("%+v has a step that this run lacks", edge)
	}
	sender := node
	if edge.Scheduled < 0 {
		sender = neighbor
	}
	wanted := 0.0
	for _, e := range sender.Edges {
		wanted += max(e.Scheduled, 0)
	}
	if scheme != engine.Walk && (!near(terms.Wanted, wanted, 1e-9) || !near(terms.Available, sender.Load, 1e-9)) {
		t.Fatalf("%+v, but its sender holds %v and wants to send %v", edge, sender.Load, wanted)
	}
}
