package session

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"slosh/tui/internal/run/timeline"
)

// capture makes a viewer's frame of the present state.
func (s *Session) capture(v *Viewer, view View) *Frame {
	f := &Frame{
		View: view, Setup: s.options.Setup, Running: s.running || s.seek != nil, Pace: s.pace.target, Rate: s.pace.rate,
		Task: s.currentTask(), Notice: s.notice, Viewers: s.viewerCount, Resuming: s.options.Resume, HistoryBytes: s.options.HistoryBytes,
		Scene: s.scene, Lead: s.shownLead,
	}
	if v.notice.At.After(f.Notice.At) {
		f.Notice = v.notice
	}
	if s.unpaced() {
		f.Pace = FlatOut
	}
	if s.until != nil {
		f.Until = s.until.String()
		if s.until == s.warnedUntil {
			f.Until += ", which may never hold"
		}
	}
	w := cmp.Or(s.runSet, s.preview)
	if w == nil {
		return f
	}
	view = view.of(w.geometry)
	f.Setup, f.Geometry, f.commandSpec, f.Preview = w.setup, w.geometry, w.commandSpec(), w == s.preview
	if f.Edits = w.primary().edits(); !f.Preview {
		f.Undo, f.Dial, f.Scan = s.undoable(f.Edits), s.captureDial(), s.presentScan()
	}
	f.Mistake = s.live.mistake
	f.Spectrum, f.Divergence, f.Steady = w.analysis.spectrum, w.analysis.divergence, w.analysis.steady
	for i, r := range w.shown() {
		if r == w.primary() {
			f.Primary = i
		}
		f.Runs, f.commandSpecs = append(f.Runs, r.capture(view)), append(f.commandSpecs, w.commandSpecOf(r))
		if f.Runs[i].Label = w.label(r); f.Preview {
			f.Runs[i].withoutLambda()
		}
		f.KeyframeBytes += r.line.KeyframeBytes()
	}
	if view.Columns > 0 && view.Rows > 0 {
		w.addPictures(f, v, view, s.version)
	} else {
		v.tiling = nil // it would keep a replaced graph in memory
	}
	if view.Table.Rows > 0 {
		f.Table = s.table(w, view.Table)
	}
	if view.Bins > 0 {
		for i, h := range histograms(w.shown(), view.Bins) {
			f.Runs[i].Histogram = h
		}
	}
	return f
}

func (s *Session) currentTask() *Task {
	switch seek := s.seek; {
	case s.building != nil && (s.runSet == nil || time.Since(s.task.Load().began) > taskDelay/4):
		return s.task.Load()
	case seek != nil && s.building == nil:
		done := float64(s.runSet.round()-seek.from) / float64(max(seek.goal-seek.from, 1))
		return &Task{Name: fmt.Sprint("going to round ", seek.goal), Fraction: done}
	}
	return nil
}

func (r *run) capture(view View) Run {
	sim := r.line.Simulation()
	run := Run{
		Config: sim.Config(), Scheme: sim.Scheme(), Beta: sim.Beta(), Lambda: sim.Lambda(),
		Kernel: sim.KernelName(), Partial: sim.PartialImpact(), Metrics: sim.Metrics(), Summary: sim.Summary(),
		NoLambda: r.noLambda, Prediction: r.prediction, History: r.line.History(), Abandoned: r.line.Abandoned(),
		Edited: slices.ContainsFunc(r.pastEdits(), func(e timeline.Edit) bool { return e.Kind != timeline.SetScheme }),
	}
	run.Colouring, _ = sim.Colouring()
	r.captureNetwork(&run)
	if run.Config.Rule.SetsBeta() {
		run.Beta = sim.RuleBeta()
	}
	if view.Cursor >= 0 {
		run.Node = inspect(r.line, view.Cursor, view.Edge)
	}
	return run
}
