package session

import (
	"context"
	"slices"

	"slosh/engine"
	"slosh/engine/theory"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/settings"
	"slosh/tui/internal/run/timeline"
)

// world is everything built from one setup.
type world struct {
	inputs
	setup    Setup
	restored *storedSession // what a continued session has yet to take up
	runs     []*run         // the setup's own, then the one compared with it

	ctx       context.Context // ends with the world, and its background work with it
	end       context.CancelFunc
	pooler    heatmap.Pooler
	snapshots snapshots
	analysis  analysis
	alphabet  alphabet
}

// inputs are what a world has read or worked out, and the next on its network need
// not. Their files may have been pipes, or be gone by now.
type inputs struct {
	network  *settings.Network
	geometry *heatmap.Geometry // keeping it keeps the viewers' cameras
	notes    checkpoint.Notes  // of the checkpoint that they came from, if any
	known    []knownRun        // for their loads and speeds
}

type knownRun struct {
	settings settings.Settings
	config   engine.Config
}

// run is one simulation. It passes to the next world if that has a use for it.
type run struct {
	settings   settings.Settings
	line       *timeline.Timeline
	origin     *origin           // nil if it starts at round 0
	prediction theory.Prediction // once λ is known
	search     *search           // while λ is being found
	noLambda   error             // why it was not found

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
	if r.search != nil {
		r.search.stop()
	}
	r.line.Simulation().Close()
}

// describe returns the notes for a checkpoint of a run's present round.
func (w *world) describe(r *run) checkpoint.Notes {
	return checkpoint.Describe(r.line.Simulation(), r.settings, r.pastEdits(), w.notes)
}

// lead returns the run that takes all edits. Those are the world's.
func (w *world) lead() *run { return w.runs[w.setup.lead()] }

// shown returns the runs from left to right: FOS before SOS, discrete before idealized.
func (w *world) shown() []*run {
	runs := slices.Clone(w.runs)
	if w.setup.Compare == (Variant{"scheme", "fos"}) || w.setup.Compare.Key == "rounding" && w.setup.Settings.Rounding == "none" {
		slices.Reverse(runs)
	}
	return runs
}

// round returns the round of the run that is furthest behind. They differ only during a replay.
func (w *world) round() int {
	return min(w.runs[0].line.Round(), w.runs[len(w.runs)-1].line.Round())
}

// first returns the earliest round that all runs can go to.
func (w *world) first() int {
	return max(w.runs[0].line.History().First(), w.runs[len(w.runs)-1].line.History().First())
}

// allot shares a budget for keyframes among the runs.
func (w *world) allot(bytes int64) {
	for _, r := range w.runs {
		r.line.SetBudget(bytes / int64(len(w.runs)))
	}
}

// close ends the world and its runs, except those that live on.
func (w *world) close(spared ...*run) {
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
