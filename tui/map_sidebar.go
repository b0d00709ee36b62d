package tui

import "slosh/tui/internal/term/screen"

// The least size of a sparkline's box.
const (
	sparkWidth  = 19
	sparkHeight = 3
)

// drawSidebar stacks the facts or the inspector on the sparklines.
func (p *mapPage) drawSidebar(area screen.Rect) {
	if area.Empty() {
		return
	}
	var top screen.Rect
	if p.cursor >= 0 {
		top, area = area.CutTop(min(p.inspectorHeight()*len(p.frame.Runs), max(area.H-len(mainMetrics)-2, area.H*2/3, 8)))
		p.drawInspectors(top)
	} else if spare := area.H - len(mainMetrics)*(sparkHeight+1); spare >= 3 {
		top, area = area.CutTop(min(p.factsHeight(area.W), spare, max(area.H/4+1, 6)) + max(len(p.caption(area.W))-1, 0))
		p.drawFacts(top)
	}
	shown := p.sidebarMetrics()
	if area.H < len(shown)*(sparkHeight+1) {
		shown = mainMetrics
	}
	if area.H < len(shown)*sparkHeight {
		p.drawValues(area)
		return
	}
	for i, metric := range shown {
		p.drawSpark(area.Tile(i, 1, len(shown)), metric)
	}
}

// drawStrip sets the same panels side by side, under the maps.
func (p *mapPage) drawStrip(area screen.Rect) {
	var left screen.Rect
	if p.cursor >= 0 {
		width := min(40*len(p.frame.Runs), max(area.W-sidebarWidth, area.W*2/3))
		if both := roomyWidth * len(p.frame.Runs); width < both && area.W >= both {
			width = area.W // the other run's node matters more than the metrics
		}
		left, area = area.CutLeft(width)
		p.drawInspectors(left)
	} else if area.H >= 6 && (area.W >= 140 || area.W >= 80 && area.H >= 2*sparkHeight+2 && len(p.frame.Runs) == 1) {
		left, area = area.CutLeft(max(area.W/5, 32))
		p.drawFacts(left)
	}
	columns := len(mainMetrics)
	if narrow := area.W < columns*(sparkWidth+8); narrow && area.H >= 2*sparkHeight+2 || area.W < columns*sparkWidth {
		columns = 2
	}
	rows := len(mainMetrics) / columns
	if area.W < columns*sparkWidth || area.H < rows*sparkHeight {
		p.drawValues(area)
		return
	}
	for i, metric := range mainMetrics {
		p.drawSpark(area.Tile(i, columns, rows), metric)
	}
}

func (p *mapPage) drawSpark(area screen.Rect, mt metric) {
	inside := p.metricBox(area, mt)
	if inside.W >= 48 && inside.H >= 7 {
		p.plot(mt, true).Draw(&p.canvas, inside, p.colors)
	} else {
		p.plot(mt, true).Spark(&p.canvas, inside)
		p.drawFootnote(area, p.colors.Muted, "log scale")
	}
}

// drawValues is what is left of the sparklines in a small space.
func (p *mapPage) drawValues(area screen.Rect) {
	if area.H >= len(mainMetrics)+2 {
		area = p.canvas.Box(area, p.colors.Border, nil, nil)
	}
	area = area.Inset(1, 0)
	shown := p.sidebarMetrics()
	sparkRows := min(max(area.H/len(shown)-1, 0), 1)
	for _, mt := range shown {
		var line, spark screen.Rect
		line, area = area.CutTop(1)
		spark, area = area.CutTop(sparkRows)
		p.plot(mt, true).Spark(&p.canvas, spark)
		title, values := p.heading(mt, line.W-1)
		p.canvas.Lines(line, title)
		p.canvas.TextRight(line, values...)
	}
}
