package tui

import (
	"math"

	"slosh/tui/internal/term/screen"
)

// The room that parts of the map page need.
const (
	mapGap      = 1
	stripHeight = 9 // rows of the panels under a single map
	leastStrip  = 5 // and under compared maps, which need the room more
)

// mapLayout divides the body of the map page. It does not depend on what the panels
// show, so the map stays where it is when the inspector opens.
type mapLayout struct {
	maps     []screen.Rect // one for each run, all of one size
	headings bool          // each has a row above it
	panels   screen.Rect
	below    bool // the panels are a strip under the maps, and not a sidebar
}

// layout puts the panels in a sidebar, unless a strip leaves a clearly larger map. A small screen has neither.
func (p *mapPage) layout() mapLayout {
	body, aspect, count := p.pageBody(), p.shown().Aspect(), len(p.frame.Runs)
	if p.showsProfile() {
		aspect = math.Inf(1)
	}
	headings := min(count-1, body.H/4)
	// pictureWidth returns the width of each map's picture, were the maps given an area.
	pictureWidth := func(area screen.Rect) float64 {
		return min(float64((area.W-mapGap*(count-1))/count), 2*aspect*float64(max(area.H-headings, 1)))
	}
	beside, sidebar := p.cutSidebar(body)
	beside = p.besideTabs(beside)
	height := max(stripHeight, body.H/4)
	if count > 1 && body.H < 3*stripHeight || body.H < 2*stripHeight {
		height = leastStrip
	}
	above, strip := body.CutTop(body.H - height)
	fitsBeside, fitsBelow := beside.W >= smallestMap*count && body.H >= 4, body.H >= 2*leastStrip+2 && body.W >= smallestMap

	l, area := mapLayout{headings: headings > 0}, body
	switch {
	case body.W < p.size.Width: // a side panel has the sidebar's place
		area = p.besideTabs(body)
	case fitsBeside && (!fitsBelow || 1.25*pictureWidth(beside) >= pictureWidth(above) && count == 1):
		area, l.panels = beside, sidebar
	case fitsBelow:
		area, l.panels, l.below = above, strip, true
	}
	_, area = area.CutTop(headings)
	width := max((area.W-mapGap*(count-1))/count, 0)
	for i := range count {
		l.maps = append(l.maps, screen.Rect{X: area.X + i*(width+mapGap), Y: area.Y, W: width, H: area.H})
	}
	return l
}
