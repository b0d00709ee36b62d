package sweep

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"slosh/graphs"
	"slosh/tui/internal/draw/figure"
)

// xAxis says where each row of the summary stands in a chart.
type xAxis struct {
	figure.Axis
	name string // of the column or setting, as [plot] has it
	key  string // the setting that varies along it; "" if none does
	// position is NaN for a row without one: a word such as auto among numbers, or a missing result.
	position func(row int) float64
	// apart names what else sets a row's value of key apart from the others on the axis. It may be "".
	apart  func(row int) string
	length int // how many values of key a line has at most
}

// chooseX takes what [plot] asks for, or else the setting with the longest line. Numbers go before names.
func (m *summary) chooseX() xAxis {
	axes := slices.DeleteFunc(m.varying(), func(a axis) bool { return slices.Contains(m.plot.series, a.Key) })
	if _, isColumn := m.columns[m.plot.x]; isColumn {
		return m.alongColumn(m.plot.x)
	}
	var best xAxis
	for _, a := range axes {
		x := m.alongSetting(a)
		if a.Key == m.plot.x {
			return x
		}
		if a.Key == "graph" {
			if bySize := m.alongColumn(nodes); bySize.key == "graph" && bySize.length > 1 && !slices.ContainsFunc(a.Values, func(v string) bool { return !graphs.IsSpec(v) }) {
				x = bySize
			}
		}
		if numeric := x.Names == nil; best.position == nil || numeric && best.Names != nil || numeric == (best.Names == nil) && x.length > best.length {
			best = x
		}
	}
	if best.position != nil {
		return best
	}
	if len(m.values("graph")) < 2 {
		return m.alongSetting(axis{"graph", []string{m.setting(0, "graph")}})
	}
	return m.alongColumn(nodes)
}

// alongColumn places rows by a result, such as the number of nodes. A line joins the
// graphs of a family, or the values of the longest list on which the result depends.
func (m *summary) alongColumn(name string) xAxis {
	column := m.columns[name]
	x := xAxis{
		Axis: figure.Axis{Label: label(name), Log: true, ForceLog: name == nodes || name == edges}, name: name,
		position: func(row int) float64 { return column[row].mean }, apart: func(int) string { return "" },
	}
	stride := m.rows // between rows that differ in one axis only
	for _, a := range m.varying() {
		stride /= len(a.Values)
		depends := false
		for row := 0; row < m.rows && !depends; row++ {
			depends = row/stride%len(a.Values) > 0 && math.Abs(column[row].mean-column[row-stride].mean) > 0
		}
		if depends && len(a.Values) > x.length && x.key != "graph" && (a.Key == "graph" || !slices.Contains(m.plot.series, a.Key)) {
			x.key, x.length = a.Key, len(a.Values)
		}
	}
	if x.key == "graph" {
		families := familiesOf(m.values("graph"))
		x.apart = func(row int) string { return families[m.setting(row, "graph")] }
		sizes := map[string]int{}
		x.length = 0
		for _, family := range families {
			sizes[family]++
			x.length = max(x.length, sizes[family])
		}
	}
	return x
}

// familiesOf names, for each graph, those that differ from it only in size.
func familiesOf(values []string) map[string]string {
	families := map[string]string{}
	for _, value := range values {
		families[value] = "files"
		if g, numbers, found := graphs.GeneratorOf(value); found {
			for i := range numbers {
				if g.Parameter(i).Size {
					numbers[i] = g.Parameter(i).Name
				}
			}
			if len(numbers) != len(g.Parameters) && g.Parameter(len(numbers)).Size {
				numbers = slices.Repeat([]string{"N"}, len(numbers)) // sides other than rows and columns
			}
			families[value] = g.Describe(numbers)
		}
	}
	return families
}

// alongSetting places rows by the numbers in a setting's values, or else by their names.
func (m *summary) alongSetting(a axis) xAxis {
	x := xAxis{Axis: figure.Axis{Label: label(a.Key), Log: true}, name: a.Key, key: a.Key, apart: func(int) string { return "" }}
	places, form := numbersIn(a.Values)
	if x.length = len(places); places == nil || a.Key == "graph" && !graphs.IsSpec(a.Values[0]) {
		places, x.length = map[string]float64{}, len(a.Values)
		for i, value := range a.Values {
			places[value], x.Names = float64(i), append(x.Names, valueLabel(a.Key, value))
		}
	} else if form != "x" {
		x.Label = "x in " + settingLabel(a.Key, form)
	}
	x.position = func(row int) float64 {
		if place, known := places[m.setting(row, a.Key)]; known {
			return place
		}
		return math.NaN()
	}
	x.apart = func(row int) string {
		if math.IsNaN(x.position(row)) {
			return settingLabel(a.Key, m.setting(row, a.Key))
		}
		return ""
	}
	return x
}

var numberPattern = regexp.MustCompile(`(^-)?\d+(\.\d+)?(e[-+]?\d+)?`)

// numbersIn finds the values that differ in just one number, such as local:5 and local:10,
// and returns those numbers and the form local:x. The values must be most of the list, and
// any others words without a number, such as never. Otherwise it returns nil.
func numbersIn(values []string) (places map[string]float64, form string) {
	numbered := slices.DeleteFunc(slices.Clone(values), func(v string) bool { return !numberPattern.MatchString(v) })
	if len(numbered) < 2 || 2*len(numbered) <= len(values) {
		return nil, ""
	}
	for _, span := range numberPattern.FindAllStringIndex(numbered[0], -1) {
		before, after := numbered[0][:span[0]], numbered[0][span[1]:]
		places = map[string]float64{}
		for _, value := range numbered {
			rest, begins := strings.CutPrefix(value, before)
			if number, ends := strings.CutSuffix(rest, after); begins && ends && !math.IsNaN(numberIn(number)) {
				places[value] = numberIn(number)
			}
		}
		if len(places) == len(numbered) {
			return places, before + "x" + after
		}
	}
	return nil, ""
}
