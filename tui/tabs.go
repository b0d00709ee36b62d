package tui

import (
	"slices"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/term/screen"
)

// The room that decides where the tabs go.
const (
	roomyStatus = 64 // columns for all of the status, at ease
	tightStatus = 50 // and with single spaces
	leastStatus = 26 // for the round, the scheme and the state
	tabRowFrom  = 14 // rows of a screen that can spare one
	foldWidth   = 29 // of tabs folded into two rows, above the map's sidebar
)

// tabForm is a way to write the tabs.
type tabForm struct {
	gap     int
	longest int // a name with more letters is cut short; with 0, only the present page is named
}

// tabForms go from the roomiest to the tightest.
var tabForms = []tabForm{{3, 99}, {2, 99}, {1, 99}, {1, 8}, {1, 6}, {1, 0}}

// tabPlace is where the tabs are. It follows from the screen's size alone, so they never jump during a run.
type tabPlace int

const (
	tabsInStatus tabPlace = iota
	tabsFolded            // half at the end of the status line, and half under those
	tabsInRow             // under the status line
)

func (s *uiState) tabPlace() tabPlace {
	switch width := s.size.Width; {
	case s.size.Height < tabRowFrom || width >= roomyStatus+2*foldWidth-4:
		return tabsInStatus
	case width > tightStatus+foldWidth:
		return tabsFolded
	}
	return tabsInRow
}

// besideTabs adds the row that folded tabs leave free to an area on their left, at the top of the body.
func (s *uiState) besideTabs(area screen.Rect) screen.Rect {
	if s.tabPlace() == tabsFolded {
		area.Y, area.H = area.Y-1, area.H+1
	}
	return area
}

// tab is a page's key and name, at its place on the screen.
type tab struct {
	page panel
	text screen.Line
	area screen.Rect
	gap  int // to the next
}

// tabs lays out the pages' tabs. There are none if not even their keys fit.
func (m *model) tabs() []tab {
	width := m.size.Width
	switch m.tabPlace() {
	case tabsFolded:
		half, fold := (len(m.pages)+1)/2, screen.Rect{X: width - foldWidth + 1, W: foldWidth - 2}
		upper := m.tabRow(m.pages[:half], fold, tabForms[2:])
		fold.Y++
		return append(upper, m.tabRow(m.pages[half:], fold, tabForms[2:])...)
	case tabsInRow:
		return m.tabRow(m.pages, screen.Rect{X: 1, Y: 1, W: width - 2}, tabForms)
	}
	if tabs := m.tabRow(m.pages, screen.Rect{X: roomyStatus + 2, W: width - roomyStatus - 3}, tabForms[1:2]); tabs != nil {
		return tabs
	}
	return m.tabRow(m.pages, screen.Rect{X: leastStatus + 1, W: width - leastStatus - 2}, tabForms[2:])
}

// tabRow sets tabs against the right end of a row, in the first form that fits.
func (m *model) tabRow(pages []page, row screen.Rect, forms []tabForm) []tab {
	for _, form := range forms {
		tabs, x := make([]tab, len(pages)), row.X+row.W+form.gap
		for i, p := range slices.Backward(pages) {
			text := m.tabText(p, form)
			width := m.canvas.Width(text...)
			x -= width + form.gap
			tabs[i] = tab{p.panel, text, screen.Rect{X: x, Y: row.Y, W: width, H: 1}, form.gap}
		}
		if x >= row.X {
			return tabs
		}
	}
	return nil
}

func (m *model) tabText(p page, form tabForm) screen.Line {
	key, name, present := m.colors.Accent.Of(m.keys.name(p.action)), m.colors.Muted.Of(p.tab), p.panel == m.page
	if present {
		key.Style, name.Style = m.colors.Badge(m.colors.Text), m.colors.Badge(m.colors.Text)
	}
	switch {
	case form.longest == 0 && !present && key.Text != "":
		return screen.Line{key}
	case len(p.tab) > max(form.longest, 6):
		name.Text = p.tab[:4]
	}
	if key.Text == "" {
		return screen.Line{name}
	}
	return screen.Line{key, name.Style.Of(" "), name}
}

// tabsHint names the key that turns the page, where the tabs do not show a key for each.
func (m *model) tabsHint() hint {
	if len(m.tabs()) < len(m.pages) || slices.ContainsFunc(m.pages, func(p page) bool { return m.keys.name(p.action) == "" }) {
		return m.keys.hint(0, "pages", keymap.NextPage)
	}
	return hint{}
}

// clickTab shows the page whose tab is clicked, and reports whether one is.
func (m *model) clickTab(event tea.MouseMsg) bool {
	if event.Button != tea.MouseButtonLeft || event.Action != tea.MouseActionPress || m.prompt != nil {
		return false
	}
	for _, t := range m.tabs() {
		if t.area.Contains(event.X, event.Y) {
			m.page, m.overlay = t.page, nil
			return true
		}
	}
	return false
}
