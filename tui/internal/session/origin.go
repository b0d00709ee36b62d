package session

import (
	"slosh/engine"
	"slosh/tui/internal/run/checkpoint"
	"slosh/tui/internal/run/timeline"
)

// origin is a checkpoint's state, from which a run can start in place of round 0.
type origin struct {
	setup        Setup  // of that run alone
	path         string // "" if the session writes over the file
	snapshot     *engine.Snapshot
	past         []timeline.Edit // the edits that led there
	editsUnknown bool            // the checkpoint does not say whether there were any
}

func originOf(sim *engine.Simulation, setup Setup, path string, notes checkpoint.Notes) *origin {
	past, told := notes.Edits()
	return &origin{setup, path, sim.Snapshot(), past, !told}
}

// startPoint is where a run begins, and the edits from there on.
type startPoint struct {
	origin *origin // nil for round 0
	edits  []timeline.Edit
}

func (d startPoint) snapshot() *engine.Snapshot {
	if d.origin == nil {
		return nil
	}
	return d.origin.snapshot
}

// startOf returns where one of a state's runs starts: at a checkpoint, if one matches its
// edits. Compared runs must share their edits, so they skip checkpoints whose edits are unknown.
func (m sessionState) startOf(index int, alone Setup) startPoint {
	edits := m.setup.editsOf(index, m.edits)
	for _, o := range m.origins {
		if o.setup != alone || o.snapshot.Round() > m.round || o.editsUnknown && m.setup.compares() {
			continue
		}
		if coming, agree := timeline.After(edits, o.past, o.snapshot.Round()); agree {
			return startPoint{o, coming}
		}
	}
	return startPoint{nil, edits}
}

// setEdits replaces a run's start point and edits, and reports whether that moved it to another round.
func (r *run) setEdits(d startPoint, anew bool) (moved bool) {
	if d.origin == r.origin && !anew {
		return r.line.Revise(d.edits)
	}
	r.origin = d.origin
	r.line.Restart(d.snapshot(), d.edits)
	return true
}

// hasUnknownEdits reports whether the run came from a checkpoint that does not record its edits.
func (r *run) hasUnknownEdits() bool { return r.origin != nil && r.origin.editsUnknown }
