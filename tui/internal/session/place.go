package session

import (
	"io"
	"maps"
	"reflect"
	"slices"
	"time"

	"slosh/tui/internal/run/places"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// How often the place is written, at most.
const (
	afterChange  = 400 * time.Millisecond
	whileRunning = 5 * time.Second
	// Checkpoints also take no more than a twentieth of the time.
	betweenCheckpoints = time.Minute
	// briefVisit is how long an explorer that began with nothing must be open, if nothing is done in it, to be worth keeping.
	briefVisit = time.Minute
)

// placeKeeper is the state of keeping a session's place.
type placeKeeper struct {
	began     time.Time
	looked    time.Time // at the session, for something new
	version   int       // of the session, then
	view      *scenes.View
	first     *scenes.Scene // the place as it was at the start, until the session has left that
	saved     scenes.Scene
	savedAt   time.Time
	writing   chan error // while a write is under way
	hasFailed bool
	stored    storedRuns
}

// storedRuns describes the checkpoints beside the place.
type storedRuns struct {
	paths   []string
	network *settings.Network
	digest  string
	setup   Setup
	edits   []timeline.Edit // that led to them
	round   int
	next    time.Time // before which they are not written again
	stale   bool      // they wait for that time
}

// Places returns those of the user's other explorers, the newest first.
func (v *Viewer) Places() []places.Place {
	keeper := v.session.options.Keeper
	if keeper == nil || v.role != Owner {
		return nil
	}
	return slices.DeleteFunc(keeper.Store().List(), keeper.Holds)
}

// keepPlace writes the place if it has changed, and returns how long it is until it should look again.
func (s *Session) keepPlace() time.Duration {
	p := &s.place
	if s.options.Keeper == nil || s.runSet == nil || p.writing != nil {
		return forever
	}
	if p.began.IsZero() {
		p.began, p.looked = time.Now(), time.Now()
		p.first = new(s.presentPlace())
	}
	if unchanged := p.version == s.version && p.view == s.shownLead; unchanged && !p.stored.stale {
		return forever
	} else if wait := time.Until(p.stored.next); unchanged && wait > 0 {
		return wait
	} else if wait := afterChange - time.Since(p.looked); wait > 0 {
		return wait
	}
	p.looked = time.Now()
	place := s.presentPlace()
	if moving := s.running || s.seek != nil; moving && time.Since(p.savedAt) < whileRunning && differsOnlyInRound(place, p.saved) {
		return afterChange
	}
	if p.version, p.view = s.version, s.shownLead; !s.preparePlace(&place, false) {
		return afterChange // checkpoints may be waiting
	}
	done := make(chan error, 1)
	p.writing = done
	s.background(func() func() { // a home on the network may be slow
		done <- s.options.Keeper.Save(place)
		return s.awaitPlace
	})
	return forever
}

// keepPlaceAtEnd writes the place for the last time.
func (s *Session) keepPlaceAtEnd() {
	if s.options.Keeper == nil {
		return
	}
	defer s.options.Keeper.Close()
	if s.awaitPlace(); s.runSet == nil || s.failure() != nil || s.place.began.IsZero() {
		return
	}
	s.noticeLead()
	if place := s.presentPlace(); s.preparePlace(&place, true) {
		s.reportPlace(s.options.Keeper.Save(place))
	}
}

func (s *Session) awaitPlace() {
	if p := &s.place; p.writing != nil {
		s.reportPlace(<-p.writing)
		p.writing = nil
	}
}

// reportPlace tells of the first failure. The run goes on, and later writes may succeed.
func (s *Session) reportPlace(err error) {
	if p := &s.place; err != nil && !p.hasFailed {
		p.hasFailed = true
		s.options.Env.Note("your place was not kept for slosh --last: " + err.Error())
		s.announce("your place cannot be kept for slosh --last: "+err.Error(), false)
	}
}

// presentPlace returns the present as a scene that opens paused.
func (s *Session) presentPlace() scenes.Scene {
	place := s.moment()
	if place.Paused = true; s.shownLead != nil {
		place.View = *s.shownLead
	}
	if at := s.scene; at != nil && at.InLecture() {
		place.Lecture = at.List.Scenes[at.Index].Path
	}
	return place
}

func differsOnlyInRound(a, b scenes.Scene) bool {
	sameView := maps.Equal(a.View, b.View)
	a.Round, a.Title, a.View, a.Checkpoints, a.Replay = b.Round, b.Title, b.View, b.Checkpoints, b.Replay
	return sameView && reflect.DeepEqual(a, b)
}

// preparePlace gives a place its checkpoints, and reports whether it is to be written.
func (s *Session) preparePlace(place *scenes.Scene, last bool) bool {
	p := &s.place
	// A look at the default run must not bury the place that it tells the user of.
	if s.options.Plain && p.first != nil && !s.wasSteered && differsOnlyInRound(*place, *p.first) && (place.Round == 0 || time.Since(p.began) < briefVisit) {
		return false
	}
	p.first = nil
	if use := s.checkpointUse(); use != unneeded {
		s.refreshCheckpoints(use, last)
		place.Checkpoints, place.Replay = p.stored.paths, use == forInputs && p.stored.paths != nil
	} else {
		p.stored = storedRuns{}
	}
	if !p.hasFailed && !last && reflect.DeepEqual(*place, p.saved) || p.hasFailed && !last && time.Since(p.savedAt) < whileRunning {
		return false
	}
	p.saved, p.savedAt = *place, time.Now()
	return true
}

// refreshCheckpoints writes new checkpoints if the old ones would no longer serve. Until
// then the place stays right, since opening it replays whatever they do not fit.
func (s *Session) refreshCheckpoints(use checkpointUse, last bool) {
	w, old := s.runSet, s.place.stored
	if old.network != w.network || old.digest != w.digest() {
		old = storedRuns{}
	}
	_, agree := timeline.After(w.primary().edits(), old.edits, old.round)
	serves := old.paths != nil && old.setup == w.setup &&
		(use == forInputs || agree && old.round <= s.goal() && w.replayTime(old.round) < s.options.longReplay())
	if s.place.stored.stale = !serves; serves || !last && time.Now().Before(old.next) {
		return
	}
	began := time.Now()
	fresh := storedRuns{network: w.network, digest: w.digest(), setup: w.setup, edits: w.primary().pastEdits(), round: w.primary().line.Round()}
	for i, r := range w.runs {
		path, err := s.options.Keeper.SaveCheckpoint(i, func(file io.Writer) error { return r.line.Simulation().WriteCheckpoint(file, w.describe(r)) })
		if s.reportPlace(err); err != nil {
			fresh = old
			fresh.network, fresh.digest, fresh.stale = w.network, w.digest(), false
			break
		}
		fresh.paths = append(fresh.paths, path)
	}
	fresh.next = time.Now().Add(max(betweenCheckpoints, 20*time.Since(began)))
	s.place.stored = fresh
}
