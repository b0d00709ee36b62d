package paper

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/stat"

	"slosh/tui/internal/draw/figure"
	"slosh/tui/internal/text"
)

// family is a kind of graph in rising sizes.
type family struct {
	name   string
	graph  func(size int) (spec string, limit int) // the limit is in rounds, and far more than FOS needs
	sizes  []int
	random bool
	// Where growth is polylogarithmic, powers of log₂ n are fitted in place of those of n.
	logarithmic bool
	orders      [len(quantities)]string // what the paper's orders come to, with d and 1 − λ put in
}

// quantity is something that the paper bounds by an order of growth.
type quantity struct {
	name, scheme string
	order        func(*runSummary) float64
}

const roundsName, deviationName = "rounds", "deviation"

var quantities = [...]quantity{
	{roundsName, "fos", func(d *runSummary) float64 { return math.Log(d.theory.Imbalance*d.nodes) / d.gap }},
	{roundsName, "sos", func(d *runSummary) float64 { return math.Log(d.theory.Imbalance*d.nodes) / math.Sqrt(d.gap) }},
	{deviationName, "fos", func(d *runSummary) float64 { return d.theory.Orders.DeviationFOS }},
	{deviationName, "sos", func(d *runSummary) float64 { return d.theory.Orders.DeviationSOS }},
}

func (q quantity) String() string { return q.name + " of " + strings.ToUpper(q.scheme) }

func (q quantity) measured(d *runSummary) float64 {
	if q.name == roundsName {
		return d.rounds
	}
	return d.deviation
}

// scalingStudy sets growth with the number of nodes beside the paper's orders.
type scalingStudy struct {
	families []family
	seeds    int
}

func scaling(quick bool) Experiment {
	s := &scalingStudy{seeds: 3, families: []family{
		{
			name: "rings", sizes: []int{16, 32, 64, 160, 320, 640},
			graph:  func(n int) (string, int) { return fmt.Sprint("ring:", n), 2*n*n + 100 },
			orders: [...]string{"n²·log n", "n·log n", "n·√log n", "n^1.5·√log n"},
		},
		{
			name: "tori", sizes: []int{16, 24, 32, 48, 64, 96, 128},
			graph:  func(side int) (string, int) { return fmt.Sprintf("torus:%dx%[1]d", side), 4*side*side + 100 },
			orders: [...]string{"n·log n", "√n·log n", "√(n·log n)", "n^0.75·√log n"},
		},
		{
			name: "hypercubes", sizes: []int{6, 8, 10, 12, 14, 16}, logarithmic: true,
			graph:  func(dimension int) (string, int) { return fmt.Sprint("hypercube:", dimension), 300 },
			orders: [...]string{"log² n", "log^1.5 n", "log² n", "log^2.25 n"},
		},
		{
			name: "expanders", sizes: []int{6, 8, 10, 12, 14, 16}, logarithmic: true, random: true,
			graph:  func(bits int) (string, int) { return fmt.Sprintf("regular:%d,8", 1<<bits), 300 },
			orders: [...]string{"log n", "log n", "√log n", "√log n"},
		},
	}}
	if quick {
		s.seeds = 1
		for i, sizes := range [][]int{{8, 16, 32}, {4, 8, 12}, {4, 5, 6}, {4, 5, 6}} {
			s.families[i].sizes = sizes
		}
	}
	return Experiment{Name: "scaling", Title: "Growth with the number of nodes", Source: ownSource, study: s}
}

// sample returns the runs that measure a quantity at one size.
func (s *scalingStudy) sample(f family, q quantity, size int) []Run {
	run := Run{Name: fmt.Sprintf("scaling-%s-%d-%s-%s", f.name, size, q.scheme, q.name), flags: "scheme=" + q.scheme}
	run.graph, run.Rounds = f.graph(size)
	if q.name == deviationName {
		run.metrics, run.stopRule = "deviation", stopRule{goal: 100, continues: true}
		return run.overSeeds(s.seeds)
	}
	run.flags, run.stopRule = run.flags+" rounding=none", stopRule{goal: 1}
	if !f.random {
		return []Run{run}
	}
	return run.overSeeds(s.seeds)
}

func (s *scalingStudy) runs() (runs []Run) {
	for _, f := range s.families {
		for _, size := range f.sizes {
			for _, q := range quantities {
				runs = append(runs, s.sample(f, q, size)...)
			}
		}
	}
	return runs
}

// growth is a quantity over the sizes of a family: means over the seeds.
type growth struct{ sizes, measured, order []float64 }

// fit returns the power law of a value for each size. It is NaN if one is missing.
func (g growth) fit(values []float64) figure.PowerLaw {
	law, ok := figure.FitPowerLaw(g.points(values))
	if !ok || law.Points < len(values) {
		return figure.PowerLaw{Exponent: math.NaN(), Margin: math.NaN()}
	}
	return law
}

func (g growth) points(values []float64) []figure.Point {
	points := make([]figure.Point, len(values))
	for i, value := range values {
		points[i] = figure.Point{X: g.sizes[i], Y: value}
	}
	return points
}

// How a measurement stands to an order of growth.
const (
	slower  = "slower"
	inStep  = "in step"
	faster  = "faster"
	unknown = "not known"
)

// versusOrder judges the trend of measured/order. Exponents within a twentieth count as equal.
func (g growth) versusOrder() string {
	ratios := make([]float64, len(g.sizes))
	for i := range ratios {
		ratios[i] = g.measured[i] / g.order[i]
	}
	switch trend := g.fit(ratios); {
	case math.IsNaN(trend.Margin):
		return unknown
	case math.Abs(trend.Exponent) <= max(trend.Margin, 0.05):
		return inStep
	case trend.Exponent < 0:
		return slower
	default:
		return faster
	}
}

// curves draws the measurements with their power law, and the order scaled to meet the first of them.
func (g growth) curves(scheme string) []figure.Series {
	color := map[string]int{"sos": blue, "fos": green}[scheme]
	measured := figure.Series{Name: strings.ToUpper(scheme), Points: g.points(g.measured), Style: figure.Band, Color: color}
	if law := g.fit(g.measured); law.Points > 0 {
		measured = measured.Fitted(law)
	}
	order := figure.Series{Points: g.points(g.order), Style: figure.Dashed, Color: color}
	for i := range order.Points {
		order.Points[i].Y *= g.measured[0] / g.order[0]
	}
	return []figure.Series{measured, order}
}

func (s *scalingStudy) evaluate(re *rerun) outcome {
	o := outcome{
		method: "All tokens start on one node, 1000 for each node. *Rounds* are those of the idealized process until max excess is at most 1. " +
			"*Deviation* is the largest distance of a load from the idealized one under random rounding: its mean from the round in which max excess is at most 100, " +
			fmt.Sprintf("for twice as long again, over %s. Expanders are random graphs of degree 8. ", text.Counted(s.seeds, "seed")) +
			"Exponents are fitted by least squares on logarithms, and ± is a 95% interval from the scatter about the line. " +
			"The paper's order is an upper bound; its exponent is fitted to its formula at the same sizes, so that logarithms count as they do in ours.",
		table:   [][]string{{"Graphs", "Quantity", "A power of", "Our exponent", "The paper's order", "Its exponent here", "Ours grows"}},
		records: [][]string{{"graphs", "quantity", "scheme", "nodes", "gap", "measured", "order", "command"}},
		figure:  figure.Figure{Title: "Growth with the number of nodes. Dashed: the paper's orders, scaled to meet the smallest graph", Columns: 2},
	}
	judged := map[string][]string{}
	for _, f := range s.families {
		for k, q := range quantities {
			var g growth
			var nodes []float64
			for _, size := range f.sizes {
				summaries := re.summaries(s.sample(f, q, size))
				for _, d := range summaries {
					o.records = append(o.records, []string{
						f.name, q.name, q.scheme, text.Number(d.nodes), text.Number(d.gap), cell(q.measured(d)), text.Number(q.order(d)), re.Command(d.run),
					})
				}
				nodes, g.sizes = append(nodes, summaries[0].nodes), append(g.sizes, f.variable(summaries[0].nodes))
				g.measured = append(g.measured, stat.Mean(gather(summaries, q.measured), nil))
				g.order = append(g.order, stat.Mean(gather(summaries, q.order), nil))
			}
			label, ours, relation := "", g.fit(g.measured), g.versusOrder()
			if k == 0 {
				label = fmt.Sprintf("%s, n = %s to %s", f.name, text.Rounded(nodes[0]), text.Rounded(nodes[len(nodes)-1]))
			}
			o.table = append(o.table, []string{
				label, q.String(), f.variableName(), ours.String(),
				f.orders[k], fmt.Sprintf("%.2f", g.fit(g.order).Exponent), relation,
			})
			where, last := f.name, len(nodes)-1
			if relation == faster {
				where += fmt.Sprintf(" (%.3g at the largest size, where the formula with the constant 1 gives %.3g)", g.measured[last], g.order[last])
			}
			judged[q.String()+relation] = append(judged[q.String()+relation], where)
			if q.scheme == "fos" {
				o.figure.Charts = append(o.figure.Charts, figure.Chart{
					Title: f.name + ": " + q.name,
					X:     figure.Axis{Label: f.axisLabel(), ForceLog: true}, Y: figure.Axis{Label: q.name, ForceLog: true},
				})
			}
			chart := &o.figure.Charts[len(o.figure.Charts)-1]
			chart.Series = append(chart.Series, g.curves(q.scheme)...)
		}
	}
	for _, q := range quantities {
		var parts []string
		for _, relation := range []string{inStep, slower, faster, unknown} {
			if families := judged[q.String()+relation]; families != nil {
				parts = append(parts, relation+" on "+joinWords(families, "and"))
			}
		}
		o.conclusions = append(o.conclusions, fmt.Sprintf("Growth in the %v against the paper's order: %s.", q, strings.Join(parts, "; ")))
	}
	return o
}

func (f family) variable(nodes float64) float64 {
	if f.logarithmic {
		return math.Log2(nodes)
	}
	return nodes
}

func (f family) variableName() string {
	if f.logarithmic {
		return "log n"
	}
	return "n"
}

func (f family) axisLabel() string {
	if f.logarithmic {
		return "log₂ of the nodes"
	}
	return "nodes"
}
