package session

import (
	"image"

	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/memory"
)

// snapshots are the last copies of the runs' values, which all viewers of a layer share.
type snapshots [Layers]struct {
	version int
	limit   float64
	value   string
	runs    []*heatmap.Snapshot
}

// addSnapshots gives a frame the values behind its maps, if its viewer draws real
// pixels. Copying is all that this costs the run: the viewer pools them itself.
func (w *runSet) addSnapshots(f *Frame, version int) {
	view, nodes := f.View, w.geometry.Graph.Nodes()
	if view.Cell == (image.Point{}) {
		return
	}
	kept := &w.snapshots[view.Layer]
	if kept.version != version || kept.limit != view.Limit || kept.value != view.Value {
		if memory.Check("a copy of the loads", 4*int64(nodes)*int64(len(f.Runs))) != nil {
			return // the cells need none
		}
		fresh := make([]*heatmap.Snapshot, len(f.Runs))
		copy(fresh, kept.runs)
		for i, r := range w.shown() {
			fresh[i] = view.source(r.line.Simulation()).Snapshot(nodes, fresh[i])
		}
		kept.version, kept.limit, kept.value, kept.runs = version, view.Limit, view.Value, fresh
	}
	for i := range f.Runs {
		f.Runs[i].Snapshot = kept.runs[i]
	}
}
