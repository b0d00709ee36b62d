package tui

import (
	"math"

	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/term/screen"
)

// The least room that parts of the map page are worth.
const (
	sidebarWidth = 27
	stripHeight  = 4
	smallestMap  = 20 // columns
	mapGap       = 1
)

// mapLayout divides the body of the map page.
type mapLayout struct {
	maps   []screen.Rect // one for each run, all of one size
	legend screen.Rect
	panels screen.Rect
	below  bool // the panels are a strip under the maps, and not beside them
}

// layout puts the panels wherever they leave the larger map, and sheds them,
// then the legend, when there is no room.
func (p *mapPage) layout() mapLayout {
	body, tall := p.body(), p.besideTabs()
	aspect, count := p.frame.Geometry.Aspect(), len(p.frame.Runs)
	titles := min(count-1, body.H/4) // compared maps have a heading
	legend := heatmap.LegendWidth
	if body.W < smallestMap*count+legend {
		legend = 0
	}
	// each returns the width of a map's picture, were the maps given so much room.
	each := func(width, height int) int {
		return min((width-legend-mapGap*(count-1))/count, int(math.Ceil(2*aspect*float64(height-titles))))
	}
	strip := max(stripHeight, body.H/5)
	if p.cursor >= 0 {
		strip = max(strip, min(10, body.H/2))
	}
	beside, above := each(body.W-sidebarWidth, tall.H), each(body.W, body.H-strip)
	fitsBeside := body.W-sidebarWidth-legend >= smallestMap*count && body.H >= 4
	fitsBelow := body.H >= 3*stripHeight && body.W >= smallestMap

	var l mapLayout
	area := body
	switch {
	case fitsBeside && (!fitsBelow || 10*beside >= 9*above):
		// A thin graph still gets room to zoom into.
		width := min(max(beside, body.H)*count+mapGap*(count-1)+legend, body.W-sidebarWidth)
		area, _ = tall.CutLeft(width)
		_, l.panels = body.CutLeft(width)
	case fitsBelow:
		height := max(int(math.Ceil(float64(above)/aspect/2))+titles, body.H/2)
		area, l.panels = body.CutTop(min(height, body.H-strip))
		l.below = true
	}
	area, l.legend = area.CutLeft(area.W - legend)
	_, area = area.CutTop(titles)
	width := max((area.W-mapGap*(count-1))/count, 0)
	for i := range count {
		l.maps = append(l.maps, screen.Rect{X: area.X + i*(width+mapGap), Y: area.Y, W: width, H: area.H})
	}
	return l
}
