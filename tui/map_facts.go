package tui

import (
	"fmt"
	"slices"

	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/text"
)

// facts returns what the map page says about the run, the most important first.
func (s *uiState) facts() []fact {
	facts := append([]fact{s.graphFact()}, s.ruleFacts()...)
	if s.primary().Summary.LowestLoad < 0 {
		facts = append(facts, s.debtFact())
	}
	return slices.Concat(facts, s.changeFacts(), s.trackedFacts())
}

func (s *uiState) graphFact() fact {
	geometry := s.frame.Geometry
	name := geometry.Graph.String()
	if geometry.Mesh != nil {
		name = geometry.Mesh.Graph.String()
	}
	return s.plainFact("network", name+", "+text.Counted(geometry.Graph.Nodes(), geometry.Noun()), name)
}

func (s *uiState) debtFact() fact {
	run := s.primary()
	lowest := chart.Number(run.Summary.LowestLoad, 3)
	switch nodes := text.Counted(run.Metrics.NegativeNodes, s.frame.Geometry.Noun()); {
	case run.Metrics.NegativeNodes > 0:
		return s.plainFact("in debt", nodes+", lowest load "+chart.Number(run.Metrics.MinLoad, 3), nodes)
	case run.Summary.LowestLoad < 0:
		return s.plainFact("in debt", fmt.Sprintf("none now, was %s in round %d", lowest, run.Summary.LowestLoadRound), "none now, was "+lowest, "none now")
	}
	return s.plainFact("in debt", "none")
}

// trackedFacts returns the present values of the metrics that are measured on request.
func (s *uiState) trackedFacts() (facts []fact) {
	run, plain := s.primary(), s.plainFact
	if m := run.Metrics; run.Config.Traffic {
		now, all := chart.Number(m.Traffic, 3), chart.Number(m.TrafficTotal, 3)
		facts = append(facts, plain("traffic", now+" last round, "+all+" in all", now+", "+all+" in all", all+" in all"))
	}
	if run.Config.Impact {
		impact, partial := chart.Number(run.Metrics.Impact, 3), ""
		if run.Partial {
			partial = ", partial"
		}
		facts = append(facts, plain("impact",
			fmt.Sprintf("%s in eigenspace %d%s", impact, run.Metrics.ImpactRank, partial), impact+partial))
	}
	if run.Config.Deviation {
		now, worst := chart.Number(run.Metrics.Deviation, 3), chart.Number(run.Summary.MaxDeviation, 3)
		facts = append(facts, plain("deviation", now+" now, worst so far "+worst, now+" now, worst "+worst, now))
	}
	return facts
}

// changeFacts says what happens to the network in each round, besides balancing.
func (s *uiState) changeFacts() (facts []fact) {
	run, geometry := s.primary(), s.frame.Geometry
	change := run.Config.Change
	turnover := func(name string, rate, total float64, where string) {
		each, all := chart.Number(rate, 3), chart.Number(total, 3)+" so far"
		if rate > 0 {
			facts = append(facts, s.plainFact(name, each+" a round "+where+", "+all, each+" a round "+where, each+" "+where, all))
		}
	}
	arriving, leaving := "per "+geometry.Noun(), "per "+geometry.Noun()
	if change.AtOneNode {
		arriving = "at " + geometry.Noun() + " " + geometry.Caption(change.Node)
	}
	if run.Config.Speeds != nil {
		leaving = "× speed"
	}
	turnover("arrivals", change.Arrivals, run.Summary.Arrived, arriving)
	turnover("departures", change.Departures, run.Summary.Departed, leaving)
	if share := chart.Number(100*change.Failures, 3) + "%"; change.Failures > 0 {
		down := s.plainFact("links down", share+" each round", share)
		if run.Map != nil && run.Map.Linked {
			down.wordings = []string{share + " each round, marked ×", share + ", marked ×", share}
		}
		facts = append(facts, down)
	}
	return append(facts, s.networkFacts()...)
}

// explainFacts has the terms of those facts.
func (s *uiState) explainFacts() []term {
	change, tracked := s.primary().Config.Change, s.frame.Setup.Tracked
	return []term{
		{"network", "Which nodes are neighbours. {settings} chooses another."},
		{"rule", when(s.primary().Config.Rule != nil, "The formulas that change how a round works, with their parameters. {edit_rule} edits them, and {choose_dial} puts a parameter on the dial.")},
		{"in debt", "How many nodes hold less than nothing. " + s.explainNegative()},
		{"arrivals", when(change.Arrivals > 0, "The tokens that come in each round, on average.")},
		{"departures", when(change.Departures > 0, "The tokens that a node finishes in each round, on average, if it has them.")},
		{"links down", when(change.Failures > 0, "The chance that an edge carries nothing in a round. Where edges can be told apart, × marks those of the next round.")},
		{"links cut", when(len(s.primary().Cuts) > 0, "Those that carry nothing until they are mended. If that leaves several parts, each can only even out within itself.")},
		{"speed set", when(len(s.primary().SpeedChanges) > 0, "The nodes whose speed has been changed by hand. All shares follow.")},
		{"traffic", when(tracked.Has("traffic"), "The tokens that crossed an edge in the last round, and in all rounds.")},
		{"impact", when(tracked.Has("impact"), "The leading impact, and its eigenspace: 1 is the smoothest.")},
		{"deviation", when(tracked.Has("deviation"), "The deviation from ideal, now and at its worst.")},
	}
}
