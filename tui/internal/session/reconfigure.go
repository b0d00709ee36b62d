package session

import (
	"cmp"
	"fmt"
	"strings"

	"slosh/tui/internal/run/settings"
)

// Set changes a setting, and replays the run with its edits to the present round; the
// run so far stays on the charts. Another graph starts at round 0, without edits.
func (v *Viewer) Set(key, value string) error {
	if err := v.permit(key, value); err != nil {
		return err
	}
	return v.send(command{do: func(s *Session) error {
		before := s.state()
		c := change{sessionState: before, requester: v}
		model := &c.setup.Settings
		if err := model.Set(key, value); err != nil || c.setup == before.setup {
			return err
		}
		model.ForgetFile(key)
		if c.setup.Compare == (Variant{key, model.Get(key)}) {
			c.setup.Compare = Variant{}
		}
		c.done = func() { s.notifyIfIdle(v, s.runSet.primary(), key) }
		if model.NetworkKey() != before.setup.Settings.NetworkKey() {
			c.inputs, c.origins = inputs{}, nil
		}
		if model.Graph != before.setup.Settings.Graph {
			c.edits, c.round, c.jumps = nil, 0, true
			c.done = func() { s.announceLostEdits("another graph starts at round 0,", before) }
		}
		return s.undoableChange("setting "+key+" to "+model.Shown(key), c)
	}})
}

// notifyIfIdle says so if a setting that was just given does nothing in a run.
func (s *Session) notifyIfIdle(requester *Viewer, r *run, key string) {
	if idle, why := r.settings.Idle(s.runSet.setup.Tracked.Has("impact")); idle == key && len(r.edits()) == 0 {
		requester.notify(strings.ReplaceAll(why.Error(), "--", ""), false)
	}
}

// permit checks a value, and keeps guests away from the server's files and processors.
func (v *Viewer) permit(key, value string) error {
	s := settings.Default()
	if err := s.Set(key, value); err != nil {
		return err
	}
	k, _ := settings.Find(key)
	if v.role != Owner && k.UsesMachine(s.Get(key)) && s.Get(key) != v.session.options.Setup.Settings.Get(key) {
		return fmt.Errorf("over SSH, %s cannot be set to %q: the server's files and processors are its owner's", key, value)
	}
	return nil
}

// ToggleTracking starts or stops measuring a group of metrics. The charts need it from
// round 0, so the run is replayed.
func (v *Viewer) ToggleTracking(group string) error {
	return v.changeTracking(func(t Tracked) Tracked { return t ^ Track(group) })
}

// StartTracking is ToggleTracking, unless the group is measured already.
func (v *Viewer) StartTracking(group string) error {
	return v.changeTracking(func(t Tracked) Tracked { return t | Track(group) })
}

func (v *Viewer) changeTracking(change func(Tracked) Tracked) error {
	return v.send(command{do: func(s *Session) error {
		setup := s.runSet.setup
		setup.Tracked = change(setup.Tracked)
		return s.track(v, setup, func() {})
	}})
}

// track goes to a setup that differs at most in what it measures, and then calls done.
func (s *Session) track(requester *Viewer, setup Setup, done func()) error {
	m := s.state()
	if m.setup == setup {
		done()
		return nil
	}
	m.setup = setup
	return s.undoableChange("tracking "+cmp.Or(strings.Join(setup.Tracked.Groups(), " and "), "less"), change{sessionState: m, requester: requester, done: done})
}
