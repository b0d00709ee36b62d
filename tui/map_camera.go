package tui

import (
	"math"
	"slices"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/session"
)

var directions = map[keymap.Action]struct {
	dx, dy int
	pans   bool // even while there is a cursor
}{
	keymap.Left: {-1, 0, false}, keymap.Right: {1, 0, false}, keymap.Up: {0, -1, false}, keymap.Down: {0, 1, false},
	keymap.PanLeft: {-1, 0, true}, keymap.PanRight: {1, 0, true}, keymap.PanUp: {0, -1, true}, keymap.PanDown: {0, 1, true},
}

// form returns the way in which the nodes are to be drawn.
func (p *mapPage) form() session.Form { return p.askedForm.Of(p.frame.Geometry) }

func (p *mapPage) showsProfile() bool { return p.form() == session.ProfileForm }

// shown returns where the map has the nodes.
func (p *mapPage) shown() *heatmap.Geometry {
	if (p.form() == session.RingsForm || p.slice != session.WholeMesh) && p.frame.Shown != nil {
		return p.frame.Shown
	}
	return p.frame.Geometry
}

// viewport returns the view as it is wanted now, which a frame may lag.
func (p *mapPage) viewport() heatmap.Viewport {
	area := p.layout().maps[0]
	return p.form().Viewport(p.shown(), p.camera, area.W, area.H)
}

// setCamera moves the camera as far as the layout allows. From then on it no longer follows the wave.
func (p *mapPage) setCamera(camera heatmap.Camera) {
	p.camera, p.follows = camera, false
	p.camera = p.viewport().Position()
}

// setFollowing leaves the camera to the session, or shows the whole layout as it is numbered.
func (p *mapPage) setFollowing(follows bool) { p.camera, p.follows = heatmap.Camera{}, follows }

// nextForm draws the nodes in the graph's other form, if it has one.
func (p *mapPage) nextForm() {
	forms := session.Forms(p.frame.Geometry)
	if p.page = p; len(forms) == 1 {
		p.notice = session.Notice{Text: "this network has only its map; lattices also have a profile, and hypercubes rings", At: time.Now()}
		return
	}
	middle := p.cursor
	if area := p.layout().maps[0]; middle < 0 && !p.follows && p.frame.Geometry.HasRows() {
		middle = p.viewport().NodeAt(area.W/2, area.H/2)
	}
	p.askedForm, p.camera = forms[(slices.Index(forms, p.form())+1)%len(forms)], heatmap.Camera{}
	if middle >= 0 && p.frame.Geometry.HasRows() {
		p.setCamera(p.viewport().Around(middle, math.MaxInt32))
	}
}

// showAll zooms out. A torus keeps the node in its middle there.
func (p *mapPage) showAll() {
	area := p.layout().maps[0]
	if middle := p.viewport().NodeAt(area.W/2, area.H/2); middle >= 0 && (p.showsProfile() || p.shown().Layout.Wraps && p.shown().Mesh == nil) {
		p.setCamera(p.viewport().Around(middle, math.MaxInt32))
	} else {
		p.setCamera(heatmap.Camera{})
	}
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
		p.page = p
		p.showAll()
	case action == keymap.FollowWave:
		p.page = p
		p.setFollowing(!p.follows)
	case action == keymap.Form:
		p.nextForm()
	case inspecting && (action == keymap.Inspect || action == keymap.Close && !p.busy()):
		p.cursor = -1
	case action == keymap.Inspect:
		p.showCursor()
	case !moves || p.page != p:
		return false
	case inspecting && !direction.pans:
		p.moveCursor(p.viewport().Move(p.cursor, direction.dx, direction.dy))
	default:
		area := p.layout().maps[0]
		step := max(min(area.H, area.W/2)/8, 1)
		p.setCamera(p.viewport().Pan(2*step*direction.dx, step*direction.dy))
	}
	return true
}

// zoom closes in on the cursor, or on the middle of the view.
func (p *mapPage) zoom(steps int) {
	p.page = p
	camera := p.viewport().Position()
	if camera.Zoom+steps <= 0 {
		p.showAll()
		return
	}
	camera.Zoom += steps
	if p.setCamera(camera); p.cursor >= 0 {
		p.setCamera(p.viewport().CenterOn(p.cursor))
	}
}

// showCursor puts a cursor on the map. A new one starts at the node in view that is
// furthest from its share, or in the middle of a close-up.
func (p *mapPage) showCursor() {
	node := p.cursor
	if area := p.layout().maps[0]; node < 0 && p.camera.Zoom > 0 && !p.follows {
		node = p.viewport().NodeAt(area.W/2, area.H/2)
	}
	if picture := p.primary().Map; node < 0 && picture != nil {
		node = picture.Extreme
	} else if profile := p.primary().Profile; node < 0 && profile != nil {
		node = profile.Extreme
	}
	p.moveCursor(max(node, 0))
}

// moveCursor moves the cursor to a node and keeps it in view.
func (p *mapPage) moveCursor(node int) {
	if node != p.cursor {
		p.edge = -1
	}
	p.page, p.cursor = p, node
	if _, visible := p.viewport().Cells(node); !visible {
		p.setCamera(p.viewport().CenterOn(node))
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
		if event.X != p.drag.x || event.Y != p.drag.y {
			p.setCamera(p.viewport().Pan(p.drag.x-event.X, p.drag.y-event.Y))
		}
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
			if node := p.viewport().NodeAt(column, row); node >= 0 {
				p.moveCursor(node)
			}
		case event.Button == tea.MouseButtonWheelUp:
			p.setCamera(p.viewport().ZoomAt(1, column, row))
		case event.Button == tea.MouseButtonWheelDown && p.camera.Zoom <= 1:
			p.showAll()
		case event.Button == tea.MouseButtonWheelDown:
			p.setCamera(p.viewport().ZoomAt(-1, column, row))
		case event.Button == tea.MouseButtonLeft && event.Action == tea.MouseActionPress:
			p.drag = drag{x: event.X, y: event.Y, held: true}
		}
	}
}
