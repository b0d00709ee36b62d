package paper

import (
	"fmt"
	"math"
)

func regular(sos Run) Experiment {
	return Experiment{
		Name: "regular", Title: "A random regular graph", Source: "Figure 12",
		charts: []chart{overview("SOS, with FOS for comparison", sos, line(sos.fos(), maxExcess, "max excess of FOS", green))},
		claims: []claim{hardlyFaster(sos), finalExcessGap(sos, "the same", 0)},
	}
}

func hypercube(sos Run) Experiment {
	return Experiment{
		Name: "hypercube", Title: "The hypercube", Source: "Figure 13",
		charts: schemeCharts(sos, 32),
		claims: []claim{hardlyFaster(sos), finalExcessGap(sos, "one less with FOS", 1)},
	}
}

func geometric(sos Run) Experiment {
	half := sos.Rounds / 2
	return Experiment{
		Name: "geometric", Title: "A random geometric graph", Source: "Figure 14",
		charts:    schemeCharts(sos, half),
		snapshots: []snapshot{{run: sos, round: sos.Rounds / 20}, {run: sos, round: sos.Rounds / 10}, {run: sos, round: sos.Rounds / 5}},
		claims: []claim{
			muchFaster(sos, sos.fos(), 100),
			switchHelps(fmt.Sprint("Final max excess without a switch, and with one at ", half), sos, sos.switched(half)),
		},
	}
}

// schemeCharts compares SOS, FOS and a switch between them.
func schemeCharts(sos Run, switchRound int) []chart {
	return []chart{overview("SOS", sos), {title: "SOS, FOS, and one after the other", unit: excessUnit, curves: []curve{
		line(sos, maxExcess, "SOS", blue), line(sos.fos(), maxExcess, "FOS", green),
		line(sos.switched(switchRound), maxExcess, fmt.Sprint("FOS from round ", switchRound), purple),
	}}}
}

func hardlyFaster(sos Run) claim {
	return claim{
		what: "Rounds of SOS and of FOS until within two tokens of the higher final max excess", paper: "FOS needs only slightly more",
		rule: "FOS needs at most twice as many", runs: []Run{sos, sos.fos()},
		measure: func(r []*result) (string, bool) {
			goal := max(r[0].finalValue(maxExcess), r[1].finalValue(maxExcess)) + 2
			second, first := r[0].reaches(maxExcess, goal), r[1].reaches(maxExcess, goal)
			return fmt.Sprintf("%d and %d", second, first), first <= 2*second
		},
	}
}

func finalExcessGap(sos Run, paper string, gap float64) claim {
	return claim{
		what: "Final max excess of SOS and of FOS", paper: paper,
		rule: fmt.Sprintf("the difference rounds to %g", gap), runs: []Run{sos, sos.fos()},
		measure: func(r []*result) (string, bool) {
			levels := finalExcesses(r)
			return list(levels), math.Round(levels[0]-levels[1]) == gap
		},
	}
}
