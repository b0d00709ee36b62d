package tui

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"slosh/engine"
	"slosh/tui/internal/session"
	"slosh/tui/internal/text"
)

// This file names the state of each page. docs/scenes.md lists the names.

func (p *mapPage) viewKeys() []viewKey {
	var layers, forms []string
	for form := range session.RingsForm + 1 {
		forms = append(forms, form.String())
	}
	for layer := range session.Layers {
		layers = append(layers, layer.Key())
	}
	return []viewKey{
		choiceKey("layer", layers, func() int { return int(p.layer) }, func(i int) { p.layer = session.Layer(i) }),
		{"rule-value", func() string { return p.value }, func(name string) error {
			p.value = name
			return nil
		}},
		flagKey("fixed-shading", &p.fixed),
		flagKey("stretched-shading", &p.stretched),
		choiceKey("form", forms, func() int { return int(p.askedForm) }, func(i int) { p.askedForm = session.Form(i) }),
		choiceKey("follow-wave", []string{"true", "false"}, func() int { return slices.Index([]bool{true, false}, p.follows) }, func(i int) { p.setFollowing(i == 0) }),
		p.cameraKey(countKey("zoom", &p.camera.Zoom, 0, 64)), p.cameraKey(offsetKey("x", &p.camera.X)), p.cameraKey(offsetKey("y", &p.camera.Y)),
		p.sliceKey(), p.nodeKey("node", &p.cursor), p.nodeKey("neighbour", &p.edge),
	}
}

// cameraKey makes a key count only while the camera is the user's. Setting it takes the camera over.
func (p *mapPage) cameraKey(k viewKey) viewKey {
	return viewKey{k.name, func() string { return string(when(!p.follows, prose(k.get()))) }, func(value string) error {
		if p.follows && value != "" {
			p.setFollowing(false)
		}
		return k.set(value)
	}}
}

// offsetKey is for how far the middle of the view is from the map's, as a share of its side.
func offsetKey(name string, offset *float64) viewKey {
	return viewKey{name, func() string {
		if *offset == 0 {
			return ""
		}
		return text.Number(*offset)
	}, func(value string) error {
		number, err := strconv.ParseFloat(value, 64)
		if value != "" && (err != nil || !(math.Abs(number) <= 1)) {
			return fmt.Errorf("%q is not a number from -1 to 1", value)
		}
		*offset = number
		return nil
	}}
}

func (p *chartsPage) viewKeys() []viewKey {
	names := []string{"all"}
	for _, mt := range chartedMetrics(func(engine.Metric) bool { return true }) {
		names = append(names, mt.Column)
	}
	cursor := countKey("chart-cursor", &p.cursor, -1, math.MaxInt)
	return []viewKey{
		choiceKey("chart", names, func() int {
			if p.metric < 0 {
				return 0
			}
			return slices.Index(names, p.metrics()[min(p.metric, len(p.metrics())-1)].Column)
		}, func(i int) {
			p.metric = slices.IndexFunc(p.metrics(), func(mt metric) bool { return mt.Column == names[i] })
		}),
		countKey("chart-zoom", &p.zoom, 0, deepestChartZoom),
		{cursor.name, cursor.get, func(value string) error {
			defer func() { p.focus = p.cursor }()
			return cursor.set(value)
		}},
	}
}

func (p *histogramPage) viewKeys() []viewKey { return []viewKey{flagKey("linear-counts", &p.linear)} }

func (p *boundsPage) viewKeys() []viewKey { return []viewKey{flagKey("all-bounds", &p.unfolded)} }

// sortNames are the quantities that the table of nodes can be sorted by, the default first.
var sortNames = []struct {
	name string
	session.Quantity
}{
	{"excess", session.ExcessColumn}, {"name", session.NameColumn}, {"label", session.LabelColumn}, {"degree", session.DegreeColumn},
	{"difference", session.DifferenceColumn}, {"load", session.LoadColumn}, {"share", session.ShareColumn},
	{"speed", session.SpeedColumn}, {"transient", session.TransientColumn}, {"deviation", session.DeviationColumn},
}

func (p *nodesPage) viewKeys() []viewKey {
	var names []string
	var quantities []session.Quantity
	for _, s := range sortNames {
		names, quantities = append(names, s.name), append(quantities, s.Quantity)
	}
	row, pinned := countKey("table-row", &p.selected, 0, math.MaxInt32), p.nodeKey("table-node", &p.pinned)
	return []viewKey{
		choiceKey("sort", names, func() int { return slices.Index(quantities, p.sort.Quantity) }, func(i int) { p.sort.Quantity = quantities[i] }),
		choiceKey("sort-run", []string{"left", "right"}, func() int { return p.sort.Run }, func(i int) { p.sort.Run = i }),
		choiceKey("sort-order", []string{"descending", "ascending"}, func() int {
			return slices.Index([]bool{true, false}, p.descending)
		}, func(i int) { p.descending = i == 0 }),
		{pinned.name, pinned.get, func(value string) error {
			err := pinned.set(value)
			if p.pinned >= 0 {
				p.pin(p.pinned)
			}
			return err
		}},
		{row.name, func() string { return string(when(p.pinned < 0, prose(row.get()))) }, func(value string) error {
			err := row.set(value)
			if p.loaded() {
				p.selected = min(p.selected, p.nodes()-1)
			}
			return err
		}},
	}
}
