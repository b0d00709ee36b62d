package tui

import (
	"fmt"
	"math"

	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

// legendBlock names the layer, and explains its shades and marks.
func (p *mapPage) legendBlock(width int) block {
	notes := append(p.markNotes(width-4), p.alphaNotes(width-4)...)
	if !p.shown().Layout.RowMajor && !p.showsProfile() {
		notes = append(notes, p.canvas.Wrap(p.colors.Muted.Of(p.shown().Meaning()), max(width-4, 1))...)
	}
	if len(notes) > 0 && notes[0] == nil { // an empty row is the first to go
		notes = append(notes[1:], nil)
	}
	const framed = heatmap.LegendHeight + 2
	rows := p.layout().panels.H
	return block{framed + max(min(len(notes), rows/4, rows-framed-3), 0), framed + len(notes), func(area screen.Rect) {
		var corner screen.Line
		if key := p.keys.name(keymap.Layer); key != "" {
			corner = screen.Line{p.colors.Accent.Of(key), p.colors.Muted.Of(" next layer")}
		}
		title := p.colors.Text.Strong().Of(p.layerName())
		if p.canvas.Width(title)+p.canvas.Width(corner...)+6 > area.W {
			corner = nil
		}
		bar, rest := p.canvas.Box(area, p.colors.Border, screen.Line{title}, corner).Inset(1, 0).CutTop(heatmap.LegendHeight)
		if p.frame.View.Layer == p.layer && p.frame.Legend.Limit > 0 {
			p.frame.Legend.Draw(&p.canvas, bar, p.colors)
		}
		p.canvas.Lines(rest, notes...)
		p.drawFootnote(area, p.colors.Muted, p.viewWordings()...)
	}}
}

// markNotes explains the marks on the shades. The row for debts is kept once there have been any, so that nothing jumps.
func (p *mapPage) markNotes(width int) []screen.Line {
	note := func(mark screen.Span, wordings ...string) screen.Line {
		return screen.Line{mark, p.colors.Muted.Of(" " + p.fitting(width-p.canvas.Width(mark)-1, wordings...))}
	}
	switch run, right := p.primary(), (heatmap.Point{X: 1}); {
	case p.layer == session.FlowLayer:
		largest := chart.Number(p.frame.Legend.LargestFlow(), 2)
		sizes := note(heatmap.Arrow(p.colors, right, 1, false), "is up to "+largest+" tokens")
		if run.Map != nil && run.Map.Field || run.Profile != nil && run.Profile.NodesPerBar() > 1 {
			sizes = note(sizes[0], "is a mean of up to "+largest+" tokens an edge", "is up to "+largest+" an edge, pooled", "up to "+largest+", pooled")
		}
		notes := []screen.Line{sizes, note(heatmap.Arrow(p.colors, right, 1, true), "is uphill, to a fuller "+p.frame.Geometry.Noun())}
		if run.Map != nil && run.Map.HidesEdges() {
			notes = append(notes, screen.Line{p.colors.Muted.Of("only where squares touch")})
		}
		return notes
	case p.layer != session.LoadLayer || p.showsProfile() || !p.anyRun(func(r session.Run) bool { return r.Summary.LowestLoad < 0 }):
		return nil
	case run.Map != nil && p.anyRun(func(r session.Run) bool { return r.Metrics.MinLoad < 0 }):
		return []screen.Line{note(run.Map.DebtMark(p.colors), "in debt: it sent more than it held", "in debt: load below zero")}
	}
	return []screen.Line{nil}
}

// alphaNotes explains the width of the edges, if some run has an α for each.
func (p *mapPage) alphaNotes(width int) []screen.Line {
	for _, run := range p.frame.Runs {
		if run.Map != nil && run.Map.ShowsAlphas() {
			low, high := chart.Number(run.Config.Alphas.Min(), 2), chart.Number(run.Config.Alphas.Max(), 2)
			words := p.fitting(width-2, "has α up to "+high+", the faintest edge "+low, "α "+high+", faintest "+low, "α "+high)
			return []screen.Line{{heatmap.StrongEdge(p.colors), p.colors.Muted.Of(" " + words)}}
		}
	}
	return nil
}

// viewWordings say how closely the nodes are looked at, the fullest first.
func (p *mapPage) viewWordings() []string {
	size, scale, zoom := "", "", ""
	if p.shadingLimit() > 0 {
		scale = "scale ±10"
	} else if p.stretched {
		scale = "stretched"
	}
	switch view := p.viewport().(type) {
	case heatmap.Row:
		if size = "a bar is a node"; view.NodesPerBar() > 1 {
			size = chart.Number(view.NodesPerBar(), 2) + " nodes a bar"
		}
		if !p.frame.Geometry.IsLine() {
			zoom = fmt.Sprint("row ", view.Index)
		}
	case heatmap.Projection:
		if view.Camera.Zoom > 0 && !p.follows {
			zoom = "zoom ×" + chart.Number(view.Magnification(), 2)
		}
		if p.primary().Snapshot != nil {
			view = view.InRealPixels(p.frame.View.Cell)
		}
		switch pooled := view.NodesPerPixel(); {
		case view.Geometry.Mesh != nil || pooled == 0:
		case pooled >= 1.5:
			size = chart.Number(math.Round(pooled), 2) + " nodes a pixel"
		case pooled > 1:
			size = "about a node a pixel"
		default:
			size = "a square is a node"
		}
	}
	return []string{commaList(size, scale, zoom), commaList(scale, zoom)}
}
