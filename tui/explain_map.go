package tui

import (
	"slices"

	"slosh/engine"
	"slosh/tui/internal/session"
)

func (p *mapPage) Explain() explanation {
	charts := append([]metric{mainMetrics[0], mainMetrics[len(mainMetrics)-1]}, p.trackedMetrics(false)...)
	if p.cursor >= 0 {
		return explanation{"The inspector", "It explains the next round at one node. {step} runs that round. The map has the same flows as arrows. " +
			"{next_edge} and {previous_edge} choose an edge. {follow} goes along it.",
			slices.Concat(p.explainInspector(), p.explainRuleValues(), p.explainView(), p.explainMetrics(charts), []term{{"debt", p.explainNegative()}})}
	}
	intro := either(p.frame.Geometry.Mesh != nil, "Each part of the mesh is a node, and its tokens are the weight of its vertices. Nodes pass them",
		"Each node is a computer, and its load is the tokens, or units of work, that it holds. It passes them") +
		" to neighbours, round by round, until each holds " + p.explainShare() + ". {inspect} shows why a node sends what it does."
	return explanation{"The map", intro, slices.Concat(p.explainView(), p.explainMetrics(charts), p.explainFacts())}
}

// explainView is about the headline and the legend.
func (p *mapPage) explainView() []term {
	shading := either(p.shadingLimit() > 0, "The scale ends at ±10 tokens.", "The scale fits what is in view, down to a few tokens, so read sizes from the legend.")
	return []term{
		{p.layerName(), p.explainLayer() + " " + shading + " {layer} shows the next layer."},
		{"fullest " + p.frame.Geometry.Noun(), "The one that is furthest over its share, and whether that has lately been falling, rising or barely changing. " +
			"Once it has levelled off or become steady, more rounds will not lower it."},
		{"edges", when(p.alphaNotes(0) != nil, "Each edge has its own α, the part of the difference between its ends that it carries in a round. The higher its α, the thicker it is drawn.")},
		{"profile", when(p.showsProfile(), "Each bar is a node of one row, as high as its value, and a dashed line is the share. Where nodes share a bar, the furthest from it shows. {form} shows the map.")},
		{"position", when(!p.showsProfile(), either(p.shown().Layout.RowMajor, "Each square is a node, beside its neighbours.", prosef("It means: %s.", p.shown().Meaning()))+
			when(p.shown().Layout.Wraps, " Opposite edges of the map are joined.")+" Where nodes share a square or pixel, one that stands out still shows. {zoom_in} and {zoom_out} zoom.")},
		p.explainSlice(),
		{"pairs", when(p.anyRun(func(r session.Run) bool { return r.Scheme.Pairs() }), "Where edges can be told apart, a heavy line joins the nodes that even out in the next round.")},
	}
}

func (p *mapPage) explainLayer() prose {
	return map[session.Layer]prose{
		session.LoadLayer: "The shades show load − share: too many tokens right of the legend's 0, and too few left of it. Debts are marked.",
		session.FlowLayer: "Arrows show the tokens that each edge carried in the last round, over the loads: the bolder, the more. Those in another colour went uphill, " +
			"to a node that was fuller. Where edges are too small to tell apart they are pooled, and an arrow is the mean flow around it. On a hypercube, only squares that touch get one.",
		session.ChangeLayer:    "The map shows what each node gained or lost in the last round.",
		session.DeviationLayer: "The map shows load − ideal: how far rounding has taken each node from the idealized process, which splits tokens freely.",
		session.NegativeLayer:  "The map shows how far below zero each node was after sending, before it received.",
		session.RuleLayer:      "The map shows a value that the rule names, as it will be in the next round. One that belongs to edges is summed over each node's.",
		session.SpeedLayer:     "The map shows each node's speed, with the slowest at 1.",
	}[p.layer]
}

func (p *mapPage) explainInspector() []term {
	has := func(holds func(engine.Change) bool) bool {
		return p.anyRun(func(r session.Run) bool { return holds(r.Config.Change) })
	}
	return []term{
		{"load", "The tokens that the node holds now."},
		{"fair share", "What it would hold in perfect balance."},
		{"speed", "How fast it works, with the slowest node at 1. {speed} sets it, and the buttons halve and double it."},
		{"speed set", when(len(p.primary().SpeedChanges) > 0, "The speed that it was given, where the slowest node had 1 in round 0.")},
		{"cut", "{cut} or the button cuts the chosen link, or mends it. So does a right click on any link."},
		{"will arrive", when(has(func(c engine.Change) bool { return c.Arrivals > 0 }), "The new tokens that it gets after the flows.")},
		{"will depart", when(has(func(c engine.Change) bool { return c.Departures > 0 }), "The tokens that it then finishes.")},
		{"drop to come", when(p.anyRun(func(r session.Run) bool { return r.Node != nil && r.Node.Dropped != 0 }), "Tokens that an edit puts here at the end of the round.")},
		{"next load", "What it will hold after the next round."},
		{"partner", when(p.anyRun(func(r session.Run) bool { return r.Scheme.Pairs() }), "The one neighbour that it evens out with. Its other edges are idle.")},
		{"links down", when(has(func(c engine.Change) bool { return c.Failures > 0 }), "Its edges that fail in the next round, and carry nothing.")},
		{"to", "A neighbour, with its load and the tokens sent to it. Flows out are positive, and flows in negative. They go uphill if they go to the fuller node."},
		{"momentum", when(p.anyRun(func(r session.Run) bool { return r.Scheme.SecondOrder() }), "The edge keeps β − 1 of y, its flow in the last round.")},
		{"slope", "The edge carries α of the difference between the load here and there, each divided by its speed. α is 1 ÷ (neighbours + 1) unless you set it, " +
			"and for a pair whatever evens it out. SOS multiplies this by β."},
		{"scheduled", "The flow that the scheme asks for: the rows above, added up, with anything that is still owed from rounding."},
		{"rounding", "The fraction is left out, and whole tokens may be added. " + prose(p.primary().Config.Rounding.Meaning())},
		{"cap", when(p.anyRun(func(r session.Run) bool { return r.Config.CapOutflow }), "What a node does not have is held back.")},
		{"sent", "The tokens that are sent or received in the end."},
	}
}
