package sweep

import (
	"cmp"
	"slices"
	"strings"

	"slosh/tui/internal/draw/figure"
)

// curve is the rows of the summary that one series of a chart shows.
type curve struct {
	name  string
	color int
	rows  []int
}

// panel is the curves that share a chart. Its title has the settings that they share.
type panel struct {
	title  string
	curves []curve
}

// distinction is a setting that varies, but not along the x axis.
type distinction struct {
	key   string
	name  func(row int) string
	count int // of its names
}

func (m *summary) distinctions(x xAxis) (all []distinction) {
	for _, a := range m.varying() {
		d := distinction{key: a.Key, name: func(row int) string { return settingLabel(a.Key, m.setting(row, a.Key)) }}
		if a.Key == x.key {
			d.name = x.apart
		}
		names := map[string]bool{}
		for row := range m.rows {
			names[d.name(row)] = true
		}
		if d.count = len(names); d.count > 1 {
			all = append(all, d)
		}
	}
	// Schemes are what people compare most.
	rank := func(d distinction) int { return map[string]int{"scheme": -1, "graph": 1}[d.key] }
	slices.SortStableFunc(all, func(a, b distinction) int { return rank(a) - rank(b) })
	return all
}

// panels sorts the rows into curves. The settings that [plot] names as series, or else as
// many as the colours allow, share a panel. Each combination of the others gets its own.
func (m *summary) panels(x xAxis) (panels []panel) {
	var within, between []distinction
	combinations := 1
	for _, d := range m.distinctions(x) {
		shares := slices.Contains(m.plot.series, d.key)
		if m.plot.series == nil {
			shares = combinations == 1 || combinations*d.count <= figure.Colors
		}
		if shares || d.key == x.name { // a word among the numbers of the x axis is drawn beside them
			within, combinations = append(within, d), combinations*d.count
		} else {
			between = append(between, d)
		}
	}
	describe := func(row int, by []distinction) string {
		var words []string
		for _, d := range by {
			if name := d.name(row); name != "" {
				words = append(words, name)
			}
		}
		return strings.Join(words, ", ")
	}
	type panelKey struct {
		title string
		part  int // more curves than colours take several panels
	}
	colorOf, panelOf := map[string]int{}, map[panelKey]int{}
	for row := range m.rows {
		name := describe(row, within)
		if _, known := colorOf[name]; !known {
			colorOf[name] = len(colorOf)
		}
		key := panelKey{describe(row, between), colorOf[name] / figure.Colors}
		if _, known := panelOf[key]; !known {
			panelOf[key], panels = len(panels), append(panels, panel{title: key.title})
		}
		p := &panels[panelOf[key]]
		at := slices.IndexFunc(p.curves, func(c curve) bool { return c.name == name })
		if at < 0 {
			at, p.curves = len(p.curves), append(p.curves, curve{name: name, color: colorOf[name]})
		}
		p.curves[at].rows = append(p.curves[at].rows, row)
	}
	for _, p := range panels {
		for i, c := range p.curves {
			slices.SortStableFunc(c.rows, func(a, b int) int { return cmp.Compare(x.position(a), x.position(b)) })
			if c.name == "" && len(p.curves) > 1 {
				p.curves[i].name = label(x.key) + " as on the axis"
			}
		}
	}
	return panels
}
