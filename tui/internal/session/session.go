package session

import (
	"cmp"
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"slosh/engine"
	"slosh/tui/internal/run/places"
	"slosh/tui/internal/run/scenes"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// Options say how a session starts.
type Options struct {
	Setup Setup
	// Resume, if set, is a checkpoint to go on from. It must agree with the Named settings.
	Resume string
	Named  []string
	Autosave
	// Scene, if set, is where the Setup and the fields below come from. It adds its view and checkpoints.
	Scene *scenes.Choice

	Edits  []timeline.Edit
	Round  int // to go to first, if positive
	Paused bool
	Pace   int // rounds a second, FlatOut, or 0 for what suits the graph

	HistoryBytes int64 // the budget for keyframes
	Env          settings.Env
	Scanner      Scanner
	SaveDir      string // "" is the working directory
	Library      scenes.Library

	Keeper *places.Keeper // of the session's place; nil keeps none
	// Plain is set if the user has asked for no particular run. Its place is kept once something is done with it.
	Plain      bool
	Greeting   string        // the first notice
	LongReplay time.Duration // from which a scene gets checkpoints; 0 for ten seconds
}

// Session is a run that goes on whether or not anybody watches.
type Session struct {
	options Options
	ctx     context.Context
	stop    context.CancelCauseFunc
	wake    chan struct{}
	results chan func() // from background work, to be run by the owner
	done    chan struct{}
	last    Bookmark             // to be read once done
	task    atomic.Pointer[Task] // the build's progress

	mu      sync.Mutex
	queue   []command
	viewers []*Viewer
	leader  *Viewer      // who steered last
	lead    *scenes.View // and what they see

	// The rest belongs to the owning goroutine.
	runSet        *runSet     // nil until the first build ends
	preview       *runSet     // until then, a preview of round 0, if the build is slow
	building      func()      // during a build, ends it
	pendingChange *change     // what the build is for, unless it is the first
	undos, redos  []undoEntry // the latest last
	refused       int         // the edits that were dropped since the last change
	running       bool
	seek          *seek
	until         *engine.Condition
	warnedUntil   *engine.Condition // the until that the viewers were last warned of
	pace          pacer
	version       int // counts the changes that viewers could see
	loads         int // counts the changes to the loads
	viewerCount   int // the number of viewers
	notice        Notice
	dial          dialState
	live          liveRules
	scan          *Scan // nil if there is none
	stopScan      context.CancelFunc
	garbage       collector
	autosaver     autosaver
	scene         *scenes.Choice // the last that was opened
	shownLead     *scenes.View   // the lead, as the frames have it
	wasSteered    bool           // by more than pausing
	place         placeKeeper
}

// Start begins building the run in the background.
func Start(ctx context.Context, o Options) *Session {
	s := &Session{
		options: o, running: !o.Paused, version: 1,
		wake: make(chan struct{}, 1), results: make(chan func()), done: make(chan struct{}),
	}
	if o.Env.Note == nil {
		s.options.Env.Note = func(string) {}
	}
	s.ctx, s.stop = context.WithCancelCause(ctx)
	s.pace.choose(o.Pace)
	go func() {
		defer close(s.done)
		defer s.recoverPanic()
		first := builder{sessionState: sessionState{setup: o.Setup, edits: o.Edits, round: o.Round}, resume: o.Resume, restoring: o.continues(), show: s.showPreview}
		if o.Scene != nil && !first.restoring {
			s.scene, first.scene = o.Scene, &o.Scene.Scene
		}
		s.build(first, s.open)
		for s.ctx.Err() == nil {
			s.runCommands()
			s.followRules()
			s.noticeLead()
			delay := min(s.advance(), s.publish(), s.autosave(), s.keepPlace())
			s.wait(delay)
		}
		s.finishSaving()
		s.autosaveAtEnd()
		s.keepPlaceAtEnd()
		if s.failure() == nil {
			s.last = s.bookmark()
		}
		s.runSet.close()
		s.preview.close()
	}()
	return s
}

// open follows the first build.
func (s *Session) open(w *runSet, err error) {
	if err != nil {
		s.fail(err)
		return
	}
	if w.restored == nil { // the edits come from the command line, where they can be corrected
		if refusals := w.primary().line.TakeRefusals(); refusals != nil {
			w.close()
			s.fail(settings.Usage(s.options.locate(refusals[0])))
			return
		}
	}
	s.activate(w)
	if s.options.Greeting != "" {
		s.announce(s.options.Greeting, false)
	}
	if s.scene != nil {
		s.enterScene(s.scene)
	}
	s.reportRefusals()
	s.autosaver.at = time.Now()
	if stored := s.runSet.restored; stored != nil {
		s.runSet.restored = nil
		s.continueStored(stored)
		return
	}
	if s.options.Slot != nil {
		s.autosaver.launch = s.options.launch(s.runSet.runs[0].line.Simulation().Config())
	}
	if s.options.Round > 0 {
		if err := s.goTo(s.options.Round); err != nil {
			s.fail(settings.Usage(err))
		}
	}
}

// locate names the line of the first scene that an error is about.
func (o Options) locate(err error) error {
	if o.Scene == nil {
		return err
	}
	return o.Scene.Locate(err)
}

// Done is closed when the session has ended.
func (s *Session) Done() <-chan struct{} { return s.done }

// Close ends the session and returns why it had failed, if it had.
func (s *Session) Close() error {
	s.stop(nil)
	<-s.done
	return cmp.Or(s.failure(), s.autosaver.failure)
}

func (s *Session) failure() error {
	if failed, ok := context.Cause(s.ctx).(failure); ok { //nolint:errorlint // only fail makes one, unwrapped
		return failed.error
	}
	return nil
}

type failure struct{ error }

func (s *Session) fail(err error) { s.stop(failure{err}) }

// recoverPanic turns a panic into the session's end, so that viewers restore their terminals.
func (s *Session) recoverPanic() {
	if cause := recover(); cause != nil {
		s.fail(Crash(cause))
	}
}

// CrashError is a panic that was caught.
type CrashError struct {
	Cause any
	Stack []byte
}

// Crash describes a panic that the calling goroutine is recovering from.
func Crash(cause any) error { return CrashError{cause, debug.Stack()} }

func (e CrashError) Error() string { return fmt.Sprint("internal error: ", e.Cause) }

// background does slow work on another goroutine; the owner then runs what it returns.
func (s *Session) background(work func() (apply func())) {
	go func() {
		defer s.recoverPanic()
		apply := work()
		select {
		case s.results <- apply:
		case <-s.ctx.Done():
		}
	}()
}

// forever is the delay of something that waits for no clock.
const forever = time.Duration(1<<63 - 1)

// wait sleeps until the delay is over or something happens. A paused session waits
// forever, and so uses no processor.
func (s *Session) wait(delay time.Duration) {
	select {
	case apply := <-s.results:
		apply()
		s.version++
	case <-time.After(delay):
	case <-s.wake:
	case <-s.ctx.Done():
	}
}

func (s *Session) wakeUp() {
	select {
	case s.wake <- struct{}{}:
	default:
	}
}

// announce tells all viewers something.
func (s *Session) announce(message string, failed bool) {
	s.notice = Notice{Text: message, Failed: failed, At: time.Now()}
	s.version++
}

func (s *Session) attached() []*Viewer {
	s.mu.Lock()
	defer s.mu.Unlock()
	return slices.Clone(s.viewers)
}
