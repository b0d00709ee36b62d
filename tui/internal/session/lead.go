package session

import "slosh/tui/internal/run/scenes"

// Share tells the session what the viewer's screen shows. The view of whoever last
// steered, by a command or by moving their own view, is the frames' Lead.
func (v *Viewer) Share(view scenes.View, moved bool) {
	v.request(func() {
		if v.shared = &view; moved || v.session.leader == nil || v.session.leader == v {
			v.takeLead()
		}
	})
}

// takeLead needs the session's mutex.
func (v *Viewer) takeLead() {
	if s := v.session; v.role != Watcher && v.shared != nil {
		s.leader, s.lead = v, v.shared
	}
}

// noticeLead makes a change of the leading view known to the other viewers.
func (s *Session) noticeLead() {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.lead != s.shownLead && len(s.viewers) > 1 {
		s.version++
	}
	s.shownLead = s.lead
}
