package tui

import (
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"slosh/keymap"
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
	views      viewTracker

	keys      bindings
	mouse     bool
	size      screen.Size
	colors    *palette.Palette
	canvas    screen.Canvas
	logRounds bool
	slice     session.Slice // of the map

	rebalancing *rebalancing

	// From back to front. There is always a page.
	page, overlay, prompt panel
	// showNode turns to the map, with the cursor on a node.
	showNode func(node int)
	home     panel // the first page
	// perform does what an action's key would do.
	perform func(keymap.Action) tea.Cmd
}

// loaded reports whether there is a run to show.
func (s *uiState) loaded() bool { return s.frame.Geometry != nil }

func (s *uiState) primary() *session.Run { return &s.frame.Runs[s.frame.Primary] }

// busy reports whether the session is at work on something that can be cancelled.
func (s *uiState) busy() bool { return s.frame.Task != nil || s.frame.Until != "" }

func (s *uiState) watching() bool { return s.viewer.Role() == session.Watcher }

// steers reports whether an action changes the run or saves it, which a watcher may not do.
// That is so in three groups of the keymap, except for the overlays, which only list.
func steers(action keymap.Action) bool { return steering()[action] }

var steering = sync.OnceValue(func() map[keymap.Action]bool {
	actions := map[keymap.Action]bool{}
	for _, group := range keymap.Default().Groups() {
		for _, binding := range group.Bindings {
			actions[binding.Action] = group.Title == "Time" || group.Title == "Experiment" || group.Title == "Save"
		}
	}
	actions[keymap.Settings], actions[keymap.Edits] = false, false
	return actions
})

// may reports whether this viewer is allowed an action.
func (s *uiState) may(action keymap.Action) bool { return !s.watching() || !steers(action) }

// noteSent notes the outcome of queueing a command.
func (s *uiState) noteSent(err error) {
	if s.awaiting = err == nil; err != nil {
		s.notice = session.Notice{Text: err.Error(), Failed: true, At: time.Now()}
	}
}
