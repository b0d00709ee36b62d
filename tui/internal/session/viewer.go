package session

import (
	"slices"
	"time"

	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/scenes"
)

// Role is what a viewer may do.
type Role int

// The roles.
const (
	Watcher Role = iota // looks only
	Guest               // steers the run, but touches no file
	Owner               // is the user who started the program
)

// Viewer is one screen's connection to a session. Its methods never block.
type Viewer struct {
	session *Session
	role    Role
	frames  chan *Frame

	// These are guarded by the session's mutex.
	view   View
	ready  bool
	shared *scenes.View

	// These belong to the session's goroutine.
	shown    View
	seen     int  // the version in the last frame
	answered bool // the last frame came after the viewer's last command
	last     time.Time
	cost     time.Duration // of making the last frame
	notice   Notice
	tiling   *heatmap.Tiling // of the last map
}

// Attach adds a viewer. Detach it after use.
func (s *Session) Attach(role Role) *Viewer {
	v := &Viewer{session: s, role: role, frames: make(chan *Frame, 1), view: View{Cursor: -1}}
	v.request(func() { s.viewers = append(s.viewers, v) })
	return v
}

// Detach removes the viewer. The run goes on.
func (v *Viewer) Detach() {
	s := v.session
	v.request(func() { s.viewers = slices.DeleteFunc(s.viewers, func(other *Viewer) bool { return other == v }) })
}

// Role returns what the viewer may do.
func (v *Viewer) Role() Role { return v.role }

// Frames holds the latest frame. One comes in answer to each command and change of
// view, and otherwise only after Ready, so none ever queue up.
func (v *Viewer) Frames() <-chan *Frame { return v.frames }

// Show says what frames should contain from now on.
func (v *Viewer) Show(view View) { v.request(func() { v.view = view }) }

// Ready asks for one more frame, as soon as there is something new.
func (v *Viewer) Ready() { v.request(func() { v.ready = true }) }

// request changes what the mutex guards, and wakes the session.
func (v *Viewer) request(change func()) {
	v.session.mu.Lock()
	defer v.session.mu.Unlock()
	change()
	v.session.wakeUp()
}

func (v *Viewer) notify(message string, failed bool) {
	v.notice, v.answered = Notice{Text: message, Failed: failed, At: time.Now()}, false
}
