package session

import (
	"image"
	"math"

	"slosh/engine"
	"slosh/graphs"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/timeline"
)

// Form is a way to draw the nodes.
type Form int

// The forms. One that a graph does not have is taken for UsualForm.
const (
	UsualForm   Form = iota // the first of the graph's forms
	MapForm                 // from above, in the graph's layout
	ProfileForm             // a row of a lattice from the side
	RingsForm               // a hypercube, by distance from the node that starts with all tokens
)

func (f Form) String() string { return [...]string{"usual", "map", "profile", "rings"}[f] }

// Forms returns those that a graph has, the usual one first.
func Forms(geometry *heatmap.Geometry) []Form {
	switch {
	case geometry.IsLine():
		return []Form{ProfileForm, MapForm}
	case geometry.HasRows():
		return []Form{MapForm, ProfileForm}
	case geometry.HasRings():
		return []Form{MapForm, RingsForm}
	}
	return []Form{MapForm}
}

// Of returns the form in which a graph is drawn if this one is asked for.
func (f Form) Of(geometry *heatmap.Geometry) Form {
	forms := Forms(geometry)
	if f == forms[len(forms)-1] {
		return f
	}
	return forms[0]
}

// Viewport returns a camera's view of a geometry in a form.
func (f Form) Viewport(geometry *heatmap.Geometry, camera heatmap.Camera, columns, rows int) heatmap.Viewport {
	if f == ProfileForm {
		return geometry.Row(camera, columns, rows)
	}
	return geometry.Projection(camera, columns, rows)
}

// heap returns the node that starts with all tokens, or -1.
func (w *runSet) heap() int {
	if load := w.primary().line.Simulation().Config().Load; load.Kind == engine.PointLoad && load.Average > 0 {
		return load.Node
	}
	return -1
}

// geometryIn returns where the nodes lie in a view.
func (w *runSet) geometryIn(view View) *heatmap.Geometry {
	if view.Form.Of(w.geometry) != RingsForm {
		return w.sliced(view.Slice)
	}
	if w.rings == nil {
		w.rings = w.geometry.Rings(max(w.heap(), 0))
	}
	return w.rings
}

// followsWave reports whether a map can keep the heap in its middle, which takes a torus.
func (w *runSet) followsWave() bool {
	return w.heap() >= 0 && w.geometry.Mesh == nil && w.geometry.Graph.Kind() == graphs.Torus && w.geometry.Layout.RowMajor && !w.geometry.IsLine()
}

// camera returns the view's own or, if it is to follow, one with the heap in the middle and the whole wave in view.
func (w *runSet) camera(view View) heatmap.Camera {
	form, heap := view.Form.Of(w.geometry), w.heap()
	if !view.Follow || heap < 0 || !w.followsWave() && form != ProfileForm {
		return view.Camera
	}
	radius := math.MaxInt32
	if w.followsWave() {
		radius = 0
		for _, r := range w.runs {
			radius = max(radius, r.waveRadius(heap, w.geometry.Layout))
		}
	}
	return form.Viewport(w.geometry, heatmap.Camera{}, view.Columns, view.Rows).Around(heap, radius)
}

// waveRadius returns how far from the heap, along its row or column of a torus, a load is visibly
// not what it was at the start. After a drop there may be a wave anywhere.
func (r *run) waveRadius(heap int, layout *graphs.Layout) (radius int) {
	for _, edit := range r.pastEdits() {
		if edit.Kind == timeline.AddTokens && edit.Node != heap {
			return math.MaxInt32
		}
	}
	sim, load := r.line.Simulation(), make([]float64, 1)
	start := sim.Config().Load
	column, row := layout.Cell(heap)
	for _, way := range []image.Point{{1, 0}, {-1, 0}, {0, 1}, {0, -1}} {
		for distance := max(way.X*way.X*layout.Cols, way.Y*way.Y*layout.Rows) / 2; distance > radius; distance-- {
			sim.Read(engine.LoadField, layout.Node((column+way.X*distance+layout.Cols)%layout.Cols, (row+way.Y*distance+layout.Rows)%layout.Rows), load)
			if math.Abs(load[0]-start.Base) > start.Average/20 {
				radius = distance
			}
		}
	}
	return radius
}

// addPictures gives a frame a map or a profile of each run.
func (w *runSet) addPictures(f *Frame, v *Viewer, view View, version int) {
	f.Shown, f.Camera = w.geometryIn(view), w.camera(view)
	if view.Form.Of(w.geometry) != ProfileForm {
		var maps []*heatmap.Map
		maps, f.Legend = w.maps(v, view)
		for i, m := range maps {
			f.Runs[i].Map = m
		}
		w.addSnapshots(f, version)
		return
	}
	var profiles []*heatmap.Profile
	for i, r := range w.shown() {
		source := view.sourceOf(r)
		if view.Stretch { // the bars then start at the share
			source.Label = source.Shade
		}
		f.Runs[i].Profile = w.geometry.Row(f.Camera, view.Columns, view.Rows).Profile(source)
		profiles = append(profiles, f.Runs[i].Profile)
	}
	f.Legend = legendOf(w, view, profiles)
	f.Legend.Heights = heatmap.HeightsOf(profiles...)
}

// maps pools what a viewer sees of each run, from left to right, on one scale.
func (w *runSet) maps(v *Viewer, view View) (maps []*heatmap.Map, legend heatmap.Legend) {
	if projection := w.geometryIn(view).Projection(w.camera(view), view.Columns, view.Rows); v.tiling == nil || v.tiling.Projection != projection {
		v.tiling = projection.Tiling(projection.Diagram())
	}
	for _, r := range w.shown() {
		source := view.sourceOf(r)
		m := w.pooler.Pool(v.tiling, source)
		if view.Cell != (image.Point{}) {
			m = m.ForPixels(view.Cell, source)
		}
		maps = append(maps, m)
	}
	legend = legendOf(w, view, maps)
	if view.Follow && view.Limit == 0 && v.tiling.Projection.Camera.Zoom > 0 {
		// The nodes that the wave has not reached are the most, but the shades should go to the wave.
		legend.Scale = legend.AtLeast(legend.Limit / 300)
	}
	if view.Layer == FlowLayer {
		legend.Scale = legend.Dimmed()
	}
	return maps, legend
}

// legendOf returns the legend of a view's layer, with a scale that suits the pictures.
func legendOf[P heatmap.Picture](w *runSet, view View, pictures []P) heatmap.Legend {
	grain, layer := 0.0, &layers[view.Layer]
	for _, r := range w.runs {
		if r.line.Simulation().Config().Rounding != engine.Idealized && view.Layer != RuleLayer {
			grain = 1
		}
	}
	// Rounding leaves a few tokens of noise, which should look calm unless a share is hardly more.
	floor := 0.0
	if layer.calm > 0 && !view.Stretch {
		floor = min(layer.calm, max(w.primary().line.Simulation().Metrics().Total/float64(w.geometry.Graph.Nodes()), 4))
	}
	legend := layer.legend
	switch {
	case view.Layer == SpeedLayer: // always linear
		legend.Limit = heatmap.AdaptiveScale(0, pictures...).Limit
	case view.Limit > 0:
		legend.Limit = view.Limit
	default:
		legend.Scale = heatmap.AdaptiveScale(grain, pictures...).AtLeast(floor)
	}
	if view.Layer == FlowLayer {
		largest := floor / 2
		for _, p := range pictures {
			largest = max(largest, p.LargestFlow())
		}
		legend.Scale = legend.WithArrows(max(largest, 1e-300))
	}
	return legend
}
