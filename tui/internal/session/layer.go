package session

import (
	"math"

	"slosh/engine"
	"slosh/tui/internal/draw/heatmap"
	"slosh/tui/internal/run/timeline"
)

// Layer is the quantity that a map shows.
type Layer int

// The layers, in the order in which a key goes through them.
const (
	LoadLayer Layer = iota
	FlowLayer
	ChangeLayer
	DeviationLayer
	NegativeLayer
	SpeedLayer
	RuleLayer // one of the values that a rule names
	Layers    // their number
)

var loadLegend = heatmap.Legend{Below: "too few", Middle: "fair share", Above: "too many", Level: "share"}

// layers describes each layer.
var layers = [Layers]struct {
	key           string // in scenes
	name, neutral string // the latter is what the neutral shade stands for
	shade, label  engine.Field
	shift         func(float64) float64 // if set, makes the value to shade of the field's
	legend        heatmap.Legend
	calm          float64 // the least that an adaptive scale spans, in tokens
}{
	LoadLayer: {
		key: "load", name: "load", neutral: "the fair share", shade: engine.ExcessField, label: engine.LoadField,
		legend: loadLegend, calm: 10,
	},
	FlowLayer: {
		key: "flows", name: "last flows", neutral: "the fair share", shade: engine.ExcessField, label: engine.LoadField,
		legend: loadLegend, calm: 10,
	},
	ChangeLayer: {
		key: "change", name: "last change", neutral: "no change", shade: engine.GainField, label: engine.GainField,
		legend: heatmap.Legend{Below: "lost", Middle: "no change", Above: "gained"}, calm: 10,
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
	RuleLayer: {key: "rule", name: "a value of the rule", neutral: "zero", legend: heatmap.Legend{Below: "negative", Middle: "zero", Above: "positive"}},
}

// Key returns the layer's name in scenes, which never changes.
func (l Layer) Key() string { return layers[l].key }

func (l Layer) String() string { return layers[l].name }

// source returns what the view's layer shades and prints.
func (v View) source(sim *engine.Simulation) heatmap.Source {
	if v.Layer == RuleLayer {
		values := readRule(sim, v.Value)
		return heatmap.Source{Limit: v.Limit, Label: values, Shade: values}
	}
	layer := &layers[v.Layer]
	return heatmap.Source{Limit: v.Limit, Alphas: sim.Config().Alphas, Label: heatmap.Read(sim, layer.label), Shade: func(first int, dst []float64) {
		if sim.Read(layer.shade, first, dst); layer.shift != nil {
			for i, value := range dst {
				dst[i] = layer.shift(value)
			}
		}
	}}
}

// readRule returns the reader of a value that a run's rule names. It is 0 without that, and where it is not finite.
func readRule(sim *engine.Simulation, name string) heatmap.Reader {
	values := make([]float64, sim.Graph().Nodes())
	sim.ReadRule(name, values)
	return func(first int, dst []float64) {
		for i, v := range values[first:][:len(dst)] {
			if dst[i] = v; !(math.Abs(v) <= math.MaxFloat32) {
				dst[i] = 0
			}
		}
	}
}

// sourceOf adds to source the marks that the layer has on the screen.
func (v View) sourceOf(r *run) heatmap.Source {
	sim := r.line.Simulation()
	source := v.source(sim)
	source.Cuts = sim.Cuts()
	if v.Layer == FlowLayer {
		source.Alphas = nil // the arrows need the room
		source.LastRound = &heatmap.LastRound{Flows: sim.LastFlows, Heights: r.heightsBefore()}
		return source // without the links, which belong to the next round
	}
	if source.Links = links(sim); v.Layer == LoadLayer && sim.Metrics().MinLoad < 0 {
		load := make([]float64, 1)
		source.InDebt = func(node int) bool {
			sim.Read(engine.LoadField, node, load)
			return load[0] < 0
		}
	}
	return source
}

// heightsBefore returns the reader of load ÷ speed before the last round, and so before the drops that followed it.
func (r *run) heightsBefore() heatmap.Reader {
	sim, dropped := r.line.Simulation(), map[int]float64{}
	for _, edit := range r.pastEdits() {
		if edit.Kind == timeline.AddTokens && edit.Round == sim.Round() {
			dropped[edit.Node] += edit.Value
		}
	}
	var gains, speeds []float64
	return func(first int, dst []float64) {
		gains, speeds = append(gains[:0], dst...), append(speeds[:0], dst...)
		sim.Read(engine.LoadField, first, dst)
		sim.Read(engine.GainField, first, gains)
		sim.Read(engine.SpeedField, first, speeds)
		for i := range dst {
			dst[i] = (dst[i] - dropped[first+i] - gains[i]) / speeds[i]
		}
	}
}

// links returns what finds a node's partner and failed links in the next round, or nil if there can be none.
func links(sim *engine.Simulation) func(node int) []heatmap.Link {
	if !sim.Scheme().Pairs() && sim.Config().Change.Failures == 0 {
		return nil
	}
	return func(node int) (links []heatmap.Link) {
		for _, edge := range sim.Inspect(node).Edges {
			if (edge.Down || edge.Paired) && !sim.IsCut(node, edge.Neighbor) {
				links = append(links, heatmap.Link{From: node, To: edge.Neighbor, Down: edge.Down})
			}
		}
		return links
	}
}

// Neutral says what the layer's neutral shade stands for.
func (l Layer) Neutral() string { return layers[l].neutral }
