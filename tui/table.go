package tui

import "slosh/tui/internal/term/screen"

// drawTable lays out rows of cells over the width of an area: the first column to
// the left, in the room that the others leave, and the others to the right. The
// tables of lipgloss and bubbles would cut digits off a number before shortening a name.
func (s *uiState) drawTable(area screen.Rect, rows [][]screen.Span) {
	c := &s.canvas
	rows = rows[:max(min(len(rows), area.H), 0)]
	widths, spare := s.columnWidths(rows), area.W
	for _, width := range widths {
		spare -= width
	}
	gap := max(min(spare/max(len(widths)-1, 1), 6), 1)
	for y, row := range rows {
		right := area.X + area.W
		for i := len(row) - 1; i > 0 && right-widths[i] >= area.X; i-- {
			c.TextRight(screen.Rect{X: right - widths[i], Y: area.Y + y, W: widths[i], H: 1}, row[i])
			right -= widths[i] + gap
		}
		c.Clip(area.X, area.Y+y, right-area.X, row[0])
	}
}

func (s *uiState) columnWidths(rows [][]screen.Span) (widths []int) {
	for _, row := range rows {
		for i, cell := range row {
			if i == len(widths) {
				widths = append(widths, 0)
			}
			widths[i] = max(widths[i], s.canvas.Width(cell))
		}
	}
	return widths
}

// headings returns a table's first row.
func (s *uiState) headings(names ...string) (row []screen.Span) {
	for _, name := range names {
		row = append(row, s.colors.Muted.Of(name))
	}
	return row
}
