package tui

import (
	"time"

	"slosh/tui/internal/session"
	"slosh/tui/internal/term/palette"
	"slosh/tui/internal/term/screen"
)

// uiState is what the panels of one screen share.
type uiState struct {
	viewer     *session.Viewer
	frame      *session.Frame
	awaiting   bool // a command has been sent and no frame has come since
	notice     session.Notice
	frameCache frameCache
	tips       tips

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
func (s *uiState) loaded() bool { return s.frame.Geometry != nil }

func (s *uiState) primary() *session.Run { return &s.frame.Runs[s.frame.Primary] }

// busy reports whether the session is at work on something that can be cancelled.
func (s *uiState) busy() bool { return s.frame.Task != nil || s.frame.Until != "" }

func (s *uiState) watching() bool { return s.viewer.Role() == session.Watcher }

// noteSent notes the outcome of queueing a command.
func (s *uiState) noteSent(err error) {
	if s.awaiting = err == nil; err != nil {
		s.notice = session.Notice{Text: err.Error(), Failed: true, At: time.Now()}
	}
}

// body returns the area under the status line and the tabs, and above the hints, which small screens lose.
func (s *uiState) body() screen.Rect {
	body := screen.Rect{Y: 1, W: s.size.Width, H: s.size.Height - 1}
	if s.tabPlace() != tabsInStatus {
		_, body = body.CutTop(1)
	}
	if body.H >= 4 {
		body.H--
	}
	if s.showsTrials() && s.page != s.home { // the map keeps its size, so that the picture stays still
		body.H--
	}
	return body
}
