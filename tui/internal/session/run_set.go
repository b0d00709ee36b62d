package session

import (
	"context"
	"slices"
	"time"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// runSet holds the one or two runs built from a setup, and what they share.
type runSet struct {
	inputs
	setup    Setup
	restored *storedSession // set until a continued session has applied it
	runs     []*run         // the setup's own, then the one compared with it

	ctx       context.Context // ends with the run set, and its background work with it
	end       context.CancelFunc
	pooler    heatmap.Pooler
	slices    map[Slice]*heatmap.Geometry
	rings     *heatmap.Geometry // once they have been asked for
	snapshots snapshots
	analysis  analysis
	nameOrder nameOrder

	inputDigest string // once digest has been asked for
}

// inputs are read or computed once, and reused by later run sets on the same
// network. Their files may have been pipes, or be gone by now.
type inputs struct {
	network  *settings.Network
	geometry *heatmap.Geometry // keeping it keeps the viewers' cameras
	notes    checkpoint.Notes  // of the checkpoint that they came from, if any
	known    []knownRun        // for their loads and speeds
	loadTime time.Duration     // that making them took, with λ
}

type knownRun struct {
	settings settings.Settings
	config   engine.Config
}

// run is one simulation. It passes to the next run set if that has a use for it.
type run struct {
	settings     settings.Settings
	line         *timeline.Timeline
	origin       *origin           // nil if it starts at round 0
	prediction   theory.Prediction // once λ is known
	lambdaSearch *lambdaSearch     // while λ is being found
	noLambda     error             // why it was not found

	warnedOfSwitch     bool
	warnedOfDivergence int // the round since which it diverged then
}

// edits returns all edits from round 0 on, also those to come.
func (r *run) edits() []timeline.Edit { return r.sinceRoundZero(r.line.Edits()) }

// pastEdits returns all edits from round 0 to the present.
func (r *run) pastEdits() []timeline.Edit { return r.sinceRoundZero(r.line.PastEdits()) }

func (r *run) sinceRoundZero(edits []timeline.Edit) []timeline.Edit {
	if r.origin == nil {
		return edits
	}
	return slices.Concat(r.origin.past, edits)
}

func (r *run) close() {
	if r.lambdaSearch != nil {
		r.lambdaSearch.stop()
	}
	r.line.Simulation().Close()
}

// describe returns the notes for a checkpoint of a run's present round.
func (w *runSet) describe(r *run) checkpoint.Notes {
	return checkpoint.Describe(r.line.Simulation(), r.settings, r.pastEdits(), w.notes)
}

// primary returns the run that takes all edits. A compared run takes only those it shares.
func (w *runSet) primary() *run { return w.runs[w.setup.primary()] }

// shown returns the runs from left to right: FOS before SOS, discrete before idealized.
func (w *runSet) shown() []*run {
	runs := slices.Clone(w.runs)
	if w.setup.Compare == (Variant{"scheme", "fos"}) || w.setup.Compare.Key == "rounding" && w.setup.Settings.Rounding == "none" {
		slices.Reverse(runs)
	}
	return runs
}

// round returns the round of the run that is furthest behind. They differ only during a replay.
func (w *runSet) round() int {
	return min(w.runs[0].line.Round(), w.runs[len(w.runs)-1].line.Round())
}

// first returns the earliest round that all runs can go to.
func (w *runSet) first() int {
	return max(w.runs[0].line.History().First(), w.runs[len(w.runs)-1].line.History().First())
}

// shareBudget shares a budget for keyframes among the runs.
func (w *runSet) shareBudget(bytes int64) {
	for _, r := range w.runs {
		r.line.SetBudget(bytes / int64(len(w.runs)))
	}
}

// close ends the run set and its runs, except those that live on.
func (w *runSet) close(spared ...*run) {
	if w == nil {
		return
	}
	w.end()
	for _, r := range w.runs {
		if r != nil && !slices.Contains(spared, r) { // a build may have left a gap
			r.close()
		}
	}
}
