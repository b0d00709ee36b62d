package tui

import (
	"fmt"
	"math"

	"slosh/engine"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/run/progress"
	"slosh/tui/internal/term/screen"
	"slosh/tui/internal/text"
)

// factWidth is the room that a column of facts needs.
const factWidth = 36

// facts returns what there is to say about the run, the most important first.
func (p *mapPage) facts() []fact {
	f, run := p.frame, p.primary()
	g, summary, s := f.Geometry.Graph, run.Summary, f.Setup.Settings
	plain := p.plainFact

	facts := []fact{p.mapFact(), p.negativeFact(), p.levelFact()}
	facts = append(facts, p.changeFacts()...)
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
		now, worst := chart.Number(run.Metrics.Deviation, 3), chart.Number(summary.MaxDeviation, 3)
		facts = append(facts, plain("deviation", now+" now, worst so far "+worst, now+" now, worst "+worst, now))
	}
	total := run.Metrics.Total
	tokens := plain("tokens", text.Number(total), chart.Number(total, 4))
	if run.Config.Rounding == engine.Idealized {
		drift := chart.Number(run.Metrics.Drift, 2)
		tokens.wordings = []string{chart.Number(total, 4) + ", float error " + drift, chart.Number(total, 4)}
	} else if total < 1e15 {
		tokens.wordings[0] = count(int(total))
	}
	lambda := fmt.Sprintf("%.9f", run.Lambda)
	switch ends := run.Config.Ends; {
	case run.NoLambda != nil:
		lambda = "not found"
	case math.IsNaN(run.Lambda):
		lambda = "being found…"
	case ends != nil && ends.LambdaError() > 1e-9:
		lambda = fmt.Sprintf("%.*f ± %s", 1-int(math.Log10(ends.LambdaError())), run.Lambda, chart.Number(ends.LambdaError(), 1))
	}
	size, beside := text.Counted(g.Nodes(), f.Geometry.Noun()), text.Counted(g.Edges(), "edge")
	if m := f.Geometry.Mesh; m != nil {
		beside = count(m.Graph.Nodes()) + " vertices"
	}
	return append(facts,
		plain("size", size+", "+beside, size),
		tokens,
		plain(p.lambdaName(), lambda, chart.Number(run.Lambda, 6)),
		plain("rounding", fmt.Sprintf("%v, seed %d", run.Config.Rounding, run.Config.Seed), run.Config.Rounding.String()),
		plain("speeds", s.Speeds),
		plain("kernel", run.Kernel),
		fact{"rewind memory", "rewind", p.colors.Text, []string{text.Bytes(f.KeyframeBytes) + " of " + text.Bytes(f.HistoryBytes), text.Bytes(f.KeyframeBytes)}},
	)
}

func (p *mapPage) mapFact() fact {
	layer, short := p.layer.String(), []string{"load", "deviation", "transient", "speeds"}[p.layer]
	projection, shading, zoom := p.projection(), "", ""
	if p.shadingLimit() > 0 {
		shading = ", scale ±10"
	}
	if projection.Camera.Zoom > 0 {
		zoom = ", zoom ×" + chart.Number(projection.Magnification(), 2)
	}
	wordings := []string{layer + shading + zoom, short + shading + zoom, short + zoom, short}
	if p.primary().Snapshot != nil {
		projection = projection.InRealPixels(p.frame.View.Cell)
	}
	if pooled := projection.NodesPerPixel(); pooled >= 1.5 && projection.Geometry.Mesh == nil {
		wordings = append([]string{fmt.Sprintf("%s, %s nodes a pixel", wordings[0], chart.Number(math.Round(pooled), 2))}, wordings...)
	}
	return p.plainFact("map", wordings...)
}

func (p *mapPage) negativeFact() fact {
	run := p.primary()
	f, lowest := fact{"negative load", "negative", p.colors.Text, []string{"none"}}, chart.Number(run.Summary.LowestLoad, 3)
	switch nodes := text.Counted(run.Metrics.NegativeNodes, p.frame.Geometry.Noun()); {
	case run.Metrics.NegativeNodes > 0:
		f.style, f.wordings = p.colors.Alert, []string{"on " + nodes + ", lowest so far " + lowest, "on " + nodes, nodes}
	case run.Summary.LowestLoad < 0:
		f.wordings = []string{
			fmt.Sprintf("none now, was %s in round %d", lowest, run.Summary.LowestLoadRound), "none now, was " + lowest, "none now",
		}
	}
	return f
}

// levelFact gives the remaining imbalance: the level at which the max excess has come to stay.
func (p *mapPage) levelFact() fact {
	summary, state := p.primary().Summary, "settled"
	if !p.primary().Config.Change.Calm() { // it never comes to rest
		state = "steady"
	}
	if summary.Diverging {
		return fact{"max excess", "excess", p.colors.Alert, []string{fmt.Sprint("diverging since round ", summary.DivergingRound), "diverging"}}
	}
	if !summary.Settled && p.milestone().Kind == progress.Noise { // which is known before its level is
		return fact{"max excess", "excess", p.colors.Text, []string{"has levelled off", "levelled off"}}
	} else if !summary.Settled {
		return fact{"max excess", "excess", p.colors.Text, []string{"not " + state + " yet"}}
	}
	level, since := chart.Number(summary.RemainingImbalance, 3), fmt.Sprint(" since round ", summary.SettledRound)
	return fact{"max excess", "excess", p.colors.Good, []string{state + " near " + level + since, "≈" + level + since, state + " at " + level, "≈" + level}}
}

// lambdaName says whose λ it is, where that is not the process on the screen.
func (p *mapPage) lambdaName() string {
	switch run := p.primary(); {
	case !run.Scheme.Diffuses():
		return "λ of FOS"
	case run.Config.Change.Failures > 0:
		return "λ, all up"
	}
	return "λ"
}

// changeFacts says what happens to the network in each round, besides balancing.
func (p *mapPage) changeFacts() (facts []fact) {
	run, geometry := p.primary(), p.frame.Geometry
	change := run.Config.Change
	turnover := func(name string, rate, total float64, where string) {
		each, all := chart.Number(rate, 3), chart.Number(total, 3)+" so far"
		if rate > 0 {
			facts = append(facts, p.plainFact(name, each+" a round "+where+", "+all, each+" a round "+where, each+" "+where, all))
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
		down := p.plainFact("links down", share+" each round", share)
		if run.Map != nil && run.Map.Linked {
			down.wordings = []string{share + " each round, marked ×", share + ", marked ×", share}
		}
		facts = append(facts, down)
	}
	return facts
}

func factColumns(width int) int { return max((width-2)/factWidth, 1) }

func (p *mapPage) factsHeight(width int) int {
	columns := factColumns(width)
	return (len(p.facts())+columns-1)/columns + 2
}

// caption says what position means on the map, in lines for a box of some width.
func (p *mapPage) caption(width int) []screen.Line {
	if p.frame.Geometry.Layout.RowMajor {
		return nil
	}
	return p.canvas.Wrap(p.colors.Muted.Of(p.frame.Geometry.Meaning()), max(width-4, 1))
}

func (p *mapPage) drawFacts(area screen.Rect) {
	facts, columns := p.facts(), factColumns(area.W)
	title := p.frame.Geometry.Graph
	if m := p.frame.Geometry.Mesh; m != nil {
		title = m.Graph
	}
	inside := p.box(area, title.String(), p.labelOf(p.primary())...)
	// The caption ends in the lower edge.
	if caption := p.caption(area.W); len(caption) > 0 && len(caption) < inside.H {
		var above screen.Rect
		inside, above = inside.CutTop(inside.H + 1 - len(caption))
		p.canvas.Lines(above.Inset(1, 0), caption...)
		p.drawFootnote(area, p.colors.Muted, caption[len(caption)-1][0].Text)
	}
	for i, f := range facts[:min(len(facts), inside.H*columns)] {
		line := inside.Tile(i/inside.H, columns, 1).Inset(1, 0)
		line.Y, line.H = line.Y+i%inside.H, 1
		p.drawFact(line, f)
	}
}
