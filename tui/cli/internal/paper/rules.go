package paper

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"slosh/tui/cli/internal/sweep"
	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/text"
)

// rulesStudy sets the example rules beside the paper's rounding and its switch.
type rulesStudy struct {
	graphs []Run // with the rounds that each gets
	seeds  int
}

// exampleRules takes larger graphs than those on which the rule follow was chosen.
func exampleRules(quick bool) Experiment {
	s := &rulesStudy{seeds: 5, graphs: []Run{
		{graph: "torus:64x64", Rounds: 1000}, {graph: "geometric:4096", Rounds: 1600}, {graph: "hypercube:12", Rounds: 400}, {graph: "regular:4096,12", Rounds: 400},
	}}
	if quick {
		s = &rulesStudy{seeds: 2, graphs: []Run{{graph: "torus:6x6", Rounds: 60}, {graph: "hypercube:4", Rounds: 40}}}
	}
	return Experiment{Name: "rules", Title: "The example rules", Source: ownSource, study: s}
}

var paperSwitch = setting{"sos-fos", "SOS → FOS", "switch=auto"}

// contenders returns the rows for runs of some length. The chart has a colour for the first figure.Colors.
func contenders(rounds int) []setting {
	return []setting{
		{"sos", "SOS", ""},
		paperSwitch,
		{"carry", "carry", "rule=carry"},
		{"rotor", "rotor", "rule=rotor"},
		{"debt", "debt", "rule=debt rounding=down"},
		{"fade", "fade", fmt.Sprintf("rule=fade param=start=%d,length=%[1]d", rounds/4)},
		{"limit", "limit", "rule=limit param=capacity=10000"},
		{"follow", "follow", "rule=follow"},
		{"cumulative", "cumulative rounding", "rounding=cumulative"},
		{"sos-matching", "SOS → matching", "switch=auto switch-to=matching"},
	}
}

var ruleCriteria = []criterion{
	{heading: "Rounds", under: static, read: roundsOf},
	{heading: "Final excess", under: static, read: finalExcessOf},
	{heading: "Final excess with arrivals", under: arriving, read: finalExcessOf},
}

func (s *rulesStudy) sample(on Run, contender, under setting) []Run {
	kind, _, _ := strings.Cut(on.graph, ":")
	on.Name, on.flags = strings.Join([]string{"rules", kind, contender.name, under.name}, "-"), contender.flags+" "+under.flags
	on.stopRule = stopRule{goal: rivalsGoal, whole: true}
	return on.overSeeds(s.seeds)
}

func (s *rulesStudy) runs() (runs []Run) {
	for _, on := range s.graphs {
		for _, under := range []setting{static, arriving} {
			for _, contender := range contenders(on.Rounds) {
				runs = append(runs, s.sample(on, contender, under)...)
			}
		}
	}
	return runs
}

func (s *rulesStudy) evaluate(re *rerun) outcome {
	o := outcome{
		method: fmt.Sprintf("All tokens start on one node, 1000 for each node. *Rounds* are those until max excess is at most %d, and *final excess* is the mean max excess ", rivalsGoal) +
			fmt.Sprintf("of a run's last fifth. Arrivals are `%s`, and an arrow is `--switch auto`. `debt` rounds down, `fade` takes the second quarter of the run, ", arriving.arguments()) +
			"and `limit` has a capacity of 10,000. `polynomial` and `one-peer` are left out, as they are for idealized runs on one kind of graph. " +
			fmt.Sprintf("Figures are means over %s with 95%% intervals; one without is the same for every seed. Bold is within 5%% of the best.", text.Counted(s.seeds, "seed")),
		table:   [][]string{{"Graph, rounds", "Run"}},
		records: [][]string{{"graph", "run", "change", "rounds", "final_excess", "command"}},
		figure:  figure.Figure{Title: fmt.Sprint("Max excess under each rule, once it stays below ", shownExcess), Columns: 2},
	}
	for _, c := range ruleCriteria {
		o.table[0] = append(o.table[0], c.heading)
	}
	for _, on := range s.graphs {
		rows, findings := s.compare(re, on)
		o.table, o.conclusions = append(o.table, rows...), append(o.conclusions, findings)
		chart := figure.Chart{Title: on.graph, X: figure.Axis{Label: "round", Log: true}, Y: figure.Axis{Label: excessUnit, Log: true}}
		for color, contender := range contenders(on.Rounds) {
			if color < figure.Colors {
				chart.Series = append(chart.Series, figure.Series{Name: contender.title, Points: nearBalance(re.summaries(s.sample(on, contender, static))[0].excess), Color: color})
			}
			for _, under := range []setting{static, arriving} {
				for _, d := range re.summaries(s.sample(on, contender, under)) {
					o.records = append(o.records, []string{on.graph, contender.name, under.name, cell(d.rounds), cell(d.finalExcess), re.Command(d.run)})
				}
			}
		}
		o.figure.Charts = append(o.figure.Charts, chart)
	}
	return o
}

// compare returns a graph's rows of the table, and which rules end below the paper's switch there.
func (s *rulesStudy) compare(re *rerun, on Run) (rows [][]string, findings string) {
	all := contenders(on.Rounds)
	for _, contender := range all {
		rows = append(rows, []string{"", contender.title})
	}
	rows[0][0] = fmt.Sprintf("`%s`, %d", on.graph, on.Rounds)
	var clauses []string
	for _, c := range ruleCriteria {
		interval := func(contender setting) (mean, margin float64) {
			return sweep.Interval(gather(re.summaries(s.sample(on, contender, c.under)), c.read))
		}
		var means []float64
		var lower []string
		rival, rivalMargin := interval(paperSwitch)
		for k, contender := range all {
			mean, margin := interval(contender)
			means, rows[k] = append(means, mean), append(rows[k], formatInterval(mean, margin))
			if strings.HasPrefix(contender.flags, "rule=") && mean+margin < rival-rivalMargin {
				lower = append(lower, contender.title)
			}
		}
		for _, k := range leaders(means) {
			rows[k][len(rows[k])-1] = "**" + rows[k][len(rows[k])-1] + "**"
		}
		if lower == nil {
			lower = []string{"no rule"}
		}
		clauses = append(clauses, strings.ToLower(c.heading)+": "+joinWords(lower, "and"))
	}
	return rows, fmt.Sprintf("Below %s on `%s`, with intervals apart. %s.", paperSwitch.title, on.graph, capitalized(strings.Join(clauses, "; ")))
}

// shownExcess cuts off the fall from the start, which most rules share and which would dwarf the rest.
const shownExcess = 200

func nearBalance(excess []figure.Point) []figure.Point {
	for k, point := range slices.Backward(excess) {
		if point.Y >= shownExcess {
			return excess[k+1:]
		}
	}
	return excess
}

func formatInterval(mean, margin float64) string {
	if math.IsNaN(margin) || margin == 0 {
		return formatMean(mean)
	}
	return fmt.Sprintf("%s ± %.1f", formatMean(mean), math.Ceil(10*margin)/10)
}
