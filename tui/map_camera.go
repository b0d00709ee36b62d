package tui

import (
	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/draw/heatmap"
)

var directions = map[keymap.Action]struct {
	dx, dy int
	pans   bool // even while there is a cursor
}{
	keymap.Left: {-1, 0, false}, keymap.Right: {1, 0, false}, keymap.Up: {0, -1, false}, keymap.Down: {0, 1, false},
	keymap.PanLeft: {-1, 0, true}, keymap.PanRight: {1, 0, true}, keymap.PanUp: {0, -1, true}, keymap.PanDown: {0, 1, true},
}

// projection returns the projection of the map as it is wanted now, which a frame may lag.
func (p *mapPage) projection() heatmap.Projection {
	area := p.layout().maps[0]
	return p.frame.Geometry.Projection(p.camera, area.W, area.H)
}

// setCamera moves the camera, as far as the layout allows.
func (p *mapPage) setCamera(camera heatmap.Camera) {
	p.camera = camera
	p.camera = p.projection().Camera
}

// navigate handles the actions that move the camera or the cursor, and reports whether this is one.
func (p *mapPage) navigate(action keymap.Action) bool {
	direction, moves := directions[action]
	switch inspecting := p.cursor >= 0 && p.page == p; {
	case action == keymap.ZoomIn:
		p.zoom(1)
	case action == keymap.ZoomOut:
		p.zoom(-1)
	case action == keymap.Fit:
		p.page, p.camera = p, heatmap.Camera{}
	case inspecting && (action == keymap.Inspect || action == keymap.Close && !p.busy()):
		p.cursor = -1
	case action == keymap.Inspect:
		p.showCursor()
	case !moves || p.page != p:
		return false
	case inspecting && !direction.pans:
		p.moveCursor(p.projection().Move(p.cursor, direction.dx, direction.dy))
	default:
		area := p.layout().maps[0]
		step := max(min(area.H, area.W/2)/8, 1)
		p.setCamera(p.projection().Pan(2*step*direction.dx, step*direction.dy))
	}
	return true
}

// zoom closes in on the cursor, or on the middle of the view.
func (p *mapPage) zoom(steps int) {
	p.page = p
	if p.camera.Zoom = max(p.projection().Camera.Zoom+steps, 0); p.camera.Zoom == 0 {
		p.camera = heatmap.Camera{}
	} else if p.cursor >= 0 {
		p.camera = p.projection().CenterOn(p.cursor)
	}
	p.setCamera(p.camera)
}

// showCursor puts a cursor on the map. A new one starts at the node in view that is
// furthest from its share, or in the middle of a close-up.
func (p *mapPage) showCursor() {
	node := p.cursor
	if area := p.layout().maps[0]; node < 0 && p.camera.Zoom > 0 {
		node = p.projection().NodeAt(area.W/2, area.H/2)
	}
	if picture := p.primary().Map; node < 0 && picture != nil {
		node = picture.Extreme
	}
	p.moveCursor(max(node, 0))
}

// moveCursor moves the cursor to a node and keeps it in view.
func (p *mapPage) moveCursor(node int) {
	if node != p.cursor {
		p.edge = -1
	}
	p.page, p.cursor = p, node
	if _, visible := p.projection().Cells(node); !visible {
		p.setCamera(p.projection().CenterOn(node))
	}
}

// drag is a press of the left button on the map.
type drag struct {
	x, y        int
	held, moved bool
}

// followMouse inspects on a click, pans on a drag and zooms with the wheel.
func (p *mapPage) followMouse(event tea.MouseMsg) {
	if event.Action == tea.MouseActionMotion && p.drag.held {
		p.setCamera(p.projection().Pan(p.drag.x-event.X, p.drag.y-event.Y))
		p.drag = drag{event.X, event.Y, true, p.drag.moved || event.X != p.drag.x || event.Y != p.drag.y}
		return
	}
	clicked := event.Action == tea.MouseActionRelease && p.drag.held && !p.drag.moved
	p.drag.held = false
	for _, area := range p.layout().maps {
		column, row := event.X-area.X, event.Y-area.Y
		switch {
		case !area.Contains(event.X, event.Y):
		case clicked:
			if node := p.projection().NodeAt(column, row); node >= 0 {
				p.moveCursor(node)
			}
		case event.Button == tea.MouseButtonWheelUp:
			p.setCamera(p.projection().ZoomAt(1, column, row))
		case event.Button == tea.MouseButtonWheelDown:
			p.setCamera(p.projection().ZoomAt(-1, column, row))
		case event.Button == tea.MouseButtonLeft && event.Action == tea.MouseActionPress:
			p.drag = drag{x: event.X, y: event.Y, held: true}
		}
	}
}
