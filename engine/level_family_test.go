package engine_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

// timeScale returns at least the rounds in which the slowest mode of a run falls by the factor e.
func timeScale(c engine.Config, sim *engine.Simulation) float64 {
	first := 1 / (1 - sim.Lambda()) / (1 - c.Change.Failures)
	switch {
	case c.Scheme == engine.FOS:
		return first
	case c.Scheme == engine.Exchange:
		return first * 4 * float64(c.Graph.MaxDegree()) / float64(c.Graph.MinDegree()+1)
	case !c.Scheme.Diffuses():
		return 4 * first
	case c.Change.Failures > 0:
		return first*c.Change.Failures + math.Sqrt(first)
	case c.Beta != 0:
		return max(first*(2-c.Beta)/c.Beta, 2/(2-c.Beta))
	default:
		return math.Sqrt(first)
	}
}

// longRun returns enough rounds for any start to be forgotten long before the last third.
func longRun(c engine.Config, sim *engine.Simulation) int {
	scales := 30.0
	if c.Scheme.SecondOrder() && c.Beta == 0 && c.Change.Failures == 0 || c.Change.Turnover() {
		scales = 300
	} else if c.Rounding == engine.Idealized {
		scales = 90
	}
	return 3000 + int(scales*timeScale(c, sim))
}

// checkLevels holds the finding of every round against the last third of a long
// run. It reports whether there is a finding at the end.
func checkLevels(t *testing.T, c engine.Config, sim *engine.Simulation) bool {
	t.Helper()
	rounds, level := longRun(c, sim), 0.0
	lowest, highest := engine.Summary{RemainingImbalance: math.Inf(1)}, engine.Summary{RemainingImbalance: math.Inf(-1)}
	for round := range rounds {
		must(t, sim.Step())
		if round >= rounds-rounds/3 {
			level += sim.Metrics().MaxExcess
		}
		s := sim.Summary()
		if s.Settled && s.RemainingImbalance < lowest.RemainingImbalance {
			lowest = s
		}
		if s.Settled && s.RemainingImbalance > highest.RemainingImbalance {
			highest = s
		}
	}
	level /= float64(rounds / 3)
	margin := max(1.5, level/4)
	switch {
	case c.Rounding == engine.Idealized && !c.Change.Turnover():
		margin = 1e-6
	case c.Rounding == engine.Nearest && c.Scheme.SecondOrder():
		margin = max(margin, level*3/4) // with momentum, this rounding wanders from one cycle to another
	case level < 0.5:
		margin = 2.5 // the last stray tokens of a small graph can cancel out after a long plateau
	}
	for _, s := range []engine.Summary{lowest, highest} {
		if s.Settled && math.Abs(s.RemainingImbalance-level) > margin {
			t.Errorf("a level of %.4g was reported from round %d on, but the run ends at %.4g", s.RemainingImbalance, s.SettledRound, level)
		}
	}
	return sim.Summary().Settled
}

func TestLevelsBehindBottlenecks(t *testing.T) {
	skipIfShort(t)
	for _, description := range []string{
		"torus:8x8 fos halves=100", "torus:8x8 halves=100", "torus:8x8 fos excess",
		"barbell:12,0 fos", "barbell:12,0 fos scattered", "barbell:12,0 fos halves=100 average=10",
		"barbell:12,0 fos down", "barbell:12,0 fos none", "barbell:12,0 cap average=10", "barbell:8,4 beta=1.3 edge",
		"stars:20,2 fos average=2.5", "stars:20,2 fos cumulative", "stars:20,2 chebyshev scattered",
		"tree:2,5 fos nearest", "tree:2,5 down", "lollipop:8,12 fos speeds=5 scattered", "path:30 fos cap average=3.5",
		"torus:8x8 exchange", "barbell:8,0 matching scattered", "stars:10,2 exchange down", "ring:20 walk average=2.5",
		"torus:8x8 damped", "barbell:8,0 fos quasirandom", "ring:20 fos arrivals=2 departures=1", "torus:8x8 failures=0.2 source=20",
		"ring:60 none", "hypercube:5 fos speeds=100 scattered",
	} {
		t.Run(description, func(t *testing.T) {
			c := described(t, description)
			if !checkLevels(t, c, start(t, c)) {
				t.Error("no level was found")
			}
		})
	}
}

// Runs are drawn from all combinations, leaving out those that take long to settle.
func TestLevelsOfTheWideFamily(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	checkFamily(t, 400, 0.95, func(pick picker) string {
		return pick("fos", "fos", "fos", "sos", "sos", "chebyshev", "beta=1.6") +
			pick("random", "random", "random", "random", "none", "down", "nearest", "edge", "cumulative")
	})
}

func TestLevelsOfRivals(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	checkFamily(t, 120, 0.9, func(pick picker) string {
		return pick("exchange", "matching", "walk", "fos failures=0.2", "sos failures=0.05", "sos scheduled", "matching failures=0.5",
			"fos damped", "sos damped", "fos quasirandom", "sos quasirandom", "exchange quasirandom", "exchange cumulative") +
			pick("", "", "", "", "", "none", "down", "nearest", "edge", "damped")
	})
}

func TestLevelsOfSteadyStates(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	checkFamily(t, 70, 0.8, func(pick picker) string {
		return pick("fos", "sos", "sos", "exchange", "matching", "walk", "sos failures=0.1") + pick("", "", "", "none", "down", "damped") +
			pick("arrivals=1", "arrivals=0.02", "source=10", "arrivals=200 departures=1", "source=500 failures=0.2")
	})
}

type picker func(words ...string) string

func checkFamily(t *testing.T, size int, findings float64, process func(picker) string) {
	draws := rand.New(rand.NewPCG(1, 1))
	pick := func(words ...string) string { return words[draws.IntN(len(words))] + " " }
	runs, found := 0, 0
	for seed := range size {
		description := pick("barbell:12,0", "barbell:25,0", "barbell:10,6", "lollipop:12,20", "tree:2,6", "tree:4,3", "stars:30,2",
			"star:60", "wart:10,14", "path:60", "ring:120", "torus:12x12", "hypercube:6", "geometric:100") +
			process(pick) + pick("", "", "cap") + pick("", "scattered") + pick("", "", "average=10", "average=3") +
			pick("", "", "", "halves=100", "halves=8", "speeds=10") + fmt.Sprint("seed=", seed)
		t.Run(description, func(t *testing.T) {
			c := described(t, description)
			if sim := start(t, c); longRun(c, sim)*(c.Graph.Nodes()+c.Graph.Edges()) <= 3e7 {
				if runs++; checkLevels(t, c, sim) {
					found++
				} else {
					t.Logf("no level by round %d", sim.Round())
				}
			}
		})
	}
	if t.Logf("%d of %d runs end with a level", found, runs); float64(found) < findings*float64(runs) {
		t.Error("too many plateaus were missed")
	}
}

func TestLevelsDoNotDependOnLambda(t *testing.T) {
	c := described(t, "barbell:8,0 fos halves=4")
	eager := start(t, c)
	c.LazyLambda = true
	lazy := start(t, c)
	for range 2000 {
		if !slices.Equal(advance(t, lazy, 1), advance(t, eager, 1)) || lazy.Summary() != eager.Summary() {
			t.Fatalf("got %+v without λ, and %+v with it", lazy.Summary(), eager.Summary())
		}
	}
	if !lazy.Summary().Settled || !math.IsNaN(lazy.Lambda()) {
		t.Errorf("λ is %v after %+v", lazy.Lambda(), lazy.Summary())
	}
}
