package paper

import (
	"fmt"
	"slices"
)

const largeTorusRounds = 5000

// largeTorus makes the experiments on the 1000×1000 torus from its SOS run.
type largeTorus struct{ sos Run }

// at scales a round of the paper to a reduced torus: SOS takes time in
// proportion to the side.
func (t largeTorus) at(round int) int { return round * t.sos.Rounds / largeTorusRounds }

// switched hands over to FOS at a round, and runs to round 4000.
func (t largeTorus) switched(round int) Run {
	run := t.sos.switched(t.at(round))
	run.Rounds = t.at(4000)
	return run
}

func (t largeTorus) ideal() Run {
	run := t.sos.variant("idealized", "rounding=none")
	run.metrics = "drift"
	return run
}

func (t largeTorus) schemes() Experiment {
	fos := t.sos.fos()
	return Experiment{
		Name: "sos-fos", Title: "SOS against FOS on the large torus", Source: "Figure 1",
		charts: []chart{overview("SOS, with FOS for comparison", t.sos, line(fos, maxExcess, "max excess of FOS", green))},
		claims: []claim{
			muchFaster(t.sos, fos, 100),
			jumps("Jumps in max excess", t.sos, maxExcess),
			jumps("Jumps in local difference", t.sos, localDiff),
			{
				what: "Lowest max excess and local difference under SOS", paper: "not below 10",
				rule: "both at least 10", literal: true, runs: []Run{t.sos},
				measure: func(r []*result) (string, bool) {
					excess, local := slices.Min(r[0].column(maxExcess)), slices.Min(r[0].column(localDiff))
					return fmt.Sprintf("%g and %g", excess, local), min(excess, local) >= 10
				},
			},
			roughly("Round in which the potential ends its exponential decay (twice its final level)", 2500, t.sos,
				func(r *result) int { return r.reaches(potential, 2*r.finalValue(potential)) }),
		},
	}
}

func (t largeTorus) initialLoads() Experiment {
	light, medium := t.sos.variant("average-10", "average=10"), t.sos.variant("average-100", "average=100")
	return Experiment{
		Name: "initial-loads", Title: "Three initial loads", Source: "Figure 2",
		charts: []chart{{title: "SOS", unit: excessUnit, curves: []curve{
			line(light, maxExcess, "average load 10", lightBlue),
			line(medium, maxExcess, "100", blue),
			line(t.sos, maxExcess, "1000", black),
		}}},
		claims: []claim{{
			what: "Final max excess for average loads 10, 100 and 1000", paper: "hardly depends on the load",
			rule: "within 20% of each other", runs: []Run{light, medium, t.sos},
			measure: func(r []*result) (string, bool) {
				levels := finalExcesses(r)
				return list(levels), slices.Max(levels) <= 1.2*slices.Min(levels)
			},
		}},
	}
}

func (t largeTorus) switches() Experiment {
	e := Experiment{Name: "switch", Title: "Switching to FOS early and late", Source: "Figures 4 and 5"}
	var closeUps []chart
	for _, round := range []int{2500, 3000} {
		run, title := t.switched(round), fmt.Sprint("FOS from round ", t.at(round))
		e.charts = append(e.charts, overview(title, run))
		closeUps = append(closeUps, chart{title: title + ", close up", unit: excessUnit, from: t.at(2000), to: run.Rounds, curves: []curve{
			line(t.sos, maxExcess, "SOS throughout", blue), line(run, maxExcess, "SOS, then FOS", green),
		}})
		e.claims = append(e.claims,
			t.excessAfterSwitch(round),
			settlesAt(title+": final local difference", 4, run, localDiff))
	}
	e.charts = append(e.charts, closeUps...)
	e.claims = append(e.claims, keepsFalling(200, t.switched(2500), t.at(2500)))
	return e
}

// excessAfterSwitch is one claim for two experiments. The paper's text says that max excess
// drops to 7, and the caption of Figure 11, about the same late switch, that it is at most 7.
func (t largeTorus) excessAfterSwitch(round int) claim {
	return settlesAt(fmt.Sprintf("FOS from round %d: final max excess", t.at(round)), 7, t.switched(round), maxExcess)
}

func (t largeTorus) idealized() Experiment {
	ideal := t.ideal()
	versus := func(title string, sos Run) chart {
		return chart{title: title, unit: excessUnit, curves: []curve{
			line(sos, maxExcess, "SOS", blue), line(sos.fos(), maxExcess, "FOS", green),
		}}
	}
	return Experiment{
		Name: "idealized", Title: "Idealized against discrete", Source: "Figures 3 and 6",
		charts: []chart{
			{title: "SOS", unit: excessUnit, curves: []curve{
				line(ideal, maxExcess, "idealized", green), line(t.sos, maxExcess, "random rounding", blue),
			}},
			{title: "Drift of the idealized total", unit: "absolute error (tokens)", curves: []curve{line(ideal, "drift", "SOS", green)}},
			versus("Random rounding", t.sos), versus("Idealized", ideal),
		},
		claims: []claim{
			{
				what: "Largest drift of the idealized total load", paper: "negligible",
				rule: "below one token", runs: []Run{ideal},
				measure: func(r []*result) (string, bool) {
					drift := slices.Max(r[0].column("drift"))
					return fmt.Sprintf("%.2g of %.3g tokens", drift, r[0].rows[0].Total), drift < 1
				},
			},
			{
				what: "Final max excess, idealized and discrete", paper: "only rounding leaves an imbalance",
				rule: "below and above one token", runs: []Run{ideal, t.sos},
				measure: func(r []*result) (string, bool) {
					levels := finalExcesses(r)
					return list(levels), levels[0] < 1 && levels[1] > 1
				},
			},
			jumps("Jumps in the idealized max excess", ideal, maxExcess),
		},
	}
}

func (t largeTorus) wavefronts() Experiment {
	e := Experiment{
		Name: "wavefronts", Title: "Wavefronts on the large torus", Source: "Figures 9 and 10",
		claims: []claim{{
			what: "The fullest node at the first jump", paper: "the centre, where the fronts meet",
			rule: "the centre has 90% of the max excess", runs: []Run{t.sos},
			measure: func(r []*result) (string, bool) {
				peaks := r[0].peaks(maxExcess)
				if len(peaks) == 0 {
					return "no jump", false
				}
				centre, most := r[0].column(centreExcess)[peaks[0]], r[0].rows[peaks[0]].MaxExcess
				return fmt.Sprintf("round %d: the centre has %.0f, the fullest %.0f", peaks[0], centre, most), centre >= 0.9*most
			},
		}},
	}
	for _, round := range []int{500, 1000, 1100, 1200, 1400} {
		e.snapshots = append(e.snapshots, snapshot{run: t.sos, round: t.at(round)})
	}
	return e
}

func (t largeTorus) smoothing() Experiment {
	run, before, soon, after := t.switched(3000), t.at(3000), t.at(3100), t.at(4000)
	return Experiment{
		Name: "smoothing", Title: "FOS smooths the noise of SOS", Source: "Figure 11",
		snapshots: []snapshot{{run, before, 10}, {run, soon, 10}, {run, after, 10}},
		claims: []claim{
			{
				what: fmt.Sprintf("Max excess after %d SOS rounds", before), paper: "at most 10",
				rule: "at most 10", literal: true, runs: []Run{run, t.ideal()},
				measure: func(r []*result) (string, bool) {
					excess := r[0].rows[before].MaxExcess
					return fmt.Sprintf("%g; %.1f even without rounding", excess, r[1].rows[before].MaxExcess), excess <= 10
				},
			},
			t.excessAfterSwitch(3000),
			{
				what: "Local difference in the three pictures", paper: "FOS makes them smoother",
				rule: "lower in both FOS pictures", literal: true, runs: []Run{run},
				measure: func(r []*result) (string, bool) {
					local := r[0].column(localDiff)
					return list([]float64{local[before], local[soon], local[after]}), max(local[soon], local[after]) < local[before]
				},
			},
		},
	}
}
