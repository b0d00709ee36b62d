package engine_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"slosh/engine"
	"slosh/engine/internal/enginetest"
)

// The floor is the level of the largest excess after a late switch, rounded up.
// Every fixed switch is tried, in strides, by branching off one SOS run.
func TestAutoSwitchIsNearlyTheBest(t *testing.T) {
	skipIfShort(t)
	for _, test := range []struct {
		graph                     string
		from, late, stride, fires int
		heavy                     bool
	}{
		{"torus:100x100", 193, 600, 1, 286, false}, {"geometric:10000", 318, 900, 2, 467, true}, {"torus:1000x1000", 2108, 4500, 50, 3135, true},
	} {
		t.Run(test.graph, func(t *testing.T) {
			if test.heavy {
				enginetest.SkipUnlessFull(t)
			}
			c := on(t, test.graph)
			r := raceSwitches(t, c, test.from, test.late, 400, test.stride)
			t.Logf("max_excess ≤ %v in round %d with auto, and %d at best", r.floor, r.auto, r.best)
			if r.lag() > 0.15 {
				t.Error("auto is more than 15% behind")
			}
			if r.fired != test.fires {
				t.Errorf("auto fired in round %d, and in the first release in round %d", r.fired, test.fires)
			}
		})
	}
}

// race has the rounds in which max excess first reaches the floor.
type race struct {
	floor             float64
	fired, auto, best int
}

func (r race) lag() float64 { return float64(r.auto)/float64(r.best) - 1 }

// raceSwitches takes the floor from the second half of so many rounds after a late switch.
// It tries fixed switches from the given round on, or for 0 from two thirds of auto's.
func raceSwitches(t *testing.T, c engine.Config, from, late, after, stride int) (r race) {
	t.Helper()
	c.Switch = engine.Switch{Trigger: engine.AtRound, Value: float64(late)}
	sim := start(t, c)
	r.floor = math.Ceil(means(advance(t, sim, late+after)[late+after/2:]).MaxExcess)
	reach := func(sim *engine.Simulation, limit int) int {
		for sim.Round() < limit && (sim.Metrics().MaxExcess > r.floor || sim.Scheme() != engine.FOS) {
			must(t, sim.Step())
		}
		return sim.Round()
	}
	c.Switch = engine.Switch{Trigger: engine.AtPlateau}
	auto := start(t, c)
	r.auto = reach(auto, 20*late)
	r.fired, r.best = auto.Summary().SwitchRound, r.auto

	sim.Restart()
	var branch *engine.Snapshot
	for advance(t, sim, cmp.Or(from, r.fired*2/3)); sim.Round() < min(r.best, late); advance(t, sim, stride) {
		branch = sim.SnapshotInto(branch)
		must(t, sim.SetScheme(engine.FOS))
		r.best = reach(sim, r.best)
		sim.Restore(branch)
	}
	return r
}

// lags returns how far auto is behind on some seeds, in ascending order.
func lags(t *testing.T, description string, seeds int) (lags []float64) {
	t.Helper()
	for seed := range seeds {
		c := described(t, fmt.Sprint(description, " seed=", seed+1))
		tau := 1 / (2 - start(t, c).Beta())
		lags = append(lags, raceSwitches(t, c, 0, int(40*tau), int(30*tau), int(tau/2)+1).lag())
	}
	slices.Sort(lags)
	return lags
}

// In each of these the potential pauses, or is all noise, while slow imbalance is left.
func TestAutoSwitchWaitsForSlowImbalance(t *testing.T) {
	skipIfShort(t)
	for _, description := range []string{
		"ring:500 cap average=10", "torus:30x30 halves=100", "barbell:20,0 cap average=10", "barbell:50,0",
		"lollipop:12,20 halves=100", "stars:30,2 scattered",
	} {
		if !enginetest.Sampled(t, 2, description) {
			continue
		}
		if median := lags(t, description, 3)[1]; median > 0.5 {
			t.Errorf("on %s, auto is %.0f%% behind", description, 100*median)
		}
	}
}

func TestAutoSwitchFiresWhereSlowImbalanceStays(t *testing.T) {
	skipIfShort(t)
	eachProcess(t, []string{"path:40", "ring:30"}, func(t *testing.T, c engine.Config) {
		if !c.Scheme.SecondOrder() {
			return // the others switch at their level, which takes them far longer
		}
		c.Switch = engine.Switch{Trigger: engine.AtPlateau}
		sim := start(t, c)
		for sim.Round() < 2000 && sim.Scheme() != engine.FOS {
			must(t, sim.Step())
		}
		if sim.Scheme() != engine.FOS {
			t.Errorf("with cap %v, speeds %v and %+v it has not fired", c.CapOutflow, c.Speeds != nil, c.Change)
		}
	})
}

func TestAutoSwitchOnTheWideFamily(t *testing.T) {
	enginetest.SkipUnlessFull(t)
	for _, kind := range []string{"", "scattered", "cap average=10", "speeds=10", "halves=100"} {
		var all []float64
		for _, graph := range []string{
			"torus:30x30", "hypercube:8", "geometric:300", "ring:200", "path:100", "tree:2,7", "barbell:30,0", "lollipop:12,20", "stars:30,2",
		} {
			all = append(all, lags(t, graph+" "+kind, 3)...)
		}
		slices.Sort(all)
		median := all[len(all)/2]
		t.Logf("%q: behind by %.0f%% to %.0f%%, with the quartiles %.0f%%, %.0f%% and %.0f%%", kind,
			100*all[0], 100*all[len(all)-1], 100*all[len(all)/4], 100*median, 100*all[len(all)*3/4])
		if median > 0.5 {
			t.Errorf("%q: auto is usually more than half behind", kind)
		}
	}
}
