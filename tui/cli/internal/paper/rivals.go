package paper

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/text"
)

// setting is a few model flags, with a name for runs and a title for readers.
type setting struct{ name, title, flags string }

// rivalSchemes are as many as a chart has colours.
var rivalSchemes = []setting{
	{"sos", "SOS", ""},
	{"exchange", "exchange", "scheme=exchange"},
	{"fos", "FOS", "scheme=fos"},
	{"matching", "matching", "scheme=matching"},
	{"walk", "walk", "scheme=walk"},
	{"chebyshev", "Chebyshev", "scheme=chebyshev"},
	{"sos-exchange", "SOS → exchange", "switch=auto switch-to=exchange"},
	{"sos-fos", "SOS → FOS", "switch=auto"},
}

var (
	static     = setting{"calm", "static", ""}
	failing    = setting{"failures", "10% of links down", "failures=0.1"}
	arriving   = setting{"arrivals", "4 arrivals and departures per node", "arrivals=4 departures=4"}
	conditions = []setting{static, failing, arriving}
)

// rivalsGoal is a max excess: a twentieth of the average load.
const rivalsGoal = 50

// criterion is a column of the table. Less is better.
type criterion struct {
	heading, purpose string
	under            setting
	read             func(*runSummary) float64
}

func roundsOf(d *runSummary) float64        { return d.rounds }
func trafficOf(d *runSummary) float64       { return d.traffic }
func finalExcessOf(d *runSummary) float64   { return d.finalExcess }
func earlierExcessOf(d *runSummary) float64 { return d.earlierExcess }
func finalTrafficOf(d *runSummary) float64  { return d.finalTraffic }

const finalExcess = "final excess"

var criteria = []criterion{
	{"Static: rounds", "for the fewest rounds", static, roundsOf},
	{"traffic", "for the least traffic", static, trafficOf},
	{finalExcess, "for the best balance", static, finalExcessOf},
	{"Failures: rounds", "for the fewest rounds when links fail", failing, roundsOf},
	{"traffic", "", failing, trafficOf},
	{finalExcess, "", failing, finalExcessOf},
	{"Arrivals: final excess", "for the best balance under arrivals", arriving, finalExcessOf},
	{"final traffic", "", arriving, finalTrafficOf},
}

// rivalsStudy runs every scheme on each kind of graph, static and under change.
type rivalsStudy struct {
	graphs []string
	limit  int // of rounds
	seeds  int
}

func rivals(quick bool) Experiment {
	s := &rivalsStudy{graphs: []string{"torus:32x32", "geometric:1024", "hypercube:10", "regular:1024,10"}, limit: 30000, seeds: 3}
	if quick {
		s = &rivalsStudy{graphs: []string{"torus:6x6", "hypercube:4"}, limit: 400, seeds: 1}
	}
	return Experiment{Name: "rivals", Title: "Diffusion against its rivals", Source: ownSource, study: s}
}

// sample returns the runs of one scheme on a graph.
func (s *rivalsStudy) sample(graph string, scheme, under setting) []Run {
	kind, _, _ := strings.Cut(graph, ":")
	return Run{
		Name: strings.Join([]string{"rivals", kind, scheme.name, under.name}, "-"), Rounds: s.limit,
		graph: graph, flags: scheme.flags + " " + under.flags, metrics: "traffic", stopRule: stopRule{goal: rivalsGoal, continues: true},
	}.overSeeds(s.seeds)
}

func (s *rivalsStudy) runs() (runs []Run) {
	for _, graph := range s.graphs {
		for _, under := range conditions {
			for _, scheme := range rivalSchemes {
				runs = append(runs, s.sample(graph, scheme, under)...)
			}
		}
	}
	return runs
}

// leaders returns the places of the values within 5% of the lowest, the lowest first.
// NaN is a goal that was missed.
func leaders(values []float64) (places []int) {
	lowest := math.Inf(1)
	for _, v := range values {
		if v < lowest {
			lowest = v
		}
	}
	for place, v := range values {
		if v <= 1.05*lowest {
			places = append(places, place)
		}
	}
	slices.SortStableFunc(places, func(a, b int) int { return cmp.Compare(values[a], values[b]) })
	return places
}

// formatMean prints a mean as briefly as a few seeds warrant.
func formatMean(mean float64) string {
	switch {
	case math.IsNaN(mean):
		return "–"
	case mean >= 100:
		return text.Grouped(fmt.Sprintf("%.0f", mean))
	default:
		return fmt.Sprintf("%.1f", mean)
	}
}

func (s *rivalsStudy) evaluate(re *rerun) outcome {
	o := outcome{
		method: fmt.Sprintf("All tokens start on one node, 1000 for each node, and rounding is random. *Rounds* are those until max excess is at most %d, ", rivalsGoal) +
			"and *traffic* is the edges that a token has crossed by then, on average. A run goes on for twice as long again, and at least 100 rounds. " +
			"*Final excess* is the mean max excess of its last fifth, and *final traffic* the tokens that a node then sends in a round. " +
			fmt.Sprintf("Failures are `%s` and arrivals `%s`; an arrow is `--switch auto`. ", failing.arguments(), arriving.arguments()) +
			fmt.Sprintf("Figures are means over %s. Bold is within 5%% of the best, ↓ was still falling, and – missed the goal in %s rounds.", text.Counted(s.seeds, "seed"), text.Rounded(float64(s.limit))),
		table:   [][]string{{"Graph", "Scheme"}},
		records: [][]string{{"graph", "scheme", "change", "rounds", "traffic", "final_excess", "final_traffic", "command"}},
		figure:  figure.Figure{Title: "Max excess under each scheme", Columns: len(conditions)},
	}
	for _, c := range criteria {
		o.table[0] = append(o.table[0], c.heading)
	}
	for _, graph := range s.graphs {
		rows, advice := s.compare(re, graph)
		o.table, o.conclusions = append(o.table, rows...), append(o.conclusions, advice)
		for _, under := range conditions {
			c := figure.Chart{Title: graph + ", " + under.title, X: figure.Axis{Label: "round", Log: true}, Y: figure.Axis{Label: excessUnit, Log: true}}
			for color, scheme := range rivalSchemes {
				summaries := re.summaries(s.sample(graph, scheme, under))
				c.Series = append(c.Series, figure.Series{Name: scheme.title, Points: summaries[0].excess, Color: color})
				for _, d := range summaries {
					o.records = append(o.records, []string{
						graph, scheme.name, under.name, cell(d.rounds), cell(d.traffic), cell(d.finalExcess), cell(d.finalTraffic), re.Command(d.run),
					})
				}
			}
			o.figure.Charts = append(o.figure.Charts, c)
		}
	}
	return o
}

// compare returns a graph's rows of the table, and what to use on it when.
func (s *rivalsStudy) compare(re *rerun, graph string) (rows [][]string, advice string) {
	for _, scheme := range rivalSchemes {
		rows = append(rows, []string{"", scheme.title})
	}
	rows[0][0] = "`" + graph + "`"
	var choices []string
	for _, c := range criteria {
		meanOf := func(scheme setting, read func(*runSummary) float64) float64 {
			return stat.Mean(gather(re.summaries(s.sample(graph, scheme, c.under)), read), nil)
		}
		var means []float64
		for _, scheme := range rivalSchemes {
			means = append(means, meanOf(scheme, c.read))
		}
		best := leaders(means)
		for k, mean := range means {
			shown := formatMean(mean)
			if slices.Contains(best, k) {
				shown = "**" + shown + "**"
			}
			// Arrivals make too much noise to tell.
			if c.heading == finalExcess && mean < float64(0.9*meanOf(rivalSchemes[k], earlierExcessOf))-0.1 {
				shown += " ↓"
			}
			rows[k] = append(rows[k], shown)
		}
		var names []string
		for _, k := range best {
			names = append(names, rivalSchemes[k].title)
		}
		if c.purpose != "" && names != nil {
			choices = append(choices, joinWords(names, "or")+" "+c.purpose)
		}
	}
	return rows, fmt.Sprintf("On `%s`, use %s.", graph, strings.Join(choices, "; "))
}

func (s setting) arguments() string {
	return "--" + strings.NewReplacer(" ", " --", "=", " ").Replace(s.flags)
}
