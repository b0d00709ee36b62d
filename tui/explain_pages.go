package tui

func (p *chartsPage) Explain() explanation {
	return explanation{
		"The charts",
		"Each chart follows one measure through the run, with its present value in the corner. Heights are logarithmic, so a straight fall is a steady " +
			"factor in each round, and a flat end is imbalance that remains, or drains very slowly. {metric} shows one chart at a time, and {inspect} or a click reads off any round.",
		append(p.explainMetrics(p.metrics()),
			term{"negative", p.explainNegative()},
			term{"cursor", "The corners then have its round's values, with ≈ if digits are left out. In a very long run they can be a range over a few rounds. " +
				"{left} and {right} move it by a column, {down} and {up} by a round, and {pan_left} and {pan_right} to the next edit. {follow} or a second click goes there."},
			term{"now", "The present round, once you have gone back. What is to come is drawn faintly. Other upright lines mark edits, which {edits} lists."},
			term{"abandoned future", "In grey: how the run went on before you changed its past or its settings."}),
	}
}

func (p *histogramPage) Explain() explanation {
	speeds := p.unequalSpeeds()
	return explanation{
		"The histogram",
		"It sorts the nodes by what they hold. Balancing pulls the bars together, towards " + either(speeds, "0", "the fair share") + ".",
		[]term{
			{string(either(speeds, "nodes by load − share", "nodes by load")),
				"Across: " + either(speeds, "the tokens that a node holds above or below its own share", "a node's tokens") +
					". Up: how many nodes hold that. " + when(!p.linear, "Heights are logarithmic, so that a single node shows. ") + "{log_axis} changes the scale."},
			{"fair share", when(!speeds, "Where every node belongs.")},
			{"below zero", either(speeds, "These nodes hold less than their share.", p.explainNegative())},
		},
	}
}

func (p *spectrumPage) Explain() explanation {
	return explanation{
		"The spectrum",
		"As a sound is a sum of tones, the imbalance is a sum of patterns, and diffusion shrinks each at its own rate. " +
			"Smooth hills, on the left, go slowly. Most jagged patterns, on the right, go fast, but rounding keeps making new ones." +
			when(!p.primary().Scheme.Diffuses(), " This run is no diffusion, so the patterns describe its imbalance, but not how fast that shrinks."),
		[]term{
			{"eigenspace", "All the patterns that shrink at one rate. Each has a bar, on a log scale. The leading one, which is the strongest, is highlighted."},
			{"eigenvalue", "What a round of FOS leaves of such a pattern. Near 1 is slow, and below 0 it flips over in each round."},
			{"space", "Its place among the eigenvalues, from the largest."},
			{"dimension", "How many independent patterns have this eigenvalue."},
			{"impact", "How much of the imbalance lies in this eigenspace: the length of that part."},
			{"share", "Its share of the whole imbalance, in squares. All eigenspaces together have 100%."},
			{"partial", when(p.frame.Spectrum != nil && p.frame.Spectrum.Partial, "Finding every eigenspace of this network would take too long, so only the slowest are shown.")},
		},
	}
}

func (p *boundsPage) Explain() explanation {
	return explanation{
		"The bounds",
		"What this run has measured, against the worst that the theory allows. A proof covers only the runs named under it, mostly diffusion on a calm network, " +
			"and most bounds are far from tight. Those that hold for this run come first, and {follow} unfolds or folds the rest. A gauge shows how much of its bound the run has used.",
		[]term{
			{"lowest load", "The deepest that any node has been so far. " + p.explainNegative()},
			{"lowest transient load", "The same in the middle of a round, when nodes have sent and not yet received."},
			{"deviation now", "The most that a node's load differs from the idealized process, which splits tokens freely." +
				when(!p.frame.Setup.Tracked.Has("deviation"), " It is not tracked until you press {track_deviation}.")},
			{"largest deviation", "The most that it has been so far."},
			{"growth of deviation", "The order in which the deviation grows with the network. Its constant is unknown, so a run may exceed it."},
			{"rounds to balance", "The present round, beside the one from which the idealized process is sure to have every node within one token of its share."},
			{"steady potential", "Where tokens arrive and depart: the potential now, beside the mean that it tends to without rounding."},
			{"n, d", "The number of nodes, and the max degree: the most neighbours that one has."},
			{"1 − λ", "The spectral gap. The smaller it is, the slower the network mixes."},
			{"Δ", "The initial imbalance: the farthest that a node was from its share at the start."},
			{"Υ", "The refined local divergence: how far the network lets rounding errors add up."},
			{"s_max, σ", "The highest speed, with the slowest at 1; and its logarithm, but at least 1."},
		},
	}
}
