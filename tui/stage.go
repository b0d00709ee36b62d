package tui

import (
	"time"

	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// stage is what the panels of one screen share.
type stage struct {
	viewer   *session.Viewer
	frame    *session.Frame
	awaiting bool // a command has been sent and no frame has come since
	notice   session.Notice
	insight  insight
	tips     tips

	keys      bindings
	mouse     bool
	size      screen.Size
	colors    *palette.Palette
	canvas    screen.Canvas
	logRounds bool

	// From back to front. There is always a page.
	page, overlay, prompt panel
	// showNode turns to the map, with the cursor on a node.
	showNode func(node int)
	home     panel // the first page
}

// loaded reports whether there is a run to show.
func (s *stage) loaded() bool { return s.frame.Geometry != nil }

func (s *stage) lead() *session.Run { return &s.frame.Runs[s.frame.Lead] }

// busy reports whether the session is at work on something that can be cancelled.
func (s *stage) busy() bool { return s.frame.Task != nil || s.frame.Until != "" }

func (s *stage) watching() bool { return s.viewer.Role() == session.Watcher }

// sent notes the outcome of queueing a command.
func (s *stage) sent(err error) {
	if s.awaiting = err == nil; err != nil {
		s.notice = session.Notice{Text: err.Error(), Failed: true, At: time.Now()}
	}
}

// body returns the area under the status line and the tabs, and above the hints, which small screens lose.
func (s *stage) body() screen.Rect {
	body := screen.Rect{Y: 1, W: s.size.Width, H: s.size.Height - 1}
	if s.tabPlace() != tabsInStatus {
		_, body = body.CutTop(1)
	}
	if body.H >= 4 {
		body.H--
	}
	return body
}
