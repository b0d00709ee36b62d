package tui

import (
	"fmt"
	"math"
	"slices"

	"slosh/engine"
	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// detailsOverlay lists all facts about the run, beside the page.
type detailsOverlay struct{ base }

func newDetailsOverlay(s *uiState) panel { return &detailsOverlay{base{s}} }

func (o *detailsOverlay) pageArea(body screen.Rect) screen.Rect {
	page, _ := o.cutSidebar(body)
	return page
}

func (o *detailsOverlay) Hints() []hint { return []hint{o.keys.hint(0, "close", keymap.Close)} }

func (o *detailsOverlay) View(body screen.Rect) {
	if !o.loaded() {
		return
	}
	_, area := o.cutSidebar(body)
	facts := o.details()
	area.H = min(area.H, len(facts)+2)
	o.drawFacts(o.box(area, "details", o.labelOf(o.primary())...).Inset(1, 0), facts)
}

// details returns the map's facts, and those that matter less often.
func (s *uiState) details() []fact {
	f, run, plain := s.frame, s.primary(), s.plainFact
	total := run.Metrics.Total
	tokens := plain("tokens", text.Number(total), chart.Number(total, 4))
	if run.Config.Rounding == engine.Idealized {
		tokens.wordings = []string{chart.Number(total, 4) + ", float error " + chart.Number(run.Metrics.Drift, 2), chart.Number(total, 4)}
	} else if total < 1e15 {
		tokens.wordings[0] = count(int(total))
	}
	size, beside := text.Counted(f.Geometry.Graph.Nodes(), f.Geometry.Noun()), text.Counted(f.Geometry.Graph.Edges(), "edge")
	if m := f.Geometry.Mesh; m != nil {
		beside = count(m.Graph.Nodes()) + " vertices"
	}
	facts := slices.Concat([]fact{s.graphFact(), plain("size", size+", "+beside, size), tokens, s.levelFact(), s.debtFact()}, s.ruleFacts(), s.changeFacts(), s.trackedFacts())
	if c := run.Colouring; c.Colours > 0 {
		colours := text.Counted(c.Colours, "colour")
		facts = append(facts, plain("colouring", c.Method+", "+colours, fmt.Sprint(c.Method, ", ", c.Colours), colours))
	}
	for _, mt := range mainMetrics[1:] {
		facts = append(facts, fact{mt.Title, mt.Short, s.colors.Text, []string{chart.Number(mt.Value(run.Metrics), 4)}})
	}
	return append(facts,
		s.lambdaFact(),
		plain("rounding", fmt.Sprintf("%s, seed %d", roundingOf(run), run.Config.Seed), roundingOf(run)),
		plain("speeds", f.Setup.Settings.Speeds),
		plain("kernel", run.Kernel),
		fact{"rewind memory", "rewind", s.colors.Text, []string{text.Bytes(f.KeyframeBytes) + " of " + text.Bytes(f.HistoryBytes), text.Bytes(f.KeyframeBytes)}},
	)
}

func (s *uiState) lambdaFact() fact {
	run := s.primary()
	switch ends := run.Config.Ends; {
	case run.NoLambda != nil:
		return s.plainFact(s.lambdaName(), "not found")
	case math.IsNaN(run.Lambda):
		return s.plainFact(s.lambdaName(), "being found…")
	case ends != nil && ends.LambdaError() > 1e-9:
		bounded := fmt.Sprintf("%.*f ± %s", 1-int(math.Log10(ends.LambdaError())), run.Lambda, chart.Number(ends.LambdaError(), 1))
		return s.plainFact(s.lambdaName(), bounded, chart.Number(run.Lambda, 6))
	}
	return s.plainFact(s.lambdaName(), fmt.Sprintf("%.9f", run.Lambda), chart.Number(run.Lambda, 6))
}

// levelFact gives the remaining imbalance: the level at which the max excess has come to stay.
func (s *uiState) levelFact() fact {
	summary, state := s.primary().Summary, "settled"
	if !s.primary().Config.Change.Calm() { // it never comes to rest
		state = "steady"
	}
	if summary.Diverging {
		return fact{"max excess", "excess", s.colors.Alert, []string{fmt.Sprint("diverging since round ", summary.DivergingRound), "diverging"}}
	}
	if !summary.Settled && summary.Parts > 1 {
		return fact{"max excess", "excess", s.colors.Text, []string{"no level while the graph is split", "no level: split", "no level"}}
	}
	if !summary.Settled && s.primary().Config.Rule.ChangesRounds() {
		return fact{"max excess", "excess", s.colors.Text, []string{"no level is judged under a rule", "no level under a rule", "not judged"}}
	}
	if !summary.Settled && s.milestone().Kind == progress.Noise { // which is known before its level is
		return fact{"max excess", "excess", s.colors.Text, []string{"has levelled off", "levelled off"}}
	} else if !summary.Settled {
		return fact{"max excess", "excess", s.colors.Text, []string{"not " + state + " yet"}}
	}
	level, since := chart.Number(summary.RemainingImbalance, 3), fmt.Sprint(" since round ", summary.SettledRound)
	return fact{"max excess", "excess", s.colors.Good, []string{state + " near " + level + since, "≈" + level + since, state + " at " + level, "≈" + level}}
}

// lambdaName says whose λ it is, where that is not the process on the screen.
func (s *uiState) lambdaName() string {
	switch run := s.primary(); {
	case !run.Scheme.Diffuses():
		return "λ of FOS"
	case run.Config.Change.Failures > 0 || len(run.Cuts) > 0:
		return "λ, all up"
	}
	return "λ"
}

func (o *detailsOverlay) Explain() explanation {
	change := o.primary().Config.Change
	return explanation{"The details", "All that is known of this run in the present round.", slices.Concat([]term{
		{"size", "Tokens move along the network's edges only."},
		{"tokens", "All loads added up afresh in each round. Balancing never changes the sum" + either(change.Turnover(), "; only arrivals and departures do.", ".") +
			when(o.idealized(), " The float error is what floating point has added or lost.")},
		{"max excess", "The imbalance that remains: the level at which the fullest node's excess has stopped improving, and the round since which it has stayed there. " +
			when(!change.Calm(), "The network keeps changing, so it wanders about that level. ") + "It takes a while to be sure of that."},
	}, o.explainFacts(), o.explainMetrics(mainMetrics[1:]), []term{
		{o.lambdaName(), "The second largest eigenvalue, in size. The slowest pattern keeps this much of itself in a round of FOS, so near 1 is slow. It sets the best β." +
			when(o.lambdaName() != "λ", " It is about diffusion with every link up, and predicts nothing of this run.")},
		{"rounding", either(o.primary().Config.Rule.SetsSend(), "The rule says how many tokens are sent.", prose(o.primary().Config.Rounding.Meaning())) + when(!o.idealized(), " The same seed gives the same run.")},
		{"colouring", when(o.primary().Colouring.Colours > 0, "Exchange gives the edges colours, no two alike at a node, and pairs one colour in each round. "+
			"Generated lattices and hypercubes are coloured by dimension. Elsewhere the greedy colouring depends on the order of the nodes, and can be much slower.")},
		{"speeds", "A node that is twice as fast should hold twice as much."},
		{"kernel", "The code that runs a round. It changes no result."},
		{"rewind memory", "The memory taken by saved states, from which going back replays."},
	})}
}
