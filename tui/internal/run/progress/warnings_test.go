package progress

import (
	"testing"

	"slosh/engine"
	"slosh/graphs"
)

// levelled returns a run on a small torus that has found its level.
func levelled(t *testing.T, c engine.Config) *engine.Simulation {
	t.Helper()
	c.Graph, _ = graphs.Generate("torus:6x6", 1)
	c.Load.Average = 100
	sim, err := engine.New(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(sim.Close)
	for !settled(sim) {
		if err := sim.Step(); err != nil || sim.Round() > 1e4 {
			t.Fatalf("no level by round %d (%v)", sim.Round(), err)
		}
	}
	return sim
}

func TestWhatKeepsGrowingIsNotInDoubt(t *testing.T) {
	calm, busy := levelled(t, engine.Config{}), levelled(t, engine.Config{Traffic: true, Change: engine.Change{Arrivals: 2}})
	for _, c := range []struct {
		sim     *engine.Simulation
		until   string
		doubted bool
	}{
		{calm, "total>1e9", true}, {busy, "total>1e9", false}, {busy, "min_load>1e6", false}, {busy, "max_excess<0", true},
		{busy, "traffic_total>1e9", false}, {busy, "traffic_total<1", true},
	} {
		until, err := engine.ParseCondition(c.until)
		if doubt := Until(c.sim, until); err != nil || (doubt != "") != c.doubted {
			t.Errorf("%s: %q (%v)", c.until, doubt, err)
		}
	}
}

func TestASwitchFromFOSToARivalIsPending(t *testing.T) {
	never := engine.Switch{Trigger: engine.AtRound, Value: 1e9}
	for successor, want := range map[engine.Scheme]bool{engine.FOS: false, engine.Exchange: true} {
		if got := SwitchPending(levelled(t, engine.Config{Scheme: engine.FOS, Switch: never, SwitchTo: successor})); got != want {
			t.Errorf("a switch to %v is pending: %v", successor, got)
		}
	}
}
