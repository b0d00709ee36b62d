package tui

import "slosh/tui/internal/term/screen"

// The room that decides how the screen is divided.
const (
	leastSidebar    = 35 // columns
	widestSidebar   = 70
	smallestMap     = 20 // columns
	messageRowFrom  = 30 // rows of a screen that keeps a row free for tips and notices
	leastFooterBody = 4  // rows; a smaller body takes the footer's row
)

// sidePanel is an overlay that leaves the page in view.
type sidePanel interface {
	// pageArea returns the part of the body that the page keeps.
	pageArea(body screen.Rect) screen.Rect
}

// body returns the area between the tabs and the footer.
func (s *uiState) body() screen.Rect {
	body := screen.Rect{Y: 1, W: s.size.Width, H: s.size.Height - 1}
	if s.tabPlace() != tabsInStatus {
		_, body = body.CutTop(1)
	}
	if body.H >= leastFooterBody {
		body.H--
	}
	// On a small screen the dial's trials cover the map's last row, so that the picture stays still.
	if s.size.Height >= messageRowFrom || s.showsTrials() && s.page != s.home {
		body.H--
	}
	return body
}

// pageBody returns the part of the body that no side panel has taken.
func (s *uiState) pageBody() screen.Rect {
	if side, ok := s.overlay.(sidePanel); ok {
		return side.pageArea(s.body())
	}
	return s.body()
}

// showsPage reports whether any of the page is in view.
func (s *uiState) showsPage() bool {
	_, beside := s.overlay.(sidePanel)
	return (s.overlay == nil || beside) && !s.pageBody().Empty()
}

// cutSidebar splits an area into a page and a sidebar. The sidebar gets what a square map
// leaves, so its width follows from the screen's size alone. A narrow area is all sidebar.
func (s *uiState) cutSidebar(area screen.Rect) (page, sidebar screen.Rect) {
	width := min(max(area.W-2*s.besideTabs(s.body()).H-1, leastSidebar), widestSidebar)
	if area.W-width-1 < smallestMap {
		return screen.Rect{}, area
	}
	page, sidebar = area.CutLeft(area.W - width)
	page.W--
	return page, sidebar
}

// block is a part of a column. It takes from least to most rows.
type block struct {
	least, most int
	draw        func(screen.Rect)
}

// textBlock returns a block that shows some lines, inset like the text in a box.
func (s *uiState) textBlock(lines []screen.Line) block {
	return block{len(lines), len(lines), func(area screen.Rect) { s.canvas.Lines(area.Inset(1, 0), lines...) }}
}

// drawColumn stacks as many blocks as fit. Spare rows go to the blocks that can grow, and
// to gaps if there are plenty.
func drawColumn(area screen.Rect, parts ...ranked[block]) {
	blocks := dropToFit(parts, area.H, 0, func(b block) int { return b.least })
	spare, gap := area.H, 0
	for _, b := range blocks {
		spare -= b.least
	}
	if gaps := len(blocks) - 1; spare >= 2*gaps {
		gap, spare = 1, spare-gaps
	}
	for grown := true; grown; {
		grown = false
		for i := range blocks {
			if b := &blocks[i]; b.least < b.most && spare > 0 {
				b.least, spare, grown = b.least+1, spare-1, true
			}
		}
	}
	for _, b := range blocks {
		var part screen.Rect
		if part, area = area.CutTop(b.least); !part.Empty() {
			b.draw(part)
		}
		_, area = area.CutTop(gap)
	}
}
