package session

import (
	"fmt"
	"strconv"
	"strings"

	"slosh/tui/internal/atomicfile"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// commandSpec holds everything that a command line needs to repeat a run.
type commandSpec struct {
	setup  Setup
	resume string
	edits  []timeline.Edit
}

// commandSpec returns the spec of a setup whose primary run is a run with these edits.
func (r *run) commandSpec(setup Setup, edits []timeline.Edit) commandSpec {
	switch o := r.origin; {
	case o == nil || o.path == "" || setup.compares():
		return commandSpec{setup, "", edits}
	case len(edits) == len(o.past):
		return commandSpec{setup, o.path, nil}
	default: // the past ones too, or a new edit that equals one would be taken for it
		return commandSpec{setup, o.path, edits}
	}
}

// commandSpec returns the spec of the whole run set, with the edits still to come.
func (w *runSet) commandSpec() commandSpec {
	return w.primary().commandSpec(w.setup, w.primary().edits())
}

// commandSpecOf returns the spec that takes one run to its present round.
func (w *runSet) commandSpecOf(r *run) commandSpec {
	return r.commandSpec(w.setup.alone(r.settings), r.pastEdits())
}

// flags returns the settings and further arguments that every command takes.
func (r commandSpec) flags() (s settings.Settings, more []string) {
	s = r.setup.Settings.Result()
	if r.resume != "" {
		s, more = settings.Default(), []string{"--resume", r.resume}
		s.Seed = r.setup.Settings.Seed // which a provenance states
	}
	if names := r.setup.Tracked.Groups(); names != nil {
		more = append(more, "--metrics", strings.Join(names, ","))
	}
	if len(r.edits) > 0 {
		more = append(more, "--edits", timeline.FormatEdits(r.edits))
	}
	return s, more
}

// explorer returns the command that opens the explorer at a round.
func (r commandSpec) explorer(round int) string {
	s, more := r.flags()
	if r.setup.compares() {
		more = append(more, "--compare", r.setup.Compare.String())
	}
	return s.CommandLine("", append(more, "--round", strconv.Itoa(round), "--paused")...)
}

// headless returns the arguments of the slosh run that gets one run to a round.
// Edits that model flags can express become those.
func (r commandSpec) headless(round int) (settings.Settings, []string) {
	s := &r.setup.Settings
	if r.resume == "" && s.Scheme == "sos" && s.Switch == "never" {
		for len(r.edits) > 0 && r.edits[0].Round == 0 && r.edits[0].Kind == timeline.SetBeta {
			s.Beta, r.edits = timeline.FormatBeta(r.edits[0].Value), r.edits[1:]
		}
		if len(r.edits) == 1 && r.edits[0].Kind == timeline.SetScheme && !r.edits[0].Scheme.SecondOrder() {
			s.Switch, s.SwitchTo, r.edits = strconv.Itoa(r.edits[0].Round), r.edits[0].Scheme.String(), nil
		}
	}
	if len(r.edits) == 0 && r.resume == "" {
		*s = s.WithoutIdle(r.setup.Tracked.Has("impact")) // which slosh run would refuse
	}
	model, more := r.flags()
	return model, append(more, "--rounds", strconv.Itoa(round))
}

// Commands returns command lines that get to the frame's state: the explorer's,
// and slosh run's for each of the Runs.
func (f *Frame) Commands() (explorer string, headless []string) {
	round := f.Runs[f.Primary].Metrics.Round
	for _, r := range f.commandSpecs {
		s, more := r.headless(round)
		headless = append(headless, s.CommandLine("run", more...))
	}
	return f.commandSpec.explorer(round), headless
}

// Bookmark is a command that reopens a session at one round.
type Bookmark struct {
	Command string // "" if there never was a run, or the session failed
	// Needs are the command's inputs that are no file to be read again, such as "--graph -".
	Needs []string
}

// Bookmark returns the bookmark of the present round, or of the last if the session has ended.
func (s *Session) Bookmark() Bookmark {
	answer := make(chan Bookmark, 1)
	select {
	case s.results <- func() { answer <- s.bookmark() }:
		select {
		case b := <-answer:
			return b
		case <-s.done:
		}
	case <-s.done:
	}
	return s.last
}

func (s *Session) bookmark() (b Bookmark) {
	if s.runSet == nil {
		return b
	}
	r, round := s.runSet.commandSpec(), s.goal()
	if c := s.pendingChange; c != nil && c.reason == undoRedo { // or quitting would lose what an undo is fetching
		r, round = commandSpec{setup: c.setup, edits: c.edits}, c.round
		if from := c.startOf(0, c.setup).origin; from != nil {
			r.resume = from.path
		}
	} else if s.seek != nil && s.seek.shown() { // the goal may be out of all reach
		round = s.runSet.primary().line.Round()
	}
	b.Command = r.explorer(round)
	need := func(flag, path string) {
		if path == "-" || !atomicfile.Exists(path) {
			b.Needs = append(b.Needs, fmt.Sprintf("--%s %s", flag, path))
		}
	}
	if r.resume != "" {
		need("resume", r.resume)
		return b
	}
	for _, key := range r.setup.Settings.FileKeys() {
		need(key, r.setup.Settings.Get(key))
	}
	return b
}
