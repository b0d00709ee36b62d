package engine_test

import (
	"math"
	"slices"
	"testing"

	"slosh/engine"
)

func means(rows []engine.Metrics) (m engine.Metrics) {
	for _, row := range rows {
		m.MaxExcess += row.MaxExcess / float64(len(rows))
		m.LocalDiff += row.LocalDiff / float64(len(rows))
		m.Potential += row.Potential / float64(len(rows))
	}
	return m
}

func TestBetaOfThePapersTori(t *testing.T) {
	for spec, want := range map[string]float64{"torus:1000x1000": 1.9920836447, "torus:100x100": 1.9235874877} {
		if got := start(t, on(t, spec)).Beta(); math.Abs(got-want) > 3e-7 {
			t.Errorf("%s has β = %.10f, want %.10f", spec, got, want)
		}
	}
}

// The expected levels were measured with the C++ simulator in testdata/baseline.
func TestPlateausOfTheSmallTorus(t *testing.T) {
	skipIfShort(t)
	var sos, fos []engine.Metrics
	for seed := range uint64(6) {
		c := on(t, "torus:100x100")
		c.Seed, c.Switch = seed+1, engine.Switch{Trigger: engine.AtRound, Value: 1000}
		sim := start(t, c)
		sos = append(sos, advance(t, sim, 999)[499:]...)
		if s := sim.Summary(); !s.Settled || math.Abs(s.RemainingImbalance-10.2) > 0.4 || s.SettledRound < 220 || s.SettledRound > 400 {
			t.Errorf("SOS should settle at 10.2 around round 300: %+v", s)
		}
		fos = append(fos, advance(t, sim, 1001)[501:]...)
		if s := sim.Summary(); !s.Settled || math.Abs(s.RemainingImbalance-3.24) > 0.2 || s.SettledRound < 1000 || s.SettledRound > 1200 {
			t.Errorf("FOS should settle at 3.24 soon after the switch: %+v", s)
		}
	}
	if m := means(sos); math.Abs(m.MaxExcess-10.2) > 0.15 || math.Abs(m.LocalDiff-15.7) > 0.15 || math.Abs(m.Potential-6.59) > 0.04 {
		t.Errorf("SOS plateau: %+v", m)
	}
	if m := means(fos); math.Abs(m.MaxExcess-3.24) > 0.06 || math.Abs(m.LocalDiff-4.23) > 0.06 || math.Abs(m.Potential-0.194) > 0.004 {
		t.Errorf("FOS plateau: %+v", m)
	}
}

func TestNoPlateauWhileLoadSpreads(t *testing.T) {
	skipIfShort(t)
	step := on(t, "ring:2000")
	step.Load = engine.Load{Kind: engine.GivenLoad, Values: append(make([]float64, 1000), slices.Repeat([]float64{1e6}, 1000)...)}
	for _, c := range []engine.Config{on(t, "torus:100x100"), step} {
		for scheme, rounds := range map[engine.Scheme]int{engine.FOS: 2000, engine.SOS: 220} {
			c.Scheme = scheme
			sim := start(t, c)
			for range rounds {
				if advance(t, sim, 1); sim.Summary().Settled {
					t.Fatalf("%v on %v settled in round %d at %v", scheme, c.Graph, sim.Round(), sim.Metrics().MaxExcess)
				}
			}
		}
	}
}

func TestStandstillIsAPlateau(t *testing.T) {
	c := on(t, "ring:60")
	c.Scheme, c.Rounding = engine.FOS, engine.Down
	sim := start(t, c)
	last := advance(t, sim, 4000)[3999]
	if s := sim.Summary(); !s.Settled || math.Abs(s.RemainingImbalance-last.MaxExcess) > 0.1 || last.MaxExcess < 10 {
		t.Errorf("rounding down sticks at %v: %+v", last.MaxExcess, s)
	}
}
