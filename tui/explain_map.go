package tui

import (
	"slices"

	"slosh/engine"
	"slosh/tui/internal/session"
)

var sparkTerm = term{"log scale", "The small charts follow the run from its start. Each step up is a factor, so a straight fall is a steady gain."}

func (p *mapPage) Explain() explanation {
	parts := p.frame.Geometry.Mesh != nil
	intro := either(parts, "Each part of the mesh is a node, and its load is the weight of its vertices. Nodes", "Nodes") +
		" pass tokens to their neighbours, round by round, until each holds " + p.explainShare() + ". " + p.explainLayer()
	negative := []term{{"negative load", "How many nodes hold less than nothing. " + p.explainNegative()}}
	if p.cursor >= 0 {
		return explanation{"The inspector", "It explains the next round at one node. {step} runs that round. The map has the same flows as arrows, on lines as wide as they are large. " +
			"{next_edge} and {previous_edge} choose an edge. {follow} goes along it.",
			slices.Concat(p.explainInspector(), negative, p.explainMetrics(p.sidebarMetrics()), []term{sparkTerm})}
	}
	return explanation{"The map", intro + " {inspect} looks at one node.", slices.Concat(p.explainMetrics(p.sidebarMetrics()), negative, p.explainFacts())}
}

func (p *mapPage) explainLayer() prose {
	return map[session.Layer]prose{
		session.LoadLayer:      "The map shows load − share: shades above the legend's 0 hold too much, and those below it too little.",
		session.DeviationLayer: "The map shows load − ideal: how far rounding has taken each node from the idealized process, which splits tokens freely.",
		session.NegativeLayer:  "The map shows how far below zero each node was after sending, before it received.",
		session.SpeedLayer:     "The map shows each node's speed, with the slowest at 1.",
	}[p.layer]
}

func (p *mapPage) explainFacts() []term {
	shading := either(p.shadingLimit() > 0, "The shades end at ±10 tokens.", "The shades stretch to fit what is in view, so read sizes from the legend.")
	change := p.primary().Config.Change
	return []term{
		{string(either(change.Calm(), "settled", "steady")), "The imbalance that remains: the level at which max excess has stopped improving, and the round since which it has stayed there. " +
			when(!change.Calm(), "The network keeps changing, so it wanders about that level. ") + "It takes a while to be sure of that."},
		{"arrivals", when(change.Arrivals > 0, "The tokens that come in each round, on average.")},
		{"departures", when(change.Departures > 0, "The tokens that a node finishes in each round, on average, if it has them.")},
		{"links down", when(change.Failures > 0, "The chance that an edge carries nothing in a round. Where edges can be told apart, × marks those of the next round.")},
		{"pairs", when(p.anyRun(func(r session.Run) bool { return r.Scheme.Pairs() }), "Where edges can be told apart, a heavy line joins the nodes that even out in the next round.")},
		sparkTerm,
		{"impact", when(p.frame.Setup.Tracked.Has("impact"), "The leading impact, and its eigenspace: 1 is the smoothest.")},
		{"deviation", when(p.frame.Setup.Tracked.Has("deviation"), "The deviation from ideal, now and at its worst.")},
		{"map", "What the shades stand for. " + shading + " Where nodes share a pixel, one that stands out still shows. {layer} shows another layer."},
		{"position", either(p.frame.Geometry.Layout.RowMajor, "Nodes lie in their rows and columns.", prosef("The caption says what it means: %s.", p.frame.Geometry.Meaning())) +
			when(p.frame.Geometry.Layout.Wraps, " Opposite edges of the map are joined.")},
		{"size", "The network. Tokens move along its edges only."},
		{"tokens", "All loads added up afresh in each round. Balancing never changes the sum" + either(change.Turnover(), "; only arrivals and departures do.", ".") + when(p.idealized(), " The float error is what floating point has added or lost.")},
		{p.lambdaName(), "The second largest eigenvalue, in size. The slowest pattern keeps this much of itself in a round of FOS, so near 1 is slow. It sets the best β." +
			when(p.lambdaName() != "λ", " It is about diffusion with every link up, and predicts nothing of this run.")},
		{"rounding", prose(p.primary().Config.Rounding.Meaning()) + when(!p.idealized(), " The same seed gives the same run.")},
		{"speeds", "A node that is twice as fast should hold twice as much."},
		{"kernel", "The code that runs a round. It changes no result."},
		{"rewind memory", "The memory taken by saved states, from which going back replays."},
	}
}

func (p *mapPage) explainInspector() []term {
	has := func(holds func(engine.Change) bool) bool {
		return p.anyRun(func(r session.Run) bool { return holds(r.Config.Change) })
	}
	return []term{
		{"load", "The tokens that the node holds now."},
		{"fair share", "What it would hold in perfect balance."},
		{"speed", "How fast it works, with the slowest node at 1."},
		{"will arrive", when(has(func(c engine.Change) bool { return c.Arrivals > 0 }), "The new tokens that it gets after the flows.")},
		{"will depart", when(has(func(c engine.Change) bool { return c.Departures > 0 }), "The tokens that it then finishes.")},
		{"drop to come", when(p.anyRun(func(r session.Run) bool { return r.Node != nil && r.Node.Dropped != 0 }), "Tokens that an edit puts here at the end of the round.")},
		{"next load", "What it will hold after the next round."},
		{"partner", when(p.anyRun(func(r session.Run) bool { return r.Scheme.Pairs() }), "The one neighbour that it evens out with. Its other edges are idle.")},
		{"links down", when(has(func(c engine.Change) bool { return c.Failures > 0 }), "Its edges that fail in the next round, and carry nothing.")},
		{"to", "A neighbour. Flows out are positive, and flows in negative."},
		{"last round", "The flow that was sent then, if there is room for it."},
		{"scheduled", "The flow that the scheme asks for."},
		{"sent", "That flow after rounding."},
		{"difference", "What is scheduled less what is sent."},
	}
}
