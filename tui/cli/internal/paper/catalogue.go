package paper

import (
	"fmt"
	"math"
)

// paperGraphs holds the SOS run on each of the paper's graphs.
type paperGraphs struct {
	torus, smallTorus, regular, hypercube, geometric Run
}

func catalogue(quick bool) []Experiment {
	n := paperGraphs{
		torus:      Run{Name: "torus", graph: "torus:1000x1000", Rounds: largeTorusRounds, probe: centreProbe},
		smallTorus: Run{Name: "small-torus", graph: "torus:100x100", Rounds: 1500},
		regular:    Run{Name: "random-regular", graph: "regular:1000000,19", Rounds: 40},
		hypercube:  Run{Name: "cube", graph: "hypercube:20", Rounds: 140},
		geometric:  Run{Name: "random-geometric", graph: "geometric:10000", Rounds: 1600},
	}
	paper := n
	if quick {
		shrink := func(r *Run, graph string, rounds int) { r.graph, r.Rounds, r.reduced = graph, rounds, true }
		shrink(&n.torus, "torus:100x100", largeTorusRounds/10)
		shrink(&n.regular, "regular:2000,10", 40)
		shrink(&n.hypercube, "hypercube:10", 100)
		shrink(&n.geometric, "geometric:400", 400)
	}
	t := largeTorus{n.torus}
	return []Experiment{
		t.schemes(), t.initialLoads(), t.switches(), t.idealized(),
		impact(n.smallTorus), switchTimes(n.smallTorus), t.wavefronts(), t.smoothing(),
		regular(n.regular), hypercube(n.hypercube), geometric(n.geometric), n.betaTable(paper),
		n.variants(quick), rivals(quick), scaling(quick), exampleRules(quick),
	}
}

// betaTable needs the graphs at full size too, since the paper's figures are for those.
func (n paperGraphs) betaTable(full paperGraphs) Experiment {
	beta := func(named, run Run, paper, tolerance float64) claim {
		run = run.variant("start", "")
		run.Rounds = 0
		return claim{
			what: "β for `" + named.graph + "`", paper: fmt.Sprintf("%.10f", paper),
			rule: fmt.Sprintf("within %g", tolerance), runs: []Run{run},
			measure: func(r []*result) (string, bool) {
				ours := fmt.Sprintf("%.10f", r[0].beta)
				if r[0].betaError > 1e-7 {
					ours = fmt.Sprintf("%.5f ± %.1g", r[0].beta, r[0].betaError)
				}
				if run.reduced {
					ours += " for `" + run.graph + "`"
				}
				return ours, math.Abs(r[0].beta-paper) <= tolerance
			},
		}
	}
	// A random graph's β varies with the instance, and the paper's is not ours.
	const exact, random = 1e-6, 1e-3
	return Experiment{
		Name: "beta", Title: "The optimal β of each graph", Source: "Table 1",
		claims: []claim{
			beta(full.torus, full.torus, 1.9920836447, exact),
			beta(full.smallTorus, n.smallTorus, 1.9235874877, exact),
			beta(full.regular, n.regular, 1.0651965147, random),
			beta(full.geometric, n.geometric, 1.9554636334, random),
			beta(full.hypercube, n.hypercube, 1.4026054847, exact),
		},
	}
}

// Colours that mean the same in every chart.
const (
	blue = iota
	red
	green
	yellow
	purple
	lightBlue
	black
)

const (
	maxExcess = "max_excess"
	localDiff = "local_diff"
	potential = "potential"

	excessUnit = "max excess (tokens)"
	mixedUnit  = "tokens (potential: tokens²)"
)

func line(run Run, column, label string, color int) curve {
	return curve{run: run, column: column, label: label, color: color}
}

// overview charts a run's three metrics, and the max excess of others.
func overview(title string, run Run, others ...curve) chart {
	return chart{title: title, unit: mixedUnit, curves: append([]curve{
		line(run, maxExcess, "max excess", blue),
		line(run, localDiff, "local difference", red),
		line(run, potential, "potential", yellow),
	}, others...)}
}

func (r Run) fos() Run { return r.variant("fos", "scheme=fos") }
