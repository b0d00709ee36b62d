package tui

import tea "github.com/charmbracelet/bubbletea"

// drag is a press of the left button on the map.
type drag struct {
	x, y        int
	held, moved bool
}

// mouse inspects on a click, pans on a drag and zooms with the wheel.
func (m *model) mouse(event tea.MouseMsg) {
	if !m.loaded() || m.page != mapPage || m.overlay != noOverlay || m.prompt != nil {
		return
	}
	if event.Action == tea.MouseActionMotion && m.drag.held {
		m.aim(m.lens().Pan(m.drag.x-event.X, m.drag.y-event.Y))
		m.drag = drag{event.X, event.Y, true, m.drag.moved || event.X != m.drag.x || event.Y != m.drag.y}
		return
	}
	clicked := event.Action == tea.MouseActionRelease && m.drag.held && !m.drag.moved
	m.drag.held = false
	for _, area := range m.mapLayout().maps {
		column, row := event.X-area.X, event.Y-area.Y
		switch {
		case !area.Contains(event.X, event.Y):
		case clicked:
			if node := m.lens().NodeAt(column, row); node >= 0 {
				m.point(node)
			}
		case event.Button == tea.MouseButtonWheelUp:
			m.aim(m.lens().ZoomAt(1, column, row))
		case event.Button == tea.MouseButtonWheelDown:
			m.aim(m.lens().ZoomAt(-1, column, row))
		case event.Button == tea.MouseButtonLeft && event.Action == tea.MouseActionPress:
			m.drag = drag{x: event.X, y: event.Y, held: true}
		}
	}
}
