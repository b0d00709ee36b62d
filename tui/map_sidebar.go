package tui

import (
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
		drawColumn(area, append([]ranked[block]{{2, headline}, {1, legend}, {0, p.inspectorBlock(area.H)}}, p.chartBlocks(3)...)...)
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
