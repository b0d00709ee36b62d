package session

import (
	"image"

	"slosh/engine"
	"slosh/tui/internal/draw/heatmap"
)

// Layer is the quantity that a map shows.
type Layer int

// The layers, in the order in which a key goes through them.
const (
	LoadLayer Layer = iota
	DeviationLayer
	NegativeLayer
	SpeedLayer
	Layers // their number
)

// layers describes each layer.
var layers = [Layers]struct {
	key           string // in scenes
	name, neutral string // the latter is what the neutral shade stands for
	shade, label  engine.Field
	shift         func(float64) float64 // if set, makes the value to shade of the field's
	legend        heatmap.Legend
}{
	LoadLayer: {
		key: "load", name: "load", neutral: "the fair share", shade: engine.ExcessField, label: engine.LoadField,
		legend: heatmap.Legend{Below: "too few", Middle: "fair share", Above: "too many"},
	},
	DeviationLayer: {
		key: "deviation", name: "deviation", neutral: "the idealized load", shade: engine.DeviationField, label: engine.DeviationField,
		legend: heatmap.Legend{Below: "fewer", Middle: "as idealized", Above: "more"},
	},
	NegativeLayer: {
		key: "negative", name: "negative transient load", neutral: "zero", shade: engine.TransientField, label: engine.TransientField,
		shift:  func(load float64) float64 { return min(load, 0) },
		legend: heatmap.Legend{Below: "sent more than it held", NoAbove: true},
	},
	SpeedLayer: {
		key: "speeds", name: "speeds", neutral: "the slowest speed", shade: engine.SpeedField, label: engine.SpeedField,
		shift:  func(speed float64) float64 { return speed - 1 },
		legend: heatmap.Legend{Middle: "slowest", Above: "fastest", NoBelow: true, Neutral: 1},
	},
}

func (l Layer) String() string { return layers[l].name }

// source returns what the view's layer shades and prints.
func (v View) source(sim *engine.Simulation) heatmap.Source {
	layer := &layers[v.Layer]
	return heatmap.Source{Limit: v.Limit, Label: heatmap.Read(sim, layer.label), Shade: func(first int, dst []float64) {
		if sim.Read(layer.shade, first, dst); layer.shift != nil {
			for i, value := range dst {
				dst[i] = layer.shift(value)
			}
		}
	}}
}

// links returns what finds a node's partner and failed links in the next round, or nil if there can be none.
func links(sim *engine.Simulation) func(node int) []heatmap.Link {
	if !sim.Scheme().Pairs() && sim.Config().Change.Failures == 0 {
		return nil
	}
	return func(node int) (links []heatmap.Link) {
		for _, edge := range sim.Inspect(node).Edges {
			if edge.Down || edge.Paired {
				links = append(links, heatmap.Link{From: node, To: edge.Neighbor, Down: edge.Down})
			}
		}
		return links
	}
}

// maps pools what a viewer sees of each run, from left to right, on one scale.
func (w *runSet) maps(v *Viewer, view View) (maps []*heatmap.Map, legend heatmap.Legend) {
	if projection := w.geometry.Projection(view.Camera, view.Columns, view.Rows); v.tiling == nil || v.tiling.Projection != projection {
		v.tiling = projection.Tiling(projection.Diagram())
	}
	grain := 0.0
	for _, r := range w.shown() {
		sim := r.line.Simulation()
		source := view.source(sim)
		source.Links = links(sim)
		m := w.pooler.Pool(v.tiling, source)
		if view.Cell != (image.Point{}) {
			m = m.ForPixels(view.Cell, source)
		}
		maps = append(maps, m)
		if sim.Config().Rounding != engine.Idealized {
			grain = 1
		}
	}
	switch legend = layers[view.Layer].legend; {
	case view.Layer == SpeedLayer: // always linear
		legend.Limit = heatmap.AdaptiveScale(0, maps...).Limit
	case view.Limit > 0:
		legend.Limit = view.Limit
	default:
		legend.Scale = heatmap.AdaptiveScale(grain, maps...)
	}
	return maps, legend
}

// Key returns the layer's name in scenes, which never changes.
func (l Layer) Key() string { return layers[l].key }
