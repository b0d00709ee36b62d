package tui

import (
	"math"

	"slosh/keymap"
	"slosh/tui/internal/draw/chart"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/session"
	"slosh/tui/internal/term/screen"
)

const (
	stripColumn   = 38 // the least width of a column of the strip under the maps
	twoChartsFrom = 48 // rows of the screen
)

// drawSidebar answers, from the top: how balanced is the run, what is on the map, and how did it get here.
// The inspector takes the place of all that it needs the room of.
func (p *mapPage) drawSidebar(area screen.Rect) {
	headline, legend := p.headlineBlock(area.W), p.legendBlock(area.W)
	if p.cursor >= 0 {
		drawColumn(area, append([]ranked[block]{{2, headline}, {1, legend}, {0, p.inspectorBlock(area.W)}}, p.chartBlocks(3)...)...)
		return
	}
	parts := append([]ranked[block]{{0, headline}, {4, p.introBlock(area.W)}, {1, legend}}, p.chartBlocks(2)...)
	drawColumn(area, append(parts, p.factBlocks(p.facts())...)...)
}

// drawStrip sets the same blocks in columns under the maps. Compared maps have their own headlines.
func (p *mapPage) drawStrip(area screen.Rect) {
	columns := min(max(area.W/stripColumn, 1), 3)
	width := area.W / columns
	var headline block
	if !p.compared() {
		headline = p.headlineBlock(width)
	}
	legend, intro, charts, facts := p.legendBlock(width), p.introBlock(width), p.chartBlocks(1), p.factBlocks(p.facts())
	switch {
	case p.cursor >= 0:
		p.drawInspectorsBelow(area)
	case columns == 3:
		drawColumn(area.Tile(0, 3, 1), append([]ranked[block]{{0, headline}, {4, intro}}, facts...)...)
		drawColumn(area.Tile(1, 3, 1), append([]ranked[block]{{0, legend}}, charts[1:]...)...)
		drawColumn(area.Tile(2, 3, 1), charts[0])
	case columns == 2:
		drawColumn(area.Tile(0, 2, 1), ranked[block]{0, headline}, ranked[block]{1, legend}, ranked[block]{4, intro})
		drawColumn(area.Tile(1, 2, 1), append(charts, facts...)...)
	default:
		drawColumn(area, ranked[block]{0, headline}, ranked[block]{2, legend}, charts[0])
	}
}

// introBlock says what a node and a token are.
func (p *mapPage) introBlock(width int) block {
	intro := either(p.frame.Geometry.Mesh != nil,
		"Each part of the mesh is a node, and its tokens are the weight of its vertices.",
		"Each node is a computer that passes tokens, its units of work, to its neighbours.")
	return p.textBlock(p.paragraph(intro, p.colors.Muted, width-2))
}

// legendBlock names the layer, and explains its shades and marks.
func (p *mapPage) legendBlock(width int) block {
	notes := p.paragraph(p.layerNotes(), p.colors.Muted, width-4)
	if !p.shown().Layout.RowMajor {
		notes = append(notes, p.canvas.Wrap(p.colors.Muted.Of(p.shown().Meaning()), max(width-4, 1))...)
	}
	const framed = heatmap.LegendHeight + 2
	return block{framed + min(len(notes), p.layout().panels.H/4), framed + len(notes), func(area screen.Rect) {
		var corner screen.Line
		if key := p.keys.name(keymap.Layer); key != "" {
			corner = screen.Line{p.colors.Accent.Of(key), p.colors.Muted.Of(" next layer")}
		}
		title := p.colors.Text.Strong().Of(p.layer.String())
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

// viewWordings say how closely the map is looked at, the fullest first.
func (p *mapPage) viewWordings() []string {
	projection, scale, zoom := p.projection(), "", ""
	if p.shadingLimit() > 0 {
		scale = "scale ±10"
	}
	if projection.Camera.Zoom > 0 {
		zoom = "zoom ×" + chart.Number(projection.Magnification(), 2)
	}
	if p.primary().Snapshot != nil {
		projection = projection.InRealPixels(p.frame.View.Cell)
	}
	size := ""
	switch pooled := projection.NodesPerPixel(); {
	case projection.Geometry.Mesh != nil || pooled == 0:
	case pooled >= 1.5:
		size = chart.Number(math.Round(pooled), 2) + " nodes a pixel"
	default:
		size = "a square is a node"
	}
	return []string{commaList(size, scale, zoom), commaList(scale, zoom)}
}

// chartBlocks returns the chart of the max excess, at a rank, and after it those that need more room:
// the tracked metrics and, on a tall screen, the min load once there have been debts.
func (p *mapPage) chartBlocks(rank int) (blocks []ranked[block]) {
	add := func(rank, least int, mt metric) {
		blocks = append(blocks, ranked[block]{rank, block{least, 24, func(area screen.Rect) { p.drawChart(area, mt) }}})
	}
	add(rank, 4, mainMetrics[0])
	for _, mt := range p.trackedMetrics(false) {
		add(6, 4, mt)
	}
	if p.size.Height >= twoChartsFrom && p.anyRun(func(r session.Run) bool { return r.Summary.LowestLoad < 0 }) {
		add(9, 4, mainMetrics[len(mainMetrics)-1])
	}
	return blocks
}

func (p *mapPage) drawChart(area screen.Rect, mt metric) {
	inside := p.metricBox(area, mt)
	if inside.H >= 7 {
		p.plot(mt, true).Draw(&p.canvas, inside, p.colors)
	} else {
		p.plot(mt, true).Spark(&p.canvas, inside)
	}
}

// factBlocks returns the facts as one block, which loses its last lines first.
func (s *uiState) factBlocks(facts []fact) []ranked[block] {
	return []ranked[block]{{3, block{min(len(facts), 2), len(facts), func(area screen.Rect) { s.drawFacts(area.Inset(1, 0), facts) }}}}
}
